#include "freyd/rings/elimination/order_change.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/elimination/finite_quotient.hpp"

namespace freyd::detail {

std::optional<std::vector<Terms>> relations_by_order_change(const Submodule& I, const std::vector<Element>& f,
                                                            const OrderMatrix& order, const Basis& direct) {
  const Algebra& S = algebra_of(I.ring());
  if (S.graded() == nullptr || I.columns() != 1 || I.generators().rows() < S.size()) return std::nullopt;
  if (!takes_route("order_change", "fglm", !S.basis(I.generators()).problem().is_graded)) return std::nullopt;
  for (std::size_t work = 2000; !is_forced("order_change", "fglm"); work *= 2) {
    if (direct.advance(work)) return std::nullopt;
    if (S.basis(I.generators()).advance(16 * work)) break;
  }
  if (!modest_colength(I)) return std::nullopt;
  std::vector<std::size_t> all(f.size());
  std::iota(all.begin(), all.end(), 0);
  return FiniteQuotient(I, f).relations(all, order);
}

std::optional<std::vector<Terms>> basis_by_parameters_as_variables(const Submodule& I, const Basis& direct) {
  const Algebra& S = algebra_of(I.ring());
  const Domain& K = S.domain();
  if (K.parameters().empty() || K.extension() != nullptr || !S.is_commutative() || S.size() == 0 ||
      I.columns() != 1)
    return std::nullopt;
  std::size_t work = 5000;
  if (!takes_route("parameters", "variables", !direct.advance(work))) return std::nullopt;
  const Ring larger = commutative_ring(Domain(K.characteristic()), S.symbols());
  const Algebra& L = algebra_of(larger);
  const Basis block(L.problem(integral_multiples(I.generators(), larger), S.order().then(L.order())));
  for (; !block.advance(8 * work); work *= 2) {
    if (!is_forced("parameters", "variables") && direct.advance(2 * work)) return std::nullopt;
  }
  std::vector<Terms> basis;
  for (const Terms& g : block.elements()) {
    const std::span<const Exponent> lead = g.monomial(0).first(S.size());
    if (std::ranges::any_of(basis, [&](const Terms& f) {
          return std::ranges::equal(f.monomial(0), lead, std::less_equal());
        }))
      continue;
    const Terms monic = S.terms(S.normalized(transfer(L.from_terms(g), I.ring())));
    Terms& sorted = basis.emplace_back(S.size());
    for (const std::size_t k : descending_terms(monic, S.order()))
      sorted.push(K.coefficient(monic, k), monic.monomial(k));
  }
  return basis;
}

}  // namespace freyd::detail
