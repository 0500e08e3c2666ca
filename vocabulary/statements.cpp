#include "freyd/vocabulary/statements.hpp"

#include "freyd/core/parsing/parser.hpp"
#include "freyd/vocabulary/hints.hpp"

namespace freyd::vocabulary {
namespace {

using detail::Token;

bool is_at_separator(const detail::Parser& parser) {
  return parser.token().kind == Token::Kind::line_end || parser.token().is(";");
}

Statement parse_statement(detail::Parser& parser) {
  Statement statement{Statement::Kind::bare, parser.token().location, {}, {}};
  if (parser.token().kind == Token::Kind::name &&
      (parser.token().text == "print" || parser.token().text == "assert"))
    statement.kind = parser.take().text == "print" ? Statement::Kind::print : Statement::Kind::assertion;
  statement.expression = parser.expression();
  if (statement.kind == Statement::Kind::bare && statement.expression->kind == Expression::Kind::name &&
      parser.accept("="))
    statement = {Statement::Kind::definition, statement.location, statement.expression->text,
                 parser.expression()};
  if (!is_at_separator(parser) && parser.token().kind != Token::Kind::end)
    parser.expected(parser.token().is("=") ? "'==' for a comparison"
                                           : "an operator or the end of the statement");
  return statement;
}

/// For a statement that does not parse: the advice for a loop at its start, or for a word that stands before
/// its operand without brackets, as in `gb I`.
std::optional<std::string> advice_in(detail::Parser parser) {
  try {
    for (bool first = true; !is_at_separator(parser) && parser.token().kind != Token::Kind::end;
         first = false) {
      const Token word = parser.take();
      const bool governs = first && parser.token().is("(") &&
                           (word.text == "for" || word.text == "while" || word.text == "if");
      const bool precedes =
          parser.token().kind == Token::Kind::name || parser.token().kind == Token::Kind::string;
      if (word.kind != Token::Kind::name || !(governs || precedes)) continue;
      if (std::optional<std::string> advice = advice_for(word.text))
        return word.text + " is not written so here: " + *advice;
    }
  } catch (const InvalidInput&) {
    return std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Statement> parse_worksheet(const std::string& text) {
  detail::Parser parser(text);
  std::vector<Statement> statements;
  while (true) {
    while (is_at_separator(parser)) parser.take();
    if (parser.token().kind == Token::Kind::end) return statements;
    const detail::Parser start = parser;
    try {
      statements.push_back(parse_statement(parser));
    } catch (const InvalidInput& error) {
      if (const std::optional<std::string> advice = advice_in(start))
        throw InvalidInput(*advice, error.location());
      throw;
    }
  }
}

bool has_open_bracket(const std::string& text) {
  int depth = 0;
  try {
    detail::Lexer lexer(text);
    for (detail::Token token = lexer.next(); token.kind != detail::Token::Kind::end; token = lexer.next()) {
      depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
    }
  } catch (const InvalidInput&) {
    return false;
  }
  return depth > 0;
}

}  // namespace freyd::vocabulary
