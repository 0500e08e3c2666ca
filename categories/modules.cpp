#include "freyd/categories/modules.hpp"

#include <ostream>

#include "freyd/core/computable_ring.hpp"

namespace freyd {

template struct Freyd<Rows>;

ModuleMorphism submodule(const Module& M, const Matrix& A) {
  detail::require_same_columns(A, M.relations());
  return Modules::subobject(A, M);
}

Module module(const Submodule& N) { return Module(syzygies(N.generators())); }

Module module(const Submodule& N, const Submodule& N2) {
  if (!(N2 <= N)) throw InvalidInput("a subquotient N/N2 needs N2 to lie in N: take N + N2 for the first");
  return submodule(cokernel(N2), N.generators()).source();
}

Module prune(const Module& M) { return Module(Rows::simplified(M.relations()).relations); }

std::pair<ModuleMorphism, ModuleMorphism> pruning_maps(const Module& M) {
  const ModuleMorphism forth = Modules::simplification(M);
  return {forth, Modules::unchecked(forth.target(), Rows::simplified(M.relations()).back, M)};
}

ModuleMorphism detail::pruning_as_given(const Module& M) {
  const Rows::Simplified& simplified = simplified_as_given(M.relations());
  return Modules::unchecked(M, simplified.forth, Module(simplified.relations));
}

ModuleMorphism prune(const ModuleMorphism& f) {
  return pruning_maps(f.source()).second * f * pruning_maps(f.target()).first;
}

Submodule annihilator(const Module& M) {
  if (!ring_of(M)->is_commutative()) {
    throw Unsupported(
        "the annihilator of a module over a noncommutative ring is two-sided, and has no algorithm: see "
        "pre_annihilator");
  }
  return pre_annihilator(detail::pruned_as_given(M));
}

Submodule annihilator(const Module& M, const Matrix& B) { return annihilator(B, span(M.relations())); }
Submodule pre_annihilator(const Module& M) { return annihilator(M, Rows::identity(M.generators())); }

Module base_change(const Module& M, const Ring& R) { return Module(base_change(M.relations(), R)); }

ModuleMorphism base_change(const ModuleMorphism& f, const Ring& R) {
  return Modules::unchecked(base_change(f.source(), R), base_change(f.datum(), R),
                            base_change(f.target(), R));
}

ModuleMorphism operator*(const Element& a, const ModuleMorphism& f) {
  if (!is_central(a))
    throw InvalidInput("only a central element multiplies a morphism, and " + to_string(a) +
                       " is not central");
  return Modules::unchecked(f.source(), a * f.datum(), f.target());
}

std::string to_string(const Module& M) {
  if (M.relations().rows() == 0)
    return "free_module(" + to_string(ring_of(M)) + ", " + std::to_string(M.generators().rank) + ")";
  return "cokernel(" + to_string(M.relations()) + ")";
}

std::ostream& operator<<(std::ostream& out, const Module& M) { return out << to_string(M); }

std::ostream& operator<<(std::ostream& out, const ModuleMorphism& f) {
  return out << "morphism(" << f.source() << ", " << f.datum() << ", " << f.target() << ")";
}

}  // namespace freyd
