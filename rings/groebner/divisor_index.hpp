#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace freyd::detail {

/// Finds among many masks those that are subsets of a given one, 64 at a time. For each byte of that one, a
/// table has a bit for each mask that it admits.
class DivisorIndex {
 public:
  using Word = std::uint64_t;

  explicit DivisorIndex(std::span<const Word> masks)
      : words_((masks.size() + 63) / 64), tables_(8 * 256 * words_) {
    for (std::size_t byte = 0; byte < 8; ++byte) {
      Word* table = &tables_[byte * 256 * words_];
      for (std::size_t k = 0; k < masks.size(); ++k)
        table[(masks[k] >> 8 * byte & 255) * words_ + k / 64] |= Word{1} << k % 64;
      for (std::size_t bit = 1; bit < 256; bit *= 2) {
        for (std::size_t value = bit; value < 256; value = (value + 1) | bit) {
          for (std::size_t w = 0; w < words_; ++w)
            table[value * words_ + w] |= table[(value ^ bit) * words_ + w];
        }
      }
    }
  }

  /// Offers their places in order, until one is accepted.
  template <class Accept>
  void search(Word mask, Accept accept) const {
    std::array<const Word*, 8> rows{};
    for (std::size_t byte = 0; byte < 8; ++byte)
      rows[byte] = &tables_[(byte * 256 + (mask >> 8 * byte & 255)) * words_];
    for (std::size_t w = 0; w < words_; ++w) {
      Word bits = rows[0][w] & rows[1][w] & rows[2][w] & rows[3][w] & rows[4][w] & rows[5][w] & rows[6][w] &
                  rows[7][w];
      for (; bits != 0; bits &= bits - 1) {
        if (accept(64 * w + std::countr_zero(bits))) return;
      }
    }
  }

 private:
  std::size_t words_;
  std::vector<Word> tables_;
};

}  // namespace freyd::detail
