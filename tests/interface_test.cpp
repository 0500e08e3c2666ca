#include <set>

#include "freyd/vocabulary/help.hpp"
#include "support.hpp"

// What C++ programs and other front ends see.

namespace freyd::test {
namespace {

template <class T>
std::string shown(const T& value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

bool has_shape(const vocabulary::Value& value, const vocabulary::Shape& shape) {
  using Kind = vocabulary::Shape::Kind;
  if (shape.kind == Kind::either)
    return std::ranges::any_of(shape.parts,
                               [&](const vocabulary::Shape& part) { return has_shape(value, part); });
  if (shape.kind == Kind::plain)
    return shape.name == "anything" ||
           vocabulary::type_of(value.type()).name == (shape.name == "integer" ? "number" : shape.name);
  if (!value.is<vocabulary::List>()) return false;
  const auto& items = value.as<vocabulary::List>();
  if (shape.kind == Kind::tuple) return std::ranges::equal(items, shape.parts, has_shape);
  return std::ranges::all_of(items,
                             [&](const vocabulary::Value& item) { return has_shape(item, shape.parts[0]); });
}

}  // namespace

TEST_CASE("plain integers and formulas are operands", "[interface]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const Element x = element(R, "x");
  CHECK(2 * x + 1 == element(R, "2*x + 1"));
  CHECK(3 - x / 2 == element(R, "3 - x/2"));
  CHECK(x * UINT64_MAX - 5L == element(R, "(2^64 - 1)*x - 5"));
  CHECK(x - x == 0);
  CHECK(1 != x);
  CHECK_THROWS_AS(1 / x, InvalidInput);
  const Matrix A = matrix(R, {{x, 1}, {0, "y"}});
  CHECK(2 * A / 2 == power(A, 1));
  const Submodule I = ideal(R, {"x^2", "x*y"});
  CHECK(cokernel(I) == cokernel(I.generators()));
  CHECK(2 * identity(cokernel(I)) == identity(cokernel(I)) + identity(cokernel(I)));
  CHECK((contains(I, "x^3") && !contains(I, 1)));
  CHECK(saturation(I, "y") == quotient(I, "y"));
  CHECK(normal_form("x^2 + y", I) == element(R, "y"));
}

TEST_CASE("the terms of a polynomial descend, and add up to it", "[interface]") {
  const Ring L = polynomial_ring(rational_functions(rationals(), {"q"}), {"x", "y"}, lex());
  CHECK(shown(terms(element(L, "y^3/q + 2*x"))) == "[2*x, 1/q*y^3]");
  CHECK(leading_term(element(L, "y^3 + q*x*y")).exponents == std::vector<std::int64_t>{1, 1});
  CHECK_THROWS_AS(leading_term(L.zero()), InvalidInput);
  for (const Ring& R :
       {L, weyl_algebra(GF(7), {"x"}, {"d"}), opposite(shift_algebra(integers(), {"n"}, {"S"}))}) {
    Random random(R, 1);
    for (int round = 0; round < 20; ++round) {
      const Element f = random.polynomial(5, 4);
      Element total = R.zero();
      for (const Term& term : terms(f)) total = total + term.coefficient * term.monomial;
      CHECK(total == f);
    }
  }
}

TEST_CASE("rings and sets describe how they are made", "[interface]") {
  const Ring W = q_weyl_algebra(rational_functions(GF(7), {"q"}), {"x"}, {"d"}, {"q"});
  const AlgebraDescription A = algebra_description(W).value();
  CHECK((A.characteristic == 7 && A.over_field && !A.reversed && algebra_description(opposite(W))->reversed));
  CHECK(A.variables == std::vector<std::string>{"x", "d"});
  CHECK(A.ordering == std::vector<std::vector<std::int64_t>>{{1, 1}, {0, -1}});
  CHECK(A.relations.at(0).factor * element(W, "x*d") + A.relations[0].tail == element(W, "d*x"));
  const SetDescription set = one_plus(W, {"x"}, {.within = {{"x"}}})->set_description().value();
  CHECK((set.kind == SetDescription::Kind::one_plus && set.variables->at(0) == "x" &&
         set.generators.at(0) == element(W, "x")));
  CHECK(!algebra_description(localize(W, powers(W, {"x"}))));
}

TEST_CASE("every value prints, and a complex shows its ranks and arrows", "[interface]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const Module k = cokernel(ideal(R, {"x", "y"}));
  const Complex<Modules> X = resolution(k, 2);
  CHECK(shown(X).starts_with(
      "complex([  # R^1 <-- R^2 <-- R^1, in degrees 0 to 2\n  morphism(  # R^2 --> R^1\n"));
  CHECK(ranks_and_arrows(complex({identity(k)})) == "R^1/(2 relations) <-- R^1/(2 relations)");
  // The layout for people pastes back too.
  CHECK(value_of<Complex<Modules>>("X = " + shown(X) + "\nX") == X);
  CHECK(value_of<ChainMap<Modules>>(shown(identity(X))) == identity(X));
  CHECK(value_of<Functor>(shown(ext_functor(1, k))) == ext_functor(1, k));
  CHECK(shown(killed_by(powers(R, {"x"}))) == "killed_by(powers(QQ[x, y], [x]))");
  CHECK(shown(factors(element(R, "x^2*y"))) == "[[x, 2], [y, 1]]");
  CHECK(shown(lift(identity_matrix(R, 1), k.relations())) == "none");
  CHECK(shown(left_ore(element(R, "x"), element(R, "y"), powers(R, {"x"}))) == "[x, y]");
  CHECK(shown(ring_map(R, R, {"y", "x"})) + shown(lex()) == "ring_map(QQ[x, y], QQ[x, y], [y, x])lex");
  CHECK(shown(betti_table(k, 2)) == to_string(betti_table(k, 2)));
  CHECK(shown(diagram({{"A", "f", identity(k), "B"}})).starts_with("digraph"));
}

TEST_CASE("each mathematical name of the vocabulary is declared in a public header", "[interface]") {
  std::string headers;
  for (const char* layer : {"", "core", "rings", "localization", "categories", "files", "storage"}) {
    for (const auto& file :
         std::filesystem::directory_iterator(std::filesystem::path(FREYD_SOURCE_DIR) / layer)) {
      if (file.path().extension() == ".hpp") headers += read_text_file(file.path());
    }
  }
  // A free function is declared in a line that is not indented.
  std::string declarations;
  std::istringstream lines(headers);
  for (std::string line; std::getline(lines, line);)
    declarations += line.starts_with(' ') || line.starts_with('/') ? "" : " " + line;
  for (const auto& [name, function] : vocabulary::function_table().functions()) {
    CAPTURE(name);
    if (!function.topic.empty() && name != "size" && name != "set")
      CHECK(declarations.find(" " + name + "(") != std::string::npos);
  }
}

TEST_CASE("each form names its parameters, and its results have the declared type", "[interface]") {
  const Scratch scratch;
  const auto& functions = vocabulary::function_table().functions();
  for (const auto& [name, function] : functions) {
    for (const vocabulary::Form& form : function.forms) {
      std::set<std::string> names;
      for (const vocabulary::Parameter& parameter : form.parameters)
        CHECK((is_name(parameter.name) && names.insert(parameter.name).second));
    }
    if (function.topic.empty()) continue;
    vocabulary::Interpreter interpreter;
    interpreter.directory = scratch.path;
    interpreter.observer = [&](Location /*place*/, const std::string& called,
                               const vocabulary::List& /*arguments*/, const vocabulary::Value& result) {
      CAPTURE(called);
      CHECK(std::ranges::any_of(functions.at(called).forms, [&](const vocabulary::Form& form) {
        return has_shape(result, form.result());
      }));
    };
    for (const vocabulary::Statement& statement : vocabulary::parse_worksheet(example_worksheet(function)))
      interpreter.execute(statement);
  }
  CHECK(vocabulary::help_text("lift").find("lift(B: matrix, A: matrix) -> matrix or none") !=
        std::string::npos);
  CHECK(vocabulary::vocabulary_json().find(R"({"name":"within","type":{"list":"name"},"keyword":true})") !=
        std::string::npos);
}

}  // namespace freyd::test
