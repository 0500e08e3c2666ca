#include "freyd/core/submodule.hpp"

#include <algorithm>
#include <ostream>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/homological.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/core/spans/representatives.hpp"

namespace freyd {
namespace {

/// Without evident zeros and repeats.
Matrix distinct_rows(const Matrix& A) {
  const auto is_same = [&](const Entry& a, const Entry& b) {
    return a.column == b.column && A.ring()->complexity(a.value) == A.ring()->complexity(b.value) &&
           A.ring()->is_evidently_zero(a.value - b.value);
  };
  const Matrix nonzero = nonzero_rows(A);
  std::vector<SparseRow> rows;
  for (const SparseRow& row : nonzero.sparse_rows()) {
    const auto repeats = [&](const SparseRow& earlier) { return std::ranges::equal(earlier, row, is_same); };
    if (std::ranges::none_of(rows, repeats)) rows.push_back(row);
  }
  return Matrix(A.ring(), std::move(rows), A.columns());
}

}  // namespace
namespace {

Submodule whole(const Ring& R, std::size_t n) { return span(identity_matrix(R, n)); }

void require_central(const Matrix& A, const std::string& operation) {
  if (A.ring()->is_commutative()) return;
  for (const Element& a : entries(A)) {
    if (!is_central(a))
      throw Unsupported(operation + " needs central elements, and " + to_string(a) + " is not");
  }
}

std::pair<Submodule, std::size_t> saturate(Submodule N, const Submodule& I) {
  for (std::size_t index = 0;; ++index) {
    Submodule larger = quotient(N, I);
    if (larger <= N) return {std::move(N), index};
    N = std::move(larger);
  }
}

}  // namespace

Submodule ideal(const Ring& R, const ElementList& generators) {
  return span(column_matrix(R, generators.in(R)));
}

Submodule base_change(const Submodule& N, const Ring& R) { return span(base_change(N.generators(), R)); }

bool contains(const Submodule& N, const Element& a) {
  detail::require_ideal(N);
  return contains(N, scalar_matrix(a, 1));
}

bool contains(const Submodule& N, const Matrix& B) { return spans(N.generators(), B); }
bool operator<=(const Submodule& N, const Submodule& M) { return contains(M, N.generators()); }
bool operator==(const Submodule& N, const Submodule& M) { return N <= M && M <= N; }
bool is_zero(const Submodule& N) { return is_zero(N.generators()); }
bool is_whole(const Submodule& N) { return whole(N.ring(), N.columns()) <= N; }

Submodule operator+(const Submodule& N, const Submodule& M) {
  return span(stack(N.generators(), M.generators()));
}

Submodule operator*(const Submodule& I, const Submodule& M) {
  detail::require_ideal(I);
  detail::require_same_ring(I.ring(), M.ring());
  // I·M holds each a·r·m, and the a·r span the two-sided ideal of I.
  const Matrix products = kronecker_product(two_sided_ideal(I).generators(), M.generators());
  // A few products are not worth a hard Gröbner basis, for which a local question has no use.
  if (products.rows() > 100) return span(smaller_generators(products));
  const Matrix few = distinct_rows(products);
  const std::optional<Matrix> tidied = few.rows() == 0 ? few : detail::shortcuts(I.ring()).tidied(few);
  return span(tidied ? *tidied : smaller_generators(few));
}

Submodule two_sided_ideal(const Submodule& J) {
  detail::require_ideal(J);
  if (J.ring()->is_commutative()) return J;
  const std::vector<Element> generators = variables(J.ring());
  if (generators.empty())
    throw Unsupported("two-sided ideals of " + to_string(J.ring()) + " need named generators");
  for (Submodule larger = J;;) {
    Matrix multiples = zero_matrix(J.ring(), 0, 1);
    for (const Element& x : generators) multiples = stack(multiples, larger.generators() * x);
    if (contains(larger, multiples)) return larger;
    larger = span(smaller_generators(stack(larger.generators(), multiples)));
  }
}

Submodule power(const Submodule& I, std::int64_t exponent) {
  detail::require_ideal(I);
  if (exponent < 0) throw InvalidInput("an ideal has no negative powers");
  if (exponent > max_exponent) detail::throw_exponent_limit();
  if (exponent <= 1) return exponent == 0 ? whole(I.ring(), 1) : I;
  if (I.generators().rows() > 1 && exponent <= 16) return power(I, exponent - 1) * I;
  const Submodule root = power(I, exponent / 2);
  return exponent % 2 == 0 ? root * root : root * root * I;
}

Submodule intersection(const Submodule& N, const Submodule& M) {
  return span(smaller_generators(syzygies(N.generators(), M.generators()) * N.generators()));
}

Submodule intersection(const std::vector<Submodule>& list) {
  if (list.empty()) throw InvalidInput("an intersection needs a submodule");
  Submodule result = list[0];
  for (std::size_t i = 1; i < list.size(); ++i) result = intersection(result, list[i]);
  return result;
}

Submodule quotient(const Submodule& N, const Element& q) { return quotient(N, span(scalar_matrix(q, 1))); }

Submodule quotient(const Submodule& N, const Submodule& I) {
  detail::require_ideal(I);
  detail::require_same_ring(N.ring(), I.ring());
  require_central(I.generators(), "a quotient");
  // Each generator q cuts the rows found so far down to those v with v·q in N.
  Matrix V = identity_matrix(N.ring(), N.columns());
  for (const Element& q : entries(nonzero_rows(I.generators()))) {
    const Matrix products = V * q;
    if (I.generators().rows() > 1 && contains(N, products)) continue;
    V = smaller_generators(syzygies(products, N.generators()) * V);
  }
  return span(V);
}

Submodule annihilator(const Matrix& B, const Submodule& N) {
  detail::require_same_columns(B, N.generators());
  Matrix found = identity_matrix(N.ring(), 1);
  for (std::size_t i = 0; i < B.rows(); ++i) {
    const Matrix products = found * row_range(B, i, i + 1);
    if (i > 0 && contains(N, products)) continue;
    found = smaller_generators(syzygies(products, N.generators()) * found);
  }
  return span(found);
}

Submodule saturation(const Submodule& N, const Element& q) {
  return saturation(N, span(scalar_matrix(q, 1)));
}

Submodule saturation(const Submodule& N, const Submodule& I) {
  detail::require_ideal(I);
  detail::require_same_ring(N.ring(), I.ring());
  const Matrix& q = I.generators();
  const std::optional<Matrix> found =
      q.rows() == 1 ? N.ring()->saturated_generators(N.generators(), q(0, 0)) : std::nullopt;
  if (!found) return saturate(N, I).first;
  return spans(N.generators(), *found) ? N : span(smaller_generators(*found));
}

std::size_t saturation_index(const Submodule& N, const Element& q) {
  return saturation_index(N, span(scalar_matrix(q, 1)));
}

std::size_t saturation_index(const Submodule& N, const Submodule& I) { return saturate(N, I).second; }

Submodule torsion_closure(const Submodule& N) {
  detail::require_domain(N.ring(), "ordinary torsion");
  // The torsion of a module is what all its linear forms kill.
  return span(smaller_generators(syzygies(right_syzygies(N.generators()))));
}

std::string to_string(const Submodule& N) {
  if (N.columns() == 1) return "ideal(" + detail::bracketed(entries(N.generators())) + ")";
  return "span(" + to_string(N.generators()) + ")";
}

std::ostream& operator<<(std::ostream& out, const Submodule& N) { return out << to_string(N); }

namespace detail {

void require_ideal(const Submodule& I) {
  if (I.columns() != 1) {
    throw InvalidInput("an ideal is needed, and this submodule has " + counted(I.columns(), "column"));
  }
}

std::string structure(const Submodule& N) {
  const std::optional<Matrix> canonical = N.ring()->canonical_generators(N.generators());
  return to_string(canonical ? *canonical : representative(N.generators()));
}

}  // namespace detail
}  // namespace freyd
