#include "freyd/rings/local/lifted_syzygies.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/sparse_syzygies.hpp"
#include "freyd/rings/resolutions/frame.hpp"

// Let G in N have the given leading monomials, and let no S-pair of G have a degree above d. It reduces to an
// element of N of order k at least. If that is a sum of multiples of the rows which each have an order above
// d, Buchberger's criterion holds.

namespace freyd::detail {
namespace {

Matrix modular_image(const Matrix& N) {
  const Algebra& A = algebra_of(N.ring());
  if (A.domain().name() != "QQ" || current_options().certify) return N;
  const Domain field(random_prime());
  std::vector<Terms> rows = A.rows(N);
  for (Terms& row : rows) {
    row.denominator = {1};
    for (Scalar& a : row.numerators) a = field.from_number(a.number);
  }
  return algebra_of(commutative_ring(field, A.names())).from_rows(std::move(rows), N.columns());
}

}  // namespace

LiftedSyzygies::LiftedSyzygies(const Matrix& N)
    : N_(N),
      image_(modular_image(N)),
      global_(algebra_of(image_.ring()).free_problem(image_, zero_matrix(image_.ring(), 0, N.columns()))) {}

bool LiftedSyzygies::advance(const Basis& basis, std::size_t work) {
  const std::size_t before = basis.work();
  const bool complete = basis.advance(before + work - std::min(work, work_));
  work_ += basis.work() - before;
  return complete;
}

// One more order for each limit, since the syzygies that are needed tend to come early.
std::vector<Terms> LiftedSyzygies::known_syzygies(std::int64_t least_order, std::int64_t degree,
                                                  std::size_t work) {
  const std::int64_t order = std::max(sparse_order_, least_order) + 1;
  if (order < degree && work > sparse_limit_) {
    std::optional<std::vector<Terms>> found = sparse_syzygies(image_, order, work);
    sparse_limit_ = found ? work : 2 * work;
    if (found) {
      sparse_ = *std::move(found);
      sparse_order_ = order;
    }
  }
  std::vector<Terms> all = global_.syzygies({}, work);
  all.insert(all.end(), sparse_.begin(), sparse_.end());
  return all;
}

void LiftedSyzygies::start_attempt(const Weights& orders, std::int64_t k, std::int64_t gap) {
  const Algebra& A = algebra_of(image_.ring());
  Weights shifts(N_.columns(), k);
  for (const std::int64_t order : orders) shifts.push_back(order + gap);
  cofactors_.emplace(truncated_problem(A, syzygies_, shifts, k));
  std::fill_n(shifts.begin(), N_.columns(), 0);
  std::vector<Terms> rows = global_.problem().rows;
  rows.insert(rows.end(), syzygies_.begin(), syzygies_.end());
  graph_.emplace(truncated_problem(A, rows, shifts, k));
  gap_ = gap;
}

bool LiftedSyzygies::confirm_image(const std::vector<LeadingMonomial>& leads, std::int64_t k,
                                   std::size_t work) {
  if (leads.empty()) return false;
  if (std::exchange(leads_, leads.size()) != leads.size()) {
    graph_.reset();
    gap_ = -1;
  }
  const Algebra& A = algebra_of(image_.ring());
  Frame frame(leads, {Weights(A.size(), 1), Weights(N_.columns())});
  const std::int64_t top = frame.counts(1).rbegin()->first;
  const std::int64_t above_pairs =
      1 + (frame.level(2).empty() ? top : std::max(top, frame.counts(2).rbegin()->first));
  Weights orders;
  for (const Terms& row : A.rows(image_)) orders.push_back(std::min(top, order_of(row)));
  // No element of G has more than this between its order and those of its summands.
  const std::int64_t widest = std::min(top - std::ranges::min(orders), k - above_pairs);
  for (; widest >= 0; graph_.reset()) {
    if (!graph_) {
      std::vector<Terms> syzygies = known_syzygies(std::ranges::min(orders), above_pairs, work);
      if (syzygies.size() > syzygies_.size()) gap_ = -1;
      syzygies_ = std::move(syzygies);
      if (gap_ >= widest) break;
      const std::int64_t gap = std::min(2 * gap_ + 2, widest);
      start_attempt(orders, above_pairs + gap, gap);
    }
    if (!advance(*cofactors_, work) || !advance(*graph_, work)) break;
    // The graph then projects injectively onto N.
    if (truncated_length(*graph_) ==
        count_below(cone_series(leads, N_), above_pairs + gap_) + truncated_length(*cofactors_))
      return true;
  }
  return false;
}

bool LiftedSyzygies::confirm(const std::vector<LeadingMonomial>& leads, std::int64_t k, std::size_t work) {
  bool holds = confirm_image(leads, k, work);
  for (int prime = 1; holds && prime < 4 && image_.ring() != N_.ring(); ++prime) {
    LiftedSyzygies other(N_);
    other.sparse_order_ = sparse_order_ - 1;
    holds = other.confirm_image(leads, k, 2 * work);
  }
  return holds;
}

}  // namespace freyd::detail
