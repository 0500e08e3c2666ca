#include <algorithm>
#include <set>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/algebra/generic_rank.hpp"
#include "freyd/rings/elimination/order_change.hpp"
#include "freyd/rings/elimination/saturation.hpp"
#include "freyd/rings/groebner/sparse_rank.hpp"
#include "freyd/rings/orderings/grading.hpp"

namespace freyd::detail {
namespace {

struct SpanKey {};
struct OrderedKey {};

}  // namespace

void confirm(bool exact) {
  if (!exact) throw std::logic_error("a result found modulo primes fails its exact check");
}

Problem Algebra::problem(const Matrix& A, OrderMatrix order) const {
  Problem result{domain(), data_.relations, A.columns(), rows(A), std::move(order), SIZE_MAX, {}, {}, false};
  // An order that starts with a degree needs no homogenization, if that degree is the one to work by.
  const Weights leading = result.order.degree_weights(size());
  const bool degree_order =
      size() > 0 && result.order.starts_with(leading) && relations().is_filtered_by(leading);
  std::optional<Grading> exact =
      is_commutative() ? find_grading(result.rows, A.columns(), degree_order ? leading : weights())
                       : std::nullopt;
  result.weights = exact ? exact->variables : degree_order ? leading : weights();
  result.shifts = exact          ? exact->columns
                  : degree_order ? Weights(A.columns())
                                 : tight_shifts(result.rows, A.columns(), result.weights);
  return result;
}

Problem Algebra::free_problem(const Matrix& A, const Matrix& N, const std::optional<Matrix>& J) const {
  Problem result{domain(), data_.relations, A.columns(), rows(stack(N, A)), working_order(),
                 SIZE_MAX, weights(),       {},          size() > 0};
  // The modulus must be homogeneous too, in a column of its own.
  for (Terms& f : J ? rows(*J) : std::vector<Terms>())
    std::ranges::fill(result.rows.emplace_back(std::move(f)).columns, A.columns());
  const std::optional<Grading> exact =
      is_commutative() ? find_grading(result.rows, A.columns() + (J ? 1 : 0), weights()) : std::nullopt;
  result.rows.resize(N.rows() + A.rows(), Terms(0));
  if (exact && exact->variables != result.weights)
    result.order = OrderMatrix::graded(result.weights = exact->variables);
  result.shifts = exact ? exact->columns : tight_shifts(result.rows, A.columns(), result.weights);
  result.shifts.resize(A.columns());
  result.is_graded = exact && domain().is_field();
  if (J) {
    struct Key {};
    const auto elements = [&] {
      const bool is_known = detail::to_string(basis(*J).problem().order) == detail::to_string(result.order);
      return is_known ? basis(*J).elements() : Basis(problem(*J, result.order)).elements();
    };
    result.modulus =
        result.weights == weights() ? J->remember<Key, std::vector<Terms>>(elements) : elements();
  }
  for (std::size_t i = 0; i < A.rows(); ++i) {
    Terms& row = result.rows[N.rows() + i];
    result.shifts.push_back(row_degree(row, result.weights, result.shifts));
    row.push(row.denominator, Exponents(size()), A.columns() + i);
  }
  return result;
}

const std::shared_ptr<const Basis>& Algebra::shared_basis(const Matrix& A) const {
  return A.remember<SpanKey, std::shared_ptr<const Basis>>(
      [&] { return std::make_shared<const Basis>(free_problem(zero_matrix(ring(), 0, A.columns()), A)); });
}

const Basis& Algebra::tagged_basis(const Matrix& A, const Matrix& N) const {
  struct Key {};
  return *A.remember<Key, std::shared_ptr<const Basis>>(
      [&] { return std::make_shared<const Basis>(free_problem(A, N)); }, N.rows() == 0 ? 0 : N.serial());
}

const std::shared_ptr<const Basis>& Algebra::shared_ordered_basis(const Matrix& A) const {
  return A.remember<OrderedKey, std::shared_ptr<const Basis>>([&] {
    const std::shared_ptr<const Basis>& known = shared_basis(A);
    const bool is_known =
        A.columns() == 1 && detail::to_string(known->problem().order) == detail::to_string(order());
    auto direct = is_known ? known : std::make_shared<const Basis>(problem(A, order()));
    std::optional<std::vector<Terms>> changed =
        order().starts_with(order().degree_weights(size()))
            ? basis_by_parameters_as_variables(span(A), *direct)
            : relations_by_order_change(span(A), named(names()), order(), *direct);
    if (!changed) return direct;
    Problem finished = direct->problem();
    finished.rows.clear();
    finished.modulus = *std::move(changed);
    return std::make_shared<const Basis>(std::move(finished));
  });
}

Matrix Algebra::syzygies(const Matrix& A) const {
  const Basis& basis = tagged_basis(A, zero_matrix(ring(), 0, A.columns()));
  Matrix Z = from_rows(basis.syzygies(), A.rows(), A.columns());
  if (basis.used_primes()) confirm(freyd::is_zero(Z * A));
  return Z;
}

Matrix Algebra::syzygies_modulo(const Matrix& A, const Matrix& N) const {
  const Basis basis(free_problem(A, N));
  Matrix Z = from_rows(basis.syzygies(), A.rows(), A.columns());
  if (basis.used_primes()) confirm(freyd::lift(Z * A, N).has_value());
  return Z;
}

Matrix Algebra::syzygies_until(const Matrix& A, const Matrix& N,
                               const std::function<bool(const Matrix&)>& enough) const {
  return syzygies_of(free_problem(A, N), enough);
}

Matrix Algebra::syzygies_of(Problem problem, const std::function<bool(const Matrix&)>& enough) const {
  const std::size_t columns = problem.columns;
  const std::size_t tags = problem.shifts.size() - columns;
  const auto to_matrix = [&](std::vector<Terms> rows) { return from_rows(std::move(rows), tags, columns); };
  const Basis basis(std::move(problem));
  if (!enough) return to_matrix(basis.syzygies());
  return to_matrix(basis.syzygies([&](const std::vector<Terms>& rows) { return enough(to_matrix(rows)); }));
}

std::optional<Matrix> Algebra::lift(const Matrix& B, const Matrix& A) const {
  return lift_modulo(B, A, zero_matrix(ring(), 0, A.columns()));
}

std::optional<Matrix> Algebra::lift_modulo(const Matrix& B, const Matrix& A, const Matrix& N) const {
  // Reducing (B | 0) by (A | 1) leaves (0 | −X).
  const Basis& basis = tagged_basis(A, N);
  std::optional<std::vector<Terms>> tags = basis.remainders_in_tags(rows(-B));
  if (!tags) return std::nullopt;
  Matrix X = from_rows(*std::move(tags), A.rows(), A.columns());
  if (basis.used_primes()) confirm(freyd::lift(X * A - B, N).has_value());
  return X;
}

Matrix Algebra::smaller_generators(const Matrix& A, std::size_t work) const {
  if (A.rows() == 1) return A;
  const Matrix sorted = select_rows(A, rows_by_complexity(A));
  const std::shared_ptr<const Basis>& known = shared_basis(sorted);
  const bool affordable = work == SIZE_MAX || known->problem().is_graded || known->advance(work);
  Matrix result = affordable ? select_rows(sorted, known->essential_rows()) : sorted.unshared();
  // Inhomogeneous rows can hide much simpler generators.
  const auto is_graded = [&](const std::vector<Terms>& list) {
    return graded() != nullptr && find_grading(list, A.columns(), weights());
  };
  if (affordable && !is_graded(known->problem().rows)) {
    const std::vector<Terms> elements = known->elements();
    const Matrix G = from_rows(elements, A.columns());
    const Matrix fewer = select_rows(G, basis(G).essential_rows());
    if (total_complexity(fewer) <= total_complexity(result) || is_graded(elements)) result = fewer;
  }
  result.remember<SpanKey, std::shared_ptr<const Basis>>([&] { return known; });
  return result;
}

std::optional<Matrix> Algebra::canonical_generators(const Matrix& A) const {
  struct Key {};
  struct IsResult {};
  if (A.remember<IsResult, bool>([] { return false; })) return A;
  return A.remember<Key, Matrix>([&] {
    Matrix G = from_rows(ordered_basis(A).elements(), A.columns());
    G.remember<IsResult, bool>([] { return true; });
    // Questions about the result reuse the bases that led to it.
    if (shared_ordered_basis(A) == shared_basis(A))
      G.remember<SpanKey, std::shared_ptr<const Basis>>([&] { return shared_basis(A); });
    G.remember<OrderedKey, std::shared_ptr<const Basis>>([&] { return shared_ordered_basis(A); });
    return G;
  });
}

std::optional<Matrix> Algebra::canonical_presentation(const Matrix& A) const {
  // The ring's own ordering would show in the answers, and may be a slow one.
  const OrderMatrix fixed = is_commutative() ? OrderMatrix::graded(Weights(size(), 1)) : working_order();
  const Basis given(problem(A, fixed));
  std::optional<std::vector<Terms>> kept = given.minimal_generators();
  if (!kept) {
    const std::vector<Terms> reduced = given.elements();
    const Basis again(problem(from_rows(reduced, A.columns()), fixed));
    if (!(kept = again.minimal_generators())) {
      kept.emplace();
      for (const std::size_t i : again.essential_rows()) kept->push_back(reduced[i]);
    }
  }
  // By ascending degree, and within one as a user would write them.
  const Weights degrees = fixed.degree_weights(size());
  std::ranges::sort(*kept, [&](const Terms& f, const Terms& g) {
    const std::int64_t excess =
        weighted_degree(degrees, f.monomial(0)) - weighted_degree(degrees, g.monomial(0));
    if (excess != 0) return excess < 0;
    return f.columns[0] != g.columns[0] ? f.columns[0] < g.columns[0]
                                        : fixed.less(g.monomial(0), f.monomial(0));
  });
  return from_rows(*std::move(kept), A.columns());
}

std::optional<Matrix> Algebra::normal_forms(const Matrix& B, const Matrix& A) const {
  struct Key {};
  const auto& leads =
      A.remember<Key, std::vector<LeadingMonomial>>([&] { return ordered_basis(A).leading_monomials(); });
  const auto may_reduce = [&](const Entry& entry) {
    const Exponents d = degrees(entry.value);
    const auto is_reducible = [&](std::span<const Exponent> m) {
      return std::ranges::any_of(leads, [&](const LeadingMonomial& lead) {
        return lead.column == entry.column && std::ranges::equal(lead.exponents, m, std::less_equal());
      });
    };
    if (!is_reducible(d)) return false;
    const Terms f = terms(entry.value);
    for (std::size_t k = 0; k < f.size(); ++k) {
      if (is_reducible(f.monomial(k))) return true;
    }
    return false;
  };
  if (std::ranges::none_of(B.sparse_rows(),
                           [&](const SparseRow& row) { return std::ranges::any_of(row, may_reduce); }))
    return B;
  return from_rows(ordered_basis(A).normal_forms(rows(B)), B.columns());
}

std::optional<Matrix> Algebra::saturated_generators(const Matrix& A, const Element& q) const {
  if (graded() == nullptr || !takes_route("saturation", "last_variable", total_complexity(A) > 24))
    return std::nullopt;
  const std::optional<Submodule> N = direct_saturation(span(A), q);
  return N ? std::optional(N->generators()) : std::nullopt;
}

std::size_t Algebra::rank(const Matrix& A) const {
  if (size() == 0) return sparse_rank(domain(), rows(A), A.columns());
  if (is_commutative() && takes_route("rank", "evaluation")) {
    if (const std::optional<std::size_t> found = rank_at_random_points(A)) return *found;
  }
  // The cokernel grows like a free module on the columns that hold no leading monomial.
  std::set<std::size_t> columns;
  for (const LeadingMonomial& lead : basis(A).leading_monomials()) columns.insert(lead.column);
  return columns.size();
}

}  // namespace freyd::detail
