#include "freyd/categories/graded_invariants.hpp"
#include "freyd/categories/projective_sheaves.hpp"
#include "freyd/core/geometry.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {
namespace {

GradedQuotient::Subcategory graded_members(const ThickSubcategory<Modules>& T) {
  ThickSubcategory<GradedModules> graded{
      T.name, [T](const GradedModule& G) { return T.contains(ungraded(G)); }, T.identity};
  if (T.saturate)
    graded.saturate = [T](const GradedMorphism& f) {
      return detail::graded_embedding(T.saturate(ungraded(f)), f.target());
    };
  return std::make_shared<const ThickSubcategory<GradedModules>>(std::move(graded));
}

GradedQuotient::Subcategory finite_length(const GradedModule& G) {
  const std::string name = "a sheaf on Proj";
  detail::integer_grading(detail::over_polynomials(G, name).generators(), name);
  const Ring& R = ring_of(G);
  ThickSubcategory<Modules> T = *supported_on(ideal(R, detail::geometry(R, name).variables(R)));
  T.contains = [](const Module& M) { return dimension(M) <= 0; };
  return graded_members(T);
}

}  // namespace

GradedQuotient::Object serre_quotient(const GradedModule& G, const ModuleSubcategory& T) {
  return {G, graded_members(*T)};
}

GradedQuotient::Morphism serre_quotient(const GradedMorphism& f, const ModuleSubcategory& T) {
  return GradedQuotient::project(f, graded_members(*T));
}

GradedQuotient::Object sheaf(const GradedModule& G) { return {G, finite_length(G)}; }
GradedQuotient::Morphism sheaf(const GradedMorphism& f) {
  return GradedQuotient::project(f, finite_length(f.source()));
}
GradedQuotient::Object twist(const GradedQuotient::Object& F, const Degree& d) {
  return {twist(F.original, d), F.subcategory};
}

const GradedModule& detail::module_of_sheaf(const GradedQuotient::Object& F) {
  if (F.subcategory->identity == finite_length(F.original)->identity) return F.original;
  throw InvalidInput("this is an object modulo " + F.subcategory->name + ", and no sheaf on Proj");
}

}  // namespace freyd
