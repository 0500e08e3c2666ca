#pragma once

#include <variant>

#include "freyd/rings/groebner/eliminator.hpp"

namespace freyd::detail {

/// The coefficients of rows at 16 primes.
using Images = Registers<LaneArithmetic>;

/// The steps that made each row, cut down to what mattered, for replay at further primes (Traverso, Gröbner
/// trace algorithms). A replay that strays from the record throws UnluckyPrime.
class Trace {
 public:
  void add_constant(const Scalar& constant) { constants_.push_back(constant); }

  /// These three also carry out the step on the witness.
  void load(Slot target, Coefficients coefficients, Images& witness);
  void multiply(std::vector<Product> products, Images& witness);
  /// `results` is what one prime found. The witness confirms it, and that the other rows add nothing.
  void eliminate(std::vector<Elimination> matrices, const std::vector<std::vector<Result>>& results,
                 Images& witness);

  void forget(Slot slot) { origins_[slot].reset(); }
  /// Brings the images up to date on these slots. Unless `keep`, it frees all other rows on the way.
  void replay(const std::vector<Slot>& slots, Images& images, bool keep) const;
  /// The number of coefficients that a replay stores at most.
  std::size_t size() const { return size_; }

 private:
  struct Step {
    std::size_t time;
    std::variant<Coefficients, Product, Elimination> action;
    std::vector<Slot> inputs;
    std::vector<Result> outputs;
  };
  /// The step that is left of an elimination once the witness has found these rows.
  static Step confirmed(Elimination matrix, const std::vector<Result>& results, Images& witness,
                        std::vector<ValueRow<Lanes>>& rows);
  void record(Step step);
  void update_constants(Images& images) const;
  void run(const Step& step, Images& images) const;

  std::vector<Scalar> constants_;
  std::vector<std::shared_ptr<const Step>> origins_;
  std::size_t time_ = 0;
  std::size_t size_ = 0;
};

}  // namespace freyd::detail
