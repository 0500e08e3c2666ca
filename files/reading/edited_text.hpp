#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "freyd/core/errors.hpp"

namespace freyd::detail {

/// Text that was rewritten from a file, and knows for each byte where in the file it came from.
class EditedText {
 public:
  /// The bytes from `first` up to `last`, without a line end.
  struct Line {
    std::size_t first;
    std::size_t last;
  };

  /// The file must outlive all texts that come from it.
  explicit EditedText(std::string_view file);
  /// An empty text of the same file.
  EditedText blank() const;

  const std::string& text() const { return text_; }
  std::string_view view(Line line) const {
    return std::string_view(text_).substr(line.first, line.last - line.first);
  }
  std::vector<Line> lines() const;

  void copy(const EditedText& from, std::size_t first, std::size_t last);
  /// Appends new text, which stands for the byte of `from` at this offset.
  void insert(std::string_view text, const EditedText& from, std::size_t offset);

  /// The place in the file of a byte, or of a place in this text.
  Location origin(std::size_t offset) const;
  Location origin(Location place) const;

 private:
  std::string_view file_;
  std::string text_;
  std::vector<std::size_t> origins_;
};

}  // namespace freyd::detail
