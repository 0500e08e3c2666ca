#pragma once

#include <string>
#include <string_view>

#include "freyd/core/errors.hpp"

namespace freyd::detail {

struct Token {
  enum class Kind { number, name, string, symbol, line_end, end };
  Kind kind = Kind::end;
  std::string text;
  Location location;

  bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
};

/// Cuts UTF-8 text into tokens. Typeset minus signs, products and spaces become their ASCII forms.
/// Line ends inside brackets are passed over.
class Lexer {
 public:
  explicit Lexer(std::string_view text, Location start = {}) : text_(text), location_(start) {}

  Token next();

 private:
  /// The character at the cursor, in its ASCII form if it has one, or `end_of_text`.
  char32_t peek() const;
  /// Moves past one character and returns its bytes.
  std::string_view advance();
  void skip_blanks();
  std::string read_number();
  std::string read_string();
  std::string read_symbol();

  std::string_view text_;
  std::size_t offset_ = 0;
  Location location_;
  std::size_t open_brackets_ = 0;
};

}  // namespace freyd::detail
