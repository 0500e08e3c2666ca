#include "freyd/rings/local/lifted_resolution.hpp"

#include <algorithm>

#include "freyd/core/homological.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/quotient_ring.hpp"

// A graded resolution of the cone of M over that of the ring lifts to a resolution of M (Robbiano, Coni
// tangenti a singolarità razionali; Rossi and Sharifan, Consecutive cancellations in Betti numbers of local
// rings). The Betti numbers depend on its constant entries alone, and those on jets.

namespace freyd::detail {
namespace {

/// A graded differential over the polynomial ring, with the degrees of its rows and columns.
struct Step {
  Matrix map;
  Weights source;
  Weights target;

  /// The greatest degree of a column, if a row of a lower one may get a constant there.
  std::optional<std::int64_t> degree_of_cancellation() const {
    if (source.empty() || std::ranges::min(source) >= std::ranges::max(target)) return std::nullopt;
    return std::ranges::max(target);
  }
};

std::optional<Step> graded_step(const Matrix& d, const Weights& target) {
  Step step{ambient_representatives(d), {}, target};
  for (const Terms& row : algebra_of(step.map.ring()).rows(step.map)) {
    const auto degree = [&](std::size_t k) { return total_degree(row.monomial(k)) + target[row.columns[k]]; };
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (degree(k) != degree(0)) return std::nullopt;
    }
    step.source.push_back(degree(0));
  }
  return step;
}

std::optional<std::vector<Step>> resolution_of_cone(const StandardBasis& N, const StandardBasis& J,
                                                    std::size_t length) {
  const Ring R = J.rows().ring() / span(J.cone_relations());
  const auto none = [&](const Matrix& A) { return zero_matrix(R, 0, A.columns()); };
  const Matrix forms = base_change(N.cone_relations(), R);
  const std::optional<std::vector<std::size_t>> kept = shortcuts(R).minimal_rows(forms, none(forms));
  if (!kept) return std::nullopt;
  std::vector<Step> steps;
  for (std::optional<Matrix> d = select_rows(forms, *kept); d;
       d = shortcuts(R).minimal_syzygies(*d, none(*d))) {
    std::optional<Step> step = graded_step(*d, steps.empty() ? Weights(d->columns()) : steps.back().source);
    if (!step) break;
    steps.push_back(*std::move(step));
    if (steps.size() == length || d->rows() == 0) return steps;
  }
  return std::nullopt;
}

/// The rows of the span of a truncation that have these initial forms in its last columns.
Matrix with_initial_forms(const Matrix& forms, const Basis& span) {
  const Algebra& A = algebra_of(forms.ring());
  const Problem& problem = span.problem();
  const std::size_t first = problem.columns - forms.columns();
  const Matrix placed = augment(zero_matrix(A.ring(), forms.rows(), first), forms);
  const std::vector<Terms> rows =
      truncated_problem(A, A.rows(placed), problem.shifts, *problem.truncation).rows;
  return forms - A.from_rows(span.normal_forms(rows), forms.columns(), first);
}

/// The graph of a lifted differential d, with the source one degree higher than is its due. The reduced
/// elements that lead there are syzygies, below degree k − 1.
Problem graph_problem(const Matrix& d, const Step& step, const Matrix& J, std::int64_t k) {
  const Algebra& A = algebra_of(d.ring());
  Weights shifts = step.target;
  for (const std::int64_t degree : step.source) shifts.push_back(degree + 1);
  const Matrix rows = stack(augment(d, identity_matrix(A.ring(), d.rows())),
                            kronecker_product(identity_matrix(A.ring(), shifts.size()), J));
  return truncated_problem(A, A.rows(rows), shifts, k);
}

std::size_t rank_at_origin(const Matrix& d) {
  return d.columns() - truncated_length(Basis(truncated_problem(d, 1))).convert_to<std::size_t>();
}

std::vector<std::size_t> lifted_ranks(const StandardBasis& N, const StandardBasis& J,
                                      const std::vector<Step>& steps, std::size_t n) {
  // Each lifted step is known to one degree less than the last.
  std::size_t lifted = 0;
  std::int64_t k = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (const std::optional<std::int64_t> degree = steps[i].degree_of_cancellation()) {
      lifted = i + 1;
      k = std::max(k, *degree + 1 + static_cast<std::int64_t>(i));
    }
  }

  std::vector<std::size_t> numbers(n + 2);
  numbers[0] = N.rows().columns();
  Matrix d = N.rows();
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (i >= lifted) {
      d = steps[i].map;
    } else {
      const Basis span(i == 0 ? truncated_problem(d, k) : graph_problem(d, steps[i - 1], J.rows(), k--));
      d = with_initial_forms(steps[i].map, span);
    }
    const std::size_t cancelled = rank_at_origin(d);
    numbers[i] -= cancelled;
    numbers[i + 1] = d.rows() - cancelled;
  }
  numbers.pop_back();
  return numbers;
}

std::optional<std::vector<std::size_t>> first_betti_numbers(const StandardBasis& N, const StandardBasis& J,
                                                            std::size_t n) {
  const std::optional<std::vector<Step>> steps = resolution_of_cone(N, J, n + 1);
  return steps ? std::optional(lifted_ranks(N, J, *steps, n)) : std::nullopt;
}

/// For a proper ideal, its rows with independent linear parts.
Matrix regular_parameters(const StandardBasis& N) {
  if (N.rows().columns() != 1 || N.dimension() < 0) return zero_matrix(N.rows().ring(), 0, 1);
  return select_rows(N.rows(), Basis(truncated_problem(N.rows(), 2)).essential_rows());
}

bool is_hypersurface(const HilbertSeries& H) {
  return std::ssize(H.numerator) == H.numerator.rbegin()->first + 1 &&
         std::ranges::all_of(H.numerator, [](const auto& term) { return term.second == 1; });
}

}  // namespace

// Past the dimension of the ring a resolution has ended or never ends. Over a hypersurface its ranks are then
// constant (Eisenbud, Homological algebra on a complete intersection).
std::optional<std::vector<std::size_t>> betti_numbers_from_cones(const StandardBasis& N,
                                                                 const StandardBasis& J, std::size_t n) {
  const std::size_t early = J.dimension() + 1;
  std::optional<std::vector<std::size_t>> numbers = first_betti_numbers(N, J, std::min(n, early));
  if (!numbers || n <= early) return numbers;
  const std::size_t last = numbers->back();
  if (last > 0 && !is_hypersurface(J.cone().series)) return first_betti_numbers(N, J, n);
  numbers->resize(n + 1, last);
  return numbers;
}

std::optional<std::vector<std::size_t>> betti_numbers_from_cone(const StandardBasis& N, std::size_t n) {
  const StandardBasis J(regular_parameters(N));
  return doubled(first_betti_numbers(N, J, n), J.rows().rows());
}

std::optional<Matrix> with_regular_parameters(const StandardBasis& N, const StandardBasis& J) {
  const Matrix x = regular_parameters(N);
  if (x.rows() == 0 || !is_zero(jet_matrix(J.rows(), 2))) return std::nullopt;
  return stack(J.rows(), x);
}

// They are one if all rows together are, or if their initial forms are on the cone.
bool is_regular_cut(const StandardBasis& cut, const StandardBasis& J) {
  HilbertSeries series = cut.cone().series;
  series.denominator.insert(series.denominator.end(), cut.rows().rows() - J.rows().rows(), 1);
  return cut.cone().is_perfect || series == J.cone().series;
}

// Each regular element outside m² that kills the module doubles its resolution (Nagata, Local rings).
std::optional<std::vector<std::size_t>> doubled(std::optional<std::vector<std::size_t>> numbers,
                                                std::size_t times) {
  for (std::size_t round = 0; numbers && round < times; ++round) {
    for (std::size_t i = numbers->size() - 1; i > 0; --i) (*numbers)[i] += (*numbers)[i - 1];
  }
  return numbers;
}

std::optional<std::size_t> projective_dimension_from_cone(const StandardBasis& N) {
  const StandardBasis J(regular_parameters(N));
  const std::optional<std::vector<Step>> steps = resolution_of_cone(N, J, SIZE_MAX);
  if (!steps) return std::nullopt;
  std::size_t length = steps->size() - 1;
  if (length > 0) {
    // A last generator above all earlier ones cannot cancel.
    const Step& last = (*steps)[length - 1];
    if (std::ranges::max(last.source) <= std::ranges::max(last.target))
      length -= std::ranges::count(lifted_ranks(N, J, *steps, length), 0);
  }
  return J.rows().rows() + length;
}

}  // namespace freyd::detail
