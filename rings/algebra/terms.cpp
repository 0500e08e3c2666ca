#include "freyd/rings/terms.hpp"

#include <numeric>

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd {
namespace {

Term make_term(const detail::Algebra& A, const detail::Scalar& coefficient,
               std::span<const detail::Exponent> monomial) {
  return {A.term(coefficient), A.term({1}, monomial), {monomial.begin(), monomial.end()}};
}

}  // namespace

std::vector<Term> terms(const Element& f) {
  const detail::Algebra& A = detail::require_algebra(f.ring(), "a list of terms");
  const detail::Terms all = A.terms(f);
  std::vector<Term> result;
  for (const std::size_t k : detail::descending_terms(all, A.order()))
    result.push_back(make_term(A, A.domain().coefficient(all, k), all.monomial(k)));
  return result;
}

Term leading_term(const Element& f) {
  const detail::Algebra& A = detail::require_algebra(f.ring(), "a leading term");
  if (is_zero(f)) throw InvalidInput("0 has no leading term");
  const auto [coefficient, monomial] = A.leading_term(f, A.order());
  return make_term(A, coefficient, monomial);
}

std::vector<std::size_t> detail::descending_terms(const Terms& f, const OrderMatrix& order) {
  std::vector<std::size_t> sequence(f.size());
  std::iota(sequence.begin(), sequence.end(), 0);
  std::ranges::stable_sort(
      sequence, [&](std::size_t j, std::size_t k) { return order.less(f.monomial(k), f.monomial(j)); });
  return sequence;
}

}  // namespace freyd
