#include "freyd/vocabulary/value.hpp"

#include <algorithm>

#include "freyd/core/computable_ring.hpp"

namespace freyd::vocabulary {

std::size_t Value::depth_above(const List& items) {
  std::size_t depth = 0;
  for (const Value& item : items) depth = std::max(depth, item.depth_);
  if (depth >= max_nesting)
    throw Interrupted("the nesting is past the limit of " + std::to_string(max_nesting));
  return depth + 1;
}

Value Value::of(List items) {
  const std::size_t depth = depth_above(items);
  Value value = of<List>(std::move(items));
  value.depth_ = depth;
  return value;
}

Value Value::of(Set set) {
  const std::size_t depth = depth_above(set.items);
  Value value = of<Set>(std::move(set));
  value.depth_ = depth;
  return value;
}

std::optional<Ring> ring_of(const Value& value) { return type_of(value.type()).ring(value); }

std::optional<Ring> common_ring(const List& values) {
  std::optional<Ring> found;
  for (const Value& value : values) {
    std::optional<Ring> R = ring_of(value);
    if (R && (!found || (*R != *found && is_built_on(*R, *found)))) found = std::move(R);
  }
  return found;
}

bool is_scalar(const Value& value) {
  return value.is<Element>() || value.is<Formula>() || value.is<Rational>();
}

Element to_element(const Value& value, const Ring& R) {
  if (value.is<Formula>()) return evaluate(*value.as<Formula>().tree, R);
  if (value.is<Rational>()) return from_rational(R, value.as<Rational>());
  if (value.is<Element>()) return element(R, value.as<Element>());
  throw InvalidInput("an element of " + to_string(R) + " is needed, and this is of the type " +
                     type_of(value.type()).name);
}

std::vector<Element> to_elements(const List& values, const Ring& R) {
  std::vector<Element> elements;
  elements.reserve(values.size());
  for (const Value& value : values) elements.push_back(to_element(value, R));
  return elements;
}

Expression::Pointer to_expression(const Value& value, Location place) {
  using Kind = Expression::Kind;
  if (value.is<Formula>()) return value.as<Formula>().tree;
  const auto& number = value.as<Rational>();
  Expression::Pointer tree = make_expression(Kind::number, place, {}, abs(numerator(number)).str());
  if (denominator(number) != 1) {
    const Expression::Pointer bottom = make_expression(Kind::number, place, {}, denominator(number).str());
    tree = make_expression(Kind::product, place, {tree, make_expression(Kind::reciprocal, place, {bottom})});
  }
  return number < 0 ? make_expression(Kind::negation, place, {tree}) : tree;
}

namespace {

const Expression* first_name(const Expression& e) {
  if (e.kind == Expression::Kind::name) return &e;
  for (const Expression::Pointer& operand : e.operands) {
    if (const Expression* name = first_name(*operand)) return name;
  }
  return nullptr;
}

}  // namespace

void throw_no_ring(const Expression& formula) {
  const Expression* name = first_name(formula);
  if (name == nullptr) throw InvalidInput("this formula meets no ring: write element(R, ...)");
  throw InvalidInput(
      name->text + " is not defined, and meets no ring that has it as a variable: write element(R, ...)",
      name->location);
}

}  // namespace freyd::vocabulary
