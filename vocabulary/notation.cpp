#include "freyd/vocabulary/notation.hpp"

#include <algorithm>
#include <sstream>

#include "freyd/categories/projective_sheaves.hpp"
#include "freyd/categories/spectral_page.hpp"
#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/localization/bernstein_sato.hpp"
#include "freyd/vocabulary/front_ends.hpp"

namespace freyd::vocabulary {
namespace {

using Kind = Expression::Kind;

int precedence(const Expression& e) {
  return e.kind == Kind::sum                                     ? 0
         : e.kind == Kind::product || e.kind == Kind::reciprocal ? 1
         : e.kind == Kind::negation                              ? 2
         : e.kind == Kind::power                                 ? 3
                                                                 : 4;
}

std::string write_operand(const Expression& e, int least, const Notation& notation) {
  const std::string text = write_formula(e, notation);
  return precedence(e) >= least ? text : notation.latex ? "\\left(" + text + "\\right)" : "(" + text + ")";
}

std::string write_product(const Expression& e, const Notation& notation) {
  std::string text;
  for (std::size_t i = 0; i < e.operands.size(); ++i) {
    const Expression& factor = *e.operands[i];
    if (factor.kind != Kind::reciprocal || i == 0) {
      text += (i == 0 ? "" : notation.latex ? " " : "*") + write_operand(factor, i == 0 ? 1 : 3, notation);
    } else if (notation.latex) {
      if (i == 1) text = write_formula(*e.operands[0], notation);
      const bool sign = i == 1 && e.operands[0]->kind == Kind::negation;
      text = std::string(sign ? "-" : "") + "\\frac{" + text.substr(sign ? 1 : 0) + "}{" +
             write_formula(*factor.operands[0], notation) + "}";
    } else {
      text += "/" + write_operand(*factor.operands[0], 3, notation);
    }
  }
  return text;
}

std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : text) {
    if (c == '\\' || c == '^' || c == '~') {
      result += "\\symbol{" + std::to_string(c) + "}";
    } else {
      result += std::string(std::string_view("#$%&_{}").find(c) != std::string::npos ? "\\" : "") + c;
    }
  }
  return result;
}

/// Trailing digits become a subscript.
std::string latex_name(const std::string& name) {
  const std::size_t end = name.find_last_not_of("0123456789") + 1;
  std::string stem = name.substr(0, end > 1 && end < name.size() && name[end - 1] == '_' ? end - 1 : end);
  if (stem.starts_with("∂")) return "\\partial_{" + escaped(name.substr(std::string("∂").size())) + "}";
  const bool word = stem.size() > 1 && static_cast<unsigned char>(stem[0]) < 0x80;
  return (word ? "\\mathit{" + escaped(stem) + "}" : escaped(stem)) +
         (end < name.size() ? "_{" + name.substr(end) + "}" : "");
}

std::string latex(const std::string& formula) {
  Notation notation;
  notation.name = latex_name;
  notation.latex = true;
  return write_formula(*parse_expression(formula), notation);
}

std::string latex(const Element& a) { return latex(to_string(a)); }

std::string latex(const Matrix& A) {
  if (A.rows() == 0 || A.columns() == 0)
    return "0_{" + std::to_string(A.rows()) + " \\times " + std::to_string(A.columns()) + "}";
  std::string text = "\\begin{pmatrix} ";
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (std::size_t j = 0; j < A.columns(); ++j)
      text += (j > 0 ? " & " : i > 0 ? " \\\\ " : "") + latex(A(i, j));
  }
  return text + " \\end{pmatrix}";
}

std::string latex(const CohomologyTable& table) {
  std::string text = "\\begin{array}{c|" + std::string(table.high - table.low + 1, 'r') + "} d";
  for (std::int64_t d = table.low; d <= table.high; ++d) text += " & " + std::to_string(d);
  for (std::size_t i = table.dimensions.size(); i-- > 0;) {
    text += std::string(" \\\\ ") + (i + 1 == table.dimensions.size() ? "\\hline " : "") + "h^{" +
            std::to_string(i) + "}";
    for (const std::int64_t n : table.dimensions[i]) text += " & " + (n == 0 ? "\\cdot" : std::to_string(n));
  }
  return text + " \\end{array}";
}

template <class Range, class Show>
std::string enclosed(const std::string& left, const Range& items, Show show, const std::string& right) {
  const std::string list = detail::bracketed(items, show);
  return "\\left" + left + " " + list.substr(1, list.size() - 2) + " \\right" + right;
}

/// The grid that the table prints, whose first two rows are the steps and their totals.
std::string latex(const BettiTable& table) {
  std::istringstream lines(to_string(table));
  std::string text;
  std::size_t row = 0;
  std::size_t columns = 0;
  for (std::string line; std::getline(lines, line); ++row) {
    std::istringstream cells(line);
    text += row == 0 ? "" : row <= 2 ? " \\\\ \\hline " : " \\\\ ";
    for (std::string cell; cells >> cell; columns += row == 0 ? 1 : 0)
      text += cell == "total:"      ? "\\text{total}"
              : cell.ends_with(':') ? cell.substr(0, cell.size() - 1)
              : cell == "."         ? " & \\cdot"
                                    : " & " + cell;
  }
  return "\\begin{array}{r|" + std::string(columns, 'r') + "}" + text + " \\end{array}";
}

/// The call that makes a value, such as a ring or a set.
std::string typeset(const Expression& e) {
  const auto operands = [&](std::size_t first, const char* left, const char* right) {
    return enclosed(
        left, std::span(e.operands).subspan(first),
        [](const Expression::Pointer& item) { return typeset(*item); }, right);
  };
  switch (e.kind) {
    case Kind::list: return operands(0, "[", "]");
    case Kind::index: return typeset(*e.operands[0]) + operands(1, "[", "]");
    case Kind::call: return "\\operatorname{" + escaped(e.text) + "}" + operands(0, "(", ")");
    case Kind::keyword: return "\\mathrm{" + escaped(e.text) + "} = " + typeset(*e.operands[0]);
    case Kind::equal: return typeset(*e.operands[0]) + " = " + typeset(*e.operands[1]);
    case Kind::product:
      if (e.operands.size() == 2 && e.operands[1]->kind == Kind::reciprocal &&
          e.operands[1]->operands[0]->kind == Kind::call)
        return typeset(*e.operands[0]) + " / " + typeset(*e.operands[1]->operands[0]);
      if (e.operands[0]->kind == Kind::call)
        return typeset(*e.operands[0]) + " \\cdot " + typeset(*e.operands[1]);
      break;
    default: break;
  }
  return e.text == "QQ" ? "\\mathbb{Q}" : e.text == "ZZ" ? "\\mathbb{Z}" : latex(to_text(e));
}

std::string typeset(const Module& M) {
  return M.relations().rows() > 0  ? "\\operatorname{coker} " + latex(M.relations())
         : M.generators().rank > 0 ? "R^{" + std::to_string(M.generators().rank) + "}"
                                   : "0";
}

std::string typeset(const GradedModule& G) {
  return typeset(ungraded(G)) + "_{" + detail::bracketed(degrees(G)) + "}";
}

template <class F>
std::string typeset_arrow(const F& f) {
  return typeset(f.source()) + " \\xrightarrow{" + latex(matrix(f)) + "} " + typeset(f.target());
}

template <class C>
std::string typeset(const Complex<C>& X) {
  std::string text;
  for (std::int64_t i = X.lowest(); i <= X.highest(); ++i) {
    if (i > X.lowest()) text += " \\xleftarrow{" + latex(matrix(X.differential(i))) + "} ";
    text += "\\underset{" + std::to_string(i) + "}{" + typeset(X[i]) + "}";
  }
  return text;
}

}  // namespace

std::optional<std::string> typeset(const Value& value) {
  if (value.is<BettiTable>()) return latex(value.as<BettiTable>());
  if (value.is<Module>()) return typeset(value.as<Module>());
  if (value.is<GradedModule>()) return typeset(value.as<GradedModule>());
  if (value.is<ModuleMorphism>()) return typeset_arrow(value.as<ModuleMorphism>());
  if (value.is<GradedMorphism>()) return typeset_arrow(value.as<GradedMorphism>());
  if (value.is<Complex<Modules>>()) return typeset(value.as<Complex<Modules>>());
  if (value.is<Complex<GradedModules>>()) return typeset(value.as<Complex<GradedModules>>());
  try {
    const std::string text = to_latex(value, {});
    return text.starts_with("\\texttt") ? typeset(*parse_expression(to_text(value))) : text;
  } catch (const InvalidInput&) {
    // The text of a diagram, or of an element of a user's ring, is no formula.
    return std::nullopt;
  }
}

std::string write_formula(const Expression& e, const Notation& notation) {
  std::string text;
  switch (e.kind) {
    case Kind::name: return notation.name(e.text);
    case Kind::negation: return "-" + write_operand(*e.operands[0], 3, notation);
    case Kind::reciprocal: return notation.number("1") + "/" + write_operand(*e.operands[0], 3, notation);
    case Kind::product: return write_product(e, notation);
    case Kind::power:
      text = write_operand(*e.operands[0], 4, notation);
      return notation.latex ? text + "^{" + write_formula(*e.operands[1], notation) + "}"
                            : text + "^" + write_operand(*e.operands[1], 4, {});
    case Kind::sum:
      for (const Expression::Pointer& term : e.operands) {
        const bool minus = term->kind == Kind::negation;
        text += text.empty() ? (minus ? "-" : "") : (minus ? " - " : " + ");
        text += write_operand(minus ? *term->operands[0] : *term, 1, notation);
      }
      return text;
    default: return notation.number(e.text);
  }
}

std::string to_text(const Expression& formula) { return write_formula(formula, {}); }

std::string to_latex(const Value& value, const Style& style) {
  const auto item = [&](const Value& inner) { return to_latex(inner, style); };
  if (value.is<Element>() || value.is<Rational>() || value.is<HilbertSeries>() ||
      value.is<BernsteinPolynomial>())
    return latex(to_text(value, style));
  if (value.is<Matrix>()) return latex(value.as<Matrix>());
  if (value.is<Infinity>()) return "\\infty";
  if (value.is<List>()) return enclosed("[", value.as<List>(), item, "]");
  if (value.is<Set>()) return enclosed("\\{", value.as<Set>().items, item, "\\}");
  if (value.is<Module>()) return "\\operatorname{coker} " + latex(value.as<Module>().relations());
  if (value.is<GradedModule>()) {
    const auto& G = value.as<GradedModule>();
    return item(Value::of(ungraded(G))) + "_{" + detail::bracketed(degrees(G)) + "}";
  }
  const auto arrow = [&](const auto& f) {
    return item(Value::of(f.source())) + " \\xrightarrow{" + latex(matrix(f)) + "} " +
           item(Value::of(f.target()));
  };
  if (value.is<ModuleMorphism>()) return arrow(value.as<ModuleMorphism>());
  if (value.is<GradedMorphism>()) return arrow(value.as<GradedMorphism>());
  if (value.is<SpectralPage>()) return freyd::to_latex(value.as<SpectralPage>());
  if (value.is<CohomologyTable>()) return latex(value.as<CohomologyTable>());
  if (!value.is<Submodule>()) return "\\texttt{" + escaped(to_text(value, style)) + "}";
  const Matrix& A = value.as<Submodule>().generators();
  if (A.columns() != 1) return "\\operatorname{span} " + latex(A);
  return enclosed(
      "\\langle", entries(A), [](const Element& a) { return latex(a); }, "\\rangle");
}

}  // namespace freyd::vocabulary
