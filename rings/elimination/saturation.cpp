#include "freyd/rings/elimination/saturation.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {
namespace {

/// Where low powers of the variable lead, it divides a homogeneous row once it divides the leading term
/// (Bayer and Stillman, A criterion for detecting m-regularity).
std::vector<Terms> basis_with_last_variable(const Submodule& N, std::size_t v) {
  const Algebra& S = algebra_of(N.ring());
  Problem problem = S.free_problem(zero_matrix(N.ring(), 0, N.columns()), N.generators());
  Weights lowest(S.size());
  lowest[v] = -1;
  problem.order = problem.order.refining(lowest);
  problem.shifted_order = false;
  return Basis(std::move(problem)).standard_basis();
}

/// Divides a row by its greatest power of a variable, and tells whether that was more than 1.
bool divide_out(Terms& row, std::size_t v) {
  Exponent e = row.monomial(0)[v];
  for (std::size_t k = 1; k < row.size() && e > 0; ++k) e = std::min(e, row.monomial(k)[v]);
  for (std::size_t k = 0; k < row.size() && e > 0; ++k) row.exponents[k * row.variables + v] -= e;
  return e > 0;
}

/// If all variables of one term of a binomial are units modulo the ideal, so are those of the other.
void spread_units(const Submodule& I, Weights& units) {
  const std::vector<Terms> rows = algebra_of(I.ring()).rows(I.generators());
  for (Weights before; before != units;) {
    before = units;
    for (const Terms& f : rows) {
      for (std::size_t k = 0; f.size() == 2 && k < 2; ++k) {
        if (!std::ranges::equal(f.monomial(k), units,
                                [](Exponent e, std::int64_t unit) { return e == 0 || unit == 1; }))
          continue;
        for (std::size_t v = 0; v < units.size(); ++v) units[v] |= f.monomial(1 - k)[v] > 0 ? 1 : 0;
      }
    }
  }
}

Submodule saturation_by_term(Submodule N, const Element& m) {
  const Algebra& S = algebra_of(m.ring());
  const Exponents wanted = S.degrees(m);
  // N holds the saturation by the variables that are done. Those that are regular are no zero divisors on
  // F/N.
  Weights done(wanted.size());
  Weights regular(wanted.size());
  for (std::size_t v = wanted.size(); v-- > 0;) {
    if (wanted[v] == 0 || done[v] == 1) continue;
    std::vector<Terms> rows = basis_with_last_variable(N, v);
    bool grows = false;
    regular[v] = done[v] = 1;
    for (Terms& row : rows) {
      for (std::size_t w = 0; w < wanted.size(); ++w) {
        if (wanted[w] == 0 || !divide_out(row, w)) continue;
        grows = true;
        if (w != v) std::ranges::fill(regular, 0);
      }
    }
    if (grows) N = span(S.from_rows(std::move(rows), N.columns()));
    if (N.columns() == 1) spread_units(N, regular);
    std::ranges::transform(done, regular, done.begin(), std::bit_or());
  }
  return N;
}

/// The problem of the syzygies of A, or of the span of N, over the quotient by I. The basis of I needs no
/// pairs.
Problem problem_modulo(const Matrix& A, const Matrix& N, const Submodule& I) {
  return algebra_of(I.ring()).free_problem(A, N, I.generators());
}

}  // namespace

Matrix quotient_modulo(const Submodule& I, const Matrix& B) {
  const Algebra& S = algebra_of(I.ring());
  const Matrix none = zero_matrix(I.ring(), 0, 1);
  Matrix found = identity_matrix(I.ring(), 1);
  for (std::size_t i = 0; i < B.rows() && found.rows() > 0; ++i) {
    const Matrix products = found * row_range(B, i, i + 1);
    if (i > 0 && contains(I, products)) continue;
    found = S.syzygies_of(problem_modulo(products, none, I), {}) * found;
    if (i > 0 && found.rows() > 1)
      found = select_rows(found, Basis(problem_modulo(none, found, I)).essential_rows());
  }
  return found;
}

std::optional<Submodule> direct_saturation(const Submodule& N, const Element& q) {
  const Algebra& S = algebra_of(q.ring());
  const Terms f = S.terms(q);
  if (f.size() == 1) return saturation_by_term(N, q);
  if (f.size() != 2 || degree(q) != 1) {
    if (N.columns() != 1 || f.size() == 0) return std::nullopt;
    for (Submodule I = N;;) {
      const Matrix more = quotient_modulo(I, scalar_matrix(q, 1));
      if (contains(I, more)) return I;
      I = I + span(more);
    }
  }
  // A short linear form becomes a variable, at the price of few new terms.
  const auto v = static_cast<std::size_t>(std::ranges::find(f.exponents, 1) - f.exponents.begin()) % S.size();
  std::vector<Element> forth = S.named(S.names());
  std::vector<Element> back = forth;
  const Element x = forth[v];
  const Element c = partial_derivative(q, S.names()[v]);
  forth[v] = x - (q / c - x);
  back[v] = q / c;
  const Submodule moved = saturation_by_term(span(RingMap(S.ring(), S.ring(), forth)(N.generators())), x);
  return span(RingMap(S.ring(), S.ring(), back)(moved.generators()));
}

// The binomials of a basis of the lattice of relations generate the ideal up to saturation (Sturmfels,
// Gröbner bases and convex polytopes, chapter 12).
std::optional<Submodule> toric_relations(const std::vector<Element>& f, const Ring& source) {
  const Algebra& S = algebra_of(source);
  const Ring Z = integers();
  std::vector<SparseRow> exponents;
  std::vector<Scalar> coefficients;
  for (const Element& image : f) {
    const Terms term = algebra_of(image.ring()).terms(image);
    if (term.size() != 1) return std::nullopt;
    coefficients.push_back(S.domain().coefficient(term, 0));
    exponents.emplace_back();
    for (std::size_t v = 0; v < term.variables; ++v)
      exponents.back().push_back({v, Z->from_integer(term.exponents[v])});
  }
  if (f.empty()) return ideal(source, {});
  const Matrix lattice =
      short_lattice_basis(syzygies(Matrix(Z, std::move(exponents), algebra_of(f[0].ring()).size())));
  std::vector<Element> binomials;
  for (const SparseRow& relation : lattice.sparse_rows()) {
    std::vector<Element> sides(2, source.one());
    for (const auto& [j, entry] : relation) {
      const Number e = Algebra::value(entry).numerator().leading_coefficient();
      if (fmpz_bits(e.top()) > 30) return std::nullopt;
      const Element scaled = *S.variable(S.names()[j]) / S.term(coefficients[j]);
      Element& side = sides[e.sign() > 0 ? 0 : 1];
      side = side * power(scaled, std::abs(fmpz_get_si(e.top())));
    }
    binomials.push_back(sides[0] - sides[1]);
  }
  const Submodule I = saturation_by_term(ideal(source, binomials), S.term({1}, Exponents(S.size(), 1)));
  return span(source->canonical_presentation(I.generators()).value());
}

}  // namespace freyd::detail
