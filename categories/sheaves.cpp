#include "freyd/categories/sheaves.hpp"

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/detail/text.hpp"

namespace freyd {

ModuleSubcategory killed_by(const MultiplicativeSet& S) {
  const auto contains = [S](const Module& M) {
    detail::require_same_ring(ring_of(M), S.ring());
    const Module small = prune(M);
    const Matrix generators = Rows::identity(small.generators());
    for (std::size_t i = 0; i < generators.rows(); ++i) {
      if (!S->meets(annihilator(small, row_range(generators, i, i + 1)))) return false;
    }
    return true;
  };
  return std::make_shared<ThickSubcategory<Modules>>(
      ThickSubcategory<Modules>{"killed_by(" + to_string(S) + ")", contains, S->identity()});
}

ModuleSubcategory supported_on(const Submodule& I) {
  detail::require_ideal(I);
  detail::require_commutative(I.ring(), "the support of a module");
  const auto contains = [I](const Module& M) { return is_whole(saturation(annihilator(M), I)); };
  const std::string name =
      "supported_on(ideal(" + to_string(I.ring()) + ", " + detail::bracketed(entries(I.generators())) + "))";
  const std::string identity = "V" + detail::structure(I) + " in " + I.ring()->identity();
  return std::make_shared<ThickSubcategory<Modules>>(ThickSubcategory<Modules>{name, contains, identity});
}

}  // namespace freyd
