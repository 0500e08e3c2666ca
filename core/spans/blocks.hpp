#pragma once

#include "freyd/core/matrix.hpp"

namespace freyd::detail {

/// A matrix that is block diagonal after permuting rows and columns. Its linear systems are solved
/// block by block. A zero row or column is a block of its own.
class Blocks {
 public:
  /// `labels` gives the block of each row of A, and then of each column.
  Blocks(const Matrix& A, const std::vector<std::size_t>& labels, std::size_t count);

  Matrix syzygies() const;
  std::optional<Matrix> lift(const Matrix& B) const;
  bool spans(const Matrix& B) const;

 private:
  /// Some rows of a matrix, cut down to the columns of one block.
  struct Piece {
    std::vector<std::size_t> rows;
    Matrix matrix;
  };
  std::vector<Piece> cut(const Matrix& B, const std::vector<std::size_t>& block_of_empty_row) const;

  Ring ring_;
  std::size_t rows_;
  std::vector<std::size_t> block_of_column_;
  std::vector<std::size_t> place_of_column_;
  std::vector<std::size_t> widths_;
  std::vector<Piece> blocks_;
};

/// The blocks of A, which A remembers, or null if it is in one piece.
const Blocks* independent_blocks(const Matrix& A);

/// The connected component of each vertex of a graph, numbered from 0.
std::vector<std::size_t> connected_components(std::size_t vertices,
                                              const std::vector<std::pair<std::size_t, std::size_t>>& edges);

}  // namespace freyd::detail
