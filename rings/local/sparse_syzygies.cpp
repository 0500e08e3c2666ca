#include "freyd/rings/local/sparse_syzygies.hpp"

#include <algorithm>
#include <unordered_set>

#include "freyd/rings/groebner/monomial_table.hpp"
#include "freyd/rings/local/jets.hpp"

namespace freyd::detail {
namespace {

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
    }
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

  bool add_neighbours(std::size_t limit) {
    const std::vector<Users> met = users_;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      std::vector<Monomial> form = supports_[i];
      std::erase_if(form, [&](Monomial t) { return table_.degree(t) > orders_[i]; });
      for (Monomial m = 0; !form.empty() && m < met.size() && terms_ <= limit; ++m) {
        if (met[m].count == 0 || table_.column(m) != table_.column(form[0]) || !table_.divides(form[0], m))
          continue;
        const Monomial factor = table_.quotient(m, form[0]);
        const auto is_met = [&](Monomial t) {
          const Monomial product = table_.product(factor, t);
          return product < met.size() && met[product].count > 0;
        };
        if (std::ranges::all_of(form, is_met)) add(i, factor);
      }
    }
    return terms_ <= limit;
  }

  /// A multiple with a term that no other one has is in no relation.
  void peel() {
    std::vector<Monomial> lone;
    for (Monomial m = 0; m < users_.size(); ++m) {
      if (users_[m].count == 1) lone.push_back(m);
    }
    while (!lone.empty()) {
      const auto [count, k] = users_[lone.back()];
      lone.pop_back();
      if (count == 0) continue;
      for (const Monomial m : std::exchange(list_[k].terms, {})) {
        users_[m].numbers ^= k;
        if (--users_[m].count == 1) lone.push_back(m);
      }
    }
    std::erase_if(list_, [](const Multiple& multiple) { return multiple.terms.empty(); });
  }

  std::vector<Terms> relations() const {
    const std::unique_ptr<Machine> machine = make_machine(algebra_of(N_.ring()).domain());
    for (Slot i = 0; i < rows_.size(); ++i) {
      Coefficients tagged{rows_[i].numerators, rows_[i].denominator};
      tagged.numerators.push_back(tagged.denominator);
      machine->load(i, std::move(tagged));
    }
    // The rare terms of high degree came last, and make the sparsest pivots.
    Indices places(users_.size());
    std::uint32_t tags = 0;
    for (Monomial m = users_.size(); m-- > 0;) places[m] = users_[m].count == 0 ? 0 : tags++;
    Elimination matrix{Elimination::Goal::echelon_form, tags + list_.size(), {}, {}};
    for (const Multiple& multiple : list_) {
      Indices columns;
      for (const Monomial m : multiple.terms) columns.push_back(places[m]);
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

  std::size_t size() const { return list_.size(); }

 private:
  struct Multiple {
    std::size_t row;
    Monomial factor;
    std::vector<Monomial> terms;
  };
  /// The multiples that have a term: how many, and the xor of their numbers.
  struct Users {
    std::uint32_t count = 0;
    std::uint32_t numbers = 0;
  };

  void add(std::size_t row, Monomial factor) {
    if (!known_.insert(row << 32 | factor).second) return;
    check_interrupt();
    std::vector<Monomial> terms;
    for (const Monomial t : supports_[row]) terms.push_back(table_.product(factor, t));
    users_.resize(table_.size());
    for (const Monomial m : terms)
      users_[m] = {users_[m].count + 1, users_[m].numbers ^ static_cast<std::uint32_t>(list_.size())};
    terms_ += terms.size();
    list_.push_back({row, factor, std::move(terms)});
  }

  Matrix N_;
  std::vector<Terms> rows_;
  Weights orders_;
  MonomialTable table_;
  std::vector<std::vector<Monomial>> supports_;
  std::vector<Multiple> list_;
  std::unordered_set<std::uint64_t> known_;
  std::vector<Users> users_;
  std::size_t terms_ = 0;
};

}  // namespace

std::optional<std::vector<Terms>> sparse_syzygies(const Matrix& N, std::int64_t degree, std::size_t limit) {
  Multiples multiples(N);
  if (!multiples.add_up_to_order(degree, limit) || !multiples.add_neighbours(limit)) return std::nullopt;
  multiples.peel();
  // Elimination may fill the matrix.
  if (multiples.size() * multiples.size() > 4 * limit) return std::nullopt;
  try {
    return multiples.relations();
  } catch (const UnluckyPrime&) {
    return std::nullopt;
  }
}

}  // namespace freyd::detail
