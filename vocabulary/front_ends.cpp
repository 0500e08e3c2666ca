#include "freyd/vocabulary/front_ends.hpp"

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/description.hpp"

namespace freyd::vocabulary {
namespace {

using Shapes = std::vector<Shape>;

/// The shapes of a kind among these and their alternatives.
Shapes of_kind(const Shapes& shapes, Shape::Kind kind) {
  Shapes found;
  for (const Shape& shape : shapes) {
    if (shape.kind == kind) found.push_back(shape);
    if (shape.kind != Shape::Kind::either) continue;
    for (Shape& part : of_kind(shape.parts, kind)) found.push_back(std::move(part));
  }
  return found;
}

Value parsed(const std::string& text, bool is_equation) {
  try {
    const Expression::Pointer tree = parse_expression(text);
    if (!is_equation) return Value::of(Formula{tree});
    if (tree->kind != Expression::Kind::equal) throw InvalidInput("an equation y*x == ... is needed");
    return Value::of(Equation{tree->operands[0], tree->operands[1]});
  } catch (const InvalidInput& error) {
    throw InvalidInput("in \"" + text.substr(0, 60) + (text.size() > 60 ? "...\": " : "\": ") + error.what(),
                       error.location());
  }
}

Value with_formulas(const Value& value, const Shapes& shapes) {
  if (value.is<std::string>()) {
    const Shapes plain = of_kind(shapes, Shape::Kind::plain);
    const auto may_be = [&](const char* name) { return std::ranges::count(plain, name, &Shape::name) > 0; };
    return may_be("element") || may_be("equation") ? parsed(value.as<std::string>(), may_be("equation"))
                                                   : value;
  }
  if (!value.is<List>()) return value;
  const Shapes tuples = of_kind(shapes, Shape::Kind::tuple);
  Shapes inner;
  for (const Shape& list : of_kind(shapes, Shape::Kind::list)) inner.push_back(list.parts[0]);
  List items;
  for (const Value& item : value.as<List>()) {
    const bool is_member = !tuples.empty() && items.size() < tuples[0].parts.size();
    items.push_back(with_formulas(item, is_member ? Shapes{tuples[0].parts[items.size()]} : inner));
  }
  return Value::of(std::move(items));
}

bool prints_canonically(const Ring& R) {
  if (algebra_description(R)) return true;
  const std::optional<Ring> base = R->base_ring();
  if (R->fractions() != nullptr) return algebra_description(*base) && R->is_commutative();
  return R->residues() != nullptr && prints_canonically(*base) &&
         R->normal_forms(zero_matrix(R, 0, 1), zero_matrix(R, 0, 1));
}

}  // namespace

Arguments with_formulas(const Function& function, Arguments arguments) {
  for (std::size_t i = 0; i < arguments.positional.size(); ++i) {
    Shapes shapes;
    for (const Form& form : function.forms) {
      if (i < form.parameters.size()) shapes.push_back(form.parameters[i].shape());
    }
    arguments.positional[i] = with_formulas(arguments.positional[i], shapes);
  }
  return arguments;
}

std::string invariant_text(const Element& a) {
  const Ring& R = a.ring();
  if (prints_canonically(R)) return to_string(a);
  if (R->fractions() != nullptr && algebra_description(*R->base_ring()) && R->is_known_domain()) {
    const auto [s, r] = R->fractions()->left_fraction(a);
    const std::optional<Matrix> whole = right_lift(scalar_matrix(r, 1), scalar_matrix(s, 1));
    return whole ? to_string((*whole)(0, 0)) : "";
  }
  return is_zero(a) ? "0" : a == R.one() ? "1" : "";
}

}  // namespace freyd::vocabulary
