#pragma once

#include "freyd/rings/groebner/machine.hpp"
#include "freyd/rings/resolutions/frame.hpp"

namespace freyd::detail {

/// An element of a free module of a frame. Its coefficients lie in a machine.
struct FrameRow {
  struct Term {
    Monomial monomial;
    std::uint32_t generator;
  };
  static constexpr Slot none = UINT32_MAX;

  Slot slot = none;
  std::vector<Term> terms;
};

/// How the terms of one free module are reduced.
struct Reduction {
  struct Rule {
    enum class Kind { vanishes, stays, leads, reduces };
    Kind kind;
    const FrameRow* reducer = nullptr;
    /// The generator that stands for the reducer in a relation. A multiple of the modulus has none.
    std::optional<std::uint32_t> generator = {};
  };

  Elimination::Goal goal;
  /// For each generator, bits of which the support of a term has one, unless the term vanishes.
  std::span<const Frame::Word> relevant;
  /// For the record of a term, with its generator as the column, and its support. Threads share it.
  std::function<Rule(const Frame::Word*, Frame::Word)> rule;
  /// Over a G-algebra, see FrameProducts. Only one thread may then build matrices.
  std::function<std::pair<Monomial, const FrameRow*>(const Frame::Word*, const FrameRow&)> product = {};
};

/// The multiple of a row on whose behalf a generator is reduced.
struct FrameTask {
  std::uint32_t generator;
  Monomial factor;
  const FrameRow* row;
};

/// A matrix, and the term that each of its columns stands for in a result.
struct FrameMatrix {
  Elimination elimination;
  std::span<const FrameTask> tasks;
  std::vector<FrameRow::Term> labels;
  /// The records of the labels whose monomials the frame lacks, in their order.
  std::vector<Frame::Word> news;

  void enter_news(Frame& frame);
};

/// Symbolic preprocessing. No monomial ordering is needed: any numbering of the columns will do in which each
/// reducer leads. Unless the goal is an echelon form, sparse tasks are spread over several matrices.
std::vector<FrameMatrix> frame_matrices(const Frame& frame, const Reduction& reduction,
                                        std::span<const FrameTask> tasks);

}  // namespace freyd::detail
