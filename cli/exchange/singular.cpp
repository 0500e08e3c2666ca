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
proc f_homology(matrix into, matrix out, matrix N) {
  matrix E = unitmat(ncols(N));
  matrix cycles = f_modulo(tensor(out, E), tensor(unitmat(ncols(out)), N));
  return(list(cycles, f_stack(tensor(into, E), tensor(unitmat(nrows(out)), N))));
}
proc f_ext_pair(int i, matrix M, matrix N) {
  return(f_homology(transpose(f_differential(i, M)), transpose(f_differential(i + 1, M)), N));
}
proc f_tor_pair(int i, matrix M, matrix N) { return(f_homology(f_differential(i + 1, M), f_differential(i, M), N)); }
// A presentation of the cycles modulo the boundaries, without the generators that a relation makes needless.
proc f_presentation(list H) {
  matrix A = f_modulo(H[1], H[2]); int i; int j; int again = 1; intvec kept;
  while (again && ncols(A) > 1) {
    again = 0;
    for (i = 1; i <= nrows(A) && !again; i++) { for (j = 1; j <= ncols(A) && !again; j++) {
      if (deg(A[i, j]) == 0 && (attrib(basering, "ring_cf") == 0 || A[i, j]^2 == 1)) {
        again = 1;
        A = permcol(A - submat(A, 1..nrows(A), j) * (1 / A[i, j]) * submat(A, i, 1..ncols(A)), 1, j);
        A = submat(A, 1..nrows(A), 2..ncols(A));
      }
    } }
  }
  return(f_rows(simplify(module(transpose(A)), 6), ncols(A)));
}
proc f_ext(int i, matrix M, matrix N) { return(f_presentation(f_ext_pair(i, M, N))); }
proc f_tor(int i, matrix M, matrix N) { return(f_presentation(f_tor_pair(i, M, N))); }
proc f_same_annihilator(matrix A, matrix B) {
  return(f_same(f_annihilator(unitmat(ncols(A)), A), f_annihilator(unitmat(ncols(B)), B)));
}
proc f_count_minors(matrix A, int k) {
  bigint count = 1; int s;
  for (s = 1; s <= ncols(A) - k; s++) { count = count * (nrows(A) - s + 1) * (ncols(A) - s + 1) div (s * s); }
  return(count);
}
proc f_fitting(matrix A, int k) {
  if (k >= ncols(A)) { return(unitmat(1)); }
  if (ncols(A) - k > nrows(A)) { return(f_zero(1)); }
  return(transpose(matrix(std(minor(A, ncols(A) - k)))));
}
proc f_same_fitting_ideals(matrix A, matrix B) {
  int k; int too_many;
  for (k = 0; k < ncols(A) || k < ncols(B); k++) {
    if (f_count_minors(A, k) + f_count_minors(B, k) > 5000) { too_many = 1; }
    else { if (!f_same(f_fitting(A, k), f_fitting(B, k))) { return(0); } }
  }
  if (too_many) { return(f_undecided()); }
  return(1);
}
proc f_has_dimension(matrix M, bigint n) { return(vdim(std(f_span(M))) == n); }
proc f_numbers(list #) { return(#); }
// The degrees of the rows, given those of the columns.
proc f_degrees(matrix A, list columns, intvec w) {
  list rows; int i; int j; int is_known;
  for (i = 1; i <= nrows(A); i++) {
    rows[i] = 0; is_known = 0;
    for (j = 1; j <= ncols(A); j++) { if (A[i, j] != 0) {
      if (!is_known) { rows[i] = deg(A[i, j], w) + columns[j]; is_known = 1; }
      if (jet(A[i, j], rows[i] - columns[j] - 1, w) != 0 || deg(A[i, j], w) + columns[j] != rows[i]) { undecided = 1; }
    } }
  }
  return(rows);
}
// Pairs of a degree and a coefficient: the numerator of the Hilbert series of the cokernel.
proc f_numerator(matrix A, list columns, intvec w) {
  list terms = f_degrees(A, columns, w); matrix leads = lead(std(f_span(A))); int j; int k;
  terms = list();
  for (j = 1; j <= ncols(A); j++) {
    def h = hilb(std(ideal(submat(leads, j, 1..ncols(leads)))), 1, w);
    for (k = 1; k < size(h); k++) { terms = terms + list(columns[j] + k - 1, h[k]); }
    kill h;
  }
  return(terms);
}
proc f_has_series(list H, int sign, int i, matrix M, list shifts, list others, list weights, list terms, list factors) {
  intvec w = weights[1..size(weights)]; list columns; int j; int k;
  for (j = 1; j <= i; j++) { shifts = f_degrees(f_differential(j, M), shifts, w); }
  for (j = 1; j <= size(shifts); j++) { for (k = 1; k <= size(others); k++) { columns = columns + list(sign * shifts[j] + others[k]); } }
  list all = f_numerator(H[2], columns, w), f_numerator(H[1], columns, w), terms;
  ring series = (0, t), u, dp; number c; list sums;
  for (j = 1; j <= 3; j++) {
    c = 0;
    for (k = 1; k < size(all[j]); k = k + 2) { c = c + all[j][k + 1] * t^all[j][k]; }
    sums[j] = c;
  }
  c = sums[1] - sums[2];
  for (j = 1; j <= size(w); j++) { c = c / (1 - t^w[j]); }
  for (j = 1; j <= size(factors); j++) { c = c * (1 - t^factors[j]); }
  return(c == sums[3]);
}
proc f_ext_has_series(int i, matrix M, list shifts, matrix N, list others, list weights, list terms, list factors) {
  return(f_has_series(f_ext_pair(i, M, N), -1, i, M, shifts, others, weights, terms, factors));
}
proc f_tor_has_series(int i, matrix M, list shifts, matrix N, list others, list weights, list terms, list factors) {
  return(f_has_series(f_tor_pair(i, M, N), 1, i, M, shifts, others, weights, terms, factors));
}
proc f_radical(matrix I) { return(transpose(matrix(radical(ideal(I) + modulus)))); }
proc f_basis_size(matrix N) { return(size(std(f_span(N)))); }
// At a prime p that is not maximal, it counts the generators of each p^k M / p^(k+1) M.
proc f_has_length(matrix M, int n) {
  ideal m = std(ideal(set_generators) + modulus); int k;
  if (attrib(basering, "ring_cf") == 0 && dim(m) == 0) {
    module F = freemodule(ncols(M));
    for (k = 0; k <= n; k++) { F = std(m * F + f_span(M)); }
    return(vdim(F) == n * vdim(m));
  }
  matrix V = unitmat(ncols(M)); matrix W; matrix v; matrix kept;
  while (n >= 0 && !f_contained(V, M)) {
    W = f_stack(tensor(set_generators, V), M); kept = f_zero(ncols(M));
    for (k = 1; k <= nrows(V); k++) {
      v = submat(V, k, 1..ncols(V));
      if (!f_contained(v, W)) { n--; W = f_stack(W, v); kept = f_stack(kept, v); }
    }
    V = tensor(set_generators, kept);
  }
  return(n == 0);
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
      singular_prelude,
      "quit;\n",
      define_singular_ring,
      [](const std::string& name) { return "setring " + name + ";\n"; },
      [](const std::string& name, std::size_t rows, std::size_t columns, const std::string& entries) {
        return "matrix " + name + "[" + std::to_string(rows) + "][" + std::to_string(columns) +
               "] = " + entries + ";\n";
      },
      [](const std::string& name, const std::string& expression) {
        return "matrix " + name + " = " + expression + ";\n";
      },
      nullptr};
  return peer;
}

}  // namespace freyd::cli
