#include "freyd/core/parsing/parser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "freyd/core/options.hpp"
#include "freyd/core/parsing/ranges.hpp"

namespace freyd {
namespace {

using Kind = Expression::Kind;
using Pointer = Expression::Pointer;

[[noreturn]] void throw_nesting_limit(Location location) {
  throw Interrupted("the nesting is past the limit of " + std::to_string(max_nesting), location);
}

}  // namespace

Pointer make_expression(Kind kind, Location location, std::vector<Pointer> operands, std::string text) {
  std::uint32_t height = 0;
  for (const Pointer& operand : operands) height = std::max(height, operand->height + 1);
  // One pair of brackets can hold a sum, a negation, a product, a reciprocal and a power.
  if (height > 5 * (max_nesting + 1)) throw_nesting_limit(location);
  return std::make_shared<const Expression>(
      Expression{kind, height, location, std::move(text), std::move(operands)});
}

Pointer parse_expression(std::string_view text) {
  detail::Parser parser(text);
  Pointer result = parser.expression();
  while (parser.token().kind == detail::Token::Kind::line_end) parser.take();
  if (parser.token().kind != detail::Token::Kind::end)
    parser.expected("an operator or the end of the formula");
  return result;
}

bool is_name(std::string_view text) {
  try {
    const detail::Token token = detail::Lexer(text).next();
    return token.kind == detail::Token::Kind::name && token.text == text && text != "not";
  } catch (const InvalidInput&) {
    return false;
  }
}

namespace detail {

Token Parser::take() { return std::exchange(token_, lexer_.next()); }

bool Parser::accept(std::string_view symbol) {
  if (!token_.is(symbol)) return false;
  take();
  return true;
}

void Parser::expected(const std::string& what) const {
  std::string found = "'" + token_.text + "'";
  if (token_.kind == Token::Kind::end) found = "the end of the text";
  if (token_.kind == Token::Kind::line_end) found = "the end of the line";
  const bool operand =
      token_.kind == Token::Kind::name || token_.kind == Token::Kind::number || token_.is("(");
  throw InvalidInput("expected " + what + ", and found " + found + (operand ? " (a product needs '*')" : ""),
                     token_.location);
}

Pointer Parser::nested(Rule rule) {
  if (++depth_ > max_nesting) throw_nesting_limit(token_.location);
  Pointer result = (this->*rule)();
  --depth_;
  return result;
}

Pointer Parser::expression() {
  if (token_.kind == Token::Kind::name && token_.text == "not") {
    const Location place = take().location;
    return make_expression(Kind::logical_not, place, {nested(&Parser::expression)});
  }
  Pointer left = sum();
  const auto comes_next = [&](const char* sign) { return token_.is(sign); };
  if (std::ranges::none_of(std::array{"==", "!=", "<=", ">=", "<", ">"}, comes_next)) return left;
  const Token comparison = take();
  const Kind kind = comparison.is("==")   ? Kind::equal
                    : comparison.is("!=") ? Kind::unequal
                                          : Kind::inequality;
  return make_expression(kind, comparison.location, {std::move(left), sum()}, comparison.text);
}

Pointer Parser::chain(Kind kind, Rule rule, std::string_view direct, std::string_view inverted,
                      Kind inversion) {
  Pointer first = (this->*rule)();
  if (!token_.is(direct) && !token_.is(inverted)) return first;
  const Location place = token_.location;
  std::vector<Pointer> operands{std::move(first)};
  while (token_.is(direct) || token_.is(inverted)) {
    check_interrupt();
    const Token sign = take();
    Pointer operand = (this->*rule)();
    operands.push_back(sign.is(direct) ? std::move(operand)
                                       : make_expression(inversion, sign.location, {operand}));
  }
  return make_expression(kind, place, std::move(operands));
}

Pointer Parser::sum() { return chain(Kind::sum, &Parser::product, "+", "-", Kind::negation); }
Pointer Parser::product() { return chain(Kind::product, &Parser::signed_factor, "*", "/", Kind::reciprocal); }

Pointer Parser::signed_factor() {
  const Location start = token_.location;
  if (accept("+")) return nested(&Parser::signed_factor);
  if (accept("-")) return make_expression(Kind::negation, start, {nested(&Parser::signed_factor)});
  Pointer base = indexed();
  if (!token_.is("^")) return base;
  const Location place = take().location;
  return make_expression(Kind::power, place, {std::move(base), nested(&Parser::signed_factor)});
}

Pointer Parser::indexed() {
  Pointer result = primary();
  while (token_.is("[")) {
    const Token opening = take();
    std::vector<Pointer> operands = items(opening);
    operands.insert(operands.begin(), std::move(result));
    result = make_expression(Kind::index, opening.location, std::move(operands));
  }
  return result;
}

Pointer Parser::primary() {
  const bool atom = token_.kind == Token::Kind::number || token_.kind == Token::Kind::string ||
                    token_.kind == Token::Kind::name;
  if (!atom && !token_.is("(") && !token_.is("[")) expected("a number, a name or a bracket");
  Token first = take();
  if (first.is("[")) return make_expression(Kind::list, first.location, items(first));
  if (first.is("(")) {
    Pointer inner = nested(&Parser::expression);
    close(first);
    return inner;
  }
  if (first.kind == Token::Kind::name && token_.is("(")) {
    return make_expression(Kind::call, first.location, items(take()), first.text);
  }
  const Kind kind = first.kind == Token::Kind::name     ? Kind::name
                    : first.kind == Token::Kind::number ? Kind::number
                                                        : Kind::string;
  return make_expression(kind, first.location, {}, std::move(first.text));
}

std::vector<Pointer> Parser::items(const Token& opening) {
  std::vector<Pointer> result;
  while (!token_.is(")") && !token_.is("]") && token_.kind != Token::Kind::end) {
    Pointer item = nested(&Parser::expression);
    if (opening.is("(") && item->kind == Kind::name && accept("=")) {
      item = make_expression(Kind::keyword, item->location, {nested(&Parser::expression)}, item->text);
    }
    if (accept("..")) {
      for (Pointer& member : expand_range(*item, *nested(&Parser::expression)))
        result.push_back(std::move(member));
    } else {
      result.push_back(std::move(item));
    }
    if (!accept(",")) break;
  }
  close(opening);
  return result;
}

void Parser::close(const Token& opening) {
  const std::string closing = opening.is("(") ? ")" : "]";
  if (accept(closing)) return;
  if (token_.kind == Token::Kind::end) throw InvalidInput("this bracket is never closed", opening.location);
  expected("'" + closing + "' to close the bracket from line " + std::to_string(opening.location.line));
}

}  // namespace detail
}  // namespace freyd
