#include "freyd/categories/sheaves.hpp"

#include "freyd/categories/torsion.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {

ModuleSubcategory killed_by(const MultiplicativeSet& S) {
  detail::require_ore(S);
  const auto saturate = [S](const ModuleMorphism& f) {
    try {
      return closure(f, S);
    } catch (const Unsupported&) {
      return detail::pruned_submodule(f.target(), f.datum());
    }
  };
  const auto contains = [S](const Module& M) {
    detail::require_same_ring(ring_of(M), S.ring());
    const Module small = detail::pruned_as_given(M);
    const Matrix generators = Rows::identity(small.generators());
    for (std::size_t i = 0; i < generators.rows(); ++i) {
      if (!S->meets(annihilator(small, row_range(generators, i, i + 1)))) return false;
    }
    return true;
  };
  return std::make_shared<ThickSubcategory<Modules>>(
      ThickSubcategory<Modules>{"killed_by(" + to_string(S) + ")", contains, S->identity(), saturate});
}

ModuleSubcategory supported_on(const Submodule& I) {
  detail::require_ideal(I);
  detail::require_commutative(I.ring(), "the support of a module");
  const auto contains = [I](const Module& M) { return is_whole(saturation(annihilator(M), I)); };
  const auto saturate = [I](const ModuleMorphism& f) {
    return detail::pruned_submodule(f.target(), saturation(span(cokernel(f).relations()), I).generators());
  };
  const std::string name =
      "supported_on(ideal(" + to_string(I.ring()) + ", " + detail::bracketed(entries(I.generators())) + "))";
  const std::string identity = "V" + detail::structure(I) + " in " + I.ring()->identity();
  return std::make_shared<ThickSubcategory<Modules>>(
      ThickSubcategory<Modules>{name, contains, identity, saturate});
}

}  // namespace freyd
