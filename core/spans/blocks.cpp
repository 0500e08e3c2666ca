#include "freyd/core/spans/blocks.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"

namespace freyd::detail {

Blocks::Blocks(const Matrix& A, const std::vector<std::size_t>& labels, std::size_t count)
    : ring_(A.ring()),
      rows_(A.rows()),
      block_of_column_(labels.begin() + A.rows(), labels.end()),
      widths_(count) {
  for (const std::size_t block : block_of_column_) place_of_column_.push_back(widths_[block]++);
  blocks_ = cut(A, labels);
}

std::vector<Blocks::Piece> Blocks::cut(const Matrix& B,
                                       const std::vector<std::size_t>& block_of_empty_row) const {
  std::vector<std::vector<std::size_t>> indices(widths_.size());
  std::vector<std::vector<SparseRow>> rows(widths_.size());
  const auto row_in = [&](std::size_t block, std::size_t i) -> SparseRow& {
    if (indices[block].empty() || indices[block].back() != i) {
      indices[block].push_back(i);
      rows[block].emplace_back();
    }
    return rows[block].back();
  };
  for (std::size_t i = 0; i < B.rows(); ++i) {
    if (!block_of_empty_row.empty()) row_in(block_of_empty_row[i], i);
    for (const Entry& entry : B.row(i)) {
      row_in(block_of_column_[entry.column], i).push_back({place_of_column_[entry.column], entry.value});
    }
  }
  std::vector<Piece> pieces;
  for (std::size_t k = 0; k < widths_.size(); ++k) {
    pieces.push_back({std::move(indices[k]), Matrix(ring_, std::move(rows[k]), widths_[k])});
  }
  return pieces;
}

Matrix Blocks::syzygies() const {
  std::vector<SparseRow> rows;
  for (const Piece& block : blocks_) {
    const Matrix Z = freyd::syzygies(block.matrix);
    for (SparseRow row : Z.sparse_rows()) {
      for (Entry& entry : row) entry.column = block.rows[entry.column];
      rows.push_back(std::move(row));
    }
  }
  return Matrix(ring_, std::move(rows), rows_);
}

std::optional<Matrix> Blocks::lift(const Matrix& B) const {
  const std::vector<Piece> pieces = cut(B, {});
  std::vector<SparseRow> rows(B.rows());
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    const std::optional<Matrix> X = freyd::lift(pieces[k].matrix, blocks_[k].matrix);
    if (!X) return std::nullopt;
    for (std::size_t i = 0; i < X->rows(); ++i) {
      for (const Entry& x : X->row(i))
        rows[pieces[k].rows[i]].push_back({blocks_[k].rows[x.column], x.value});
    }
  }
  for (SparseRow& row : rows) {
    std::sort(row.begin(), row.end(), [](const Entry& a, const Entry& b) { return a.column < b.column; });
  }
  return Matrix(ring_, std::move(rows), rows_);
}

bool Blocks::spans(const Matrix& B) const {
  const std::vector<Piece> pieces = cut(B, {});
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    if (!freyd::spans(blocks_[k].matrix, pieces[k].matrix)) return false;
  }
  return true;
}

const Blocks* independent_blocks(const Matrix& A) {
  const auto& blocks = A.remember<Blocks, std::optional<Blocks>>([&]() -> std::optional<Blocks> {
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (std::size_t i = 0; i < A.rows(); ++i) {
      for (const Entry& entry : A.row(i)) edges.emplace_back(i, A.rows() + entry.column);
    }
    const std::vector<std::size_t> labels = connected_components(A.rows() + A.columns(), edges);
    const std::size_t count = labels.empty() ? 0 : *std::max_element(labels.begin(), labels.end()) + 1;
    if (count <= 1) return std::nullopt;
    return Blocks(A, labels, count);
  });
  return blocks && takes_route("linear_system", "blocks") ? &*blocks : nullptr;
}

}  // namespace freyd::detail
