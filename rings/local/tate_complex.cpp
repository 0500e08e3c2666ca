#include "freyd/rings/local/tate_complex.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "freyd/core/homological.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/groebner/sparse_rank.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/resolutions/betti_table.hpp"

namespace freyd::detail {
namespace {

/// The resolution of the residue field over a complete intersection: the Koszul complex, with a divided power
/// variable of degree 2 for each relation (Tate, Homology of Noetherian rings and local rings).
class TateComplex {
 public:
  explicit TateComplex(const Matrix& J) : A_(algebra_of(J.ring())) {
    for (const Terms& f : A_.rows(J)) {
      std::vector<Terms> parts(A_.size(), Terms(A_.size()));
      for (std::size_t k = 0; k < f.size(); ++k) {
        Exponents m(f.monomial(k).begin(), f.monomial(k).end());
        const auto divisor = std::ranges::max_element(m);
        --*divisor;
        parts[divisor - m.begin()].push(f.numerators[k], m);
      }
      std::vector<Element>& cofactors = cofactors_.emplace_back();
      for (const Terms& part : parts) cofactors.push_back(A_.from_terms(part));
    }
  }

  /// From degree i to i − 1.
  Matrix differential(std::size_t i) const {
    const auto [sources, height] = summands(i);
    const auto [targets, width] = summands(i - 1);
    spend_work(height * A_.size());
    std::vector<SparseRow> rows(height);
    const auto place = [&](const Matrix& block, std::size_t first_row, std::size_t first_column) {
      for (std::size_t r = 0; r < block.rows(); ++r) {
        for (const Entry& entry : block.row(r))
          rows[first_row + r].push_back({first_column + entry.column, entry.value});
      }
    };
    for (const auto& [powers, first] : sources) {
      const std::size_t j = i - 2 * total_degree(powers);
      // The columns of a row must ascend.
      for (std::size_t l = 0; l < powers.size() && j < A_.size(); ++l) {
        Exponents lower = powers;
        if (lower[l]-- > 0)
          place(transpose(koszul_differential(A_.ring(), cofactors_[l], j + 1)), first, targets.at(lower));
      }
      if (j > 0) place(koszul_differential(A_.ring(), A_.named(A_.names()), j), first, targets.at(powers));
    }
    return {A_.ring(), std::move(rows), width};
  }

 private:
  /// Where the exterior power at each product of divided powers starts in degree i, and the rank.
  std::pair<std::map<Exponents, std::size_t>, std::size_t> summands(std::size_t i) const {
    std::map<Exponents, std::size_t> starts;
    for (const Exponents& powers : standard_monomials({}, cofactors_.size(), 0, i / 2 + 1)) {
      spend_work(1);
      if (i - 2 * total_degree(powers) <= A_.size()) starts.emplace(powers, 0);
    }
    std::size_t rank = 0;
    for (auto& [powers, start] : starts) {
      const std::size_t j = i - 2 * total_degree(powers);
      start = std::exchange(rank, rank + std::llround(monomials_below(j + 1, A_.size() - j)));
    }
    return {starts, rank};
  }

  const Algebra& A_;
  /// Each relation is the sum of these times the variables.
  std::vector<std::vector<Element>> cofactors_;
};

/// T = F/(N + m^k·F) as a vector space, on which polynomials act.
class TruncatedModule {
 public:
  TruncatedModule(const Matrix& N, std::int64_t k)
      : A_(algebra_of(N.ring())), span_(truncated_problem(N, k)) {
    const std::vector<LeadingMonomial> leads = span_.leading_monomials();
    spend_work(truncated_length(span_).convert_to<std::size_t>());
    for (std::size_t column = 0; column < N.columns(); ++column) {
      for (const Exponents& m : standard_monomials(leads, A_.size(), column, k))
        basis_.push_back({m, column});
    }
    std::ranges::stable_sort(basis_, {}, [](const LeadingMonomial& m) { return total_degree(m.exponents); });
    for (const auto& [m, column] : basis_) places_.emplace(std::pair(m, column), places_.size());
  }

  std::size_t length() const { return basis_.size(); }

  /// The length of the image of d ⊗ T.
  std::size_t rank(const Matrix& d) {
    std::vector<Terms> rows;
    for (const SparseRow& row : d.sparse_rows()) {
      check_interrupt();
      std::vector<std::vector<Terms>> parts(length());
      for (const auto& [column, f] : row) {
        const std::vector<Terms>& products = action(f);
        for (std::size_t i = 0; i < length(); ++i) {
          if (products[i].size() == 0) continue;
          spend_work(4 + products[i].size());
          // Low degrees come first, so that most rows are pivots as they stand.
          for (std::uint32_t& place : parts[i].emplace_back(products[i]).columns)
            place = place * d.columns() + column;
        }
      }
      for (std::vector<Terms>& list : parts) rows.push_back(A_.domain().join(std::move(list), 0));
    }
    return sparse_rank(A_.domain(), rows, length() * d.columns());
  }

 private:
  using Action = std::pair<Element, std::vector<Terms>>;

  /// The coordinates of f times each element of the basis.
  const std::vector<Terms>& action(const Element& f) {
    const auto find = [&](const Element& g) { return std::ranges::find(actions_, g, &Action::first); };
    if (const auto known = find(f); known != actions_.end()) return known->second;
    const auto opposite = find(-f);
    if (opposite == actions_.end()) return actions_.emplace_back(f, products_with(A_.terms(f))).second;
    std::vector<Terms> products = opposite->second;
    for (Terms& row : products) {
      for (Scalar& a : row.numerators) a = A_.domain().negate(a);
    }
    return actions_.emplace_back(f, std::move(products)).second;
  }

  std::vector<Terms> products_with(const Terms& f) const {
    const std::int64_t k = *span_.problem().truncation;
    std::vector<Terms> result;
    std::vector<Terms> reducible;
    std::vector<std::size_t> numbers;
    for (const auto& [m, column] : basis_) {
      Terms product = jet(f, k - total_degree(m));
      spend_work(1 + product.size());
      std::ranges::fill(product.columns, column);
      for (std::size_t e = 0; e < product.exponents.size(); ++e) product.exponents[e] += m[e % m.size()];
      const std::optional<Terms> known = coordinates(product);
      if (!known) {
        numbers.push_back(result.size());
        reducible.push_back(std::move(product));
      }
      result.push_back(known.value_or(Terms(0)));
    }
    reducible = span_.normal_forms(reducible);
    for (std::size_t i = 0; i < numbers.size(); ++i) result[numbers[i]] = coordinates(reducible[i]).value();
    return result;
  }

  /// Nothing unless the row is in normal form.
  std::optional<Terms> coordinates(const Terms& row) const {
    Terms result(0);
    result.denominator = row.denominator;
    for (std::size_t t = 0; t < row.size(); ++t) {
      const auto place = places_.find({{row.monomial(t).begin(), row.monomial(t).end()}, row.columns[t]});
      if (place == places_.end()) return std::nullopt;
      result.push(row.numerators[t], {}, place->second);
    }
    return result;
  }

  const Algebra& A_;
  Basis span_;
  std::vector<LeadingMonomial> basis_;
  std::map<std::pair<Exponents, std::size_t>, std::size_t> places_;
  std::deque<Action> actions_;
};

/// Those of m^k·M, which has a linear resolution: its Hilbert series at −t, times the Poincaré series of the
/// residue field.
std::vector<Integer> betti_numbers_of_power(const HilbertSeries& H, std::int64_t k, const Matrix& J,
                                            std::size_t n) {
  const std::vector<Integer> h = coefficients(H, k + n);
  std::vector<Integer> numbers(h.begin() + k, h.end());
  for (std::size_t i = 1; i < n; i += 2) numbers[i] = -numbers[i];
  const std::size_t variables = algebra_of(J.ring()).size();
  const auto needed = truncated_length(Basis(truncated_problem(J, 2))).convert_to<std::size_t>() - 1;
  for (std::size_t round = 0; round < needed; ++round) {
    for (std::size_t i = n; i-- > 1;) numbers[i] += numbers[i - 1];
  }
  for (std::size_t round = 0; round + variables < J.rows() + needed; ++round) {
    for (std::size_t i = 2; i < n; ++i) numbers[i] += numbers[i - 2];
  }
  return numbers;
}

}  // namespace

std::int64_t level_of_tate_complex(const Matrix& N, const std::vector<LeadingMonomial>& leads) {
  const Weights ones(algebra_of(N.ring()).size(), 1);
  const Weights shifts(N.columns());
  if (const std::optional<std::int64_t> corner = covered_degree(leads, ones, shifts)) return *corner;
  std::int64_t k = 1;
  Frame frame(leads, {ones, shifts});
  for (std::int64_t i = 0; i <= std::ssize(ones) && !frame.level(i).empty(); ++i)
    k = std::max(k, frame.counts(i).rbegin()->first - i + 1);
  return k;
}

// If k exceeds the regularity of the cone over the polynomial ring, Tor(m^k·M, K) → Tor(M, K) is zero (Şega,
// Homological properties of powers of the maximal ideal of a local ring). So the Poincaré series of M is that
// of M/m^k·M less t times that of m^k·M.
std::vector<Integer> betti_numbers_from_truncation(const Matrix& N, const std::vector<LeadingMonomial>& leads,
                                                   const Matrix& J, std::size_t n) {
  const std::int64_t k = level_of_tate_complex(N, leads);
  if (k == 0) return std::vector<Integer>(n + 1);
  TruncatedModule T(N, k);
  const TateComplex tate(jet_matrix(J, k + 1));
  std::vector<Integer> numbers;
  std::size_t last_rank = 0;
  for (std::size_t i = 0; i <= n; ++i) {
    const Matrix d = tate.differential(i + 1);
    const std::size_t rank = T.rank(d);
    numbers.emplace_back(T.length() * d.columns() - rank - std::exchange(last_rank, rank));
  }
  const std::vector<Integer> linear = betti_numbers_of_power(cone_series(leads, N), k, J, n);
  for (std::size_t i = 1; i <= n; ++i) numbers[i] -= linear[i - 1];
  return numbers;
}

}  // namespace freyd::detail
