#include "freyd/rings/groebner/trace.hpp"

#include <map>
#include <unordered_map>

namespace freyd::detail {
namespace {

/// Stores the rows under the slots and columns that the record expects.
void store_as(std::vector<ValueRow<Lanes>> rows, const std::vector<Result>& expected, Images& images) {
  if (rows.size() != expected.size()) throw UnluckyPrime();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Indices& columns = expected[i].columns;
    if (rows[i].columns != columns) throw UnluckyPrime();
    images.store(expected[i].slot, std::move(rows[i].entries));
  }
}

/// Numbers the columns that still occur consecutively.
void drop_empty_columns(Elimination& matrix, std::vector<Result>& results) {
  Indices place(matrix.columns + 1);
  const auto for_each_column = [&](auto visit) {
    for (Elimination::Row& row : matrix.reducers) std::ranges::for_each(row.columns, visit);
    for (Elimination::Row& row : matrix.rows) std::ranges::for_each(row.columns, visit);
    for (Result& row : results) std::ranges::for_each(row.columns, visit);
  };
  for_each_column([&](std::uint32_t column) { place[column] = 1; });
  matrix.columns = place.back() = 0;
  for (std::uint32_t& entry : place) matrix.columns += std::exchange(entry, matrix.columns);
  for_each_column([&](std::uint32_t& column) { column = place[column]; });
}

void drop_unused_picks(Elimination& matrix) {
  if (matrix.picks.empty()) return;
  Indices kept;
  for (std::vector<Elimination::Row>* list : {&matrix.reducers, &matrix.rows}) {
    for (Elimination::Row& row : *list) {
      const std::uint32_t* first = matrix.picks.data() + std::exchange(row.first_pick, kept.size());
      kept.insert(kept.end(), first, first + row.columns.size());
    }
  }
  matrix.picks = std::move(kept);
}

}  // namespace

void Trace::record(Step step) {
  step.time = time_++;
  const auto shared = std::make_shared<const Step>(std::move(step));
  for (const Result& output : shared->outputs) {
    if (output.slot >= origins_.size()) origins_.resize(output.slot + 1);
    origins_[output.slot] = shared;
  }
}

void Trace::update_constants(Images& images) const {
  while (images.constants() < constants_.size()) images.add_constant(constants_[images.constants()]);
}

void Trace::load(Slot target, Coefficients coefficients, Images& witness) {
  witness.load(target, coefficients);
  record({0, std::move(coefficients), {}, {{target, {}, 0}}});
}

void Trace::multiply(std::vector<Product> products, Images& witness) {
  update_constants(witness);
  witness.multiply(products);
  for (Product& product : products) {
    size_ += product.length;
    const Slot source = product.source;
    const Slot target = product.target;
    record({0, std::move(product), {source}, {{target, {}, 0}}});
  }
}

Trace::Step Trace::confirmed(Elimination matrix, const std::vector<Result>& results, Images& witness,
                             std::vector<ValueRow<Lanes>>& rows) {
  std::vector<Elimination::Row> idle;
  if (matrix.wants_echelon_form()) {
    std::vector<bool> useful(matrix.rows.size());
    for (const Result& result : results) useful[result.origin] = true;
    std::vector<Elimination::Row> all = std::exchange(matrix.rows, {});
    for (std::size_t i = 0; i < all.size(); ++i)
      (useful[i] ? matrix.rows : idle).push_back(std::move(all[i]));
  }
  std::vector<bool> needed(matrix.columns);
  {
    Eliminator eliminator(matrix, witness, witness.arithmetic());
    rows = eliminator.solve();
    for (std::size_t column = 0; column < matrix.columns; ++column) needed[column] = eliminator.used(column);
    if (!idle.empty() && !eliminator.spans(idle)) throw UnluckyPrime();
  }
  Step step{0, {}, {}, results};
  if (results.empty()) return step;

  std::erase_if(matrix.reducers, [&](const Elimination::Row& row) { return !needed[row.columns[0]]; });
  drop_empty_columns(matrix, step.outputs);
  drop_unused_picks(matrix);
  step.inputs = matrix.slots();
  step.action = std::move(matrix);
  return step;
}

void Trace::eliminate(std::vector<Elimination> matrices, const std::vector<std::vector<Result>>& results,
                      Images& witness) {
  // A pivot can make a lane drop out, which no other thread may see half done.
  const bool divides = std::ranges::any_of(matrices, &Elimination::wants_echelon_form);
  const bool lasting = divides || (!matrices.empty() && matrices[0].goal == Elimination::Goal::relations);
  std::vector<Step> steps(matrices.size());
  std::vector<std::vector<ValueRow<Lanes>>> rows(matrices.size());
  parallel_for(
      matrices.size(),
      [&](std::size_t k) { steps[k] = confirmed(std::move(matrices[k]), results[k], witness, rows[k]); },
      !divides);
  for (std::size_t k = 0; k < steps.size(); ++k) {
    store_as(std::move(rows[k]), results[k], witness);
    for (const Result& result : results[k]) size_ += lasting ? result.columns.size() : 0;
    record(std::move(steps[k]));
  }
}

void Trace::run(const Step& step, Images& images) const {
  check_interrupt();
  if (const auto* coefficients = std::get_if<Coefficients>(&step.action)) {
    images.load(step.outputs[0].slot, *coefficients);
  } else if (const auto* product = std::get_if<Product>(&step.action)) {
    images.multiply({product, 1});
  } else {
    store_as(Eliminator(std::get<Elimination>(step.action), images, images.arithmetic()).solve(),
             step.outputs, images);
  }
}

void Trace::replay(const std::vector<Slot>& slots, Images& images, bool keep) const {
  std::map<std::size_t, const Step*> steps;
  std::unordered_map<Slot, std::size_t> last_use;
  for (const Slot slot : slots) last_use[slot] = SIZE_MAX;
  for (std::vector<Slot> wanted = slots; !wanted.empty();) {
    const Slot slot = wanted.back();
    wanted.pop_back();
    const Step& step = *origins_[slot];
    if (images.holds(slot) || !steps.emplace(step.time, &step).second) continue;
    for (const Slot input : step.inputs) {
      last_use[input] = std::max(last_use[input], step.time);
      wanted.push_back(input);
    }
  }
  update_constants(images);
  for (const auto& [time, step] : steps) {
    run(*step, images);
    for (const Slot input : step->inputs) {
      if (!keep && last_use[input] == time) images.store(input, {});
    }
  }
}

}  // namespace freyd::detail
