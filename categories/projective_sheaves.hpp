#pragma once

#include "freyd/categories/graded_modules.hpp"
#include "freyd/categories/sheaves.hpp"

// For positively graded modules over a commutative algebra over a field.

namespace freyd {

/// Graded modules modulo a thick subcategory.
using GradedQuotient = SerreQuotient<GradedModules>;

/// Modulo the graded modules that lie in T, such as those on the irrelevant locus of a toric variety.
GradedQuotient::Object serre_quotient(const GradedModule& G, const ModuleSubcategory& T);
GradedQuotient::Morphism serre_quotient(const GradedMorphism& f, const ModuleSubcategory& T);
/// The coherent sheaf on Proj: the image modulo the modules of finite length, for a grading by Z.
GradedQuotient::Object sheaf(const GradedModule& G);
GradedQuotient::Morphism sheaf(const GradedMorphism& f);
GradedQuotient::Object twist(const GradedQuotient::Object& F, const Degree& d);

/// The dimension in degree d of H^i with support in the ideal of the variables.
std::int64_t local_cohomology(std::size_t i, const GradedModule& G, const Degree& d);
/// The dimension of H^i of the sheaf G(d) on Proj.
std::int64_t sheaf_cohomology(std::size_t i, const GradedModule& G, std::int64_t d);

struct CohomologyTable {
  std::int64_t low;
  std::int64_t high;
  /// That of H^i at the twist d is dimensions[i][d − low]. The list ends with the last row that is not zero.
  std::vector<std::vector<std::int64_t>> dimensions;

  /// Throws InvalidInput for a twist outside the table.
  std::int64_t operator()(std::size_t i, std::int64_t d) const;
  bool operator==(const CohomologyTable&) const = default;
};

CohomologyTable cohomology_table(const GradedModule& G, std::int64_t low, std::int64_t high);
/// Column d holds the cohomology at the twist d, with H^0 at the bottom.
std::string to_string(const CohomologyTable& table);

namespace detail {
/// A module of a sheaf on Proj. Throws InvalidInput for an object of another quotient.
const GradedModule& module_of_sheaf(const GradedQuotient::Object& F);
}  // namespace detail

inline std::int64_t sheaf_cohomology(std::size_t i, const GradedQuotient::Object& F, std::int64_t d) {
  return sheaf_cohomology(i, detail::module_of_sheaf(F), d);
}
inline CohomologyTable cohomology_table(const GradedQuotient::Object& F, std::int64_t low,
                                        std::int64_t high) {
  return cohomology_table(detail::module_of_sheaf(F), low, high);
}

}  // namespace freyd
