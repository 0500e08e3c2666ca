#pragma once

#include "freyd/rings/resolutions/frame_products.hpp"

namespace freyd::detail {

/// A Gröbner basis of a submodule, over a quotient of a polynomial ring over a field or over a G-algebra
/// whose relations have the factor 1.
struct FrameInput {
  Domain field;
  std::shared_ptr<const Relations> relations;
  /// Reduced and monic, with the leading terms first, and without the multiples of the modulus.
  std::vector<Terms> basis;
  std::vector<Terms> modulus;
  /// No term of a row has a higher degree than its leading one.
  Grading grading;

  Frame frame() const;
};

/// The differentials of a frame, each row filled in when it is first needed. A term that no leading term
/// divides will cancel, and so is left out (Eröcal, Motsak, Schreyer and Steenpaß, Refined algorithms to
/// compute syzygies).
class SchreyerResolution {
 public:
  using Task = FrameTask;
  using Store = std::function<void(std::uint32_t generator, FrameRow)>;

  explicit SchreyerResolution(const FrameInput& input);

  Frame& frame() { return frame_; }
  Machine& machine() { return workspace_.machine(); }
  Slot new_slot() { return workspace_.new_slot(); }

  /// The generators of a level, by degree and then by multidegree.
  const Indices& sorted(std::size_t level);
  /// Finds the differentials of these generators, which come in that order.
  void fill(std::size_t level, const Indices& generators);
  const FrameRow& differential(std::size_t level, std::uint32_t generator) const {
    return levels_[level].rows[generator];
  }

  /// Reduces rows of one degree or more, which come in the order of `sorted`. Those of a multidegree share a
  /// matrix, and the matrices share the threads, which call `store` with the results.
  void reduce(std::size_t level, std::span<const Task> tasks, Reduction reduction, const Store& store);
  /// The rule for a term that the modulus may reduce, and that otherwise is of this kind.
  Reduction::Rule modulo(const Frame::Word* term, Frame::Word support, Reduction::Rule::Kind otherwise) const;

 private:
  struct Level {
    Indices sorted;
    std::vector<FrameRow> rows;
    /// So many of the sorted generators are known to be filled.
    std::size_t filled = 0;
    /// For the reduction by the next level.
    std::vector<Frame::Word> relevant;
  };
  FrameRow load(const Terms& row);
  void fill_up_to(std::size_t level, std::int64_t degree);
  bool divides(Monomial lead, const Frame::Word* term, Frame::Word support) const {
    return (frame_.support(lead) & ~support) == 0 &&
           frame_.table().divides(frame_.table().record(lead), term);
  }
  Reduction by_level(std::size_t level);

  Frame frame_;
  Problem algebra_;
  Workspace workspace_;
  FrameProducts products_;
  std::vector<FrameRow> modulus_;
  std::deque<Level> levels_;
};

/// In the unit of Basis::work. These matrices are so sparse that the sweeps over their columns count.
std::size_t work_of(const Elimination& matrix);

/// Appends the constant terms of a row, in the columns that `place` gives their generators, unless it gives
/// none. Returns whether there were any.
template <class Place>
bool add_constant_terms(Elimination& matrix, const FrameRow& row, Place place) {
  Elimination::Row constants{row.slot, {}, false, matrix.picks.size()};
  for (std::size_t k = 0; k < row.terms.size(); ++k) {
    if (row.terms[k].monomial != MonomialTable::one) continue;
    if (const std::optional<std::uint32_t> column = place(row.terms[k].generator)) {
      constants.columns.push_back(*column);
      matrix.picks.push_back(k);
    }
  }
  if (constants.columns.empty()) return false;
  matrix.rows.push_back(std::move(constants));
  return true;
}

/// Whether two generators lie in one graded piece.
inline bool same_piece(const Frame::Generator& a, const Frame::Generator& b) {
  return a.degree == b.degree && a.multidegree == b.multidegree;
}

}  // namespace freyd::detail
