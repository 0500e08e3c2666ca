#include "freyd/vocabulary/interpreter.hpp"

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/vocabulary/hints.hpp"

namespace freyd::vocabulary {
namespace {

using Kind = Expression::Kind;

bool is_reserved(const std::string& name) {
  static const std::set<std::string> names{"QQ",   "ZZ",       "true",  "false",
                                           "none", "infinity", "print", "assert"};
  return names.contains(name);
}

bool is_arithmetic(Kind kind) {
  return kind == Kind::sum || kind == Kind::product || kind == Kind::negation || kind == Kind::reciprocal ||
         kind == Kind::power;
}

bool is_comparison(Kind kind) {
  return kind == Kind::equal || kind == Kind::unequal || kind == Kind::inequality;
}
bool lacks_ring(const Value& value) { return value.is<Formula>() || value.is<Rational>(); }

bool names_generator(const std::string& function) {
  return function == "GF" || function == "field_extension";
}

/// Whether the arguments of this function list the variables of a new ring.
bool makes_variables(const std::string& function) {
  return function.ends_with("_algebra") || function == "polynomial_ring" ||
         function == "rational_functions" || names_generator(function);
}

/// For a message: formulas are shown as they were written.
std::string shown(const Value& value, const Style& style) {
  if (value.is<Formula>()) return to_text(*value.as<Formula>().tree);
  const auto items = [&](const List& list) {
    return detail::bracketed(list, [&](const Value& item) { return shown(item, style); });
  };
  if (value.is<List>()) return items(value.as<List>());
  return value.is<Set>() ? "set(" + items(value.as<Set>().items) + ")" : to_text(value, style);
}

}  // namespace

Interpreter::Interpreter()
    : bindings_{{"QQ", Value::of(rationals())}, {"ZZ", Value::of(integers())},
                {"true", Value::of(true)},      {"false", Value::of(false)},
                {"none", Value::of(None())},    {"infinity", Value::of(Infinity())}} {}

std::optional<Value> Interpreter::execute(const Statement& statement) {
  surrounding_ring_.reset();
  try {
    check_interrupt();
    switch (statement.kind) {
      case Statement::Kind::definition: bind(statement); return std::nullopt;
      case Statement::Kind::assertion: check(statement); return std::nullopt;
      default: break;
    }
    Value value = evaluate(statement.expression);
    if (value.is<Formula>() && statement.expression->kind == Kind::name) {
      const std::string& name = statement.expression->text;
      const std::optional<std::string> advice =
          name == "_" ? "nothing has been printed yet" : advice_for(name);
      if (find(name) == nullptr && !variables_.contains(name))
        throw InvalidInput(
            name + " is not defined" + (advice ? ": " + *advice : suggestion(name, bound_names())),
            statement.expression->location);
    }
    const bool silent =
        statement.kind == Statement::Kind::bare &&
        (statement.expression->text == "write_matrix" || statement.expression->text == "save") &&
        value.is<None>();
    return silent ? std::nullopt : std::optional(std::move(value));
  } catch (Error& error) {
    error.locate(statement.location);
    throw;
  }
}

std::optional<std::filesystem::path> Interpreter::file_to_load(const Statement& statement) {
  const Expression& e = *statement.expression;
  if (statement.kind != Statement::Kind::bare || e.kind != Kind::call || e.text != "load")
    return std::nullopt;
  const Value path = e.operands.size() == 1 ? evaluate(e.operands[0]) : Value::of(None());
  if (!path.is<std::string>()) throw InvalidInput("load takes one path, in quotes", e.location);
  return directory / path.as<std::string>();
}

const Value* Interpreter::find(const std::string& name) const {
  if (const auto bound = bindings_.find(name); bound != bindings_.end()) return &bound->second;
  return name == "_" && last_printed && !variables_.contains(name) ? &*last_printed : nullptr;
}

void Interpreter::bind(const Statement& definition) {
  const std::string& name = definition.name;
  if (is_reserved(name)) throw InvalidInput(name + " is a word of the language, and cannot be bound");
  const Value value = evaluate(definition.expression);
  if (variables_.contains(name))
    throw InvalidInput(name + " is a variable of a ring, and cannot also be bound");
  bindings_.insert_or_assign(name, value);
  std::erase_if(ring_names_, [&](const auto& entry) { return entry.first == name; });
  if (value.is<Ring>()) ring_names_.emplace_back(name, value.as<Ring>());
}

void Interpreter::check(const Statement& assertion) {
  const Expression& e = *assertion.expression;
  List sides;
  if (is_comparison(e.kind)) sides = {evaluate(e.operands[0]), evaluate(e.operands[1])};
  const Value truth = sides.empty() ? evaluate(assertion.expression) : compare(e, sides[0], sides[1]);
  if (!truth.is<bool>())
    throw InvalidInput("assert needs true or false, and this is " + to_text(truth, style()).substr(0, 80),
                       e.location);
  if (truth.as<bool>()) return;
  throw FalseAssertion(
      "the assertion is false" +
      (sides.empty() ? ""
                     : "\n  left:  " + shown(sides[0], style()) + "\n  right: " + shown(sides[1], style())));
}

Style Interpreter::style() const {
  return {[names = ring_names_](const Ring& R) {
    const auto known = std::ranges::find_if(names, [&](const auto& entry) { return entry.second == R; });
    return known != names.end() ? known->first : to_string(R);
  }};
}

std::vector<std::string> Interpreter::bound_names() const {
  std::vector<std::string> names;
  names.reserve(bindings_.size());
  for (const auto& [name, value] : bindings_) names.push_back(name);
  return names;
}

Value Interpreter::evaluate(const Expression::Pointer& e) {
  try {
    return evaluate_unlocated(e);
  } catch (Error& error) {
    error.locate(e->location);
    throw;
  }
}

/// Whether it holds only numbers, unbound names and arithmetic.
bool Interpreter::is_closed_formula(const Expression& e, bool& has_name) const {
  if (e.kind == Kind::name) return has_name = true, find(e.text) == nullptr;
  if (!is_arithmetic(e.kind)) return e.kind == Kind::number;
  return std::ranges::all_of(
      e.operands, [&](const Expression::Pointer& operand) { return is_closed_formula(*operand, has_name); });
}

Value Interpreter::evaluate_unlocated(const Expression::Pointer& e) {
  if (bool has_name = false; is_closed_formula(*e, has_name))
    return has_name ? Value::of(Formula{e}) : Value::of(detail::evaluate_number(*e));
  if (is_arithmetic(e->kind)) return arithmetic(*e);
  List items;
  switch (e->kind) {
    case Kind::name: return *find(e->text);
    case Kind::string: return Value::of(e->text);
    case Kind::call: return evaluate_call(*e);
    case Kind::index: return evaluate_index(*e);
    case Kind::logical_not: return invoke(e->location, "not", {{evaluate(e->operands[0])}});
    case Kind::keyword: throw InvalidInput("a keyword belongs in the call of a function");
    default:
      for (const Expression::Pointer& operand : e->operands) items.push_back(evaluate(operand));
      return e->kind == Kind::list ? Value::of(std::move(items)) : compare(*e, items[0], items[1]);
  }
}

Value Interpreter::arithmetic(const Expression& e) {
  // In a product, a reciprocal is the divisor of a quotient.
  const auto divides = [&](std::size_t i) {
    return e.kind == Kind::product && i > 0 && e.operands[i]->kind == Kind::reciprocal;
  };
  List operands;
  for (std::size_t i = 0; i < e.operands.size(); ++i)
    operands.push_back(evaluate(divides(i) ? e.operands[i]->operands[0] : e.operands[i]));
  if (std::ranges::all_of(operands, lacks_ring) && std::ranges::any_of(operands, &Value::is<Formula>)) {
    std::vector<Expression::Pointer> trees;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      const Location place = e.operands[i]->location;
      trees.push_back(to_expression(operands[i], place));
      if (divides(i)) trees.back() = make_expression(Kind::reciprocal, place, {trees.back()});
    }
    return Value::of(Formula{make_expression(e.kind, e.location, std::move(trees))});
  }
  return fold(e, std::move(operands));
}

Value Interpreter::fold(const Expression& e, List operands) {
  std::optional<Ring> R = common_ring(operands);
  const bool inverts = e.kind == Kind::power ? operands[1].is<Rational>() && operands[1].as<Rational>() < 0
                                             : std::ranges::any_of(e.operands, [](const auto& operand) {
                                                 return operand->kind == Kind::reciprocal;
                                               });
  const bool scalars = std::ranges::all_of(operands, is_scalar);
  if (R && scalars && inverts && surrounding_ring_ && is_built_on(*surrounding_ring_, *R))
    R = surrounding_ring_;
  for (std::size_t i = 0; R && i < (e.kind == Kind::power ? 1 : operands.size()); ++i) {
    if (is_scalar(operands[i])) operands[i] = Value::of(to_element(operands[i], *R));
  }
  if (e.kind == Kind::negation || e.kind == Kind::power)
    return invoke(e.location, e.kind == Kind::power ? "^" : "-", {std::move(operands)});
  if (e.kind == Kind::sum && R && scalars) return Value::of(sum(*R, to_elements(operands, *R)));
  Value result = operands[0];
  for (std::size_t i = 1; i < operands.size(); ++i) {
    try {
      result = invoke(e.location,
                      e.kind == Kind::sum                       ? "+"
                      : e.operands[i]->kind == Kind::reciprocal ? "/"
                                                                : "*",
                      {{result, operands[i]}});
    } catch (Error& error) {
      error.locate(e.operands[i]->kind == Kind::reciprocal ? e.operands[i]->location : e.location);
      throw;
    }
  }
  return result;
}

Value Interpreter::compare(const Expression& e, const Value& a, const Value& b) {
  if (e.kind == Kind::equal && lacks_ring(a) && lacks_ring(b) && (a.is<Formula>() || b.is<Formula>())) {
    return Value::of(Equation{to_expression(a, e.location), to_expression(b, e.location)});
  }
  try {
    if (e.kind == Kind::inequality) {
      const auto& [smaller, larger] = e.text[0] == '<' ? std::tie(a, b) : std::tie(b, a);
      const auto holds = [&](const Value& u, const Value& v) {
        return invoke(e.location, "<=", {{u, v}}).as<bool>();
      };
      return Value::of(holds(smaller, larger) && (e.text.ends_with('=') || !holds(larger, smaller)));
    }
    const bool same = equal(a, b);
    if (observer) observer(e.location, "==", {a, b}, Value::of(same));
    return Value::of(same == (e.kind == Kind::equal));
  } catch (Error& error) {
    error.locate(e.location);
    throw;
  }
}

void Interpreter::require_unbound(const Expression& e) {
  if (e.kind == Kind::name && e.text == "_") last_printed.reset();
  if (e.kind == Kind::name && bindings_.contains(e.text))
    throw InvalidInput(e.text + " is bound, and cannot also be a variable of a ring", e.location);
}

/// Here x == f compares nothing.
Value Interpreter::evaluate_replacements(const Expression& list) {
  List items;
  for (const Expression::Pointer& item : list.operands)
    items.push_back(item->kind == Kind::equal
                        ? Value::of(List{evaluate(item->operands[0]), evaluate(item->operands[1])})
                        : evaluate(item));
  return Value::of(std::move(items));
}

Value Interpreter::evaluate_call(const Expression& e) {
  const std::optional<Ring> outer = std::exchange(surrounding_ring_, std::nullopt);
  Arguments arguments;
  for (const Expression::Pointer& operand : e.operands) {
    const Expression::Pointer& given = operand->kind == Kind::keyword ? operand->operands[0] : operand;
    // The fourth argument of a q-algebra lists values.
    if (makes_variables(e.text) && given->kind == Kind::list &&
        (given != operand || arguments.positional.size() < 3)) {
      for (const Expression::Pointer& item : given->operands) require_unbound(*item);
    }
    const bool is_second = given == operand && arguments.positional.size() == 1;
    if (is_second && names_generator(e.text)) require_unbound(*given);
    const bool replaces = is_second && e.text == "substitute" && given->kind == Kind::list;
    if (replaces) surrounding_ring_ = ring_of(arguments.positional[0]);
    const Value value = replaces ? evaluate_replacements(*given) : evaluate(given);
    if (given == operand) {
      arguments.positional.push_back(value);
      if (value.is<Ring>()) surrounding_ring_ = value.as<Ring>();
    } else if (!arguments.keywords.emplace(operand->text, value).second) {
      throw InvalidInput("the keyword " + operand->text + " is given twice", operand->location);
    }
  }
  surrounding_ring_ = outer;
  return invoke(e.location, e.text, std::move(arguments));
}

Value Interpreter::evaluate_index(const Expression& e) {
  List operands{evaluate(e.operands[0])};
  const bool adjoins = operands[0].is<Ring>();
  for (std::size_t i = 1; i < e.operands.size(); ++i) {
    if (adjoins) require_unbound(*e.operands[i]);
    operands.push_back(evaluate(e.operands[i]));
    if (adjoins && !Convert<Name>::accepts(operands.back()))
      throw InvalidInput("the name of a variable is needed here", e.operands[i]->location);
  }
  if (!adjoins) return call("[]", {std::move(operands)});
  return invoke(e.location, "polynomial_ring",
                {{operands[0], Value::of(List(operands.begin() + 1, operands.end()))}});
}

Value Interpreter::invoke(Location place, const std::string& name, Arguments arguments) {
  arguments.directory = directory;
  const List given = observer ? arguments.positional : List();
  Value result = call(name, std::move(arguments));
  if (makes_variables(name)) {
    for (const std::string& variable : result.as<Ring>()->variable_names()) {
      if (bindings_.contains(variable))
        throw InvalidInput(variable + " is bound, and cannot also be a variable of a ring");
      variables_.insert(variable);
    }
  }
  if (observer) observer(place, name, given, result);
  return result;
}

}  // namespace freyd::vocabulary
