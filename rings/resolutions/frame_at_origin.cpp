#include "freyd/rings/resolutions/frame_at_origin.hpp"

#include <set>

#include "freyd/rings/groebner/work_limit.hpp"

namespace freyd::detail {
namespace {

/// The rows of a level that are independent at the origin. The constant terms form a complex, so the columns
/// that were such rows one level below hold no further rank.
std::vector<bool> independent_rows(SchreyerResolution& F, std::size_t level, const std::vector<bool>& below) {
  Indices rows = F.sorted(level);
  const Frame& frame = F.frame();
  std::set<std::uint32_t> multidegrees;
  for (std::size_t g = 0; g < below.size(); ++g) {
    if (!below[g]) multidegrees.insert(frame[level - 1][g].multidegree);
  }
  std::erase_if(rows, [&](std::uint32_t g) { return !multidegrees.contains(frame[level][g].multidegree); });
  F.fill(level, rows);
  Elimination matrix{Elimination::Goal::first_independent_rows, below.size(), {}, {}};
  Indices origins;
  for (const std::uint32_t g : rows) {
    const auto counts = [&](std::uint32_t column) {
      return below[column] ? std::nullopt : std::optional(column);
    };
    if (add_constant_terms(matrix, F.differential(level, g), counts)) origins.push_back(g);
  }
  spend_work(work_of(matrix));
  std::vector<bool> independent(frame[level].size());
  for (const Result& pivot : F.machine().eliminate(std::move(matrix), [&] { return F.new_slot(); })) {
    independent[origins[pivot.origin]] = true;
    F.machine().release(pivot.slot, true);
  }
  return independent;
}

}  // namespace

std::vector<std::size_t> betti_numbers_of_frame(const FrameInput& input, std::size_t n) {
  std::unique_ptr<SchreyerResolution> state;
  const auto homology = [&](SchreyerResolution& F) {
    // A frame that is too large for the work should show so before it is filled.
    for (std::size_t i = 1; i <= n + 1 && !F.frame().level(i).empty(); ++i)
      spend_work(20 * F.frame()[i].size());
    std::vector<std::size_t> numbers(n + 1);
    std::vector<bool> independent(input.grading.columns.size());
    for (std::size_t i = 0; i <= n && !independent.empty(); ++i) {
      numbers[i] = std::ranges::count(independent, false);
      independent = independent_rows(F, i + 1, independent);
      numbers[i] -= std::ranges::count(independent, true);
    }
    return numbers;
  };
  return run_restarting(
      state, [&] { return std::make_unique<SchreyerResolution>(input); }, homology);
}

}  // namespace freyd::detail
