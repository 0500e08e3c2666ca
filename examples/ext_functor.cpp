// Freyd's construction twice: Ext¹(M, −) as a finitely presented functor, evaluated on a few modules.

#include <iostream>

#include <freyd/freyd.hpp>

int main() {
  using namespace freyd;
  const Ring Z = integers();
  const Module M = cokernel(matrix(Z, {{12}}));

  // With 0 → K → F → M → 0 and F free, Ext¹(M, −) is the cokernel of Hom(F, −) → Hom(K, −).
  const ModuleMorphism inclusion = kernel_embedding(resolution(M).augmentation());
  const Functor E = cokernel(hom_functor(inclusion));

  bool right = !is_zero(E);
  for (const int n : {0, 5, 8, 18}) {
    const Module X = cokernel(matrix(Z, {{n}}));
    std::cout << "Ext^1(Z/12, Z/" << n << ") = " << prune(evaluate(E, X)) << '\n';
    right = right && elementary_divisors(evaluate(E, X)) == elementary_divisors(ext(1, M, X));
  }
  return right ? 0 : 1;
}
