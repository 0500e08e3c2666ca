#include "freyd/rings/local/simple_rows.hpp"

#include <algorithm>
#include <set>

#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/sparse_division.hpp"
#include "freyd/rings/local/sparse_syzygies.hpp"
#include "freyd/rings/local/standard_basis.hpp"
#include "freyd/rings/local/straightening.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

std::int64_t greatest_order(const Matrix& N) {
  std::int64_t order = 0;
  for (const Terms& row : algebra_of(N.ring()).rows(N)) order = std::max(order, order_of(row));
  return order;
}

/// For an ideal, without the factors that do not vanish at the origin.
Matrix without_units(const Matrix& N) {
  const Algebra& A = algebra_of(N.ring());
  return map_entries(N, N.ring(), [&](Element f) {
    for (const auto& [base, exponent] : A.factorization()->easy_factors(f)) {
      if (order_of(A.terms(base)) == 0) f = A.divided(f, power(base, exponent));
    }
    return f;
  });
}

}  // namespace

SimpleRows::SimpleRows() = default;
SimpleRows::~SimpleRows() = default;

// Terms just below the truncation are likely to go on beyond it. A dear truncation seldom has a short basis.
void SimpleRows::guess(const Matrix& N, std::size_t copies, const Basis& truncation) {
  const std::size_t limit = 100000 + 100 * total_complexity(N);
  if (truncation.work() > limit) return;
  std::optional<std::vector<Terms>> rows;
  ends_within(limit, [&] { rows = truncation.reduced_elements_below(level_ - 1); });
  if (!rows || rows->empty()) return;
  const Matrix G = algebra_of(N.ring()).from_rows(*std::move(rows), N.columns());
  if (2 * total_complexity(G) > total_complexity(N) || (guess_ && guess_->rows() == G)) return;
  guess_ = std::make_unique<StandardBasis>(G, copies);
  verdict_.reset();
}

void SimpleRows::straighten(const Matrix& N, std::size_t copies, std::size_t work) {
  if (verdict_ == true || work <= straightening_work_) return;
  straightening_work_ = 4 * work;
  const std::optional<Straightened> G = straightened(N, 2 * work + 80 * total_complexity(N));
  if (!G) return;
  guess_ = std::make_unique<StandardBasis>(G->rows, copies);
  verdict_ = true;
  keeps_coordinates_ = G->keeps_coordinates;
}

// Factoring cannot be stopped, and is slow over larger fields and in high degrees.
void SimpleRows::try_factors(const Matrix& N, std::size_t work) {
  if (N.columns() > 1 || work < 50000 + 100 * total_complexity(N) || std::exchange(tried_factors_, true))
    return;
  if (!algebra_of(N.ring()).domain().parameters().empty() || *term_degrees(N).rbegin() > 40) return;
  const Matrix G = without_units(N);
  if (G == N) return;
  guess_ = std::make_unique<StandardBasis>(G);
  verdict_ = true;
}

// The cut lies in a gap between the degrees. The sparse search tries only multiples of G that start above the
// cut, and so lie in m·G. If they give the higher terms, Nakayama's lemma lets those go.
void SimpleRows::try_jets(const Matrix& N, std::size_t copies, std::size_t limit) {
  const std::set<std::int64_t> degrees = term_degrees(N);
  const std::int64_t order = greatest_order(N);
  int gaps_left = 4;
  for (auto degree = degrees.upper_bound(order); degree != degrees.end() && gaps_left > 0; ++degree) {
    if (degrees.contains(*degree - 1)) continue;
    --gaps_left;
    const Matrix G = jet_matrix(N, *degree);
    if (!sparsely_spans(G, N - G, limit)) continue;
    guess_ = std::make_unique<StandardBasis>(G, copies);
    verdict_ = true;
    return;
  }
}

// Rows that end well below the degree k are likely to be whole.
void SimpleRows::try_division(const Matrix& N, std::size_t copies, std::size_t limit) {
  const std::int64_t order = greatest_order(N);
  for (std::int64_t width = 6; jet_matrix(N, order + width - 2) != N; width += width / 2) {
    const std::optional<Matrix> G = without_visible_multiples(N, order + width, limit);
    if (!G) return;
    if (jet_matrix(*G, order + width - 2) != *G || !sparsely_spans(*G, N, limit)) continue;
    guess_ = std::make_unique<StandardBasis>(*G, copies);
    verdict_.reset();
    return;
  }
}

// If N lies in the span of G, the Hilbert–Samuel function of N lies between those of G and of the leading
// monomials.
void SimpleRows::search(const Matrix& N, std::size_t copies, const Basis& truncation, std::size_t work) {
  if (verdict_ != true) try_factors(N, work);
  if (verdict_ != true && work > jets_work_) {
    jets_work_ = 8 * work;
    try_jets(N, copies, 16 * work);
    if (verdict_ == false || !guess_) try_division(N, copies, 16 * work);
  }
  if (verdict_ == true) return;
  if (std::exchange(level_, *truncation.problem().truncation) != *truncation.problem().truncation)
    guess(N, copies, truncation);
  if (!guess_ || verdict_) return;
  const StandardBasis::Cone* cone = guess_->cone_within(work);
  if (cone == nullptr) return;
  if (cone->series != cone_series(truncation.leading_monomials(), N)) {
    verdict_ = false;
    return;
  }
  const Algebra& A = algebra_of(N.ring());
  const Basis& global = A.basis(guess_->rows());
  if (sparsely_spans(guess_->rows(), N, 16 * work)) {
    verdict_ = true;
  } else if (global.advance(work)) {
    ends_within(16 * work, [&] { verdict_ = global.contains(A.rows(N)); });
  }
}

}  // namespace freyd::detail
