#include "freyd/vocabulary/conversion.hpp"

#include "freyd/core/computable_ring.hpp"

namespace freyd::vocabulary {
namespace {

bool is_integer(const Value& value) { return value.is<Rational>() && denominator(value.as<Rational>()) == 1; }

}  // namespace

std::string to_string(const Shape& shape) {
  if (shape.kind == Shape::Kind::plain) return shape.name;
  if (shape.kind == Shape::Kind::tuple) return detail::bracketed(shape.parts);
  if (shape.kind == Shape::Kind::list)
    return shape.parts[0].name == "anything" ? "list" : "list of " + to_string(shape.parts[0]);
  std::string text;
  for (const Shape& part : shape.parts) text += (text.empty() ? "" : " or ") + to_string(part);
  return text;
}

bool Convert<Value>::accepts(const Value& /*value*/) { return true; }
Value Convert<Value>::from(const Value& value, const Arguments& /*call*/) { return value; }

bool Convert<Scalar>::accepts(const Value& value) { return is_scalar(value); }
Scalar Convert<Scalar>::from(const Value& value, const Arguments& /*call*/) { return {value}; }

bool Convert<Element>::accepts(const Value& value) { return is_scalar(value); }

Element Convert<Element>::from(const Value& value, const Arguments& call) {
  if (call.ring) return to_element(value, *call.ring);
  throw_no_ring(*to_expression(value, {}));
}

bool Convert<std::int64_t>::accepts(const Value& value) { return is_integer(value); }

std::int64_t Convert<std::int64_t>::from(const Value& value, const Arguments& /*call*/) {
  if (abs(value.as<Rational>()) > 2147483647)
    throw Interrupted("this integer is past the limit of 2^31 - 1 for an exponent, a degree or a size");
  return numerator(value.as<Rational>()).convert_to<std::int64_t>();
}

bool Convert<std::size_t>::accepts(const Value& value) {
  return is_integer(value) && value.as<Rational>() >= 0;
}
std::size_t Convert<std::size_t>::from(const Value& value, const Arguments& call) {
  return Convert<std::int64_t>::from(value, call);
}

bool Convert<Count>::accepts(const Value& value) {
  return value.is<Infinity>() || Convert<std::size_t>::accepts(value);
}
Count Convert<Count>::from(const Value& value, const Arguments& call) {
  return value.is<Infinity>() ? infinity : Convert<std::int64_t>::from(value, call);
}

bool Convert<Name>::accepts(const Value& value) {
  return value.is<std::string>() || (value.is<Element>() && is_name(to_string(value.as<Element>()))) ||
         (value.is<Formula>() && value.as<Formula>().tree->kind == Expression::Kind::name);
}

Name Convert<Name>::from(const Value& value, const Arguments& /*call*/) {
  if (value.is<Element>()) return {to_string(value.as<Element>())};
  return {value.is<Formula>() ? value.as<Formula>().tree->text : value.as<std::string>()};
}

bool Convert<Names>::accepts(const Value& value) { return Convert<std::vector<Name>>::accepts(value); }

Names Convert<Names>::from(const Value& value, const Arguments& call) {
  Names names;
  for (const Name& name : Convert<std::vector<Name>>::from(value, call)) names.push_back(name.text);
  return names;
}

bool Convert<Degree>::accepts(const Value& value) {
  return is_integer(value) || Convert<std::vector<std::int64_t>>::accepts(value);
}

Degree Convert<Degree>::from(const Value& value, const Arguments& call) {
  return is_integer(value) ? Degree(Convert<std::int64_t>::from(value, call))
                           : Degree(Convert<std::vector<std::int64_t>>::from(value, call));
}

bool Convert<Replacement>::accepts(const Value& value) {
  if (value.is<Equation>()) return value.as<Equation>().left->kind == Expression::Kind::name;
  return value.is<List>() && value.as<List>().size() == 2 && is_scalar(value.as<List>()[1]) &&
         (value.as<List>()[0].is<Element>() || Convert<Name>::accepts(value.as<List>()[0]));
}

Replacement Convert<Replacement>::from(const Value& value, const Arguments& call) {
  if (value.is<Equation>())
    return {value.as<Equation>().left->text, Value::of(Formula{value.as<Equation>().right})};
  const Value& variable = value.as<List>()[0];
  return {
      variable.is<Element>() ? to_string(variable.as<Element>()) : Convert<Name>::from(variable, call).text,
      value.as<List>()[1]};
}

bool Convert<MonomialOrder>::accepts(const Value& value) {
  return value.is<MonomialOrder>() || Convert<Name>::accepts(value);
}

MonomialOrder Convert<MonomialOrder>::from(const Value& value, const Arguments& call) {
  if (value.is<MonomialOrder>()) return value.as<MonomialOrder>();
  const std::string name = Convert<Name>::from(value, call).text;
  for (const MonomialOrder& order : {degrevlex(), deglex(), lex()}) {
    if (to_string(order) == name) return order;
  }
  throw InvalidInput("there is no ordering " + name +
                     ": use degrevlex, deglex, lex, weighted([...]) or block([...])");
}

bool Convert<std::filesystem::path>::accepts(const Value& value) { return value.is<std::string>(); }
std::filesystem::path Convert<std::filesystem::path>::from(const Value& value, const Arguments& call) {
  return call.directory / value.as<std::string>();
}

}  // namespace freyd::vocabulary
