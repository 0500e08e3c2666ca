#include "freyd/categories/text.hpp"

#include <algorithm>

#include "freyd/core/parsing/grid.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {
namespace {

using Texts = std::vector<std::string>;

/// The items between two brackets: in one line, or else indented, one below the other, after a comment.
std::string enclose(const std::string& opening, const Texts& items, char closing, bool stacked,
                    const std::string& comment = {}) {
  std::string text = opening + (stacked && !comment.empty() ? "  # " + comment : "");
  for (const std::string& item : items) {
    text += stacked ? "\n  " : &item == items.data() ? "" : " ";
    for (const char c : item) text += stacked && c == '\n' ? "\n  " : std::string(1, c);
    if (&item != &items.back()) text += ',';
  }
  return text + closing;
}

std::string call(const std::string& name, const Texts& arguments) {
  const auto is_tall = [](const std::string& text) { return text.find('\n') != std::string::npos; };
  return enclose(name + "(", arguments, ')', arguments.size() > 2 && std::ranges::any_of(arguments, is_tall));
}

std::string aligned_rows(const Matrix& A) {
  std::vector<std::string> cells;
  std::vector<std::size_t> widths(A.columns());
  for (const Element& a : entries(A)) {
    std::size_t& widest = widths[cells.size() % A.columns()];
    widest = std::max(widest, detail::printed_width(cells.emplace_back(to_string(a))));
  }
  std::string text = "[";
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const std::size_t j = k % A.columns();
    text += j > 0 ? ", " : k > 0 ? ",\n  [" : "\n  [";
    text += std::string(widths[j] > 100 ? 0 : widths[j] - detail::printed_width(cells[k]), ' ') + cells[k] +
            (j + 1 == A.columns() ? "]" : "");
  }
  return text + "]";
}

/// A ring without a short name is R in comments.
std::string short_name(const Ring& R, const TextStyle& style) {
  const std::string name = style.ring_name(R);
  return name.find_first_of("([") == std::string::npos ? name : "R";
}

std::string outline(const Module& M, const std::string& ring_name) {
  const std::size_t count = M.relations().rows();
  if (M.generators().rank == 0) return "0";
  return ring_name + "^" + std::to_string(M.generators().rank) +
         (count == 0 ? "" : "/(" + detail::counted(count, "relation") + ")");
}

/// Such as R(-2)^3 + R(-3).
std::string outline(const GradedModule& G, const std::string& ring_name) {
  const std::vector<Degree>& d = degrees(G);
  std::string text;
  for (std::size_t i = 0, j = 0; i < d.size(); i = j) {
    while (j < d.size() && d[j] == d[i]) ++j;
    text += (i > 0 ? " + " : "") + ring_name + (d[i] == 0 * d[i] ? "" : "(" + to_string(-1 * d[i]) + ")") +
            (j > i + 1 ? "^" + std::to_string(j - i) : "");
  }
  const std::size_t count = relations(G).rows();
  return d.empty()    ? "0"
         : count == 0 ? text
                      : detail::parenthesized(text) + "/(" + detail::counted(count, "relation") + ")";
}

template <class Object>
requires requires(const Object& A) { A.original; }
std::string outline(const Object& A, const std::string& ring_name) { return outline(A.original, ring_name); }

template <class Object>
Ring ring_below(const Object& A) {
  if constexpr (requires { A.original; }) {
    return ring_of(A.original);
  } else {
    return ring_of(A);
  }
}

template <class F>
std::string morphism_text(const F& f, const TextStyle& style) {
  const std::string R = short_name(matrix(f).ring(), style);
  return enclose("morphism(",
                 {worksheet_text(f.source(), style), worksheet_text(matrix(f), style),
                  worksheet_text(f.target(), style)},
                 ')', style.aligned, outline(f.source(), R) + " --> " + outline(f.target(), R));
}

template <class C>
std::string arrows(const Complex<C>& X, const std::string& ring_name) {
  std::string text = outline(X[X.lowest()], ring_name);
  for (std::int64_t i = X.lowest() + 1; i <= X.highest(); ++i) text += " <-- " + outline(X[i], ring_name);
  return text;
}

template <class C>
std::string complex_text(const Complex<C>& X, const TextStyle& style) {
  const std::string lowest = std::to_string(X.lowest());
  if (X.lowest() == X.highest()) return call("complex", {worksheet_text(X[X.lowest()], style), lowest});
  Texts differentials;
  for (std::int64_t i = X.lowest() + 1; i <= X.highest(); ++i)
    differentials.push_back(worksheet_text(X.differential(i), style));
  const std::string comment = arrows(X, short_name(ring_below(X[X.lowest()]), style)) + ", in degrees " +
                              lowest + " to " + std::to_string(X.highest());
  return call("complex", {enclose("[", differentials, ']', style.aligned, comment), lowest});
}

template <class Value, class Subcategory>
std::string projected_text(const Value& value, const Subcategory& T, const TextStyle& style) {
  return call("serre_quotient", {worksheet_text(value, style), T->name});
}

template <class F>
std::string roof_text(const F& f, const TextStyle& style) {
  return call("inverse", {projected_text(f.denominator, f.subcategory, style)}) + " * " +
         projected_text(f.numerator, f.subcategory, style);
}

template <class C, int degree>
std::string graded_map_text(const GradedMap<C, degree>& f, const TextStyle& style) {
  Texts components;
  for (std::int64_t i = f.source().lowest(); i <= f.source().highest(); ++i)
    components.push_back(worksheet_text(f[i], style));
  return call(degree == 0 ? "chain_map" : "homotopy",
              {worksheet_text(f.source(), style), enclose("[", components, ']', style.aligned),
               worksheet_text(f.target(), style)});
}

}  // namespace

std::string worksheet_text(const Matrix& A, const TextStyle& style) {
  const std::string R = style.ring_name(A.ring());
  if (A.rows() == 0 || A.columns() == 0)
    return call("zero_matrix", {R, std::to_string(A.rows()), std::to_string(A.columns())});
  return call("matrix", {R, style.aligned && A.rows() > 1 ? aligned_rows(A) : to_string(A)});
}

std::string worksheet_text(const Submodule& N, const TextStyle& style) {
  if (N.columns() != 1) return call("span", {worksheet_text(N.generators(), style)});
  return call("ideal", {style.ring_name(N.ring()), detail::bracketed(entries(N.generators()))});
}

std::string worksheet_text(const Module& M, const TextStyle& style) {
  if (M.relations().rows() > 0) return call("cokernel", {worksheet_text(M.relations(), style)});
  return call("free_module", {style.ring_name(ring_of(M)), std::to_string(M.generators().rank)});
}

std::string worksheet_text(const ModuleMorphism& f, const TextStyle& style) {
  return morphism_text(f, style);
}

std::string worksheet_text(const Resolution& F, const TextStyle& style) {
  return call("resolution", {worksheet_text(F.module(), style)});
}

std::string ranks_and_arrows(const Complex<Modules>& X, const std::string& ring_name) {
  return arrows(X, ring_name);
}

std::string worksheet_text(const Complex<Modules>& X, const TextStyle& style) {
  return complex_text(X, style);
}

std::string worksheet_text(const ChainMap<Modules>& f, const TextStyle& style) {
  return graded_map_text(f, style);
}
std::string worksheet_text(const Homotopy<Modules>& h, const TextStyle& style) {
  return graded_map_text(h, style);
}
std::string worksheet_text(const Diagram<Modules>& G, const TextStyle& /*style*/) { return graphviz(G); }
std::string worksheet_text(const ModuleSubcategory& T, const TextStyle& /*style*/) { return T->name; }

std::string worksheet_text(const SerreQuotient<Modules>::Object& A, const TextStyle& style) {
  return projected_text(A.original, A.subcategory, style);
}

std::string worksheet_text(const SerreQuotient<Modules>::Morphism& f, const TextStyle& style) {
  return roof_text(f, style);
}

std::string worksheet_text(const Functor& F, const TextStyle& style) {
  return call("cokernel", {call("hom_functor", {worksheet_text(F.relations().original, style)})});
}

std::string worksheet_text(const NaturalTransformation& t, const TextStyle& style) {
  return call("morphism", {worksheet_text(t.source(), style), worksheet_text(t.datum().original, style),
                           worksheet_text(t.target(), style)});
}

std::string worksheet_text(const GradedModule& G, const TextStyle& style) {
  std::string text =
      "graded(" + worksheet_text(ungraded(G), style) + ", degrees=" + detail::bracketed(degrees(G));
  if (weights(G) != std::vector<Degree>(weights(G).size(), 1))
    text += ", weights=" + detail::bracketed(weights(G));
  return text + ")";
}

std::string worksheet_text(const GradedMorphism& f, const TextStyle& style) {
  return morphism_text(f, style);
}
std::string worksheet_text(const GradedResolution& F, const TextStyle& style) {
  return call("resolution", {worksheet_text(F.module(), style)});
}
std::string worksheet_text(const GradedQuotient::Object& A, const TextStyle& style) {
  return projected_text(A.original, A.subcategory, style);
}
std::string worksheet_text(const GradedQuotient::Morphism& f, const TextStyle& style) {
  return roof_text(f, style);
}

template <class C>
std::string worksheet_text(const Complex<C>& X, const TextStyle& style) {
  return complex_text(X, style);
}

template <class C, int degree>
std::string worksheet_text(const GradedMap<C, degree>& f, const TextStyle& style) {
  return graded_map_text(f, style);
}

template <class C>
std::string worksheet_text(const GeneralizedMorphism<C>& g, const TextStyle& style) {
  return (g.is_plain ? "" : call("generalized_inverse", {worksheet_text(g.denominator, style)}) + " * ") +
         call("generalized", {worksheet_text(g.numerator, style)});
}

template <class C>
std::string worksheet_text(const Bicomplex<C>& B, const TextStyle& style) {
  const auto [low, high] = B.box().p;
  Texts maps;
  for (std::int64_t p = low + 1; p <= std::max(high, low + 1); ++p)
    maps.push_back(worksheet_text(differential(B, p), style));
  return call("bicomplex", {enclose("[", maps, ']', style.aligned), std::to_string(low)});
}

template <class C>
std::string worksheet_text(const Filtration<C>& F, const TextStyle& style) {
  Texts embeddings;
  for (std::int64_t p = F.range().low; p <= F.range().high; ++p)
    embeddings.push_back(worksheet_text(F.embedding(p), style));
  return call("filtration", {enclose("[", embeddings, ']', style.aligned), std::to_string(F.range().low)});
}

#define FREYD_TEXTS(C)                                                                  \
  template std::string worksheet_text(const Complex<C>&, const TextStyle&);             \
  template std::string worksheet_text(const ChainMap<C>&, const TextStyle&);            \
  template std::string worksheet_text(const Homotopy<C>&, const TextStyle&);            \
  template std::string worksheet_text(const GeneralizedMorphism<C>&, const TextStyle&); \
  template std::string worksheet_text(const Bicomplex<C>&, const TextStyle&);           \
  template std::string worksheet_text(const Filtration<C>&, const TextStyle&)

FREYD_TEXTS(Modules);
FREYD_TEXTS(GradedModules);
FREYD_TEXTS(SerreQuotient<Modules>);
FREYD_TEXTS(GradedQuotient);

#undef FREYD_TEXTS

}  // namespace freyd
