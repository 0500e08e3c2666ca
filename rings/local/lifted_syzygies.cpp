#include "freyd/rings/local/lifted_syzygies.hpp"

#include <algorithm>

#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/modular_images.hpp"
#include "freyd/rings/local/pair_syzygies.hpp"
#include "freyd/rings/local/sparse_syzygies.hpp"
#include "freyd/rings/resolutions/frame.hpp"

// Let G in N have the given leading monomials, and let no S-pair of G have a degree above d. It reduces to an
// element of N of order k at least. If that is a sum of multiples of the rows which each have an order above
// d, Buchberger's criterion holds.

namespace freyd::detail {

LiftedSyzygies::LiftedSyzygies(const Matrix& N)
    : N_(N),
      image_(has_modular_images(N) ? modular_image(N, random_prime()) : N),
      global_(algebra_of(image_.ring()).free_problem(image_, zero_matrix(image_.ring(), 0, N.columns()))) {}

// The sparse search takes one more order at a time, since the syzygies that are needed tend to come early.
bool LiftedSyzygies::find_syzygies(std::int64_t degree, std::size_t work) {
  // While its table fits the cache, a term of that search costs far less than an entry of a matrix.
  const std::size_t terms = std::min(64 * work + 256 * total_complexity(image_), 1000000 + 2 * work);
  const auto finds_more = [&](Search& search, std::int64_t order, auto find) {
    if (terms <= search.limit) return false;
    std::optional<std::vector<Terms>> found = find(order);
    search.limit = found ? 0 : 2 * terms;
    if (!found) return false;
    search.order = order;
    const std::size_t known = std::exchange(search.syzygies, *std::move(found)).size();
    return search.syzygies.size() > known;
  };
  const auto of_pairs = [&](std::int64_t order) { return pair_syzygies(image_, order, terms); };
  if (pairs_.order < degree && finds_more(pairs_, degree, of_pairs)) return true;
  const auto finds_sparsely = [&](Search& search, Overlap overlap, std::int64_t last) {
    const std::int64_t next = std::max(search.order, std::ranges::min(question_.orders)) + 1;
    const auto sparsely = [&](std::int64_t order) { return sparse_syzygies(image_, order, terms, overlap); };
    return next <= last && finds_more(search, next, sparsely);
  };
  const bool more = finds_sparsely(narrow_, Overlap::all, degree - 1) ||
                    finds_sparsely(wide_, Overlap::some, std::min(degree - 1, narrow_.order));
  const std::size_t known = std::exchange(syzygies_, global_.syzygies({}, work)).size();
  return more || syzygies_.size() > known;
}

void LiftedSyzygies::ask(const Question& question) {
  const Algebra& A = algebra_of(image_.ring());
  Weights shifts(N_.columns(), question.level);
  for (const std::int64_t order : question.orders) shifts.push_back(order + question.gap);
  std::vector<Terms> rows = syzygies_;
  for (const Search* search : {&pairs_, &narrow_, &wide_})
    rows.insert(rows.end(), search->syzygies.begin(), search->syzygies.end());
  cofactors_.emplace(truncated_problem(A, rows, shifts, question.level));
  std::fill_n(shifts.begin(), N_.columns(), 0);
  rows.insert(rows.end(), global_.problem().rows.begin(), global_.problem().rows.end());
  graph_.emplace(truncated_problem(A, rows, shifts, question.level));
}

std::optional<bool> LiftedSyzygies::answer(const HilbertSeries& cone, std::size_t work) {
  for (const Basis* basis : {&*cofactors_, &*graph_}) {
    const std::size_t before = basis->work();
    const bool complete = basis->advance(before + work - std::min(work, work_));
    work_ += basis->work() - before;
    if (!complete) return std::nullopt;
  }
  // The graph must project injectively onto N.
  return truncated_length(*graph_) ==
         count_below(cone, *graph_->problem().truncation) + truncated_length(*cofactors_);
}

bool LiftedSyzygies::other_primes_agree(const HilbertSeries& cone) const {
  const std::vector<Terms> none;
  for (std::size_t prime = 1; prime < agreeing_primes && image_.ring() != N_.ring(); ++prime) {
    LiftedSyzygies other(N_);
    if (!syzygies_.empty()) other.syzygies_ = other.global_.syzygies({}, global_.work());
    if (!pairs_.syzygies.empty())
      other.pairs_.syzygies = pair_syzygies(other.image_, pairs_.order, SIZE_MAX).value_or(none);
    const auto image_of = [&](const Search& search) {
      return search.syzygies.empty() ? none : syzygies_like(other.image_, search.syzygies).value_or(none);
    };
    other.narrow_.syzygies = image_of(narrow_);
    other.wide_.syzygies = image_of(wide_);
    other.ask(question_);
    if (other.answer(cone, 2 * work_) != true) return false;
  }
  return true;
}

bool LiftedSyzygies::confirm(const std::vector<LeadingMonomial>& leads, std::int64_t k, std::size_t work) {
  if (leads.empty()) return false;
  const Algebra& A = algebra_of(image_.ring());
  Frame frame(leads, {Weights(A.size(), 1), Weights(N_.columns())});
  const std::int64_t top = frame.counts(1).rbegin()->first;
  const std::int64_t above_pairs =
      1 + (frame.level(2).empty() ? top : std::max(top, frame.counts(2).rbegin()->first));
  if (std::exchange(leads_, leads.size()) != leads.size()) {
    graph_.reset();
    question_ = {};
    for (const Terms& row : A.rows(image_)) question_.orders.push_back(std::min(top, order_of(row)));
  }
  // No element of G has more than this between its order and those of its summands.
  const std::int64_t widest = std::min(top - std::ranges::min(question_.orders), k - above_pairs);
  const HilbertSeries cone = cone_series(leads, N_);
  for (; widest >= 0; graph_.reset()) {
    if (!graph_) {
      if (find_syzygies(above_pairs, work)) question_.gap = -1;
      if (question_.gap >= widest) break;
      question_.gap = std::min(2 * question_.gap + 2, widest);
      question_.level = above_pairs + question_.gap;
      ask(question_);
    }
    const std::optional<bool> holds = answer(cone, work);
    if (!holds) break;
    if (*holds && other_primes_agree(cone)) return true;
  }
  return false;
}

}  // namespace freyd::detail
