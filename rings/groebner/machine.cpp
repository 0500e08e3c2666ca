#include "freyd/rings/groebner/eliminator.hpp"

namespace freyd::detail {
namespace {

/// How many random combinations must vanish to bring the chance of a missed row below 2^-80.
std::size_t zeros_needed(const Elimination& matrix, std::uint64_t prime, bool randomized) {
  if (!randomized || matrix.goal != Elimination::Goal::echelon_form) return 0;
  return static_cast<std::size_t>(std::ceil(80 / std::log2(prime)));
}

/// Runs each step once, in one arithmetic.
template <class Arithmetic>
class DirectMachine final : public Machine {
 public:
  DirectMachine(Arithmetic arithmetic, bool over_field)
      : registers_(std::move(arithmetic)), over_field_(over_field) {}

  void add_constant(const Scalar& constant) override { registers_.add_constant(constant); }
  void load(Slot target, Coefficients coefficients) override { registers_.load(target, coefficients); }
  void multiply(Slot target, Product product) override { registers_.multiply(target, product); }
  void release(Slot slot, bool /*forget*/) override { registers_.store(slot, {}); }

  std::vector<Result> eliminate(Elimination matrix, const std::function<Slot()>& new_slot) override {
    return registers_.keep(solve(matrix), new_slot);
  }

  std::vector<Coefficients> read(const std::vector<Slot>& slots) override {
    std::vector<Coefficients> rows(slots.size(), {{}, Scalar(1)});
    for (std::size_t i = 0; i < slots.size(); ++i) {
      rows[i].numerators.reserve(registers_[slots[i]].size());
      for (const auto& a : registers_[slots[i]])
        rows[i].numerators.push_back(registers_.arithmetic().to_scalar(a));
    }
    return rows;
  }

  Number leading_coefficient(Slot slot) const override {
    return over_field_ ? 1 : registers_.arithmetic().to_scalar(registers_[slot][0]).number;
  }

 private:
  std::vector<ValueRow<typename Arithmetic::Value>> solve(const Elimination& matrix) {
    const Arithmetic& field = registers_.arithmetic();
    if constexpr (std::is_same_v<Arithmetic, ExactArithmetic>) {
      return over_field_ ? Eliminator(matrix, registers_, field).solve()
                         : eliminate_over_integers(matrix, registers_);
    } else if constexpr (sizeof(field.prime()) == 4) {
      return eliminate_in_lanes(matrix, registers_, randomized_);
    } else {
      return Eliminator(matrix, registers_, field).solve(zeros_needed(matrix, field.prime(), randomized_));
    }
  }

  Registers<Arithmetic> registers_;
  bool over_field_;
  bool randomized_ = !current_options().certify;
};

template <class Arithmetic>
std::unique_ptr<Machine> direct_machine(Arithmetic arithmetic, bool over_field = true) {
  return std::make_unique<DirectMachine<Arithmetic>>(std::move(arithmetic), over_field);
}

}  // namespace

std::vector<ValueRow<std::uint32_t>> eliminate_in_lanes(const Elimination& matrix,
                                                        Registers<PrimeArithmetic<std::uint32_t>>& registers,
                                                        bool randomized) {
  const PrimeArithmetic<std::uint32_t>& field = registers.arithmetic();
  if (matrix.rows.size() <= 2) return Eliminator(matrix, registers, field).solve();
  Lanes primes;
  std::ranges::fill(primes.lane, field.prime());
  const LaneArithmetic lanes(primes);
  return Eliminator(matrix, registers, lanes).solve(zeros_needed(matrix, field.prime(), randomized));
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
