#pragma once

#include <functional>

#include "freyd/core/options.hpp"
#include "freyd/rings/coefficients/domain.hpp"
#include "freyd/rings/groebner/kernels.hpp"

// The engine has two halves. The symbolic half knows monomials and no coefficients. It writes the steps
// below, which hold only indices, and a Machine carries them out in some arithmetic.

namespace freyd::detail {

/// The place of a list of coefficients in a machine.
using Slot = std::uint32_t;
using Indices = std::vector<std::uint32_t>;

/// The coefficients of a row, over one denominator.
struct Coefficients {
  std::vector<Scalar> numerators;
  Scalar denominator;
};

/// A linear map on the coefficients of a row, such as the product with a variable of a G-algebra.
struct Product {
  Slot target;
  Slot source;
  std::size_t length;
  /// By ascending target.
  std::vector<Contribution> contributions;
  /// The constant that divides the result.
  std::uint32_t divisor;
};

/// Whether it pays to wake threads for them.
bool are_many(std::span<const Product> products);

/// A sparse matrix to be reduced. Column 0 stands for the greatest monomial.
struct Elimination {
  struct Row {
    Slot slot;
    Indices columns;
    /// For a reducer: whether `relations` leave its multiple out.
    bool silent = false;
    /// If the matrix has picks: where those of this row begin.
    std::size_t first_pick = 0;
  };
  enum class Goal {
    /// The reduced echelon form of the rows modulo the reducers.
    echelon_form,
    /// The same, with the first rows that span it as the origins.
    first_independent_rows,
    /// Each row modulo the reducers.
    remainders,
    /// The same, but the first term of each row stays.
    reduced_tails,
    /// For rows that reduce to zero: the coefficients of that relation. A 1 for the row comes first, in the
    /// column after the last, and that of each reducer stands in its leading column.
    relations
  };

  Goal goal = Goal::echelon_form;
  std::size_t columns = 0;
  /// Each leads with its first entry, in a column of its own. Over a field that entry is 1.
  std::vector<Row> reducers;
  std::vector<Row> rows;
  /// Unless it is empty, the rows are parts of those in the slots, and this gives the place of each entry
  /// there.
  Indices picks = {};

  static bool is_echelon_form(Goal goal) {
    return goal == Goal::echelon_form || goal == Goal::first_independent_rows;
  }
  bool wants_echelon_form() const { return is_echelon_form(goal); }
  /// The distinct slots of all rows and reducers.
  std::vector<Slot> slots() const;
};

/// A row that an elimination gave. An echelon form comes by increasing leading column, remainders by row.
struct Result {
  Slot slot;
  Indices columns;
  /// The row that it came from, where the goal asks for that.
  std::size_t origin;
};

/// Thrown when a random prime turns out to divide something that matters. The caller starts afresh.
struct UnluckyPrime : std::exception {};

template <class Word>
class PrimeArithmetic;
template <class Arithmetic>
class Registers;

class Machine {
 public:
  Machine() = default;
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  virtual ~Machine() = default;

  /// Constants for products are numbered in the order of these calls.
  virtual void add_constant(const Scalar& constant) = 0;
  virtual void load(Slot target, Coefficients coefficients) = 0;
  /// No target is the source of another.
  virtual void multiply(std::vector<Product> products) = 0;
  std::vector<Result> eliminate(Elimination matrix, const std::function<Slot()>& new_slot);
  /// Independent eliminations, which share the threads.
  virtual std::vector<std::vector<Result>> eliminate_each(std::vector<Elimination> matrices,
                                                          const std::function<Slot()>& new_slot) = 0;
  virtual std::vector<Coefficients> read(const std::vector<Slot>& slots) = 0;
  /// No later step uses the slot. With `forget`, nothing that is still needed was derived from it.
  virtual void release(Slot slot, bool forget) = 0;

  /// 1 over a field.
  virtual Number leading_coefficient(Slot /*slot*/) const { return 1; }
  /// What an operation on the coefficients of this row costs, in operations modulo a prime.
  virtual std::size_t cost(Slot /*slot*/) const { return 1; }
  /// The same for any row, at the least.
  virtual std::size_t least_cost() const { return 1; }
  virtual std::size_t primes_used() const { return 0; }
  /// The coefficients themselves, over F_p with p < 2^31.
  virtual Registers<PrimeArithmetic<std::uint32_t>>* prime_registers() { return nullptr; }
};

/// Runs a task on a state that is made when it is missing. Any exception drops the state, and an unlucky
/// prime restarts the task.
template <class State, class Make, class Task>
auto run_restarting(std::unique_ptr<State>& state, Make make, Task task) {
  while (true) {
    try {
      if (!state) state = make();
      return task(*state);
    } catch (const UnluckyPrime&) {
      state.reset();
      check_interrupt();
    } catch (...) {
      state.reset();
      throw;
    }
  }
}

/// The machine for these coefficients under the current options.
std::unique_ptr<Machine> make_machine(const Domain& domain);

/// Works over Q through primes between 2^30 and 2^31 that `draw_prime` supplies.
std::unique_ptr<Machine> make_multimodular_machine(std::function<std::uint32_t()> draw_prime);
/// Works over Q with no rounding while matrices and numbers are small. Then it hands all over to the
/// multimodular machine, or, to certify, takes only guesses from there.
std::unique_ptr<Machine> make_rational_machine(bool certify);
/// Works over a finite extension of Q or F_p through the machine for that field.
std::unique_ptr<Machine> make_extension_machine(const Domain& field);
std::uint32_t random_prime();
/// Bits that no input can predict.
std::uint64_t random_word();
/// Of an algebraic extension. In characteristic 0 its coordinates have 30 bits.
Scalar random_constant(const Domain& extension);

}  // namespace freyd::detail
