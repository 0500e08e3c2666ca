#include "freyd/categories/multilinear.hpp"

#include "freyd/core/homological.hpp"

namespace freyd {

Submodule fitting_ideal(std::size_t i, const Module& M) {
  detail::require_commutative(ring_of(M), "a Fitting ideal");
  const Matrix A = detail::pruned_as_given(M).relations();
  return minors(A.columns() - std::min(i, A.columns()), A);
}

Module exterior_power(std::size_t k, const Module& M) {
  return Module(detail::multilinear_relations(detail::Symmetry::alternating, k, M.relations()));
}

Module symmetric_power(std::size_t k, const Module& M) {
  return Module(detail::multilinear_relations(detail::Symmetry::symmetric, k, M.relations()));
}

ModuleMorphism exterior_power(std::size_t k, const ModuleMorphism& f) {
  return Modules::unchecked(exterior_power(k, f.source()), exterior_power(k, f.datum()),
                            exterior_power(k, f.target()));
}

ModuleMorphism symmetric_power(std::size_t k, const ModuleMorphism& f) {
  return Modules::unchecked(symmetric_power(k, f.source()), symmetric_power(k, f.datum()),
                            symmetric_power(k, f.target()));
}

Complex<Modules> koszul_complex(const Ring& R, const ElementList& elements) {
  detail::require_commutative(R, "a Koszul complex");
  const std::vector<Element> f = elements.in(R);
  if (f.empty()) return complex(free_module(R, 1));
  detail::require_modest_size(std::size_t{1} << std::min<std::size_t>(f.size(), 62));
  std::vector<ModuleMorphism> differentials;
  for (std::size_t i = 1; i <= f.size(); ++i)
    differentials.push_back(Modules::embed(detail::koszul_differential(R, f, i)));
  return Complex<Modules>::unchecked(differentials, 0);
}

}  // namespace freyd
