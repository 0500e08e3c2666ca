#pragma once

#include "freyd/core/formula.hpp"
#include "freyd/core/parsing/lexer.hpp"

namespace freyd::detail {

/// A recursive descent parser for the expressions of formulas and worksheets.
class Parser {
 public:
  explicit Parser(std::string_view text, Location start = {}) : lexer_(text, start), token_(lexer_.next()) {}

  const Token& token() const { return token_; }
  Token take();
  /// Takes the symbol if it comes next.
  bool accept(std::string_view symbol);
  /// Throws InvalidInput at the next token.
  [[noreturn]] void expected(const std::string& what) const;

  Expression::Pointer expression();

 private:
  using Rule = Expression::Pointer (Parser::*)();

  Expression::Pointer nested(Rule rule);
  Expression::Pointer chain(Expression::Kind kind, Rule rule, std::string_view direct,
                            std::string_view inverted, Expression::Kind inversion);
  Expression::Pointer sum();
  Expression::Pointer product();
  Expression::Pointer signed_factor();
  Expression::Pointer indexed();
  Expression::Pointer primary();
  std::vector<Expression::Pointer> items(const Token& opening);
  void close(const Token& opening);

  Lexer lexer_;
  Token token_;
  std::size_t depth_ = 0;
};

}  // namespace freyd::detail
