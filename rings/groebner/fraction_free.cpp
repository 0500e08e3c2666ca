#include "freyd/rings/groebner/fraction_free.hpp"

#include <algorithm>
#include <deque>

#include "freyd/core/parallel/threads.hpp"

namespace freyd::detail {
namespace {

/// The integers of a row, wherever they are stored.
struct IntegerView {
  std::span<const std::uint32_t> columns;
  const Scalar* entries = nullptr;
  const std::uint32_t* picks = nullptr;
  const fmpz* denominator = nullptr;
  bool silent = false;

  const fmpz* operator[](std::size_t k) const {
    return entries[picks != nullptr ? picks[k] : k].number.top();
  }
};

IntegerView view_of(const RationalRow& row) {
  return {row.columns, row.entries.numerators.data(), nullptr, row.entries.denominator.number.top()};
}

class FractionFree {
 public:
  FractionFree(const Elimination& matrix, const std::vector<Coefficients>& slots)
      : matrix_(matrix), slots_(slots), pivots_(matrix.columns) {
    for (const Elimination::Row& reducer : matrix.reducers) pivots_[reducer.columns[0]] = view(reducer);
  }

  void add_pivot(const RationalRow& row) { pivots_[row.columns[0]] = view_of(row); }

  std::vector<RationalRow> remainders() const {
    std::vector<IntegerView> rows;
    rows.reserve(matrix_.rows.size());
    for (const Elimination::Row& row : matrix_.rows) rows.push_back(view(row));
    return sweep_all(rows, matrix_.goal == Elimination::Goal::reduced_tails);
  }

  std::vector<RationalRow> echelon_form() {
    std::deque<RationalRow> found;
    Dense dense(matrix_.columns);
    for (std::size_t i = 0; i < matrix_.rows.size(); ++i) {
      RationalRow row = sweep(view(matrix_.rows[i]), false, dense);
      if (row.columns.empty()) continue;
      row.origin = i;
      row.entries.denominator = row.entries.numerators[0];
      clear_denominators(row.entries);
      add_pivot(found.emplace_back(std::move(row)));
    }
    // From the right, so that each row meets only finished ones.
    std::vector<RationalRow*> order;
    order.reserve(found.size());
    for (RationalRow& row : found) order.push_back(&row);
    std::ranges::sort(order, {}, [](const RationalRow* row) { return row->columns[0]; });
    std::vector<RationalRow> result(order.size());
    for (std::size_t k = order.size(); k-- > 0;) {
      result[k] = sweep(view_of(*order[k]), true, dense);
      result[k].origin = order[k]->origin;
      add_pivot(result[k]);
    }
    return result;
  }

 private:
  /// All zero between sweeps.
  struct Dense {
    explicit Dense(std::size_t columns) : sums(columns), listed(columns) {}

    fmpz* touch(std::uint32_t column) {
      if (std::exchange(listed[column], 1) == 0) touched.push_back(column);
      return sums[column].top();
    }

    std::vector<Number> sums;
    std::vector<char> listed;
    /// A superset of the columns that are not zero.
    Indices touched;
  };

  IntegerView view(const Elimination::Row& row) const {
    const Coefficients& entries = slots_[row.slot];
    return {row.columns, entries.numerators.data(),
            matrix_.picks.empty() ? nullptr : matrix_.picks.data() + row.first_pick,
            entries.denominator.number.top(), row.silent};
  }

  std::vector<RationalRow> sweep_all(const std::vector<IntegerView>& rows, bool keep_lead) const {
    std::vector<RationalRow> result(rows.size());
    std::atomic<std::size_t> next = 0;
    const bool large = rows.size() * matrix_.reducers.size() > 2000;
    parallel_for(large ? std::min(thread_count(), rows.size()) : 1, [&](std::size_t /*thread*/) {
      Dense dense(matrix_.columns);
      for (std::size_t i = next++; i < rows.size(); i = next++) {
        result[i] = sweep(rows[i], keep_lead, dense);
        result[i].origin = i;
      }
    });
    return result;
  }

  /// The denominator grows only by what a pivot needs to cancel its entry.
  RationalRow sweep(const IntegerView& row, bool keep_lead, Dense& dense) const {
    RationalRow rest;
    std::vector<Scalar>& kept = rest.entries.numerators;
    fmpz* denominator = rest.entries.denominator.number.top();
    fmpz_set(denominator, row.denominator);
    const auto keep = [&](std::uint32_t column, Number value) {
      rest.columns.push_back(column);
      kept.emplace_back(std::move(value));
    };
    const bool relations = matrix_.goal == Elimination::Goal::relations;
    if (relations) keep(matrix_.columns, Number(denominator));
    if (keep_lead) keep(row.columns[0], Number(row[0]));
    std::uint32_t first = matrix_.columns;
    for (std::size_t k = keep_lead ? 1 : 0; k < row.columns.size(); ++k) {
      fmpz* sum = dense.touch(row.columns[k]);
      fmpz_add(sum, sum, row[k]);
      first = std::min(first, row.columns[k]);
    }
    Number common;
    Number scale;
    for (std::uint32_t column = first; column < matrix_.columns; ++column) {
      if (fmpz_is_zero(dense.sums[column].top()) != 0) continue;
      Number value = std::exchange(dense.sums[column], 0);
      const IntegerView& pivot = pivots_[column];
      if (pivot.columns.empty()) {
        keep(column, std::move(value));
        continue;
      }
      if (fmpz_is_one(pivot[0]) == 0) {
        fmpz_gcd(common.top(), value.top(), pivot[0]);
        fmpz_divexact(value.top(), value.top(), common.top());
        fmpz_divexact(scale.top(), pivot[0], common.top());
        if (fmpz_is_one(scale.top()) == 0) {
          for (Scalar& a : kept) fmpz_mul(a.number.top(), a.number.top(), scale.top());
          fmpz_mul(denominator, denominator, scale.top());
          multiply_after(column, dense, scale);
        }
      }
      if (COEFF_IS_MPZ(*value.top())) check_interrupt();
      for (std::size_t k = 1; k < pivot.columns.size(); ++k)
        fmpz_submul(dense.touch(pivot.columns[k]), value.top(), pivot[k]);
      if (relations && !pivot.silent) keep(column, -value * Number(pivot[0]));
    }
    for (const std::uint32_t column : dense.touched) dense.listed[column] = 0;
    dense.touched.clear();
    check_interrupt();
    clear_denominators(rest.entries);
    return rest;
  }

  static void multiply_after(std::uint32_t column, Dense& dense, const Number& scale) {
    std::size_t count = 0;
    for (const std::uint32_t other : dense.touched) {
      dense.listed[other] = other > column ? 1 : 0;
      if (other <= column) continue;
      fmpz_mul(dense.sums[other].top(), dense.sums[other].top(), scale.top());
      dense.touched[count++] = other;
    }
    dense.touched.resize(count);
  }

  const Elimination& matrix_;
  const std::vector<Coefficients>& slots_;
  std::vector<IntegerView> pivots_;
};

}  // namespace

void clear_denominators(Coefficients& row) {
  Number& denominator = row.denominator.number;
  Number common(denominator.bottom());
  for (const Scalar& a : row.numerators) {
    if (!a.number.is_integer()) fmpz_lcm(common.top(), common.top(), a.number.bottom());
  }
  if (denominator.sign() < 0) common = -common;
  if (common != 1) {
    denominator = denominator * common;
    for (Scalar& a : row.numerators) a.number = a.number * common;
  }
  common = denominator;
  for (std::size_t k = row.numerators.size(); k-- > 0 && fmpz_is_one(common.top()) == 0;)
    fmpz_gcd(common.top(), common.top(), row.numerators[k].number.top());
  if (fmpz_is_one(common.top()) != 0) return;
  fmpz_divexact(denominator.top(), denominator.top(), common.top());
  for (Scalar& a : row.numerators) fmpz_divexact(a.number.top(), a.number.top(), common.top());
}

std::vector<RationalRow> eliminate_fraction_free(const Elimination& matrix,
                                                 const std::vector<Coefficients>& slots) {
  FractionFree elimination(matrix, slots);
  return matrix.wants_echelon_form() ? elimination.echelon_form() : elimination.remainders();
}

bool reduces_all_rows(const Elimination& matrix, const std::vector<Coefficients>& slots,
                      const std::vector<RationalRow>& pivots) {
  FractionFree elimination(matrix, slots);
  for (const RationalRow& pivot : pivots) elimination.add_pivot(pivot);
  return std::ranges::all_of(elimination.remainders(),
                             [](const RationalRow& row) { return row.columns.empty(); });
}

}  // namespace freyd::detail
