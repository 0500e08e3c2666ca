#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/groebner/eliminator.hpp"
#include "freyd/rings/groebner/tower_arithmetic.hpp"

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
  void multiply(std::vector<Product> products) override { registers_.multiply(products); }
  void release(Slot slot, bool /*forget*/) override { registers_.store(slot, {}); }

  std::vector<std::vector<Result>> eliminate_each(std::vector<Elimination> matrices,
                                                  const std::function<Slot()>& new_slot) override {
    std::vector<std::vector<ValueRow<typename Arithmetic::Value>>> solved(matrices.size());
    const bool alone = matrices.size() == 1 && matrices[0].goal == Elimination::Goal::echelon_form;
    const std::size_t rows = alone ? matrices[0].rows.size() : 0;
    parallel_for(matrices.size(), [&](std::size_t k) { solved[k] = solve(std::exchange(matrices[k], {})); });
    if (rows > lane_count) few_pivots_ = 2 * solved[0].size() < rows;
    std::vector<std::vector<Result>> results;
    results.reserve(solved.size());
    for (auto& part : solved) results.push_back(registers_.keep(std::move(part), new_slot));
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

  std::size_t least_cost() const override { return std::is_same_v<Arithmetic, TowerArithmetic> ? 16 : 1; }

  Registers<PrimeArithmetic<std::uint32_t>>* prime_registers() override {
    if constexpr (std::is_same_v<Arithmetic, PrimeArithmetic<std::uint32_t>>) return &registers_;
    return nullptr;
  }

 private:
  std::vector<ValueRow<typename Arithmetic::Value>> solve(const Elimination& matrix) {
    const Arithmetic& field = registers_.arithmetic();
    if constexpr (std::is_same_v<Arithmetic, ExactArithmetic>) {
      return over_field_ ? Eliminator(matrix, registers_, field).solve()
                         : eliminate_over_integers(matrix, registers_);
    } else if constexpr (std::is_same_v<Arithmetic, PrimeArithmetic<std::uint32_t>>) {
      return eliminate_in_lanes(matrix, registers_, sampling(field.size()));
    } else {
      return Eliminator(matrix, registers_, field).solve(sampling(field.size()));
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

bool are_many(std::span<const Product> products) {
  std::size_t count = 0;
  for (const Product& product : products) count += product.contributions.size();
  return count > 20000;
}

std::vector<Slot> Elimination::slots() const {
  std::vector<Slot> all;
  for (const std::vector<Row>* list : {&reducers, &rows}) {
    for (const Row& row : *list) all.push_back(row.slot);
  }
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::vector<Result> Machine::eliminate(Elimination matrix, const std::function<Slot()>& new_slot) {
  std::vector<Elimination> one;
  one.push_back(std::move(matrix));
  return std::move(eliminate_each(std::move(one), new_slot)[0]);
}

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
  if (domain.extension() != nullptr && !domain.has_transcendentals()) {
    if (LogarithmArithmetic::serves(domain) && takes_route("field_extension", "logarithms"))
      return direct_machine(LogarithmArithmetic(domain));
    if (TowerArithmetic::serves(domain) && takes_route("field_extension", "tower"))
      return direct_machine(TowerArithmetic(domain));
    if (takes_route("field_extension", "restriction")) return make_extension_machine(domain);
  }
  if (!domain.is_field() || !domain.parameters().empty())
    return direct_machine(ExactArithmetic(domain), domain.is_field());
  if (p == 0) {
    const bool certify = current_options().certify;
    if (takes_route(certify ? "certified_elimination" : "rational_elimination", "fraction_free"))
      return make_rational_machine(certify);
    return certify ? direct_machine(ExactArithmetic(domain)) : make_multimodular_machine(random_prime);
  }
  return p < 1U << 31 ? direct_machine(PrimeArithmetic<std::uint32_t>(p))
                      : direct_machine(PrimeArithmetic<std::uint64_t>(p));
}

Scalar random_constant(const Domain& extension) {
  const std::uint64_t p = extension.characteristic();
  std::vector<Number> coordinates(extension.extension()->degree());
  for (Number& c : coordinates) c = from_unsigned(random_word() % (p == 0 ? 1U << 30 : p));
  return extension.from_coordinates(coordinates);
}

}  // namespace freyd::detail
