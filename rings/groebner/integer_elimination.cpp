#include <set>

#include "freyd/rings/groebner/eliminator.hpp"

namespace freyd::detail {
namespace {

/// A sparse row of integers, by column.
using IntegerRow = std::vector<std::pair<std::uint32_t, Number>>;

/// a·u + b·v.
IntegerRow linear_combination(const Number& a, IntegerRow u, const Number& b, const IntegerRow& v) {
  check_interrupt();
  if (a != 1) {
    for (auto& [column, value] : u) fmpz_mul(value.top(), value.top(), a.top());
  }
  IntegerRow sum;
  sum.reserve(u.size() + v.size());
  auto i = u.begin();
  for (const auto& [column, value] : v) {
    while (i != u.end() && i->first < column) sum.push_back(std::move(*i++));
    sum.emplace_back(column, i != u.end() && i->first == column ? std::move((i++)->second) : Number());
    fmpz_addmul(sum.back().second.top(), b.top(), value.top());
  }
  std::move(i, u.end(), std::back_inserter(sum));
  std::erase_if(sum, [](const auto& entry) { return entry.second.sign() == 0; });
  return sum;
}

/// The q that puts a − q·m into (−m/2, m/2], for m > 0.
Number nearest_quotient(const Number& a, const Number& m) {
  Number q;
  fmpz_cdiv_q(q.top(), (a + a - m).top(), (m + m).top());
  return q;
}

class Hermite {
 public:
  Hermite(const Elimination& matrix, const Registers<ExactArithmetic>& registers)
      : registers_(registers), pivots_(matrix.columns) {
    for (const Elimination::Row& reducer : matrix.reducers) pivots_[reducer.columns[0]] = read(reducer);
  }

  IntegerRow read(const Elimination::Row& row) const {
    IntegerRow result;
    for (std::size_t k = 0; k < row.columns.size(); ++k) {
      if (!registers_[row.slot][k].is_zero())
        result.emplace_back(row.columns[k], registers_[row.slot][k].number);
    }
    std::ranges::sort(result, {}, &IntegerRow::value_type::first);
    return result;
  }

  /// Makes the entries from place k on as small as the pivots allow.
  IntegerRow reduce(IntegerRow row, std::size_t k) const {
    while (k < row.size()) {
      const IntegerRow& pivot = pivots_[row[k].first];
      const Number q = pivot.empty() ? 0 : nearest_quotient(row[k].second, pivot[0].second);
      if (q == 0) {
        ++k;
      } else {
        row = linear_combination(1, std::move(row), -q, pivot);
      }
    }
    return row;
  }

  /// Returns whether the row enlarged the span.
  bool insert(IntegerRow row) {
    bool enlarged = false;
    while (!(row = reduce(std::move(row), 0)).empty()) {
      enlarged = true;
      const std::uint32_t column = row[0].first;
      IntegerRow& pivot = pivots_[column];
      changed_.insert(column);
      const Number b = row[0].second;
      if (pivot.empty()) {
        pivot = linear_combination(b.sign(), std::move(row), 0, {});
        break;
      }
      const Number a = pivot[0].second;
      Number g;
      Number s;
      Number t;
      fmpz_xgcd(g.top(), s.top(), t.top(), a.top(), b.top());
      IntegerRow smaller = linear_combination(s, pivot, t, row);
      row = linear_combination(a / g, std::move(row), -b / g, pivot);
      pivot = reduce(std::move(smaller), 1);
    }
    // Without this the entries grow exponentially (Kannan and Bachem).
    for (auto column = changed_.rbegin(); enlarged && column != changed_.rend(); ++column) {
      pivots_[*column] = reduce(pivots_[*column], 1);
    }
    return enlarged;
  }

  const std::set<std::uint32_t>& changed() const { return changed_; }
  const IntegerRow& pivot(std::uint32_t column) const { return pivots_[column]; }

 private:
  const Registers<ExactArithmetic>& registers_;
  std::vector<IntegerRow> pivots_;
  std::set<std::uint32_t> changed_;
};

}  // namespace

std::vector<ValueRow<Scalar>> eliminate_over_integers(const Elimination& matrix,
                                                      const Registers<ExactArithmetic>& registers) {
  Hermite hermite(matrix, registers);
  std::vector<ValueRow<Scalar>> result;
  const auto emit = [&](const IntegerRow& row, std::size_t origin) {
    result.push_back({{}, {}, origin});
    for (const auto& [column, value] : row) {
      result.back().columns.push_back(column);
      result.back().entries.emplace_back(value);
    }
  };
  for (std::size_t i = 0; i < matrix.rows.size(); ++i) {
    IntegerRow row = hermite.read(matrix.rows[i]);
    if (!matrix.wants_echelon_form()) {
      emit(hermite.reduce(std::move(row), matrix.goal == Elimination::Goal::reduced_tails ? 1 : 0), i);
    } else if (hermite.insert(std::move(row))) {
      // Rows and pivots do not correspond here, so an empty result reports the row.
      emit({}, i);
    }
  }
  for (const std::uint32_t column : hermite.changed()) emit(hermite.pivot(column), SIZE_MAX);
  return result;
}

}  // namespace freyd::detail
