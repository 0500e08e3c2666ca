#include "freyd/core/determinants.hpp"

#include <algorithm>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/geometry.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/routes.hpp"

namespace freyd {
namespace {

using detail::Symmetry;
using IndexList = std::vector<std::size_t>;
/// An element of a power of a free module.
using Tensor = std::map<IndexList, Element>;

/// The product with one more factor on the right.
Tensor times_row(Symmetry symmetry, const Tensor& t, const SparseRow& row) {
  std::map<IndexList, std::vector<std::pair<const Element*, Element>>> products;
  std::size_t work = 0;
  for (const auto& [indices, c] : t) {
    check_interrupt();
    work += c.ring()->complexity(c) * row.size();
    for (const auto& [column, value] : row) {
      IndexList longer = indices;
      const auto place = std::ranges::lower_bound(longer, column);
      const bool alternates = symmetry == Symmetry::alternating;
      if (alternates && place != longer.end() && *place == column) continue;
      const bool odd = alternates && (longer.end() - place) % 2 == 1;
      longer.insert(place, column);
      products[longer].emplace_back(&c, odd ? -value : value);
    }
  }
  Tensor result;
  std::vector<std::pair<Element*, const std::vector<std::pair<const Element*, Element>>*>> sums;
  sums.reserve(products.size());
  for (const auto& [indices, pairs] : products)
    sums.emplace_back(&result.emplace_hint(result.end(), indices, pairs[0].second)->second, &pairs);
  const auto add_up = [&](std::size_t k) {
    std::vector<Element> terms;
    for (const auto& [c, value] : *sums[k].second) terms.push_back(*c * value);
    *sums[k].first = sum(sums[k].first->ring(), std::move(terms));
  };
  detail::parallel_for(sums.size(), add_up, work > 5000);
  std::erase_if(result, [](const auto& term) { return term.second.ring()->is_evidently_zero(term.second); });
  return result;
}

SparseRow as_row(const Tensor& t, const std::vector<IndexList>& basis) {
  SparseRow row;
  for (const auto& [indices, c] : t)
    row.push_back({static_cast<std::size_t>(std::ranges::lower_bound(basis, indices) - basis.begin()), c});
  return row;
}

/// Calls visit for each product of k rows, in the order of the basis. Neighbours share their first factors.
template <class Visit>
void for_each_product(Symmetry symmetry, std::size_t k, const Matrix& A, Visit visit) {
  std::vector<Tensor> partial{{{{}, A.ring().one()}}};
  IndexList last;
  for (const IndexList& rows : detail::power_basis(symmetry, k, A.rows())) {
    partial.resize(1 + (std::ranges::mismatch(rows, last).in1 - rows.begin()));
    while (partial.size() <= k)
      partial.push_back(times_row(symmetry, partial.back(), A.row(rows[partial.size() - 1])));
    visit(partial.back());
    last = rows;
  }
}

Matrix representatives(const Matrix& A) {
  const Residues& residues = *A.ring()->residues();
  return map_entries(A, *A.ring()->base_ring(), [&](const Element& a) { return residues.representative(a); });
}

/// Laplace's expansion with all minors remembered. Nothing once they are more than the limit.
std::optional<Element> determinant_by_expansion(const Matrix& A, std::size_t limit) {
  Tensor t{{{}, A.ring().one()}};
  for (const SparseRow& row : A.sparse_rows()) {
    if ((t = times_row(Symmetry::alternating, t, row)).size() > limit) return std::nullopt;
  }
  return t.empty() ? A.ring().zero() : t.begin()->second;
}

/// Bareiss, Sylvester's identity and multistep integer-preserving Gaussian elimination.
Element determinant_by_elimination(const Matrix& A, const detail::Geometry& geometry) {
  const Ring& R = A.ring();
  std::vector<SparseRow> rows = A.sparse_rows();
  Element previous = R.one();
  bool odd = false;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const auto cost = [&](const SparseRow& row) {
      return row.empty() || row[0].column != k ? SIZE_MAX : R->complexity(row[0].value);
    };
    const auto best =
        std::ranges::min_element(rows.begin() + static_cast<std::ptrdiff_t>(k), rows.end(), {}, cost);
    if (cost(*best) == SIZE_MAX) return R.zero();
    odd = odd != (&*best != &rows[k]);
    best->swap(rows[k]);
    const Element pivot = rows[k][0].value;
    const auto eliminate = [&](std::size_t i) {
      check_interrupt();
      SparseRow& row = rows[k + 1 + i];
      const SparseRow scaled = detail::add_multiple({}, pivot, row);
      row = cost(row) == SIZE_MAX ? scaled : detail::add_multiple(scaled, -row[0].value, rows[k]);
      for (Entry& entry : row) entry.value = geometry.divided(entry.value, previous);
    };
    detail::parallel_for(rows.size() - k - 1, eliminate, (rows.size() - k) * R->complexity(pivot) > 50);
    previous = pivot;
  }
  return odd ? -previous : previous;
}

}  // namespace

std::vector<IndexList> detail::power_basis(Symmetry symmetry, std::size_t k, std::size_t n) {
  const std::size_t step = symmetry == Symmetry::alternating ? 1 : 0;
  if (k == 0) return {{}};
  if (n <= step * (k - 1)) return {};
  const std::size_t spare = n - 1 - step * (k - 1);
  double count = 1;
  for (std::size_t j = 1; j <= std::min(k, spare); ++j)
    count *= static_cast<double>(std::max(k, spare) + j) / static_cast<double>(j);
  const std::size_t words = 1 + k / 16;
  require_modest_size(static_cast<std::size_t>(std::min(count * static_cast<double>(words), 1e18)));
  IndexList indices(k);
  for (std::size_t j = 0; j < k; ++j) indices[j] = step * j;
  std::vector<IndexList> basis;
  while (true) {
    check_interrupt();
    basis.push_back(indices);
    std::size_t j = k;
    while (j > 0 && indices[j - 1] == spare + step * (j - 1)) --j;
    if (j == 0) return basis;
    for (++indices[j - 1]; j < k; ++j) indices[j] = indices[j - 1] + step;
  }
}

Matrix detail::multilinear_power(Symmetry symmetry, std::size_t k, const Matrix& A) {
  require_commutative(A.ring(), "an exterior or symmetric power");
  if (A.ring()->residues() != nullptr)
    return base_change(multilinear_power(symmetry, k, representatives(A)), A.ring());
  const std::vector<IndexList> basis = power_basis(symmetry, k, A.columns());
  std::vector<SparseRow> rows;
  for_each_product(symmetry, k, A, [&](const Tensor& t) { rows.push_back(as_row(t, basis)); });
  return {A.ring(), std::move(rows), basis.size()};
}

Matrix detail::multilinear_relations(Symmetry symmetry, std::size_t k, const Matrix& A) {
  require_commutative(A.ring(), "an exterior or symmetric power");
  const std::vector<IndexList> basis = power_basis(symmetry, k, A.columns());
  std::vector<SparseRow> rows;
  for (const IndexList& indices :
       k == 0 || basis.empty() ? std::vector<IndexList>() : power_basis(symmetry, k - 1, A.columns())) {
    for (const SparseRow& row : A.sparse_rows())
      rows.push_back(as_row(times_row(symmetry, {{indices, A.ring().one()}}, row), basis));
  }
  return nonzero_rows(Matrix(A.ring(), std::move(rows), basis.size()));
}

Matrix exterior_power(std::size_t k, const Matrix& A) {
  return detail::multilinear_power(Symmetry::alternating, k, A);
}
Matrix symmetric_power(std::size_t k, const Matrix& A) {
  return detail::multilinear_power(Symmetry::symmetric, k, A);
}

Element determinant(const Matrix& A) {
  const Ring& R = A.ring();
  detail::require_commutative(R, "a determinant");
  if (A.rows() != A.columns())
    throw InvalidInput("a determinant needs a square matrix, and this one is " + detail::shape(A));
  const detail::Geometry* geometry = detail::find_geometry(R);
  if (geometry == nullptr) return determinant_by_expansion(A, SIZE_MAX).value();
  if (R->residues() != nullptr) return R->from_base(determinant(representatives(A)));
  if (const Fractions* fractions = R->fractions()) {
    // The last column shows the unit by which each row is multiplied.
    const Matrix B = fractions->numerators(augment(A, column_matrix(R, std::vector(A.rows(), R.one()))));
    return R->from_base(determinant(column_range(B, 0, A.columns()))) /
           R->from_base(product(B.ring(), entries(column_range(B, A.columns(), B.columns()))));
  }
  if (std::optional<Element> found = geometry->interpolated_determinant(A)) return *std::move(found);
  // With several variables, the products before each division are far longer than any minor.
  const std::size_t limit = detail::is_forced("determinant", "expansion") ? SIZE_MAX
                            : R->variable_names().size() > 2              ? 13000
                                                                          : 70;
  const std::optional<Element> expanded =
      detail::takes_route("determinant", "expansion") ? determinant_by_expansion(A, limit) : std::nullopt;
  return expanded ? *expanded : determinant_by_elimination(A, *geometry);
}

Submodule minors(std::size_t k, const Matrix& A) {
  const Ring& R = A.ring();
  detail::require_commutative(R, "a minor");
  if (R->residues() != nullptr)
    return span(nonzero_rows(base_change(minors(k, representatives(A)).generators(), R)));
  if (k == A.rows() && k == A.columns()) return span(nonzero_rows(scalar_matrix(determinant(A), 1)));
  std::vector<Element> found;
  if (k <= A.columns()) {
    for_each_product(Symmetry::alternating, k, A.rows() > A.columns() ? transpose(A) : A,
                     [&](const Tensor& t) {
                       for (const auto& [indices, minor] : t) found.push_back(minor);
                     });
  }
  return span(column_matrix(R, found));
}

}  // namespace freyd
