#include "freyd/vocabulary/hints.hpp"

#include <utility>

namespace freyd::vocabulary {

std::optional<std::string> advice_for(const std::string& word) {
  static constexpr std::pair<const char*, const char*> table[]{
      {" for while foreach ",
       "a worksheet has no loops: write the cases out, put them into a file for load, or use the C++ "
       "library"},
      {" if ", "a worksheet has no branches: assert checks a condition"},
      {" gb std groebner slimgb groebnerBasis ", "write groebner_basis(I)"},
      {" res mres sres fres lres freeResolution ",
       "write resolution(M) or resolution(M, n), with M = cokernel(I) for an ideal"},
      {" coker ", "write cokernel(A), where the rows of A are the relations"},
      {" syz ", "write syzygies(A), whose rows are the relations among the rows of A"},
      {" ker ", "write kernel(f), or syzygies(A) for a matrix"},
      {" ideal ", "write I = ideal(R, [x, y]), with the ring and a list"},
      {" matrix ", "write A = matrix(R, [[x, y], [y, 0]]), with the ring and a list of rows"},
      {" ring ", "write R = QQ[x, y] or R = GF(32003)[x, y]"},
      {" poly ", "write f = element(R, x^2 + y)"},
      {" det ", "write determinant(A)"},
      {" dim ", "write dimension(M), with M = cokernel(I) for an ideal"},
      {" codim ", "write codimension(M), with M = cokernel(I) for an ideal"},
      {" vdim ", "write vector_dimension(cokernel(I))"},
      {" kbase ", "write basis(cokernel(I))"},
      {" betti ", "write betti_table(M, n)"},
      {" pdim ", "write projective_dimension(M)"},
      {" ann ", "write annihilator(M)"},
      {" sat saturate ", "write saturation(I, J)"},
      {" intersect ", "write intersection(I, J)"},
      {" reduce NF ", "write normal_form(a, I)"},
      {" subst sub ", "write substitute(v, [x == 1])"},
      {" diff ", "write derivative(f, x)"},
      {" jacob ", "write jacobian(R, [f, g])"},
      {" factor factorize ", "write factors(f)"},
      {" primdecGTZ primdecSY ", "write primary_decomposition(I)"},
      {" minAssGTZ minAssChar decompose ", "write minimal_primes(I)"},
      {" gens ", "write generators(I), or variables(R)"},
      {" HH ", "write homology(X, i), or sheaf_cohomology(i, G, d)"},
      {" load ", "load(\"file.freyd\") is a statement of its own, with one path"},
  };
  for (const auto& [words, advice] : table) {
    if (std::string_view(words).find(" " + word + " ") != std::string_view::npos) return advice;
  }
  return std::nullopt;
}

}  // namespace freyd::vocabulary
