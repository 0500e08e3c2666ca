#include <numeric>

#include "freyd/cli/server/operations.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/options.hpp"
#include "freyd/localization/fractions.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/terms.hpp"

// An element of a quotient, such as an exterior algebra, counts as its normal form.

namespace freyd::cli {
namespace {

using Numbers = std::vector<std::int64_t>;

Element representative_of(const Element& a) {
  return a.ring()->residues() != nullptr ? representative_of(a.ring()->residues()->representative(a)) : a;
}

AlgebraDescription description_below(const Ring& R) {
  if (R->residues() != nullptr) return description_below(*R->base_ring());
  if (std::optional<AlgebraDescription> A = algebra_description(R)) return *std::move(A);
  throw Unsupported("this needs polynomials, and the elements of " + to_string(R) + " are fractions");
}

std::vector<Term> terms_of(const Element& a) { return terms(representative_of(a)); }

std::int64_t weight_of(const Term& term, const Numbers& weights) {
  if (weights.size() != term.exponents.size()) throw InvalidInput("one weight is needed for each variable");
  return std::inner_product(weights.begin(), weights.end(), term.exponents.begin(), std::int64_t{0});
}

/// −1 for zero. Without weights, the total degree.
std::int64_t weighted_degree(const Element& a, const Numbers& weights) {
  if (weights.empty() || is_zero(a)) return degree(representative_of(a));
  std::int64_t greatest = INT64_MIN;
  for (const Term& term : terms_of(a)) greatest = std::max(greatest, weight_of(term, weights));
  return greatest;
}

std::vector<Numbers> entry_degrees(const Matrix& A, const Numbers& weights) {
  std::vector<Numbers> all(A.rows(), Numbers(A.columns(), -1));
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto& [j, a] : A.row(i)) all[i][j] = weighted_degree(a, weights);
  }
  return all;
}

/// The degree of the first entry of each row, and its column. Both are 0 for a zero row.
std::vector<Numbers> first_degrees(const Matrix& A, const Numbers& weights) {
  std::vector<Numbers> both(2);
  for (const SparseRow& row : A.sparse_rows()) {
    both[0].push_back(row.empty() ? 0 : weighted_degree(row[0].value, weights));
    both[1].push_back(row.empty() ? 0 : static_cast<std::int64_t>(row[0].column) + 1);
  }
  return both;
}

Matrix top_parts(const Matrix& A, const Numbers& weights) {
  return map_entries(A, A.ring(), [&](const Element& a) {
    const std::int64_t top = weighted_degree(a, weights);
    std::vector<Element> kept;
    for (const Term& term : terms_of(a)) {
      if (weight_of(term, weights) == top)
        kept.push_back(element(A.ring(), term.coefficient * term.monomial));
    }
    return sum(A.ring(), std::move(kept));
  });
}

/// The leading term of a row that is not zero, with its column.
std::pair<Term, std::size_t> lead_of(const SparseRow& row, const AlgebraDescription& A) {
  const auto key = [&](const Term& term) {
    Numbers weights;
    for (const Numbers& order : A.ordering) weights.push_back(weight_of(term, order));
    return weights;
  };
  std::pair best(leading_term(representative_of(row[0].value)), row[0].column);
  for (const auto& [column, a] : row) {
    if (const Term term = leading_term(representative_of(a)); key(term) > key(best.first))
      best = {term, column};
  }
  return best;
}

Matrix leading_terms(const Matrix& A) {
  const AlgebraDescription description = description_below(A.ring());
  std::vector<SparseRow> rows = A.sparse_rows();
  for (SparseRow& row : rows) {
    if (row.empty()) continue;
    const auto [term, column] = lead_of(row, description);
    row = {{column, element(A.ring(), term.coefficient * term.monomial)}};
  }
  return {A.ring(), std::move(rows), A.columns()};
}

Element monomial_of(const Ring& R, const Names& names, const Numbers& exponents) {
  Element m = R.one();
  for (std::size_t v = 0; v < names.size(); ++v)
    m = exponents[v] == 0 ? m : m * power(*R->variable(names[v]), exponents[v]);
  return m;
}

/// The coefficients of the numerator of the Hilbert series of the leading monomials, and then its lowest
/// degree.
std::vector<Integer> hilbert_numerator(const Matrix& A, const Numbers& weights, const Numbers& degrees) {
  if (const Residues* residues = A.ring()->residues())
    return hilbert_numerator(residues->preimage(A), weights, degrees);
  const AlgebraDescription description = description_below(A.ring());
  if (weights.size() != description.variables.size() || degrees.size() != A.columns() ||
      std::ranges::any_of(weights, [](std::int64_t w) { return w <= 0; }))
    throw InvalidInput(
        "a Hilbert series needs a positive weight for each variable, and a degree for each column");
  const Ring P = polynomial_ring(rationals(), description.variables);
  std::vector<SparseRow> leads;
  for (const Matrix G = groebner_matrix(span(A)); const SparseRow& row : G.sparse_rows()) {
    const auto [term, column] = lead_of(row, description);
    leads.push_back({{column, monomial_of(P, description.variables, term.exponents)}});
  }
  const HilbertSeries H =
      P->graded()->hilbert_series(Matrix(P, std::move(leads), A.columns()), {weights, degrees});
  if (H.numerator.empty()) return {0};
  const std::int64_t lowest = std::min(H.numerator.begin()->first, std::ranges::min(degrees));
  std::vector<Integer> list(H.numerator.rbegin()->first - lowest + 1);
  for (const auto& [degree, c] : H.numerator) list[degree - lowest] = c;
  list.emplace_back(lowest);
  return list;
}

/// For a column: the monomials in these variables that occur, descending, and for each a row of coefficients.
std::pair<Matrix, Matrix> coefficients_by(const Matrix& A, const Names& chosen) {
  const Ring& R = A.ring();
  const AlgebraDescription description = description_below(R);
  const Names& names = description.variables;
  std::map<Numbers, std::pair<Element, std::vector<Element>>, std::greater<>> found;
  const std::vector<Element> list = entries(A);
  for (std::size_t i = 0; i < list.size(); ++i) {
    for (const Term& term : terms_of(list[i])) {
      Term outer = term;
      Numbers inner = term.exponents;
      for (std::size_t v = 0; v < names.size(); ++v)
        (std::ranges::count(chosen, names[v]) > 0 ? inner : outer.exponents)[v] = 0;
      Numbers key;
      for (const Numbers& order : description.ordering) key.push_back(weight_of(outer, order));
      Element& c =
          found.try_emplace(key, monomial_of(R, names, outer.exponents), std::vector(list.size(), R.zero()))
              .first->second.second[i];
      c = c + element(R, term.coefficient) * monomial_of(R, names, inner);
    }
  }
  std::vector<Element> monomials;
  std::vector<Element> flat;
  for (const auto& [key, part] : found) {
    monomials.push_back(part.first);
    flat.insert(flat.end(), part.second.begin(), part.second.end());
  }
  return {column_matrix(R, monomials), reshape(column_matrix(R, flat), monomials.size(), list.size())};
}

/// The constant matrix C with C·B = A, up to terms that are no rows of B. Each row of B is one monomial.
Matrix coordinates_in(const Matrix& A, const Matrix& B) {
  std::map<std::pair<std::size_t, Numbers>, std::pair<std::size_t, Element>> places;
  for (std::size_t k = 0; k < B.rows(); ++k) {
    for (const auto& [j, m] : B.row(k)) {
      const Term term = leading_term(representative_of(m));
      places.try_emplace({j, term.exponents}, k, term.coefficient);
    }
  }
  std::vector<SparseRow> rows(A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto& [j, a] : A.row(i)) {
      for (const Term& term : terms_of(a)) {
        if (const auto place = places.find({j, term.exponents}); place != places.end())
          rows[i].push_back(
              {place->second.first, element(A.ring(), term.coefficient / place->second.second)});
      }
    }
    std::ranges::sort(rows[i], {}, &Entry::column);
  }
  return {A.ring(), std::move(rows), B.rows()};
}

/// The nonzero products of d of the variables, in lexicographic order.
Matrix monomial_column(const Ring& R, const std::vector<Element>& x, std::size_t d) {
  std::vector<std::pair<Element, std::size_t>> words{{R.one(), 0}};
  for (std::size_t length = 0; length < d; ++length) {
    for (const auto& [word, first] : std::exchange(words, {})) {
      check_interrupt();
      for (std::size_t v = first; v < x.size(); ++v) {
        if (const Element longer = word * x[v]; !is_zero(longer)) words.emplace_back(longer, v);
      }
    }
  }
  std::vector<Element> list;
  list.reserve(words.size());
  for (const auto& [word, last] : words) list.push_back(word);
  return column_matrix(R, list);
}

/// The Kronecker product, where the entries of D act as differential operators.
Matrix differentiated(const Matrix& D, const Matrix& A) {
  const Ring& R = A.ring();
  const Names names = description_below(R).variables;
  std::vector<SparseRow> rows(D.rows() * A.rows());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [k, P] : D.row(i / A.rows())) {
      for (const auto& [l, a] : A.row(i % A.rows())) {
        std::vector<Element> parts;
        for (const Term& term : terms(P)) {
          Element part = term.coefficient * a;
          for (std::size_t v = 0; v < names.size(); ++v) {
            for (std::int64_t e = 0; e < term.exponents[v] && !is_zero(part); ++e)
              part = derivative(part, names[v]);
          }
          parts.push_back(part);
        }
        rows[i].push_back({k * A.columns() + l, sum(R, std::move(parts))});
      }
    }
  }
  return {R, std::move(rows), D.columns() * A.columns()};
}

/// [s, r] with a = s⁻¹·r. In an algebra, s is the common denominator of the coefficients.
Fraction cleared(const Element& a) {
  const Ring& R = a.ring();
  const auto back = [&](const Element& b) { return carried(scalar_matrix(b, 1), R)(0, 0); };
  if (R->fractions() != nullptr)
    return {back(left_fraction(a).denominator), back(left_fraction(a).numerator)};
  const AlgebraDescription A = description_below(R);
  const Names names = R->variable_names();
  const Ring P = polynomial_ring(A.characteristic == 0 ? integers() : finite_field(A.characteristic), names);
  const Element s =
      back(left_fraction(carried(scalar_matrix(a, 1), localize(P, nonzero(P, names)))(0, 0)).denominator);
  return {s, s * a};
}

}  // namespace

bool has_standard_grading(const Matrix& A) {
  if (const Residues* residues = A.ring()->residues()) return has_standard_grading(residues->preimage(A));
  const std::optional<AlgebraDescription> R = algebra_description(A.ring());
  if (!R || !R->over_field || std::ranges::any_of(R->degrees, [](std::int64_t d) { return d != 1; }) ||
      !std::ranges::all_of(R->relations, [](const auto& relation) { return is_zero(relation.tail); }))
    return false;
  // Only the least and the greatest degree of each entry count.
  const Ring T = polynomial_ring(rationals(), {"t"});
  const Element t = element(T, "t");
  const Matrix shadow = map_entries(A, T, [&](const Element& a) {
    std::int64_t least = degree(a);
    for (const Term& term : terms(a)) least = std::min(least, weight_of(term, R->degrees));
    return power(t, degree(a)) + power(t, least);
  });
  return T->graded()->grading(shadow).has_value();
}

void define_polynomial_operations(Vocabulary& v) {
  v["weighted_degree"].add("a, weights", weighted_degree);
  v["entry_degrees"].add("A, weights", entry_degrees);
  v["first_degrees"].add("A, weights", first_degrees);
  v["top_parts"].add("A, weights", top_parts);
  v["leading_terms"].add("A", leading_terms);
  v["hilbert_numerator"].add("A, weights, degrees", hilbert_numerator);
  v["coefficients_by"].add("A, variables", coefficients_by);
  v["coordinates_in"].add("A, B", coordinates_in);
  v["monomial_column"].add("R, variables, d", monomial_column);
  v["differentiated"].add("D, A", differentiated);
  v["cleared"].add("a", cleared);
  v["exponents"].add("a", [](const Element& a) {
    std::vector<Numbers> all;
    for (const Term& term : terms_of(a)) all.push_back(term.exponents);
    return all;
  });
}

}  // namespace freyd::cli
