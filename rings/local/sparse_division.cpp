#include "freyd/rings/local/sparse_division.hpp"

#include <algorithm>
#include <set>

#include "freyd/core/options.hpp"
#include "freyd/rings/local/jets.hpp"

namespace freyd::detail {
namespace {

/// The degree, the exponents from the last one, and the column. They sort as the local ordering does.
using Key = std::vector<std::int64_t>;

/// A row with its terms in that order, and the number that each has in `terms`.
struct Row {
  Terms terms;
  std::map<Key, std::size_t> places;

  explicit Row(Terms given) : terms(std::move(given)) {
    for (std::size_t k = 0; k < terms.size(); ++k) {
      Key key{total_degree(terms.monomial(k))};
      key.insert(key.end(), terms.monomial(k).rbegin(), terms.monomial(k).rend());
      key.push_back(terms.columns[k]);
      places.emplace(std::move(key), k);
    }
  }
};

bool divides_term(const Row& g, const Key& t) {
  if (g.places.empty()) return false;
  const Key& lead = g.places.begin()->first;
  return lead.back() == t.back() && std::ranges::equal(lead, t, std::less_equal());
}

/// Whether the term t of f leads a proper multiple of g, whose next terms below degree k are nearly all in f.
bool shows_multiple(const Row& f, const Key& t, const Row& g, std::int64_t k) {
  if (!divides_term(g, t)) return false;
  const Key& lead = g.places.begin()->first;
  if (lead[0] == t[0]) return false;
  int seen = 0;
  int missing = 0;
  for (auto term = g.places.begin(); term != g.places.end() && seen < 6; ++term, ++seen) {
    Key product = term->first;
    for (std::size_t v = 0; v < t.size(); ++v) product[v] += t[v] - lead[v];
    if (product[0] >= k) break;
    if (!f.places.contains(product)) ++missing;
  }
  return 5 * missing <= seen;
}

/// Cancels the term t of f with the first term of g.
Row reduced(const Algebra& A, const Row& f, const Key& t, const Row& g, std::size_t columns, std::int64_t k) {
  const auto coefficient = [&](const Terms& row, std::size_t place) {
    return A.term(row.numerators[place]) / A.term(row.denominator);
  };
  const std::size_t top = f.places.at(t);
  const std::size_t lead = g.places.begin()->second;
  Exponents m(A.size());
  std::ranges::transform(f.terms.monomial(top), g.terms.monomial(lead), m.begin(), std::minus());
  const Element factor = coefficient(f.terms, top) / coefficient(g.terms, lead) * A.term({1}, m);
  return Row(jets(A.from_rows({f.terms}, columns) - factor * A.from_rows({g.terms}, columns), k)[0]);
}

/// The last one of a division that is not much longer than f.
Terms short_remainder(const Algebra& A, Row f, const std::vector<Row>& rows, std::size_t columns) {
  const std::size_t length = f.terms.size();
  Terms best = f.terms;
  for (std::size_t work = 0; !f.places.empty() && work < 1000 + 20 * length;) {
    check_interrupt();
    const Key& lead = f.places.begin()->first;
    std::optional<Row> shortest;
    for (const Row& g : rows) {
      if (!divides_term(g, lead)) continue;
      Row rest = reduced(A, f, lead, g, columns, INT64_MAX);
      work += 10 + f.terms.size() + g.terms.size();
      if (!shortest || rest.terms.size() < shortest->terms.size()) shortest = std::move(rest);
    }
    if (!shortest || shortest->terms.size() > 2 * length + 8) break;
    f = *std::move(shortest);
    if (f.terms.size() <= length + 4) best = f.terms;
  }
  return best;
}

}  // namespace

Matrix short_remainders(const Matrix& B, const Matrix& N) {
  const Algebra& A = algebra_of(N.ring());
  std::vector<Row> rows;
  for (Terms& row : A.rows(N)) rows.emplace_back(std::move(row));
  std::vector<Terms> remainders = A.rows(B);
  for (Terms& row : remainders) row = short_remainder(A, Row(std::move(row)), rows, N.columns());
  return A.from_rows(std::move(remainders), N.columns());
}

// A division by all rows would make them dense. All rows pass a degree together, so that those that divide
// are clean up to there.
std::optional<Matrix> without_visible_multiples(const Matrix& N, std::int64_t k, std::size_t limit) {
  const Algebra& A = algebra_of(N.ring());
  std::vector<Row> rows;
  for (Terms& row : jets(N, k)) rows.emplace_back(std::move(row));
  std::size_t work = 0;
  for (std::int64_t degree = 1; degree < k; ++degree) {
    for (Row& f : rows) {
      for (Key t{degree};;) {
        const auto next = f.places.upper_bound(t);
        if (next == f.places.end() || next->first[0] > degree) break;
        t = next->first;
        const auto g =
            std::ranges::find_if(rows, [&](const Row& row) { return shows_multiple(f, t, row, k); });
        work += rows.size() + (g == rows.end() ? 0 : 10 * (f.terms.size() + g->terms.size()));
        if (work > limit) return std::nullopt;
        check_interrupt();
        if (g != rows.end() && next != f.places.begin()) f = reduced(A, f, t, *g, N.columns(), k);
      }
    }
  }
  std::vector<Terms> clean;
  clean.reserve(rows.size());
  for (Row& row : rows) clean.push_back(std::move(row.terms));
  return A.from_rows(std::move(clean), N.columns());
}

}  // namespace freyd::detail
