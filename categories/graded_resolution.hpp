#pragma once

#include "freyd/categories/graded_modules.hpp"
#include "freyd/categories/resolution.hpp"

namespace freyd {

/// The resolution of the ungraded module, with the degrees that make it graded.
class GradedResolution : overloads::Found {
 public:
  explicit GradedResolution(const GradedModule& G);

  const GradedModule& module() const { return module_; }
  GradedModule operator[](std::size_t i) const;
  /// F_i → F_(i−1).
  GradedRows::Morphism differential(std::size_t i) const;
  GradedMorphism augmentation() const;
  Complex<GradedModules> truncation(std::size_t n) const;

 private:
  struct Known;
  GradedModule module_;
  Resolution ungraded_;
  std::shared_ptr<Known> known_;
};

inline bool operator==(const GradedResolution& F, const GradedResolution& G) {
  return F.module() == G.module();
}

inline GradedResolution resolution(const GradedModule& G) { return GradedResolution(G); }
inline Complex<GradedModules> resolution(const GradedModule& G, std::size_t n) {
  return GradedResolution(G).truncation(n);
}
ChainMap<GradedModules> resolution(const GradedMorphism& f, std::size_t n);
inline GradedMorphism differential(const GradedResolution& F, std::size_t i) {
  return GradedModules::embed(F.differential(i));
}
GradedModule homology(const GradedResolution& F, std::size_t i);

namespace overloads {
inline GradedMorphism augmentation(const GradedResolution& F) { return F.augmentation(); }
}  // namespace overloads

}  // namespace freyd
