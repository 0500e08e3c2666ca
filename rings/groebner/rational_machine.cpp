#include <algorithm>

#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/fraction_free.hpp"

namespace freyd::detail {
namespace {

class RationalMachine final : public Machine {
 public:
  explicit RationalMachine(bool certify) : certify_(certify) {}

  void add_constant(const Scalar& constant) override {
    modular_ ? modular_->add_constant(constant) : constants_.push_back(constant.number);
  }

  void load(Slot target, Coefficients coefficients) override {
    if (modular_) return modular_->load(target, std::move(coefficients));
    clear_denominators(coefficients);
    store(target, std::move(coefficients));
  }

  void multiply(std::vector<Product> products) override {
    std::size_t work = 0;
    for (const Product& product : products) work += product.contributions.size();
    if (!certify_ && (product_work_ += work) > small_work) go_modular();
    if (modular_) return modular_->multiply(std::move(products));
    std::vector<Coefficients> rows(products.size());
    parallel_for(
        products.size(), [&](std::size_t k) { rows[k] = image(products[k]); }, work > 2000);
    for (std::size_t k = 0; k < rows.size(); ++k) store(products[k].target, std::move(rows[k]));
  }

  std::vector<std::vector<Result>> eliminate_each(std::vector<Elimination> matrices,
                                                  const std::function<Slot()>& new_slot) override {
    const bool small =
        !modular_ && std::ranges::all_of(matrices, [&](const Elimination& m) { return is_small(m); });
    if (!certify_ && !small) go_modular();
    if (modular_) return modular_->eliminate_each(std::move(matrices), new_slot);
    std::vector<std::vector<RationalRow>> solved(matrices.size());
    parallel_for(matrices.size(), [&](std::size_t k) {
      const Elimination& matrix = matrices[k];
      const bool guesses = matrix.wants_echelon_form() && matrix.rows.size() > 3 && !is_small(matrix);
      solved[k] = guesses ? proved_echelon_form(matrix) : eliminate_fraction_free(matrix, rows_);
    });
    std::vector<std::vector<Result>> results(solved.size());
    for (std::size_t k = 0; k < solved.size(); ++k) {
      for (RationalRow& row : solved[k]) {
        results[k].push_back({new_slot(), std::move(row.columns), row.origin});
        store(results[k].back().slot, std::move(row.entries));
      }
    }
    return results;
  }

  std::vector<Coefficients> read(const std::vector<Slot>& slots) override {
    if (modular_) return modular_->read(slots);
    std::vector<Coefficients> rows;
    rows.reserve(slots.size());
    for (const Slot slot : slots) rows.push_back(rows_[slot]);
    return rows;
  }

  void release(Slot slot, bool forget) override {
    if (modular_) return modular_->release(slot, forget);
    store(slot, {});
  }

  std::size_t cost(Slot slot) const override { return certify_ ? limbs_[slot] : 1; }
  std::size_t primes_used() const override { return modular_ ? modular_->primes_used() : 0; }

 private:
  /// Up to this many operations on words, drawing primes and reconstructing take longer than exact work.
  static constexpr std::size_t small_work = 30000;

  void store(Slot slot, Coefficients row) {
    if (slot >= rows_.size()) {
      rows_.resize(slot + 1);
      limbs_.resize(slot + 1);
    }
    limbs_[slot] = std::max<std::size_t>(1, fmpz_size(row.denominator.number.top()));
    for (const Scalar& a : row.numerators)
      limbs_[slot] = std::max<std::size_t>(limbs_[slot], fmpz_size(a.number.top()));
    rows_[slot] = std::move(row);
  }

  bool is_small(const Elimination& matrix) const {
    std::size_t work = 0;
    for (const std::vector<Elimination::Row>* list : {&matrix.reducers, &matrix.rows}) {
      for (const Elimination::Row& row : *list)
        work += row.columns.size() * limbs_[row.slot] * limbs_[row.slot];
    }
    return work * matrix.rows.size() <= small_work;
  }

  void go_modular() {
    if (modular_) return;
    modular_ = make_multimodular_machine(random_prime);
    for (const Number& constant : constants_) modular_->add_constant(constant);
    for (Slot slot = 0; slot < rows_.size(); ++slot) {
      if (!rows_[slot].denominator.is_zero()) modular_->load(slot, std::move(rows_[slot]));
    }
    rows_.clear();
  }

  Coefficients image(const Product& product) const {
    const Coefficients& source = rows_[product.source];
    Coefficients row{std::vector<Scalar>(product.length),
                     source.denominator.number * constants_[product.divisor]};
    for (const auto& [from, to, constant] : product.contributions) {
      Number& sum = row.numerators[to].number;
      const Number& c = constants_[constant];
      if (c.is_integer() && sum.is_integer()) {
        fmpz_addmul(sum.top(), source.numerators[from].number.top(), c.top());
      } else {
        sum = sum + source.numerators[from].number * c;
      }
    }
    clear_denominators(row);
    return row;
  }

  /// Primes give a guess with no more rows than the rank over Q. If it reduces all rows of the matrix to
  /// zero, the two spans are therefore equal.
  std::vector<RationalRow> proved_echelon_form(const Elimination& matrix) const {
    while (true) {
      try {
        std::vector<RationalRow> guess = guessed_echelon_form(matrix);
        if (reduces_all_rows(matrix, rows_, guess)) return guess;
      } catch (const UnluckyPrime&) {
        check_interrupt();
      }
    }
  }

  std::vector<RationalRow> guessed_echelon_form(const Elimination& matrix) const {
    const std::unique_ptr<Machine> machine = make_multimodular_machine(random_prime);
    Elimination copy = matrix;
    const std::vector<Slot> used = matrix.slots();
    for (Slot k = 0; k < used.size(); ++k) machine->load(k, rows_[used[k]]);
    for (std::vector<Elimination::Row>* list : {&copy.reducers, &copy.rows}) {
      for (Elimination::Row& row : *list) row.slot = std::ranges::lower_bound(used, row.slot) - used.begin();
    }
    std::vector<Slot> slots;
    std::vector<Result> results =
        machine->eliminate(std::move(copy), [&] { return slots.emplace_back(used.size() + slots.size()); });
    std::vector<RationalRow> guess;
    for (Coefficients& entries : machine->read(slots)) {
      Result& result = results[guess.size()];
      if (entries.numerators[0].number != entries.denominator.number) throw UnluckyPrime();
      guess.push_back({std::move(result.columns), std::move(entries), result.origin});
    }
    return guess;
  }

  bool certify_;
  std::vector<Number> constants_;
  /// A free slot has the denominator 0.
  std::vector<Coefficients> rows_;
  /// The words of the largest number in each.
  std::vector<std::size_t> limbs_;
  std::size_t product_work_ = 0;
  std::unique_ptr<Machine> modular_;
};

}  // namespace

std::unique_ptr<Machine> make_rational_machine(bool certify) {
  return std::make_unique<RationalMachine>(certify);
}

}  // namespace freyd::detail
