#include "freyd/rings/local/sparse_syzygies.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_set>

#include "freyd/rings/groebner/monomial_table.hpp"
#include "freyd/rings/local/jets.hpp"

namespace freyd::detail {
namespace {

/// Words that have no small linear relation.
std::uint64_t scatter(std::uint64_t i) {
  std::uint64_t word = i + 1;
  for (int round = 0; round < 3; ++round) word = (word ^ word >> 31) * 0x9e3779b97f4a7c15;
  return word;
}

/// Multiples of rows by monomials, and their linear relations.
class Multiples {
 public:
  explicit Multiples(const Matrix& N)
      : N_(N), rows_(algebra_of(N.ring()).rows(N)), table_(Weights(algebra_of(N.ring()).size(), 1)) {
    for (const Terms& row : rows_) {
      orders_.push_back(order_of(row));
      std::vector<Monomial>& support = supports_.emplace_back();
      for (std::size_t k = 0; k < row.size(); ++k)
        support.push_back(table_.insert(row.monomial(k), row.columns[k]));
      std::vector<std::uint64_t>& hashes = hashes_.emplace_back();
      for (const Monomial t : support) hashes.push_back(hash(t));
    }
  }

  void add(std::size_t row, Monomial factor) {
    if (!known_.insert(row << 32 | factor).second) return;
    check_interrupt();
    terms_ += supports_[row].size();
    list_.push_back({row, factor});
  }

  /// These two return false past the limit.
  bool add_up_to_order(std::int64_t degree, std::size_t limit) {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (orders_[i] <= degree) add(i, MonomialTable::one);
    }
    for (std::size_t k = 0; k < list_.size() && terms_ <= limit; ++k) {
      const std::size_t i = list_[k].row;
      if (orders_[i] + table_.degree(list_[k].factor) == degree) continue;
      for (std::size_t v = 0; v < table_.variables(); ++v) {
        Exponents factor = table_.exponents(list_[k].factor);
        ++factor[v];
        add(i, table_.insert(factor, 0));
      }
    }
    return terms_ <= limit;
  }

  /// Of the rows from this one on.
  bool add_neighbours(std::size_t first, std::size_t limit) {
    const std::vector<bool> met = terms_met();
    for (std::size_t i = first; i < rows_.size(); ++i) {
      std::vector<Monomial> form = supports_[i];
      std::erase_if(form, [&](Monomial t) { return table_.degree(t) > orders_[i]; });
      for (Monomial m = 0; !form.empty() && m < met.size() && terms_ <= limit; ++m) {
        if (!met[m] || table_.column(m) != table_.column(form[0]) || !table_.divides(form[0], m)) continue;
        const Monomial factor = table_.quotient(m, form[0]);
        const auto is_met = [&](Monomial t) {
          const Monomial product = table_.product(factor, t);
          return product < met.size() && met[product];
        };
        if (std::ranges::all_of(form, is_met)) add(i, factor);
      }
    }
    return terms_ <= limit;
  }

  /// Those that occur in a syzygy.
  void add_summands(const Terms& syzygy) {
    for (std::size_t k = 0; k < syzygy.size(); ++k)
      add(syzygy.columns[k] - N_.columns(), table_.insert(syzygy.monomial(k), 0));
  }

  /// A multiple with a term that no other one has is in no relation. Terms are told apart by a hash alone,
  /// which at worst keeps a needless multiple.
  void peel() {
    const int bits = std::bit_width(2 * terms_ + 1);
    std::vector<Users> users(std::size_t{1} << bits);
    const auto for_each_term = [&](std::uint32_t k, auto visit) {
      const std::uint64_t factor = hash(list_[k].factor);
      for (const std::uint64_t term : hashes_[list_[k].row]) visit((factor + term) >> (64 - bits));
    };
    for (std::uint32_t k = 0; k < list_.size(); ++k)
      for_each_term(k, [&](std::size_t m) { users[m] = {users[m].count + 1, users[m].numbers ^ k}; });
    std::vector<bool> peeled(list_.size());
    std::vector<std::size_t> lone;
    for (std::size_t first = 0; first < users.size(); ++first) {
      for (lone = {first}; !lone.empty();) {
        const auto [count, k] = users[lone.back()];
        lone.pop_back();
        if (count != 1) continue;
        check_interrupt();
        peeled[k] = true;
        terms_ -= supports_[list_[k].row].size();
        for_each_term(k, [&, number = k](std::size_t m) {
          users[m].numbers ^= number;
          if (--users[m].count == 1) lone.push_back(m);
        });
      }
    }
    std::vector<Multiple> kept;
    for (std::size_t k = 0; k < list_.size(); ++k) {
      if (!peeled[k]) kept.push_back(list_[k]);
    }
    list_ = std::move(kept);
  }

  std::vector<Terms> relations() {
    const std::unique_ptr<Machine> machine = make_machine(algebra_of(N_.ring()).domain());
    for (Slot i = 0; i < rows_.size(); ++i) {
      Coefficients tagged{rows_[i].numerators, rows_[i].denominator};
      tagged.numerators.push_back(tagged.denominator);
      machine->load(i, std::move(tagged));
    }
    // The rare terms of high degree came last, and make the sparsest pivots.
    const std::vector<bool> met = terms_met();
    Indices places(met.size());
    std::uint32_t tags = 0;
    for (Monomial m = met.size(); m-- > 0;) places[m] = met[m] ? tags++ : 0;
    Elimination matrix{Elimination::Goal::echelon_form, tags + list_.size(), {}, {}};
    for (const Multiple& multiple : list_) {
      Indices columns;
      for (const Monomial t : supports_[multiple.row])
        columns.push_back(places[table_.product(multiple.factor, t)]);
      columns.push_back(tags + matrix.rows.size());
      matrix.rows.push_back({static_cast<Slot>(multiple.row), std::move(columns)});
    }
    Slot next = rows_.size();
    std::vector<Terms> found;
    for (const Result& result : machine->eliminate(std::move(matrix), [&] { return next++; })) {
      if (result.columns[0] < tags) continue;
      const Coefficients values = machine->read({result.slot})[0];
      Terms& syzygy = found.emplace_back(table_.variables());
      for (std::size_t k = 0; k < result.columns.size(); ++k) {
        const Multiple& multiple = list_[result.columns[k] - tags];
        syzygy.push(values.numerators[k], table_.exponents(multiple.factor), N_.columns() + multiple.row);
      }
    }
    return found;
  }

  /// If it fills the matrix.
  double cost_of_elimination() const {
    return std::pow(list_.size(), 3) *
           static_cast<double>(make_machine(algebra_of(N_.ring()).domain())->least_cost());
  }

 private:
  struct Multiple {
    std::size_t row;
    Monomial factor;
  };
  /// The multiples that have a term: how many, and the xor of their numbers.
  struct Users {
    std::uint32_t count = 0;
    std::uint32_t numbers = 0;
  };

  /// It takes products to sums.
  std::uint64_t hash(Monomial m) const {
    std::uint64_t sum = table_.column(m) * scatter(0);
    table_.for_each_power(table_.record(m), [&](std::size_t v, Exponent e) { sum += e * scatter(v + 1); });
    return sum;
  }

  /// For each monomial of the table, whether a multiple has it.
  std::vector<bool> terms_met() {
    std::vector<bool> met;
    for (const Multiple& multiple : list_) {
      check_interrupt();
      for (const Monomial t : supports_[multiple.row]) {
        const Monomial m = table_.product(multiple.factor, t);
        if (m >= met.size()) met.resize(m + 1);
        met[m] = true;
      }
    }
    return met;
  }

  Matrix N_;
  std::vector<Terms> rows_;
  Weights orders_;
  MonomialTable table_;
  std::vector<std::vector<Monomial>> supports_;
  std::vector<std::vector<std::uint64_t>> hashes_;
  std::vector<Multiple> list_;
  std::unordered_set<std::uint64_t> known_;
  std::size_t terms_ = 0;
};

std::optional<std::vector<Terms>> relations_of(Multiples& multiples, std::size_t limit = SIZE_MAX) {
  multiples.peel();
  if (multiples.cost_of_elimination() > 500 * static_cast<double>(limit)) return std::nullopt;
  try {
    return multiples.relations();
  } catch (const UnluckyPrime&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<std::vector<Terms>> sparse_syzygies(const Matrix& N, std::int64_t degree, std::size_t limit) {
  Multiples multiples(N);
  if (!multiples.add_up_to_order(degree, limit) || !multiples.add_neighbours(0, limit)) return std::nullopt;
  return relations_of(multiples, limit);
}

std::optional<std::vector<Terms>> syzygies_like(const Matrix& N, const std::vector<Terms>& model) {
  Multiples multiples(N);
  for (const Terms& syzygy : model) multiples.add_summands(syzygy);
  return relations_of(multiples);
}

// The rows of B come first, so the relations are in echelon form there.
bool sparsely_spans(const Matrix& N, const Matrix& B, std::size_t limit) {
  const Matrix wanted = nonzero_rows(B);
  Multiples multiples(stack(wanted, N));
  for (std::size_t i = 0; i < wanted.rows(); ++i) multiples.add(i, MonomialTable::one);
  if (!multiples.add_neighbours(wanted.rows(), limit)) return false;
  const auto solves = [&](const Terms& relation) {
    return relation.columns[0] < N.columns() + wanted.rows();
  };
  return std::cmp_equal(
      std::ranges::count_if(relations_of(multiples, limit).value_or(std::vector<Terms>()), solves),
      wanted.rows());
}

}  // namespace freyd::detail
