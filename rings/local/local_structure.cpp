#include <algorithm>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {
namespace {

/// P^k times the free module.
Matrix power_times_free(const Submodule& P, std::size_t k, std::size_t columns) {
  struct Key {};
  const auto products = [&] {
    const std::vector<Element> x = entries(P.generators());
    if (x.size() > ambient(P.ring(), {}).size()) return power(P, k).generators().unshared();
    // Those whose last factor is number i or an earlier one come first.
    std::vector<Element> list{P.ring().one()};
    std::vector<std::size_t> ends(x.size(), 1);
    for (std::size_t degree = 0; degree < k; ++degree) {
      std::vector<Element> next;
      for (std::size_t i = 0; i < x.size(); ends[i++] = next.size()) {
        for (std::size_t j = 0; j < ends[i]; ++j) next.push_back(list[j] * x[i]);
      }
      list = std::move(next);
    }
    return column_matrix(P.ring(), list);
  };
  const Matrix& generators = P.generators().remember<Key, Matrix>(products, k);
  return kronecker_product(identity_matrix(P.ring(), columns), generators);
}

/// The rows of B modulo N, and N.
Matrix reduced_onto(const Matrix& B, const Matrix& N) {
  return stack(N, B.ring()->normal_forms(B, N).value_or(B));
}

}  // namespace

bool is_maximal(const Submodule& P) {
  const Algebra* A = as_algebra(P.ring());
  return A != nullptr && A->domain().is_field() && independent_set(P).empty();
}

Matrix with_power(const Matrix& N, const Submodule& P, std::size_t k) {
  return reduced_onto(N, power_times_free(P, k, N.columns()));
}

bool fails_modulo_power(const Matrix& b, const Matrix& N, const Submodule& P) {
  const auto size = static_cast<double>(total_complexity(N));
  if (nonzero_rows(P.generators()).rows() == 0 || (size < 30 && !is_forced("denominator", "truncation")))
    return false;
  const bool maximal = is_maximal(P);
  if (!takes_route("denominator", "truncation", size >= 100 || !maximal)) return false;
  if (!maximal)
    return is_outside_in_low_degrees(N, b, P, 1000 * std::min<std::size_t>(250, total_complexity(N)));
  const std::size_t r = algebra_of(P.ring()).size();
  for (std::size_t k = 2; k <= 8 && monomials_below(k, r) * static_cast<double>(N.columns()) <= 4 * size;
       k += 2) {
    if (!spans(with_power(N, P, k), b)) return true;
  }
  return false;
}

// The low part G of a Gröbner basis of N + P^k·F is a guess. It is right if N lies in its span and, by
// Nakayama's lemma, G lies in N + P·G.
std::optional<Matrix> generators_from_truncation(const Matrix& N, const Submodule& P) {
  const std::size_t size = total_complexity(N);
  if (!is_maximal(P) || is_zero(P) || !takes_route("local_generators", "truncation", size >= 300))
    return std::nullopt;
  const Algebra& A = algebra_of(P.ring());
  const bool is_origin = spans(P.generators(), column_matrix(P.ring(), A.named(A.names())));
  std::size_t work = 50000 + 60 * size;
  for (std::size_t k = 4; k <= 16 && monomials_below(k, A.size()) * static_cast<double>(N.columns()) <=
                                         static_cast<double>(size);
       k += k / 2) {
    const Matrix truncated = with_power(is_origin ? jet_matrix(N, static_cast<std::int64_t>(k)) : N, P, k);
    const auto low = [&](const LeadingMonomial& lead) {
      return weighted_degree(Weights(A.size(), 1), lead.exponents) <= static_cast<std::int64_t>(k / 2);
    };
    if (!A.basis(truncated).advance(work)) break;
    work -= std::min(work, A.basis(truncated).work());
    const Matrix G = A.from_rows(A.basis(truncated).elements(low), N.columns());
    if (2 * total_complexity(G) > size) break;
    bool is_right = false;
    const auto check = [&] {
      is_right = spans(G, N) && spans(reduced_onto(N, kronecker_product(P.generators(), G)), G);
    };
    if (!ends_within(500000 + 60 * size, check)) break;
    if (is_right) return smaller_generators(G);
  }
  return std::nullopt;
}

std::optional<Submodule> truncated_at_level(const Submodule& N, const Submodule& I, std::size_t level,
                                            bool closed) {
  const Algebra& A = ambient(N.ring(), {});
  if (level > 5 || (closed && !A.domain().is_field())) return std::nullopt;
  const std::size_t k = std::size_t{2} << level;
  if (monomials_below(k, A.size()) * static_cast<double>(N.columns()) > 5000) return std::nullopt;
  const Submodule truncated = N + span(power_times_free(I, k, N.columns()));
  return closed ? central_rational_closure(to_ambient(truncated), independent_set(to_ambient(I))) : truncated;
}

std::vector<std::size_t> pivot_columns(const Matrix& A) {
  const Ring& R = A.ring();
  std::vector<SparseRow> rows = A.sparse_rows();
  std::vector<std::size_t> pivots;
  while (true) {
    for (SparseRow& row : rows) std::erase_if(row, [](const Entry& entry) { return is_zero(entry.value); });
    std::erase_if(rows, [](const SparseRow& row) { return row.empty(); });
    if (rows.empty()) return pivots;
    const auto best = std::ranges::min_element(rows, {}, [&](const SparseRow& row) {
      return std::tuple(A.columns() - row.back().column, R->complexity(row.back().value), row.size());
    });
    const SparseRow pivot = std::exchange(*best, {});
    const auto& [column, p] = pivot.back();
    pivots.push_back(column);
    for (SparseRow& row : rows) {
      if (row.empty() || row.back().column != column) continue;
      row = add_multiple(add_multiple({}, p, row), -row.back().value, pivot);
      if (R->factorization() == nullptr || row.empty()) continue;
      std::vector<Element> values;
      for (const Entry& entry : row) values.push_back(entry.value);
      values = R->factorization()->common_divisor(values).quotients;
      for (std::size_t k = 0; k < row.size(); ++k) row[k].value = values[k];
    }
  }
}

// With a variable t_i for each generator of P, the P-adic filtration is that by powers of t, and its initial
// forms are those of the lowest degree in t. Over the residue field, a monomial in t leads exactly if its
// coefficient can lie outside P.
HilbertSeries tangent_cone_series(const Submodule& N, const Submodule& P) {
  const Algebra& A = ambient(N.ring(), "a local length or Hilbert–Samuel series");
  const Submodule prime = span(smaller_generators(to_ambient(P).generators()));
  const Submodule extended = graph(entries(prime.generators()), to_ambient(N));
  const Algebra& E = algebra_of(extended.ring());
  const Weights t = E.indicator(without(E.names(), A.names()));
  Weights lowest_first = t;
  for (std::int64_t& weight : lowest_first) weight = -weight;
  std::vector<LeadingMonomial> leads;
  for (const auto& [monomial, coefficient] : leading_coefficients(extended, A.names(), lowest_first)) {
    if (!contains(prime, transfer(coefficient, A.ring()))) leads.push_back(monomial);
  }
  return reduced(standard_monomial_series(leads, t, Weights(N.columns())));
}

}  // namespace freyd::detail
