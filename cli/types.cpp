#include <algorithm>
#include <iomanip>
#include <sstream>
#include <unordered_map>

#include "freyd/cli/value.hpp"
#include "freyd/core/detail/text.hpp"
#include "freyd/freyd.hpp"

// The name, the text and the ring of each type of value.

namespace freyd::cli {
namespace {

using Sheaves = SerreQuotient<Modules>;

std::string call(const std::string& name, const std::vector<std::string>& arguments) {
  std::string text = detail::bracketed(arguments);
  text.front() = '(';
  text.back() = ')';
  return name + text;
}

/// The printed width of UTF-8 text.
std::size_t width(const std::string& text) {
  return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
}

std::string aligned_rows(const Matrix& A) {
  std::vector<std::string> cells;
  std::vector<std::size_t> widths(A.columns());
  for (const Element& a : entries(A)) {
    std::size_t& widest = widths[cells.size() % A.columns()];
    widest = std::max(widest, width(cells.emplace_back(to_string(a))));
  }
  std::string text = "[";
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const std::size_t j = k % A.columns();
    text += j > 0 ? ", " : k > 0 ? ",\n  [" : "\n  [";
    text += std::string(widths[j] > 100 ? 0 : widths[j] - width(cells[k]), ' ') + cells[k] +
            (j + 1 == A.columns() ? "]" : "");
  }
  return text + "]";
}

std::string text(const Matrix& A, const Style& style) { return to_text(A, style); }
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

std::string text(const Set& set, const Style& style) { return call("set", {text(set.items, style)}); }

std::string text(const Submodule& N, const Style& style) {
  if (N.columns() != 1) return call("span", {text(N.generators(), style)});
  return call("ideal", {style.ring_name(N.ring()), detail::bracketed(entries(N.generators()))});
}

std::string text(const Module& M, const Style& style) {
  if (M.relations().rows() > 0) return call("cokernel", {text(M.relations(), style)});
  return call("free_module", {style.ring_name(freyd::ring_of(M)), std::to_string(M.generators().rank)});
}

std::string text(const ModuleMorphism& f, const Style& style) {
  return call("morphism", {text(f.source(), style), text(f.datum(), style), text(f.target(), style)});
}

std::string text(const Resolution& F, const Style& style) {
  return call("resolution", {text(F.module(), style)});
}

std::string text(const Complex<Modules>& X, const Style& style) {
  std::vector<std::string> differentials;
  for (std::int64_t i = X.lowest() + 1; i <= X.highest(); ++i)
    differentials.push_back(text(X.differential(i), style));
  return call("complex",
              {differentials.empty() ? text(X[X.lowest()], style) : detail::bracketed(differentials),
               std::to_string(X.lowest())});
}

template <int degree>
std::string text(const GradedMap<Modules, degree>& f, const Style& style) {
  std::vector<std::string> components;
  for (std::int64_t i = f.source().lowest(); i <= f.source().highest(); ++i)
    components.push_back(text(f[i], style));
  return call(degree == 0 ? "chain_map" : "homotopy",
              {text(f.source(), style), detail::bracketed(components), text(f.target(), style)});
}

std::string text(const Diagram<Modules>& diagram, const Style& /*style*/) { return graphviz(diagram); }
std::string text(const ModuleSubcategory& T, const Style& /*style*/) { return T->name; }
std::string text(const Sheaves::Object& A, const Style& style) {
  return call("serre_quotient", {text(A.original, style), A.subcategory->name});
}

std::string text(const Sheaves::Morphism& f, const Style& style) {
  const auto projected = [&](const ModuleMorphism& g) {
    return call("serre_quotient", {text(g, style), f.subcategory->name});
  };
  return call("inverse", {projected(f.denominator)}) + " * " + projected(f.numerator);
}

std::string text(const Functor& F, const Style& style) {
  return call("cokernel", {call("hom_functor", {text(F.relations().original, style)})});
}

std::string text(const NaturalTransformation& t, const Style& style) {
  return call("morphism",
              {text(t.source(), style), text(t.datum().original, style), text(t.target(), style)});
}

template <class T>
requires requires(const T& value) { freyd::to_string(value); }
std::string text(const T& value, const Style& /*style*/) { return freyd::to_string(value); }

std::optional<Ring> ring(const Ring& R) { return R; }
std::optional<Ring> ring(const List& items) { return common_ring(items); }
std::optional<Ring> ring(const Set& set) { return common_ring(set.items); }
std::optional<Ring> ring(const Module& M) { return freyd::ring_of(M); }
std::optional<Ring> ring(const ModuleMorphism& f) { return ring(f.source()); }
std::optional<Ring> ring(const BernsteinPolynomial& b) { return b.polynomial.ring(); }
template <class T>
requires requires(const T& value) { value.ring(); }
std::optional<Ring> ring(const T& value) { return value.ring(); }

template <class T>
std::pair<std::type_index, Type> entry(const char* name) {
  Type type{name, [](const Value& value, const Style& style) { return text(value.as<T>(), style); }};
  if constexpr (requires(const T& value) { ring(value); })
    type.ring = [](const Value& value) { return ring(value.as<T>()); };
  return {typeid(T), type};
}

}  // namespace

const Type& type_of(std::type_index type) {
  static const std::unordered_map<std::type_index, Type> types{
      entry<None>("none"),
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
      entry<Complex<Modules>>("complex"),
      entry<ChainMap<Modules>>("chain map"),
      entry<Homotopy<Modules>>("homotopy"),
      entry<Diagram<Modules>>("diagram"),
      entry<ModuleSubcategory>("thick subcategory"),
      entry<Sheaves::Object>("object of a Serre quotient"),
      entry<Sheaves::Morphism>("generalized morphism"),
      entry<Functor>("functor"),
      entry<NaturalTransformation>("natural transformation"),
      entry<HilbertSeries>("series"),
      entry<BettiTable>("Betti table"),
      entry<BernsteinPolynomial>("Bernstein-Sato polynomial")};
  return types.at(type);
}

std::string to_text(const Value& value, const Style& style) {
  check_interrupt();
  return type_of(value.type()).text(value, style);
}

std::string to_text(const Matrix& A, const Style& style) {
  const std::string R = style.ring_name(A.ring());
  if (A.rows() == 0 || A.columns() == 0)
    return call("zero_matrix", {R, std::to_string(A.rows()), std::to_string(A.columns())});
  return call("matrix", {R, style.aligned && A.rows() > 1 ? aligned_rows(A) : to_string(A)});
}

}  // namespace freyd::cli
