#include <numeric>
#include <set>

#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/reconstruction.hpp"
#include "freyd/rings/groebner/work_limit.hpp"

namespace freyd::detail {
namespace {

/// Arithmetic over Q. One prime learns which rows matter, a witness of 16 more primes confirms each step, and
/// further batches of 16 replay the trace when a row is read that needs them.
class MultimodularMachine final : public Machine {
 public:
  explicit MultimodularMachine(std::function<std::uint32_t()> draw_prime)
      : draw_prime_(std::move(draw_prime)), learner_(PrimeArithmetic<std::uint32_t>(fresh_prime())) {
    add_batch();
  }

  void add_constant(const Scalar& constant) override {
    learner_.add_constant(constant);
    trace_.add_constant(constant);
  }

  void load(Slot target, Coefficients coefficients) override {
    learner_.load(target, coefficients);
    trace_.load(target, std::move(coefficients), witness());
  }

  void multiply(std::vector<Product> products) override {
    learner_.multiply(products);
    trace_.multiply(std::move(products), witness());
  }

  std::vector<std::vector<Result>> eliminate_each(std::vector<Elimination> matrices,
                                                  const std::function<Slot()>& new_slot) override {
    std::vector<std::vector<ValueRow<std::uint32_t>>> learned(matrices.size());
    parallel_for(matrices.size(),
                 [&](std::size_t k) { learned[k] = eliminate_in_lanes(matrices[k], learner_); });
    std::vector<std::vector<Result>> results;
    results.reserve(learned.size());
    for (auto& rows : learned) results.push_back(learner_.keep(std::move(rows), new_slot));
    trace_.eliminate(std::move(matrices), results, witness());
    std::size_t alive = 0;
    for (std::size_t l = 0; l < lane_count; ++l) alive += witness().arithmetic().is_alive(l) ? 1 : 0;
    if (alive < lane_count / 2) throw UnluckyPrime();
    return results;
  }

  void release(Slot slot, bool forget) override {
    learner_.store(slot, {});
    for (const std::unique_ptr<Images>& batch : images_) batch->store(slot, {});
    if (forget) trace_.forget(slot);
  }

  std::vector<Coefficients> read(const std::vector<Slot>& slots) override {
    std::vector<Coefficients> rows(slots.size());
    std::vector<std::size_t> open(slots.size());
    std::iota(open.begin(), open.end(), 0);
    // Images of a small trace stay, so that many reductions by one basis replay it only once.
    const bool keep = trace_.size() < 20000;
    for (std::size_t batches = 1; reconstruct(slots, batches, open, rows);) {
      if (batches > 1 && trace_.size() > 1000) before_long_numbers();
      std::vector<Slot> wanted;
      wanted.reserve(open.size());
      for (const std::size_t i : open) wanted.push_back(slots[i]);
      // An even number, so that two threads share the batches evenly.
      const std::size_t more = std::max<std::size_t>(2, batches / 6 * 2);
      while (images_.size() < batches + more) add_batch();
      report_progress({0, 0, primes_used()});
      parallel_for(more, [&](std::size_t k) { trace_.replay(wanted, *images_[batches + k], keep); });
      batches += more;
    }
    if (!keep) images_.resize(1);
    return rows;
  }

  std::size_t primes_used() const override { return primes_.size(); }

 private:
  Images& witness() { return *images_[0]; }

  std::uint32_t fresh_prime() {
    while (true) {
      const std::uint32_t p = draw_prime_();
      if (primes_.insert(p).second) return p;
    }
  }

  void add_batch() {
    Lanes primes;
    for (std::uint32_t& p : primes.lane) p = fresh_prime();
    images_.push_back(std::make_unique<Images>(LaneArithmetic(primes)));
  }

  /// Fills in the open rows that the first batches suffice for. Returns whether any stay open.
  bool reconstruct(const std::vector<Slot>& slots, std::size_t batches, std::vector<std::size_t>& open,
                   std::vector<Coefficients>& rows) const {
    const Reconstruction reconstruction({images_.data(), batches});
    std::vector<char> done(slots.size());
    std::size_t terms = 0;
    for (const std::size_t i : open) terms += learner_[slots[i]].size();
    const auto attempt = [&](std::size_t k) {
      if (std::optional<Coefficients> row = reconstruction.row(slots[open[k]])) {
        rows[open[k]] = *std::move(row);
        done[open[k]] = 1;
      }
    };
    parallel_for(open.size(), attempt, terms * batches > 2000);
    std::erase_if(open, [&](std::size_t i) { return done[i] != 0; });
    return !open.empty();
  }

  std::function<std::uint32_t()> draw_prime_;
  std::set<std::uint32_t> primes_;
  Registers<PrimeArithmetic<std::uint32_t>> learner_;
  std::vector<std::unique_ptr<Images>> images_;
  Trace trace_;
};

}  // namespace

std::unique_ptr<Machine> make_multimodular_machine(std::function<std::uint32_t()> draw_prime) {
  return std::make_unique<MultimodularMachine>(std::move(draw_prime));
}

}  // namespace freyd::detail
