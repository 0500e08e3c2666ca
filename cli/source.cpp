#include "freyd/cli/source.hpp"

#include <algorithm>

namespace freyd::cli {

std::string report(const Source& source, Location place, const std::string& message) {
  const std::string& text = source.text;
  std::size_t start = 0;
  for (std::size_t line = 1; line < place.line && start < text.size(); ++line) {
    start = std::min(text.find_first_of("\r\n", start), text.size());
    start += text.compare(start, 2, "\r\n") == 0 ? 2 : 1;
  }
  // Of a long line, only the characters around the place are shown.
  const std::size_t first = place.column > 100 ? place.column - 60 : 1;
  std::string shown = first > 1 ? "..." : "";
  std::string caret(shown.size(), ' ');
  for (std::size_t k = start, column = 0; k < text.size() && text[k] != '\n' && text[k] != '\r'; ++k) {
    const bool starts_character = (text[k] & 0xC0) != 0x80;
    if (starts_character && ++column >= first + 140) {
      shown += "...";
      break;
    }
    if (column >= first) shown += static_cast<unsigned char>(text[k]) < ' ' ? ' ' : text[k];
    if (starts_character && column >= first && column < place.column) caret += ' ';
  }
  return source.name + ":" + std::to_string(place.line) + ":" + std::to_string(place.column) + ": " +
         message + "\n  " + shown + "\n  " + caret + "^\n";
}

}  // namespace freyd::cli
