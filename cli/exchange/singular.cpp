#include "freyd/cli/exchange/peer.hpp"

namespace freyd::cli {
namespace {

// Matrices act on rows, so they are transposed on the way into Singular's modules.
const char* const singular_prelude =
    R"(// Recomputes the answers of a Freyd worksheet. Run it with: Singular -q FILE
LIB "primdec.lib"; LIB "nctools.lib"; LIB "matrix.lib";
option(redSB); option(noredefine);
int undecided; int set_kind;
proc f_check(string label, int holds) {
  if (undecided) { label + ": cannot be checked there"; }
  else { if (holds) { label + ": agrees"; } else { label + ": differs"; } }
  undecided = 0;
}
proc f_skip(string label) { label + ": cannot be checked there"; }
proc f_undecided() { undecided = 1; return(0); }
proc f_rows(module M, int n) { return(transpose(matrix(M, n, ncols(M)))); }
proc f_span(matrix A) { return(module(transpose(A)) + module(tensor(unitmat(ncols(A)), matrix(modulus)))); }
proc f_stack(matrix A, matrix B) { return(transpose(concat(transpose(A), transpose(B)))); }
proc f_zero(int n) { matrix Z[1][n]; return(Z); }
proc f_identity(int n) { return(unitmat(n)); }
proc f_inside(matrix B, matrix N) { return(size(reduce(module(transpose(B)), std(f_span(N)))) == 0); }
proc f_modulo(matrix A, matrix N) {
  module M = module(transpose(A)); module G = f_span(N);
  if (size(M) == 0) { return(unitmat(nrows(A))); }
  if (attrib(basering, "ring_cf") == 0) { return(f_rows(modulo(M, G), nrows(A))); }
  // Over the integers modulo and syz can crash, so a basis with the first components eliminated takes their place.
  int n = ncols(A); int i; module Z;
  for (i = 1; i <= nrows(A); i++) { M[i] = M[i] + gen(n + i); }
  M = std(M + G);
  for (i = 1; i <= ncols(M); i++) { if (leadexp(M[i])[nvars(basering) + 1] > n) { Z = Z + M[i]; } }
  matrix tagged = f_rows(Z, n + nrows(A));
  return(submat(tagged, 1..nrows(tagged), n + 1..n + nrows(A)));
}
proc f_eliminate(matrix N, matrix outside) {
  poly product = 1; int i;
  for (i = 1; i <= nrows(outside); i++) { product = product * outside[i, 1]; }
  if (product == 1) { return(f_rows(f_span(N), ncols(N))); }
  if (ncols(N) == 1) { return(transpose(matrix(eliminate(ideal(N) + modulus, leadmonom(product))))); }
  return(f_rows(eliminate(f_span(N), leadmonom(product)), ncols(N)));
}
proc f_quotient(matrix N, matrix I) {
  matrix V = unitmat(ncols(N)); int i;
  for (i = 1; i <= nrows(I); i++) { V = f_modulo(I[i, 1] * V, N) * V; }
  return(V);
}
proc f_saturation(matrix N, matrix I) {
  matrix V = f_quotient(N, I);
  while (!f_inside(V, N)) { N = f_rows(std(f_span(V)), ncols(V)); V = f_quotient(N, I); }
  return(N);
}
// Kinds of set: 0 none, 1 complement, 2 one_plus, 3 powers, 4 nonzero, 5 another.
proc f_set(int kind, matrix generators, matrix outside) {
  set_kind = kind; set_generators = generators; set_outside = outside;
}
proc f_meets(matrix I) {
  if (f_inside(unitmat(1), I)) { return(1); }
  if (set_kind == 0) { return(0); }
  if (set_kind == 5) { return(f_undecided()); }
  if (set_kind == 3) {
    if (size(ringlist(basering)) <= 4) { return(f_inside(unitmat(1), f_saturation(I, set_generators))); }
    if (f_inside(matrix(set_generators[1, 1]^12), I)) { return(1); }
    return(f_undecided());
  }
  matrix J = f_eliminate(I, set_outside);
  if (set_kind == 2) { return(f_inside(unitmat(1), f_stack(J, set_generators))); }
  return(!f_inside(J, set_generators));
}
proc f_contained(matrix B, matrix N) {
  module G = std(f_span(N)); int i; matrix b;
  for (i = 1; i <= nrows(B); i++) {
    b = submat(B, i, 1..ncols(B));
    if (size(reduce(module(transpose(b)), G)) > 0) { if (!f_meets(f_modulo(b, N))) { return(0); } }
  }
  return(1);
}
proc f_same(matrix A, matrix B) { return(f_contained(A, B) && f_contained(B, A)); }
proc f_vanishes(matrix A) { return(f_contained(A, f_zero(ncols(A)))); }
proc f_inverted(matrix s) {
  int i;
  for (i = 1; i <= nrows(s); i++) { if (!f_meets(matrix(s[i, i]))) { return(0); } }
  return(1);
}
proc f_annihilator(matrix B, matrix N) {
  matrix V = unitmat(1); int i;
  for (i = 1; i <= nrows(B); i++) { V = f_modulo(V * submat(B, i, 1..ncols(B)), N) * V; }
  return(V);
}
proc f_kernel(matrix M, matrix A, matrix N) { return(f_modulo(A, N)); }
proc f_is_mono(matrix M, matrix A, matrix N) { return(f_contained(f_modulo(A, N), M)); }
proc f_is_epi(matrix M, matrix A, matrix N) { return(f_contained(unitmat(ncols(A)), f_stack(A, N))); }
proc f_differential(int i, matrix M) {
  if (i == 0) { matrix Z[ncols(M)][1]; return(Z); }
  for (; i > 1; i--) { M = f_modulo(M, f_zero(ncols(M))); }
  return(M);
}
proc f_homology_annihilator(matrix into, matrix out, matrix N) {
  matrix E = unitmat(ncols(N));
  matrix cycles = f_modulo(tensor(out, E), tensor(unitmat(ncols(out)), N));
  return(f_annihilator(cycles, f_stack(tensor(into, E), tensor(unitmat(nrows(out)), N))));
}
proc f_ext_annihilator(int i, matrix M, matrix N) {
  return(f_homology_annihilator(transpose(f_differential(i, M)), transpose(f_differential(i + 1, M)), N));
}
proc f_tor_annihilator(int i, matrix M, matrix N) {
  return(f_homology_annihilator(f_differential(i + 1, M), f_differential(i, M), N));
}
proc f_radical(matrix I) { return(transpose(matrix(radical(ideal(I) + modulus)))); }
proc f_basis_size(matrix N) { return(size(std(f_span(N)))); }
proc f_has_length(matrix M, int n) {
  ideal m = std(ideal(set_generators) + modulus);
  if (set_kind != 1 || dim(m) != 0) { return(f_undecided()); }
  module F = freemodule(ncols(M)); int k;
  for (k = 0; k <= n; k++) { F = std(m * F + f_span(M)); }
  return(vdim(F) == n * vdim(m));
}
)";

std::optional<std::string> define_singular_ring(const std::string& name, const PeerRing& R) {
  if (R.characteristic > 536870909 || (R.over_integers && !R.relations.empty())) return std::nullopt;
  const std::size_t n = std::max<std::size_t>(R.weights.size(), 1);
  std::vector<std::string> weights(n, "1");
  for (std::size_t i = 0; i < R.weights.size(); ++i) weights[i] = std::to_string(R.weights[i]);
  const std::string field = R.over_integers
                                ? "integer"
                                : "(" + std::to_string(R.characteristic) + (R.parameters > 0 ? "," : "") +
                                      numbered_names("p", 1, R.parameters) + ")";
  std::string text = "ring " + name + (R.relations.empty() ? "" : "_flat") + " = " + field + ",(" +
                     numbered_names("v", 1, n) + "),(" + (R.over_integers ? "c," : "") + "wp(" +
                     comma_separated(weights) + "));\n";
  if (!R.relations.empty()) {
    const std::string size = "[" + std::to_string(n) + "][" + std::to_string(n) + "]";
    text += "matrix factors = UpOneMatrix(" + std::to_string(n) + "); matrix tails" + size + ";\n";
    for (const auto& [i, j, factor, tail] : R.relations) {
      const std::string place = "[" + std::to_string(i) + "," + std::to_string(j) + "] = ";
      text.append("factors").append(place).append(factor).append("; tails").append(place).append(tail).append(
          ";\n");
    }
    text += "def " + name + " = nc_algebra(factors, tails); setring " + name + ";\n";
  }
  return text + "ideal modulus = " + (R.modulus.empty() ? "0" : comma_separated(R.modulus)) +
         "; matrix set_generators; matrix set_outside;\n";
}

}  // namespace

const Peer& singular_peer() {
  static const Peer peer{
      singular_prelude, "quit;\n", define_singular_ring,
      [](const std::string& name) { return "setring " + name + ";\n"; },
      [](const std::string& name, std::size_t rows, std::size_t columns, const std::string& entries) {
        return "matrix " + name + "[" + std::to_string(rows) + "][" + std::to_string(columns) +
               "] = " + entries + ";\n";
      }};
  return peer;
}

}  // namespace freyd::cli
