#pragma once

#include "freyd/rings/groebner/workspace.hpp"
#include "freyd/rings/resolutions/frame_matrix.hpp"

namespace freyd::detail {

/// Products of the rows of a frame over a G-algebra, which the engine makes and remembers.
class FrameProducts {
 public:
  FrameProducts(Frame& frame, Workspace& workspace) : frame_(frame), workspace_(workspace) {}

  /// A row, and a factor that only raises its exponents, whose product is that of the given ones.
  std::pair<Monomial, const FrameRow*> operator()(const Frame::Word* factor, const FrameRow& row);

 private:
  Frame& frame_;
  Workspace& workspace_;
  std::unordered_map<Slot, FrameRow> rows_;
  /// For each monomial of the engine, that of the frame.
  std::vector<Monomial> monomials_;
};

}  // namespace freyd::detail
