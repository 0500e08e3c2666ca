#include "freyd/categories/torsion.hpp"

namespace freyd {
namespace {

template <class... Set>
ModuleMorphism restricted(const ModuleMorphism& f, const Set&... S) {
  return Modules::lift_along_monomorphism(torsion_embedding(f.source(), S...) * f,
                                          torsion_embedding(f.target(), S...));
}

}  // namespace

ModuleMorphism detail::pruned_submodule(const Module& M, const Matrix& rows) {
  // With the relations, the rows span what depends on the submodule alone.
  const ModuleMorphism embedding = submodule(M, Rows::representative(stack(rows, M.relations())));
  return pruning_maps(embedding.source()).second * embedding;
}

ModuleMorphism torsion_embedding(const Module& M, const MultiplicativeSet& S) {
  const ModuleMorphism back = pruning_maps(M).second;
  return detail::pruned_submodule(back.source(), closure(span(back.source().relations()), S).generators()) *
         back;
}

ModuleMorphism torsion_embedding(const Module& M) {
  const ModuleMorphism back = pruning_maps(M).second;
  return detail::pruned_submodule(back.source(),
                                  torsion_closure(span(back.source().relations())).generators()) *
         back;
}

ModuleMorphism torsion(const ModuleMorphism& f, const MultiplicativeSet& S) { return restricted(f, S); }
ModuleMorphism torsion(const ModuleMorphism& f) { return restricted(f); }

std::pair<ModuleMorphism, ModuleMorphism> torsion_sequence(const Module& M, const MultiplicativeSet& S) {
  const ModuleMorphism embedding = torsion_embedding(M, S);
  return {embedding, cokernel_projection(embedding)};
}

ModuleMorphism closure(const ModuleMorphism& f, const MultiplicativeSet& S) {
  return detail::pruned_submodule(f.target(), closure(span(cokernel(f).relations()), S).generators());
}

Module contract(const Module& M) { return Module(contract(span(M.relations())).generators()); }

}  // namespace freyd
