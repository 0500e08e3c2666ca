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

/// Whether the finest grading leaves a large piece, whose constant parts are costly to find.
bool has_large_piece(Frame& frame, std::size_t n) {
  std::size_t total = 0;
  double squares = 0;
  for (std::size_t i = 1; i <= n + 1 && !frame.level(i).empty(); ++i) {
    std::map<std::pair<std::int64_t, std::uint32_t>, double> sizes;
    for (const Frame::Generator& g : frame[i]) squares += 2 * sizes[{g.degree, g.multidegree}]++ + 1;
    total += frame[i].size();
  }
  return squares > 100 * static_cast<double>(total);
}

}  // namespace

std::optional<BettiTable> affine_betti_table(const Matrix& A, const Grading& grading, std::size_t n) {
  if (!is_affine_over_field(A.ring()) || A.columns() == 0) return std::nullopt;
  FrameInput input = without_regular_variables(frame_input(A));
  input.grading = grading;
  if (as_algebra(A.ring()) != nullptr) {
    Frame frame = input.frame();
    if (takes_route("betti_table", "koszul", has_large_piece(frame, n))) {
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
