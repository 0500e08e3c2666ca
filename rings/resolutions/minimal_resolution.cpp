#include "freyd/rings/resolutions/minimal_resolution.hpp"

#include <algorithm>

#include "freyd/core/parallel/threads.hpp"

// With pivot rows A and pivot columns B, the differential d becomes d − d[·, B]·d[A, B]⁻¹·d[A, ·] on the
// other rows and columns. The step above only loses its columns A, and the step below its rows B.

namespace freyd::detail {

std::vector<MinimalResolution::Constants> MinimalResolution::constant_parts(std::size_t step) {
  const Indices& rows = schreyer_.sorted(step);
  const Indices& columns = schreyer_.sorted(step - 1);
  const Frame::Level& above = frame()[step];
  const Frame::Level& below = frame()[step - 1];
  const auto piece = [](const Frame::Generator& g) { return std::pair(g.degree, g.multidegree); };
  std::vector<Constants> parts(1);
  auto column = columns.begin();
  for (auto row = rows.begin(); row != rows.end();) {
    if (parts.back().rows.size() >= 4 * lane_count) parts.emplace_back();
    Constants& part = parts.back();
    const auto wanted = piece(above[*row]);
    const std::size_t known = part.columns.size();
    // The constant parts form a complex, so the pivot rows of the step below hold no further rank.
    for (; column != columns.end() && piece(below[*column]) <= wanted; ++column) {
      if (piece(below[*column]) == wanted && steps_[step - 1].fates[*column] == Fate::stays)
        part.columns.push_back(*column);
    }
    for (; row != rows.end() && piece(above[*row]) == wanted; ++row) {
      if (part.columns.size() > known) part.rows.push_back(*row);
    }
  }
  if (parts.back().rows.empty()) parts.pop_back();
  return parts;
}

Elimination MinimalResolution::constant_matrix(std::size_t step, Constants& part, const Indices& places) {
  // Short pivot rows cause the least fill.
  std::ranges::stable_sort(part.rows, {},
                           [&](std::uint32_t g) { return schreyer_.differential(step, g).terms.size(); });
  Elimination matrix{Elimination::Goal::first_independent_rows, part.columns.size(), {}, {}};
  Indices origins;
  for (const std::uint32_t g : part.rows) {
    const auto place = [&](std::uint32_t column) {
      const bool counts = steps_[step - 1].fates[column] == Fate::stays &&
                          frame()[step - 1][column].degree == frame()[step][g].degree;
      return counts ? std::optional(places[column]) : std::nullopt;
    };
    if (add_constant_terms(matrix, schreyer_.differential(step, g), place)) origins.push_back(g);
  }
  part.rows = std::move(origins);
  return matrix;
}

void MinimalResolution::find_pivots() {
  const std::size_t step = steps_.size();
  steps_.push_back({std::vector<Fate>(schreyer_.sorted(step).size(), Fate::stays), {}});
  if (step == 0) return;
  std::vector<Constants> parts = constant_parts(step);
  Indices wanted;
  Indices places(steps_[step - 1].fates.size());
  for (const Constants& part : parts) {
    wanted.insert(wanted.end(), part.rows.begin(), part.rows.end());
    for (std::uint32_t k = 0; k < part.columns.size(); ++k) places[part.columns[k]] = k;
  }
  schreyer_.fill(step, wanted);
  std::vector<Elimination> matrices(parts.size());
  parallel_for(parts.size(), [&](std::size_t k) { matrices[k] = constant_matrix(step, parts[k], places); });
  const auto pivots =
      schreyer_.machine().eliminate_each(std::move(matrices), [&] { return schreyer_.new_slot(); });
  for (std::size_t k = 0; k < parts.size(); ++k) {
    for (const Result& pivot : pivots[k]) {
      steps_[step].fates[parts[k].rows[pivot.origin]] = Fate::pivot_row;
      steps_[step - 1].fates[parts[k].columns[pivot.columns[0]]] = Fate::pivot_column;
      schreyer_.machine().release(pivot.slot, true);
    }
  }
}

const Indices& MinimalResolution::generators(std::size_t step) {
  while (steps_.size() <= step + 1) find_pivots();
  std::optional<Indices>& left = steps_[step].generators;
  if (left) return *left;
  left.emplace();
  for (std::uint32_t g = 0; g < steps_[step].fates.size(); ++g) {
    if (steps_[step].fates[g] == Fate::stays) left->push_back(g);
  }
  if (step > 0) std::ranges::stable_sort(*left, {}, [&](std::uint32_t g) { return frame()[step][g].degree; });
  return *left;
}

void MinimalResolution::differential(std::size_t step, const std::function<void(Differential)>& take) {
  using Rule = Reduction::Rule;
  const Indices& left = generators(step);
  if (left.empty()) return;
  const Frame::Level& level = frame()[step];
  const std::vector<Fate>& below = steps_[step - 1].fates;
  std::vector<FrameTask> pivot_rows;
  std::vector<FrameTask> other_rows;
  Indices wanted;
  for (const std::uint32_t g : schreyer_.sorted(step)) {
    const Fate fate = steps_[step].fates[g];
    if (fate == Fate::pivot_column || level[g].degree > level[left.back()].degree) continue;
    wanted.push_back(g);
    (fate == Fate::stays ? other_rows : pivot_rows)
        .push_back({g, MonomialTable::one, &schreyer_.differential(step, g)});
  }
  schreyer_.fill(step, wanted);

  // Each pivot column gets a row that expresses it by the generators that stay.
  std::vector<FrameRow> substitutes(below.size());
  std::vector<Frame::Word> relevant;
  relevant.reserve(below.size());
  for (const Fate fate : below) relevant.push_back(fate == Fate::pivot_row ? 0 : Frame::always);
  const auto rule = [&](const Frame::Word* term, Frame::Word support) {
    const auto g = static_cast<std::uint32_t>(term[0]);
    if (below[g] == Fate::stays) return schreyer_.modulo(term, support, Rule::Kind::stays);
    return substitutes[g].terms.empty() ? Rule{Rule::Kind::leads}
                                        : Rule{Rule::Kind::reduces, &substitutes[g]};
  };
  for (auto first = pivot_rows.begin(), last = first; first != pivot_rows.end(); first = last) {
    while (last != pivot_rows.end() && level[last->generator].degree == level[first->generator].degree)
      ++last;
    schreyer_.reduce(
        step, {first, last}, {Elimination::Goal::first_independent_rows, relevant, rule},
        [&](std::uint32_t, FrameRow row) { substitutes[row.terms[0].generator] = std::move(row); });
  }
  const bool changes = std::ranges::any_of(below, [](Fate fate) { return fate != Fate::stays; });
  std::vector<FrameRow> reduced(changes ? level.size() : 0);
  if (changes) {
    schreyer_.reduce(step, other_rows, {Elimination::Goal::remainders, relevant, rule},
                     [&](std::uint32_t g, FrameRow row) { reduced[g] = std::move(row); });
  }

  Indices numbers(below.size());
  std::uint32_t count = 0;
  for (const std::uint32_t g : generators(step - 1)) numbers[g] = count++;
  Machine& machine = schreyer_.machine();
  // Over Q each reading replays the trace at further primes.
  const std::size_t room = machine.primes_used() > 0 ? SIZE_MAX : 200000;
  for (auto g = left.begin(); g != left.end();) {
    Differential part;
    std::vector<Slot> slots;
    for (std::size_t terms = 0; g != left.end() && terms < room; terms += part.rows.back().size(), ++g) {
      const FrameRow& row = changes ? reduced[*g] : schreyer_.differential(step, *g);
      for (FrameRow::Term& term : part.rows.emplace_back(row.terms)) term.generator = numbers[term.generator];
      slots.push_back(row.slot);
    }
    part.coefficients = machine.read(slots);
    take(std::move(part));
  }
  for (const std::vector<FrameRow>* rows : {&reduced, &substitutes}) {
    for (const FrameRow& row : *rows) {
      if (row.slot != FrameRow::none) machine.release(row.slot, true);
    }
  }
}

}  // namespace freyd::detail
