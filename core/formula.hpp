#pragma once

#include <string_view>

#include "freyd/core/ring.hpp"

namespace freyd {

/// Expressions may not nest deeper than this.
inline constexpr std::size_t max_nesting = 1000;

/// A node of a parsed formula or worksheet. a − b is a sum with a negation, and a / b a product with
/// a reciprocal, so that long polynomials stay flat.
struct Expression {
  enum class Kind {
    number,
    name,
    string,
    sum,
    product,
    negation,
    reciprocal,
    power,
    list,
    call,
    keyword,
    index,
    equal,
    unequal,
    inequality,
    logical_not
  };
  using Pointer = std::shared_ptr<const Expression>;

  Kind kind;
  std::uint32_t height;
  Location location;
  /// The digits, the name, the string, the sign of a comparison, or the name of the function or keyword.
  std::string text;
  std::vector<Pointer> operands;
};

/// Throws Interrupted if the tree grows too high to walk recursively.
Expression::Pointer make_expression(Expression::Kind kind, Location location,
                                    std::vector<Expression::Pointer> operands, std::string text = {});

/// Parses one expression. Throws InvalidInput with the place of a mistake.
Expression::Pointer parse_expression(std::string_view text);

/// The value in R of a formula in numbers, the variables of R, and + − * / ^.
Element evaluate(const Expression& formula, const Ring& R);

/// Whether the text can name a variable.
bool is_name(std::string_view text);

}  // namespace freyd
