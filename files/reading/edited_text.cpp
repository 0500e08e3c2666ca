#include "freyd/files/reading/edited_text.hpp"

#include <algorithm>

namespace freyd::detail {
namespace {

bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

}  // namespace

EditedText::EditedText(std::string_view file) : file_(file) {
  for (std::size_t k = 0; k < file.size(); ++k) {
    if (file.substr(k, 2) == "\r\n") continue;
    text_ += file[k] == '\r' ? '\n' : file[k];
    origins_.push_back(k);
    // GAP breaks long lines anywhere, with a backslash.
    if (!text_.ends_with("\\\n")) continue;
    text_.resize(text_.size() - 2);
    origins_.resize(text_.size());
  }
}

EditedText EditedText::blank() const {
  EditedText empty("");
  empty.file_ = file_;
  return empty;
}

std::vector<EditedText::Line> EditedText::lines() const {
  std::vector<Line> result;
  for (std::size_t first = 0; first < text_.size(); first = result.back().last + 1)
    result.push_back({first, std::min(text_.find('\n', first), text_.size())});
  return result;
}

void EditedText::copy(const EditedText& from, std::size_t first, std::size_t last) {
  text_.append(from.text_, first, last - first);
  origins_.insert(origins_.end(), from.origins_.begin() + first, from.origins_.begin() + last);
}

void EditedText::insert(std::string_view text, const EditedText& from, std::size_t offset) {
  text_ += text;
  origins_.resize(text_.size(), offset < from.origins_.size() ? from.origins_[offset] : file_.size());
}

Location EditedText::origin(std::size_t offset) const {
  Location place;
  for (std::size_t k = 0; k < (offset < origins_.size() ? origins_[offset] : file_.size()); ++k) {
    if (file_[k] == '\n' || (file_[k] == '\r' && file_.substr(k, 2) != "\r\n")) {
      place = {place.line + 1, 1};
    } else if (starts_character(file_[k])) {
      ++place.column;
    }
  }
  return place;
}

Location EditedText::origin(Location place) const {
  const std::vector<Line> all = lines();
  std::size_t offset = place.line <= all.size() ? all[place.line - 1].first : text_.size();
  for (std::size_t column = 1; column < place.column && offset < text_.size();)
    column += ++offset == text_.size() || starts_character(text_[offset]) ? 1 : 0;
  return origin(offset);
}

}  // namespace freyd::detail
