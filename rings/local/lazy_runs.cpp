#include "freyd/rings/local/lazy_runs.hpp"

#include <algorithm>
#include <bit>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/lazy_basis.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/orderings/grading.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

constexpr std::size_t most_vertices = 8;
constexpr std::size_t most_weighted_runs = 12;
/// A run passes each weighted degree.
constexpr std::int64_t greatest_weight = 100;

/// One bit for each of the terms that has the least weighted degree.
std::uint64_t initial_terms(const std::vector<Exponents>& terms, const Weights& weights) {
  std::int64_t least = INT64_MAX;
  for (const Exponents& m : terms) least = std::min(least, weighted_degree(weights, m));
  std::uint64_t face = 0;
  for (std::size_t k = 0; k < terms.size(); ++k)
    face |= std::uint64_t{weighted_degree(weights, terms[k]) == least} << k;
  return face;
}

/// Normals of the largest bounded faces of the Newton polyhedron.
std::vector<Weights> facet_normals(const std::vector<Exponents>& terms, std::size_t variables) {
  std::vector<Weights> normals;
  std::vector<std::uint64_t> faces;
  for (auto count = static_cast<int>(std::min(variables, terms.size())); count >= 2; --count) {
    for (std::uint64_t chosen = 0; chosen >> terms.size() == 0; ++chosen) {
      const auto holds = [&](std::uint64_t face) { return (chosen & ~face) == 0; };
      if (std::popcount(chosen) != count || std::ranges::any_of(faces, holds)) continue;
      Terms form(variables);
      for (std::size_t k = 0; k < terms.size(); ++k) {
        if ((chosen >> k & 1) != 0) form.push({1}, terms[k]);
      }
      const std::optional<Grading> grading = intrinsic_grading({form}, 1, variables);
      if (!grading || !holds(initial_terms(terms, grading->variables))) continue;
      faces.push_back(initial_terms(terms, normals.emplace_back(grading->variables)));
    }
  }
  return normals;
}

Problem with_first_variable(Problem problem, const Weights& weights, std::size_t first) {
  problem.weights = weights;
  std::swap(problem.weights[0], problem.weights[first]);
  for (Terms& row : problem.rows) {
    for (std::size_t k = 0; k < row.exponents.size(); k += row.variables)
      std::swap(row.exponents[k], row.exponents[k + first]);
  }
  return problem;
}

}  // namespace

bool LazyRuns::applies(const Matrix& N) {
  return LazyBasis::last_degree(truncated_problem(N, INT32_MAX)).has_value();
}

LazyRuns::LazyRuns(const Matrix& N) : problem_(truncated_problem(N, INT32_MAX)) {
  const Terms& row = *std::ranges::min_element(
      problem_.rows, {}, [](const Terms& f) { return std::pair(f.size() == 1, order_of(f)); });
  for (std::size_t k = 0; k < row.size(); ++k)
    low_row_.emplace_back(row.monomial(k).begin(), row.monomial(k).end());
  low_row_ = minimal_monomials(std::move(low_row_));
  std::ranges::stable_sort(low_row_, {}, [](const Exponents& m) { return total_degree(m); });
  low_row_.resize(std::min(low_row_.size(), most_vertices));
  standard_.push_back({problem_.weights, 0, nullptr});
  add_runs(standard_, problem_.weights);
}

LazyRuns::~LazyRuns() = default;

void LazyRuns::add_runs(std::vector<Run>& runs, const Weights& weights) const {
  const auto add = [&](std::size_t first) {
    if (std::ranges::none_of(runs,
                             [&](const Run& run) { return run.weights == weights && run.first == first; }))
      runs.push_back({weights, first, nullptr});
  };
  const std::uint64_t face = initial_terms(low_row_, weights);
  for (std::size_t k = 0; k < low_row_.size(); ++k) {
    const Exponents& m = low_row_[k];
    if (const auto top = std::ranges::max_element(m); (face >> k & 1) != 0 && *top == total_degree(m))
      add(top - m.begin());
  }
  if (runs.empty() || runs.back().weights != weights) add(0);
}

std::optional<std::vector<LeadingMonomial>> LazyRuns::advance(std::vector<Run>& runs,
                                                              std::size_t work) const {
  std::vector<char> is_complete(runs.size());
  const auto take_turn = [&](std::size_t k) {
    // One that is interrupted starts afresh.
    std::unique_ptr<LazyBasis> basis = std::move(runs[k].basis);
    if (!basis)
      basis = std::make_unique<LazyBasis>(with_first_variable(problem_, runs[k].weights, runs[k].first));
    is_complete[k] = static_cast<char>(basis->advance(work));
    runs[k].basis = std::move(basis);
  };
  const auto spent = [&] {
    std::size_t sum = 0;
    for (const Run& run : runs) sum += run.basis ? run.basis->work() : 0;
    return sum;
  };
  const std::size_t before = spent();
  parallel_for(runs.size(), take_turn, work > 50000);
  spend_work(spent() - before);
  for (std::size_t k = 0; k < runs.size(); ++k) {
    if (is_complete[k] != 0) return runs[k].basis->leading_monomials();
  }
  return std::nullopt;
}

std::optional<std::vector<LeadingMonomial>> LazyRuns::leading_monomials(std::size_t work) {
  return advance(standard_, work);
}

std::optional<Integer> LazyRuns::length(std::size_t work) {
  const Weights& ones = problem_.weights;
  if (!weighted_) {
    std::vector<Run> runs;
    for (const Weights& weights : facet_normals(low_row_, ones.size())) {
      if (weights != ones && runs.size() < most_weighted_runs &&
          std::ranges::max(weights) <= greatest_weight &&
          LazyBasis::last_degree(with_first_variable(problem_, weights, 0)))
        add_runs(runs, weights);
    }
    weighted_ = std::move(runs);
  }
  const std::optional<std::vector<LeadingMonomial>> leads = advance(*weighted_, work);
  if (!leads) return std::nullopt;
  return numerator(multiplicity(standard_monomial_series(*leads, ones, {0})));
}

}  // namespace freyd::detail
