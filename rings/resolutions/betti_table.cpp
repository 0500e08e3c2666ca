#include "freyd/rings/resolutions/betti_table.hpp"

#include <algorithm>

#include "freyd/core/routes.hpp"
#include "freyd/rings/resolutions/affine_matrix.hpp"
#include "freyd/rings/resolutions/frame_resolver.hpp"
#include "freyd/rings/resolutions/koszul_homology.hpp"

namespace freyd::detail {
namespace {

/// The variables that no leading monomial holds form a regular sequence, and so can be set to zero.
FrameInput without_regular_variables(FrameInput input) {
  Weights regular(input.grading.variables.size(), 1);
  for (const std::vector<Terms>* list : {&input.basis, &input.modulus}) {
    for (const Terms& row : *list) {
      for (std::size_t v = 0; v < regular.size(); ++v) regular[v] *= row.monomial(0)[v] == 0 ? 1 : 0;
    }
  }
  for (std::vector<Terms>* list : {&input.basis, &input.modulus}) {
    for (Terms& row : *list) row = without_variables(row, regular);
  }
  return input;
}

/// The Koszul complex is not split by multidegrees, and so pays only where there are none.
bool is_coarsely_graded(Frame& frame) {
  const Frame::Level& level = frame.level(2);
  std::map<std::int64_t, std::uint32_t> multidegrees;
  return std::ranges::all_of(level, [&](const Frame::Generator& g) {
    return multidegrees.try_emplace(g.degree, g.multidegree).first->second == g.multidegree;
  });
}

}  // namespace

std::optional<BettiTable> affine_betti_table(const Matrix& A, const Grading& grading, std::size_t n) {
  if (!is_affine_over_field(A.ring()) || A.columns() == 0) return std::nullopt;
  FrameInput input = without_regular_variables(frame_input(A));
  input.grading = grading;
  if (as_algebra(A.ring()) != nullptr) {
    Frame frame = input.frame();
    if (takes_route("betti_table", "koszul", is_coarsely_graded(frame))) {
      if (std::optional<BettiTable> table = koszul_betti_table(A, grading, frame, n)) return table;
    }
  }
  if (!takes_route("betti_table", "frame")) return std::nullopt;
  const FrameResolver F(A.ring(), std::move(input));
  if (!F.serves(n)) return std::nullopt;
  BettiTable table;
  for (std::size_t i = 0; i <= n; ++i) table.steps.push_back(F.degrees(i));
  return table;
}

std::optional<BettiTable> Algebra::betti_table(const Matrix& A, const Grading& grading, std::size_t n) const {
  return affine_betti_table(A, grading, n);
}

std::optional<std::size_t> length_of_small_resolution(const Matrix& A, std::size_t generators) {
  const FrameInput input = frame_input(A);
  Frame frame = input.frame();
  std::size_t n = 0;
  for (std::size_t total = 0; !frame.level(n + 1).empty(); ++n) {
    if ((total += frame[n + 1].size()) > generators) return std::nullopt;
  }
  const std::optional<BettiTable> table = affine_betti_table(A, input.grading, n);
  if (!table) return std::nullopt;
  while (n > 0 && table->steps[n].empty()) --n;
  return n;
}

}  // namespace freyd::detail
