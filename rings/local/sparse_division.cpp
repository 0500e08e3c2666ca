#include "freyd/rings/local/sparse_division.hpp"

#include <algorithm>
#include <map>

#include "freyd/core/options.hpp"
#include "freyd/rings/local/jets.hpp"

namespace freyd::detail {
namespace {

/// The degree, the exponents from the last one, and the column. They sort as the local ordering does.
using Key = std::vector<std::int64_t>;

using Row = std::map<Key, Scalar>;

Row sorted_row(const Domain& field, const Terms& terms) {
  Row row;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    Key key{total_degree(terms.monomial(k))};
    key.insert(key.end(), terms.monomial(k).rbegin(), terms.monomial(k).rend());
    key.push_back(terms.columns[k]);
    row.emplace(std::move(key), field.coefficient(terms, k));
  }
  return row;
}

Terms terms_of_row(const Row& row, std::size_t variables) {
  Terms terms(variables);
  for (const auto& [key, c] : row) terms.push(c, Exponents(key.rbegin() + 1, key.rend() - 1), key.back());
  return terms;
}

bool divides_term(const Row& g, const Key& t) {
  if (g.empty()) return false;
  const Key& lead = g.begin()->first;
  return lead.back() == t.back() && std::ranges::equal(lead, t, std::less_equal());
}

/// Whether the term t of f leads a proper multiple of g, whose next terms below degree k are nearly all in f.
bool shows_multiple(const Row& f, const Key& t, const Row& g, std::int64_t k) {
  if (!divides_term(g, t)) return false;
  const Key& lead = g.begin()->first;
  if (lead[0] == t[0]) return false;
  int seen = 0;
  int missing = 0;
  for (auto term = g.begin(); term != g.end() && seen < 6; ++term, ++seen) {
    Key product = term->first;
    for (std::size_t v = 0; v < t.size(); ++v) product[v] += t[v] - lead[v];
    if (product[0] >= k) break;
    if (!f.contains(product)) ++missing;
  }
  return 5 * missing <= seen;
}

/// Cancels the term t of f with the first term of another row g, below degree k.
void cancel(const Domain& field, Row& f, const Key& t, const Row& g, std::int64_t k) {
  const auto& [lead, c] = *g.begin();
  const Scalar factor = field.negate(field.multiply(f.at(t), field.inverse(c)));
  Key product(t.size());
  for (const auto& [key, a] : g) {
    for (std::size_t v = 0; v < t.size(); ++v) product[v] = key[v] + t[v] - lead[v];
    if (product[0] >= k) break;
    if (*std::max_element(product.begin() + 1, product.end()) > max_exponent) throw_exponent_limit();
    const auto term = f.try_emplace(product).first;
    field.add_product(term->second, factor, a);
    if (term->second.is_zero()) f.erase(term);
  }
}

/// The last one of a division that is not much longer than f.
Row short_remainder(const Domain& field, Row f, const std::vector<Row>& rows) {
  const std::size_t length = f.size();
  Row best = f;
  for (std::size_t work = 0; !f.empty() && work < 1000 + 20 * length;) {
    check_interrupt();
    const Key& lead = f.begin()->first;
    std::optional<Row> shortest;
    for (const Row& g : rows) {
      if (!divides_term(g, lead)) continue;
      Row rest = f;
      cancel(field, rest, lead, g, INT64_MAX);
      work += 10 + f.size() + g.size();
      if (!shortest || rest.size() < shortest->size()) shortest = std::move(rest);
    }
    if (!shortest || shortest->size() > 2 * length + 8) break;
    f = *std::move(shortest);
    if (f.size() <= length + 4) best = f;
  }
  return best;
}

}  // namespace

Matrix short_remainders(const Matrix& B, const Matrix& N) {
  const Algebra& A = algebra_of(N.ring());
  std::vector<Row> rows;
  for (const Terms& row : A.rows(N)) rows.push_back(sorted_row(A.domain(), row));
  std::vector<Terms> remainders = A.rows(B);
  for (Terms& row : remainders)
    row = terms_of_row(short_remainder(A.domain(), sorted_row(A.domain(), row), rows), A.size());
  return A.from_rows(std::move(remainders), N.columns());
}

// A division by all rows would make them dense. All rows pass a degree together, so that those that divide
// are clean up to there.
std::optional<Matrix> without_visible_multiples(const Matrix& N, std::int64_t k, std::size_t limit) {
  const Algebra& A = algebra_of(N.ring());
  std::vector<Row> rows;
  for (const Terms& row : jets(N, k)) rows.push_back(sorted_row(A.domain(), row));
  std::size_t work = 0;
  for (std::int64_t degree = 1; degree < k; ++degree) {
    for (Row& f : rows) {
      for (Key t{degree};;) {
        const auto next = f.upper_bound(t);
        if (next == f.end() || next->first[0] > degree) break;
        t = next->first;
        const auto g =
            std::ranges::find_if(rows, [&](const Row& row) { return shows_multiple(f, t, row, k); });
        work += rows.size() + (g == rows.end() ? 0 : 10 * (f.size() + g->size()));
        if (work > limit) return std::nullopt;
        check_interrupt();
        // A copy, since g may be f.
        if (g != rows.end() && next != f.begin()) cancel(A.domain(), f, t, Row(*g), k);
      }
    }
  }
  std::vector<Terms> clean;
  clean.reserve(rows.size());
  for (const Row& row : rows) clean.push_back(terms_of_row(row, A.size()));
  return A.from_rows(std::move(clean), N.columns());
}

}  // namespace freyd::detail
