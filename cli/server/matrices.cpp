#include <span>

#include "freyd/cli/server/operations.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/quotient_ring.hpp"

namespace freyd::cli {
namespace {

using Indices = std::vector<std::size_t>;

std::size_t from_one(std::size_t i, std::size_t count) {
  if (i >= 1 && i <= count) return i - 1;
  throw InvalidInput("the index " + std::to_string(i) + " does not lie between 1 and " +
                     std::to_string(count));
}

Indices from_one(Indices list, std::size_t count) {
  for (std::size_t& i : list) i = from_one(i, count);
  return list;
}

Expression::Pointer within(const Expression::Pointer& e, const Ring& R) {
  if (e->kind == Expression::Kind::name && !R->variable(e->text))
    return make_expression(Expression::Kind::number, {}, {}, "0");
  if (e->operands.empty()) return e;
  std::vector<Expression::Pointer> operands;
  for (const Expression::Pointer& operand : e->operands) operands.push_back(within(operand, R));
  return make_expression(e->kind, e->location, std::move(operands));
}

/// Pairwise, so that the cost stays near linear.
Matrix folded(std::span<const Matrix> list, Matrix (*both)(const Matrix&, const Matrix&)) {
  if (list.empty()) throw InvalidInput("a matrix is needed");
  if (list.size() == 1) return list[0];
  return both(folded(list.first(list.size() / 2), both), folded(list.subspan(list.size() / 2), both));
}

Matrix with_entry(const Matrix& A, std::size_t i, std::size_t j, const Element& a) {
  std::vector<SparseRow> rows = A.sparse_rows();
  SparseRow& row = rows[from_one(i, A.rows())];
  const std::size_t column = from_one(j, A.columns());
  std::erase_if(row, [&](const Entry& entry) { return entry.column == column; });
  row.insert(std::ranges::lower_bound(row, column, {}, &Entry::column), {column, a});
  return {A.ring(), std::move(rows), A.columns()};
}

Matrix with_row(const Matrix& A, std::size_t i, const Matrix& row) {
  std::vector<SparseRow> rows = A.sparse_rows();
  rows[from_one(i, A.rows())] = row.row(from_one(1, row.rows()));
  return {A.ring(), std::move(rows), A.columns()};
}

/// Only in a localization is the full test as cheap as the unit is useful.
bool is_pivot(const Element& a) {
  return a.ring()->fractions() != nullptr ? is_unit(a) : a.ring()->is_evident_unit(a);
}

Indices first_unit(const Matrix& A, const Indices& excluded) {
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto& [j, a] : A.row(i)) {
      if (std::ranges::count(excluded, j + 1) == 0 && is_pivot(a)) return {i + 1, j + 1};
    }
  }
  return {};
}

/// For each row, the columns of the entries that are not zero.
std::vector<Indices> supports(const Matrix& A) {
  std::vector<Indices> all;
  for (const Matrix B = without_zeros(A); const SparseRow& row : B.sparse_rows()) {
    all.emplace_back();
    for (const Entry& entry : row) all.back().push_back(entry.column + 1);
  }
  return all;
}

/// 0 for a zero row.
Indices first_columns(const Matrix& A) {
  Indices found;
  for (const Indices& support : supports(A)) found.push_back(support.empty() ? 0 : support[0]);
  return found;
}

/// For each column that holds a 1, the first row with one.
Indices rows_with_one(const Matrix& A, const Indices& columns) {
  Indices found;
  for (const Matrix chosen = transpose(select_columns(A, from_one(columns, A.columns())));
       const SparseRow& column : chosen.sparse_rows()) {
    const auto one = std::ranges::find(column, A.ring().one(), &Entry::value);
    if (one != column.end()) found.push_back(one->column + 1);
  }
  return found;
}

/// One row on each line, with the columns aligned.
std::string display(const Matrix& A) {
  std::vector<std::string> cells;
  Indices widths(A.columns());
  for (const Element& a : entries(A)) {
    std::size_t& widest = widths[cells.size() % A.columns()];
    std::erase(cells.emplace_back(to_string(a)), ' ');
    widest = std::max(widest, std::min<std::size_t>(cells.back().size(), 80));
  }
  std::string text;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const std::size_t j = k % A.columns();
    text += cells[k] + (k + 1 == cells.size() ? ""
                        : j + 1 == A.columns()
                            ? ",\n"
                            : "," + std::string(widths[j] - std::min(widths[j], cells[k].size()), ' '));
  }
  return text;
}

}  // namespace

std::vector<Indices> independent_units(const Matrix& A, const Indices& excluded) {
  std::vector<bool> is_taken(A.columns());
  for (const std::size_t j : from_one(excluded, A.columns())) is_taken[j] = true;
  const Matrix B = without_zeros(A);
  std::vector<Indices> positions;
  for (std::size_t i = 0; i < B.rows(); ++i) {
    const SparseRow& row = B.row(i);
    const auto unit = std::find_if(row.rbegin(), row.rend(),
                                   [&](const Entry& e) { return !is_taken[e.column] && is_pivot(e.value); });
    if (unit == row.rend()) continue;
    positions.push_back({i + 1, unit->column + 1});
    for (const Entry& entry : row) is_taken[entry.column] = true;
  }
  return positions;
}

Matrix carried(const Matrix& A, const Ring& R) {
  if (is_built_on(R, A.ring())) return A.ring() == R ? A : base_change(A, R);
  return map_entries(
      A, R, [&](const Element& a) { return evaluate(*within(parse_expression(to_string(a)), R), R); });
}

Matrix without_zeros(const Matrix& A) {
  if (A.ring()->is_known_domain()) return A;
  return map_entries(A, A.ring(), [](const Element& a) { return is_zero(a) ? a.ring().zero() : a; });
}

void define_matrix_operations(Vocabulary& v) {
  using Matrices = std::vector<Matrix>;
  v["rationals"].add("", rationals);
  v["integers"].add("", integers);
  v["residue_ring"].add("J", [](const Submodule& J) { return J.ring() / two_sided_ideal(J); });
  v["carried"].add("A, R", carried);
  v["reshape"].add("A, rows, columns", [](const Matrix& A, std::size_t rows, std::size_t columns) {
    return reshape(A, rows, columns);
  });
  v["scalar"].add("a", [](const Element& a) { return scalar_matrix(a, 1); });
  v["certain_rows"].add("A, rows", [](const Matrix& A, const Indices& list) {
    return select_rows(A, from_one(list, A.rows()));
  });
  v["certain_columns"].add("A, columns", [](const Matrix& A, const Indices& list) {
    return select_columns(A, from_one(list, A.columns()));
  });
  v["union_of_rows"].add("list", [](const Matrices& list) { return folded(list, stack); });
  v["union_of_columns"].add("list", [](const Matrices& list) { return folded(list, augment); });
  v["diagonal_sum"].add("list", [](const Matrices& list) { return folded(list, block_diagonal); });
  v["with_entry"].add("A, i, j, a", with_entry);
  v["with_row"].add("A, i, row", with_row);
  v["independent_units"].add("A, excluded", independent_units);
  v["first_unit"].add("A, excluded", first_unit);
  v["supports"].add("A", supports);
  v["first_columns"].add("A", first_columns);
  v["rows_with_one"].add("A, columns", rows_with_one);
  v["listing"].add("A", [](const Matrix& A) { return to_string(A); });
  v["display"].add("A", display);
  v["latex"].add("a", [](const Element& a) { return to_latex(Value::of(a), {}); });
}

}  // namespace freyd::cli
