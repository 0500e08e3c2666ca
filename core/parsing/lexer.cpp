#include "freyd/core/parsing/lexer.hpp"

#include <cstdio>

namespace freyd::detail {
namespace {

constexpr char32_t end_of_text = 0x110000;

std::size_t encoded_length(unsigned char lead) {
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  return lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

char32_t ascii_form(char32_t c) {
  if (c == U'−' || c == U'–' || c == U'‐' || c == U'‑') return '-';
  if (c == U'·' || c == U'⋅' || c == U'×' || c == U'∗') return '*';
  if (c == U'“' || c == U'”') return '"';
  const bool blank = c == '\t' || c == '\f' || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F ||
                     c == 0x3000 || c == 0xFEFF;
  return blank ? ' ' : c;
}

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }

/// Superscripts are left out on purpose: x² must not pass for a new variable.
bool is_letter(char32_t c) {
  const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
  return within('a', 'z') || within('A', 'Z') || c == '_' || c == U'∂' || c == U'∇' || c == U'µ' ||
         (within(0xC0, 0x24F) && c != U'÷') || within(0x370, 0x1CFF) || within(0x1E00, 0x1FFF) ||
         within(0x2080, 0x2089) || within(0x2100, 0x214F) || within(0x3040, 0xD7A3) ||
         within(0x1D400, 0x1D7CB);
}

}  // namespace

char32_t Lexer::peek() const {
  if (offset_ >= text_.size()) return end_of_text;
  const auto lead = static_cast<unsigned char>(text_[offset_]);
  const std::size_t length = encoded_length(lead);
  bool valid = length > 0 && offset_ + length <= text_.size();
  char32_t c = length <= 1 ? lead : lead & (0xFFU >> (length + 1));
  for (std::size_t i = 1; valid && i < length; ++i) {
    const auto byte = static_cast<unsigned char>(text_[offset_ + i]);
    valid = (byte & 0xC0) == 0x80;
    c = c << 6 | (byte & 0x3FU);
  }
  if (!valid || c >= end_of_text || (length > 2 && c < 0x800)) {
    throw InvalidInput("the text is not valid UTF-8: save it as UTF-8", location_);
  }
  return c == '\r' ? '\n' : ascii_form(c);
}

std::string_view Lexer::advance() {
  const bool line_end = peek() == '\n';
  const std::size_t length = text_.substr(offset_, 2) == "\r\n" ? 2 : encoded_length(text_[offset_]);
  offset_ += length;
  location_ = line_end ? Location{location_.line + 1, 1} : Location{location_.line, location_.column + 1};
  const std::string_view bytes = text_.substr(offset_ - length, length);
  // GAP breaks long lines anywhere, with a backslash.
  while (text_.substr(offset_).starts_with("\\\n") || text_.substr(offset_).starts_with("\\\r")) {
    offset_ += text_.substr(offset_ + 1).starts_with("\r\n") ? 3 : 2;
    location_ = {location_.line + 1, 1};
  }
  return bytes;
}

void Lexer::skip_blanks() {
  while (true) {
    const char32_t c = peek();
    if (c == '#') {
      // Byte by byte, so that a comment in another encoding does no harm.
      offset_ = std::min(text_.find_first_of("\r\n", offset_), text_.size());
    } else if (c == ' ' || (c == '\n' && open_brackets_ > 0)) {
      advance();
    } else {
      return;
    }
  }
}

std::string Lexer::read_number() {
  std::string digits;
  while (is_digit(peek())) digits += advance();
  if (peek() == '.' && !text_.substr(offset_).starts_with(".."))
    throw InvalidInput("decimal numbers are not exact: write a fraction such as 3/2", location_);
  return digits;
}

std::string Lexer::read_string() {
  const Location start = location_;
  std::string text;
  advance();
  while (peek() != '"') {
    if (peek() == '\n' || peek() == end_of_text) throw InvalidInput("this string is never closed", start);
    const std::string_view c = advance();
    text += c == "\\" && (peek() == '"' || peek() == '\\') ? advance() : c;
  }
  advance();
  return text;
}

std::string Lexer::read_symbol() {
  const Location start = location_;
  const char32_t c = peek();
  const std::string bytes(advance());
  if (c == '*' && peek() == '*') {
    advance();
    return "^";
  }
  if (c == '.' && peek() == '.') return bytes + std::string(advance());
  if ((c == '=' || c == '!' || c == '<' || c == '>') && peek() == '=') return bytes + std::string(advance());
  if (c == U'≠' || c == U'≤' || c == U'⊆') return c == U'≠' ? "!=" : "<=";
  if (c == U'≥' || c == U'⊇') return ">=";
  if (c >= 0x80 || std::string_view("+-*/^()[],;=<>").find(static_cast<char>(c)) == std::string_view::npos) {
    char code[16];
    std::snprintf(code, sizeof code, "U+%04X", static_cast<unsigned>(c));
    throw InvalidInput("unexpected character " + (c < ' ' ? code : "'" + bytes + "' (" + code + ")"), start);
  }
  if (c == '(' || c == '[') ++open_brackets_;
  if ((c == ')' || c == ']') && open_brackets_ > 0) --open_brackets_;
  return {static_cast<char>(c)};
}

Token Lexer::next() {
  skip_blanks();
  const Location start = location_;
  const char32_t c = peek();
  if (c == end_of_text) return {Token::Kind::end, "", start};
  if (c == '\n') return {Token::Kind::line_end, std::string(advance()), start};
  if (c == '"') return {Token::Kind::string, read_string(), start};
  if (is_digit(c)) return {Token::Kind::number, read_number(), start};
  if (!is_letter(c)) return {Token::Kind::symbol, read_symbol(), start};
  std::string name;
  while (is_letter(peek()) || is_digit(peek()) || peek() == '\'') name += advance();
  return {Token::Kind::name, std::move(name), start};
}

}  // namespace freyd::detail
