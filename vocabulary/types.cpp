#include <algorithm>
#include <iomanip>
#include <sstream>
#include <unordered_map>

#include "freyd/core/parsing/text.hpp"
#include "freyd/freyd.hpp"
#include "freyd/vocabulary/value.hpp"

// The name, the text and the ring of each type of value.

namespace freyd::vocabulary {
namespace {

using Sheaves = SerreQuotient<Modules>;

std::string text(const None& /*none*/, const Style& /*style*/) { return "none"; }
std::string text(const Infinity& /*infinity*/, const Style& /*style*/) { return "infinity"; }
std::string text(bool truth, const Style& /*style*/) { return truth ? "true" : "false"; }
std::string text(const Rational& number, const Style& /*style*/) { return number.str(); }
std::string text(const Formula& formula, const Style& /*style*/) { throw_no_ring(*formula.tree); }
std::string text(const Equation& equation, const Style& /*style*/) {
  throw_no_ring(*make_expression(Expression::Kind::equal, {}, {equation.left, equation.right}));
}
std::string text(const std::string& string, const Style& /*style*/) {
  return (std::ostringstream() << std::quoted(string)).str();
}

std::string text(const List& items, const Style& style) {
  return detail::bracketed(items, [&](const Value& item) { return to_text(item, style); });
}

std::string text(const Set& set, const Style& style) { return "set(" + text(set.items, style) + ")"; }

template <class T>
std::string text(const T& value, const Style& style) {
  if constexpr (requires { worksheet_text(value, style); }) {
    return worksheet_text(value, style);
  } else {
    return freyd::to_string(value);
  }
}

template <class T>
std::optional<Ring> own_ring(const T& value) {
  if constexpr (std::is_same_v<T, Ring>) {
    return value;
  } else if constexpr (std::is_same_v<T, List>) {
    return common_ring(value);
  } else if constexpr (std::is_same_v<T, Set>) {
    return common_ring(value.items);
  } else if constexpr (requires { freyd::ring(value); }) {
    return freyd::ring(value);
  } else {
    return std::nullopt;
  }
}

template <class T>
std::pair<std::type_index, Type> entry(const std::string& name) {
  return {typeid(T),
          {name, [](const Value& value, const Style& style) { return text(value.as<T>(), style); },
           [](const Value& value) { return own_ring(value.as<T>()); }}};
}

using Types = std::unordered_map<std::type_index, Type>;

template <class C>
void add_constructions(Types& types, const std::string& before, const std::string& after) {
  const auto named = [&](const char* noun) { return before + noun + after; };
  types.insert({entry<Complex<C>>(named("complex")), entry<ChainMap<C>>(named("chain map")),
                entry<Homotopy<C>>(named("homotopy")),
                entry<GeneralizedMorphism<C>>(named("additive relation")),
                entry<Bicomplex<C>>(named("bicomplex")), entry<Filtration<C>>(named("filtration")),
                entry<SpectralSequence<C>>(named("spectral sequence"))});
}

Types all_types() {
  Types types{entry<None>("none"),
              entry<Infinity>("infinity"),
              entry<bool>("boolean"),
              entry<Rational>("number"),
              entry<std::string>("string"),
              entry<Formula>("formula"),
              entry<Equation>("equation"),
              entry<List>("list"),
              entry<Set>("set"),
              entry<Ring>("ring"),
              entry<Element>("element"),
              entry<Matrix>("matrix"),
              entry<Submodule>("submodule"),
              entry<MonomialOrder>("ordering"),
              entry<RingMap>("ring map"),
              entry<MultiplicativeSet>("denominator set"),
              entry<Module>("module"),
              entry<ModuleMorphism>("morphism"),
              entry<Resolution>("resolution"),
              entry<Diagram<Modules>>("diagram"),
              entry<ModuleSubcategory>("thick subcategory"),
              entry<Sheaves::Object>("object of a Serre quotient"),
              entry<Sheaves::Morphism>("generalized morphism"),
              entry<GradedModule>("graded module"),
              entry<GradedMorphism>("graded morphism"),
              entry<GradedResolution>("graded resolution"),
              entry<GradedQuotient::Object>("sheaf"),
              entry<GradedQuotient::Morphism>("morphism of sheaves"),
              entry<CohomologyTable>("cohomology table"),
              entry<SpectralPage>("page"),
              entry<Functor>("functor"),
              entry<NaturalTransformation>("natural transformation"),
              entry<HilbertSeries>("series"),
              entry<BettiTable>("Betti table"),
              entry<BernsteinPolynomial>("Bernstein-Sato polynomial")};
  add_constructions<Modules>(types, "", "");
  add_constructions<GradedModules>(types, "graded ", "");
  add_constructions<Sheaves>(types, "", " in a Serre quotient");
  add_constructions<GradedQuotient>(types, "", " of sheaves");
  return types;
}

}  // namespace

const Type& type_of(std::type_index type) {
  static const Types types = all_types();
  return types.at(type);
}

std::string to_text(const Value& value, const Style& style) {
  check_interrupt();
  return type_of(value.type()).text(value, style);
}

}  // namespace freyd::vocabulary
