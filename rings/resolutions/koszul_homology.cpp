#include "freyd/rings/resolutions/koszul_homology.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <set>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/groebner/sparse_rank.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

// Graded Betti numbers without a resolution. Schreyer's frame, which depends on the leading monomials alone,
// gives the ranks of a resolution that is not minimal (La Scala and Stillman, Strategies for computing
// minimal free resolutions). Where two neighbouring steps have generators of one degree, some may cancel. The
// Koszul complex of the module has the same homology, so the rank of one of its maps tells how many.

namespace freyd::detail {
namespace {

/// The Koszul complex of the module on the variables that occur in its leading monomials. The others form a
/// regular sequence, and are set to zero.
class KoszulComplex {
 public:
  KoszulComplex(const Algebra& A, const Basis& basis, std::vector<LeadingMonomial> leads,
                const Weights& shifts)
      : A_(A), basis_(basis), leads_(std::move(leads)), shifts_(shifts), occurs_(A.size()) {
    for (std::size_t v = 0; v < A.size(); ++v) {
      if (std::ranges::none_of(leads_, [&](const LeadingMonomial& lead) { return lead.exponents[v] > 0; }))
        continue;
      occurs_[v] = 1;
      variables_.push_back(v);
    }
  }

  std::size_t variables() const { return variables_.size(); }
  HilbertSeries series() const { return standard_monomial_series(leads_, occurs_, shifts_); }

  /// The rank of Λ^i ⊗ M_d → Λ^(i−1) ⊗ M_(d+1), as a task that may run beside others.
  std::function<std::size_t()> rank(std::size_t i, std::int64_t d) {
    const std::vector<Terms>& products = multiplication(d);
    return [this, &products, i, height = standard(d + 1).size()] {
      const std::vector<std::uint32_t> faces = subsets(i - 1);
      std::vector<Terms> rows;
      for (const std::uint32_t subset : subsets(i)) {
        check_interrupt();
        for (std::size_t first = 0; first < products.size(); first += variables()) {
          std::vector<Terms> parts;
          for (std::size_t k = 0; k < variables(); ++k) {
            if ((subset >> k & 1) == 0) continue;
            const std::size_t face = std::ranges::lower_bound(faces, subset ^ 1U << k) - faces.begin();
            Terms& part = parts.emplace_back(products[first + k]);
            for (std::uint32_t& column : part.columns) column += face * height;
            for (Scalar& a : parts.size() % 2 == 0 ? std::span(part.numerators) : std::span<Scalar>())
              a = A_.domain().negate(a);
          }
          rows.push_back(A_.domain().join(std::move(parts), 0));
        }
      }
      return sparse_rank(A_.domain(), rows, faces.size() * height);
    };
  }

 private:
  using Monomials = std::map<std::pair<std::size_t, Exponents>, std::uint32_t>;

  /// The sets of this many variables, as ascending bit masks.
  std::vector<std::uint32_t> subsets(std::size_t size) const {
    std::vector<std::uint32_t> masks;
    for (std::uint32_t mask = 0; mask < 1U << variables(); ++mask) {
      if (std::popcount(mask) == static_cast<int>(size)) masks.push_back(mask);
    }
    return masks;
  }

  /// The standard monomials of degree d, numbered.
  const Monomials& standard(std::int64_t d) {
    while (std::ssize(standard_) <= d) {
      Monomials next;
      const auto offer = [&](std::size_t column, const Exponents& m) {
        const auto reduces = [&](const LeadingMonomial& lead) {
          return lead.column == column && divides(lead.exponents, m);
        };
        if (!next.contains({column, m}) && std::ranges::none_of(leads_, reduces))
          next.emplace(std::pair(column, m), next.size());
      };
      for (std::size_t column = 0; column < shifts_.size(); ++column) {
        if (shifts_[column] == std::ssize(standard_)) offer(column, Exponents(A_.size()));
      }
      if (!standard_.empty()) for_each_product(standard_.back(), offer);
      standard_.push_back(std::move(next));
    }
    return standard_[d];
  }

  template <class Visit>
  void for_each_product(const Monomials& monomials, Visit visit) const {
    for (const auto& [monomial, number] : monomials) {
      check_interrupt();
      for (const std::size_t v : variables_) {
        Exponents product = monomial.second;
        ++product[v];
        visit(monomial.first, product);
      }
    }
  }

  /// Each standard monomial of degree d times each variable, in the numbers of those of degree d + 1.
  const std::vector<Terms>& multiplication(std::int64_t d) {
    if (multiplication_.contains(d)) return multiplication_.at(d);
    const Monomials& above = standard(d + 1);
    std::vector<Terms> products;
    for_each_product(standard(d), [&](std::size_t column, const Exponents& m) {
      products.emplace_back(A_.size()).push({1}, m, column);
    });
    std::vector<Terms>& table = multiplication_[d];
    for (const Terms& form : basis_.normal_forms(products)) {
      table.emplace_back(0).denominator = form.denominator;
      for (std::size_t k = 0; k < form.size(); ++k) {
        const auto place = above.find({form.columns[k], {form.monomial(k).begin(), form.monomial(k).end()}});
        if (place != above.end()) table.back().push(form.numerators[k], {}, place->second);
      }
    }
    return table;
  }

  const Algebra& A_;
  const Basis& basis_;
  std::vector<LeadingMonomial> leads_;
  Weights shifts_;
  Weights occurs_;
  std::vector<std::size_t> variables_;
  std::deque<Monomials> standard_;
  std::map<std::int64_t, std::vector<Terms>> multiplication_;
};

}  // namespace

std::optional<BettiTable> koszul_betti_table(const Matrix& A, const Grading& grading, Frame& leading_terms,
                                             std::size_t n) {
  const Algebra& S = algebra_of(A.ring());
  if (grading.variables != Weights(S.size(), 1)) return std::nullopt;
  KoszulComplex koszul(S, S.basis(A), S.basis(A).leading_monomials(), grading.columns);
  if (koszul.variables() > 18) return std::nullopt;
  std::vector<std::map<std::int64_t, std::size_t>> frame;
  for (std::size_t i = 0; i <= n + 1; ++i) frame.push_back(leading_terms.counts(i));
  std::set<std::int64_t> degrees;
  for (const auto& step : frame) {
    for (const auto& [degree, count] : step) degrees.insert(degree);
  }
  if (*degrees.rbegin() > 1000) return std::nullopt;

  const std::vector<Integer> hilbert = coefficients(koszul.series(), *degrees.rbegin() + 1);
  const auto in_frame = [&](std::size_t i, std::int64_t j) {
    return frame[i].contains(j) ? frame[i].at(j) : 0;
  };
  const auto in_koszul = [&](std::size_t i, std::int64_t j) {
    Integer dimension = i > koszul.variables() || j < static_cast<std::int64_t>(i) ? 0 : hilbert[j - i];
    for (std::size_t k = 0; k < i && dimension != 0; ++k)
      dimension = dimension * (koszul.variables() - k) / (k + 1);
    return dimension;
  };
  std::map<std::pair<std::size_t, std::int64_t>, std::size_t> ranks;
  // A module of high dimension has a Koszul complex that dwarfs its resolution.
  Integer koszul_size = 0;
  std::size_t frame_size = 0;
  for (std::size_t i = 1; i <= n + 1; ++i) {
    for (const auto& [j, count] : frame[i]) {
      if (in_frame(i - 1, j) == 0) continue;
      koszul_size += in_koszul(i, j) + in_koszul(i - 1, j);
      frame_size += count + in_frame(i - 1, j);
      ranks[{i, j}] = 0;
    }
  }
  const std::size_t allowed = is_forced("betti_table", "koszul") ? 1000
                              : dimension(koszul.series()) <= 0  ? 8
                                                                 : 3;
  if (koszul_size > allowed * frame_size) return std::nullopt;
  std::vector<std::pair<std::size_t*, std::function<std::size_t()>>> tasks;
  for (auto& [place, value] : ranks) {
    if (in_koszul(place.first, place.second) > 0)
      tasks.emplace_back(&value,
                         koszul.rank(place.first, place.second - static_cast<std::int64_t>(place.first)));
  }
  parallel_for(tasks.size(), [&](std::size_t k) { *tasks[k].first = tasks[k].second(); });

  // In degree j, b_i is the size of step i less the ranks of the maps into and out of it, in either complex.
  BettiTable table{std::vector<std::map<std::int64_t, std::size_t>>(n + 1)};
  for (const std::int64_t j : degrees) {
    Integer koszul_rank = 0;
    Integer frame_rank = 0;
    for (std::size_t i = 0; i <= n; ++i) {
      const Integer koszul_cycles = in_koszul(i, j) - koszul_rank;
      const Integer frame_cycles = in_frame(i, j) - frame_rank;
      const Integer betti = ranks.contains({i + 1, j}) ? koszul_cycles - ranks.at({i + 1, j}) : frame_cycles;
      if (betti != 0) table.steps[i][j] = betti.convert_to<std::size_t>();
      koszul_rank = koszul_cycles - betti;
      frame_rank = frame_cycles - betti;
    }
  }
  return table;
}

}  // namespace freyd::detail
