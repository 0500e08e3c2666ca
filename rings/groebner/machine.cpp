#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/eliminator.hpp"

namespace freyd::detail {
namespace {

/// Runs each step once, in one arithmetic.
template <class Arithmetic>
class DirectMachine final : public Machine {
 public:
  DirectMachine(const Arithmetic& arithmetic, bool over_field)
      : registers_(arithmetic), over_field_(over_field) {}

  void add_constant(const Scalar& constant) override { registers_.add_constant(constant); }
  void load(Slot target, Coefficients coefficients) override { registers_.load(target, coefficients); }
  void multiply(Slot target, Product product) override { registers_.multiply(target, product); }
  void release(Slot slot, bool /*forget*/) override { registers_.store(slot, {}); }

  std::vector<Result> eliminate(Elimination matrix, const std::function<Slot()>& new_slot) override {
    auto rows = solve(matrix);
    if (matrix.goal == Elimination::Goal::echelon_form && matrix.rows.size() > lane_count)
      few_pivots_ = 2 * rows.size() < matrix.rows.size();
    return registers_.keep(std::move(rows), new_slot);
  }

  std::vector<std::vector<Result>> eliminate_each(std::vector<Elimination> matrices,
                                                  const std::function<Slot()>& new_slot) override {
    std::vector<std::vector<ValueRow<typename Arithmetic::Value>>> solved(matrices.size());
    parallel_for(matrices.size(), [&](std::size_t k) { solved[k] = solve(std::exchange(matrices[k], {})); });
    std::vector<std::vector<Result>> results;
    results.reserve(solved.size());
    for (auto& rows : solved) results.push_back(registers_.keep(std::move(rows), new_slot));
    return results;
  }

  std::vector<Coefficients> read(const std::vector<Slot>& slots) override {
    std::vector<Coefficients> rows(slots.size(), {{}, Scalar(1)});
    const auto convert = [&](std::size_t i) {
      rows[i].numerators.reserve(registers_[slots[i]].size());
      for (const auto& a : registers_[slots[i]])
        rows[i].numerators.push_back(registers_.arithmetic().to_scalar(a));
    };
    parallel_for(slots.size(), convert, slots.size() > 100);
    return rows;
  }

  Number leading_coefficient(Slot slot) const override {
    return over_field_ ? 1 : registers_.arithmetic().to_scalar(registers_[slot][0]).number;
  }

  std::size_t cost(Slot slot) const override {
    std::size_t greatest = 1;
    if constexpr (std::is_same_v<Arithmetic, ExactArithmetic>) {
      for (const Scalar& a : registers_[slot]) {
        greatest = std::max<std::size_t>(
            greatest, a.function ? 4 * (a.function->numerator().length() + a.function->denominator().length())
                                 : fmpz_size(a.number.top()) + fmpz_size(a.number.bottom()) - 1);
      }
    }
    return greatest;
  }

 private:
  std::vector<ValueRow<typename Arithmetic::Value>> solve(const Elimination& matrix) {
    const Arithmetic& field = registers_.arithmetic();
    if constexpr (std::is_same_v<Arithmetic, ExactArithmetic>) {
      return over_field_ ? Eliminator(matrix, registers_, field).solve()
                         : eliminate_over_integers(matrix, registers_);
    } else if constexpr (sizeof(field.prime()) == 4) {
      return eliminate_in_lanes(matrix, registers_, sampling(field.prime()));
    } else {
      return Eliminator(matrix, registers_, field).solve(sampling(field.prime()));
    }
  }

  /// A combination outside the span found so far vanishes with a chance of 1/p, so this many miss a row with
  /// one of 2^-80.
  Sampling sampling(std::uint64_t p) const {
    return {randomized_ ? static_cast<std::size_t>(std::ceil(80 / std::log2(p))) : 0, few_pivots_};
  }

  Registers<Arithmetic> registers_;
  bool over_field_;
  bool randomized_ = !current_options().certify;
  bool few_pivots_ = false;
};

template <class Arithmetic>
std::unique_ptr<Machine> direct_machine(const Arithmetic& arithmetic, bool over_field = true) {
  return std::make_unique<DirectMachine<Arithmetic>>(arithmetic, over_field);
}

}  // namespace

std::vector<ValueRow<std::uint32_t>> eliminate_in_lanes(const Elimination& matrix,
                                                        Registers<PrimeArithmetic<std::uint32_t>>& registers,
                                                        const Sampling& sampling) {
  const PrimeArithmetic<std::uint32_t>& field = registers.arithmetic();
  if (matrix.rows.size() <= 2) return Eliminator(matrix, registers, field).solve();
  Lanes primes;
  std::ranges::fill(primes.lane, field.prime());
  const LaneArithmetic lanes(primes);
  return Eliminator(matrix, registers, lanes).solve(sampling);
}

std::unique_ptr<Machine> make_machine(const Domain& domain) {
  const std::uint64_t p = domain.characteristic();
  if (!domain.is_field() || !domain.parameters().empty() || (p == 0 && current_options().certify)) {
    return direct_machine(ExactArithmetic(domain), domain.is_field());
  }
  if (p == 0) return make_multimodular_machine(random_prime);
  return p < 1U << 31 ? direct_machine(PrimeArithmetic<std::uint32_t>(p))
                      : direct_machine(PrimeArithmetic<std::uint64_t>(p));
}

}  // namespace freyd::detail
