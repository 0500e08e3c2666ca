#pragma once

#include "freyd/categories/chain_maps.hpp"
#include "freyd/categories/modules.hpp"

namespace freyd {

class Resolution;
namespace detail {
/// True only if its length is the projective dimension.
bool is_known_minimal(const Resolution& F);
}  // namespace detail

/// A free resolution F_0 ← F_1 ← ..., computed as far as it is read. It is minimal over a local ring and for
/// a graded module. Equal modules get the same one, and copies of a module share the work.
class Resolution {
 public:
  explicit Resolution(const Module& M);

  const Module& module() const { return module_; }
  std::size_t rank(std::size_t i) const;
  Module operator[](std::size_t i) const { return free_module(ring_of(module_), rank(i)); }
  /// The matrix of F_i → F_(i−1). For i = 0 it has no columns.
  Matrix differential(std::size_t i) const;
  /// F_0 → M.
  ModuleMorphism augmentation() const;
  /// The length, if it is at most `limit`. The zero module has length 0.
  std::optional<std::size_t> length(std::size_t limit) const;
  /// The complex F_0 ← ... ← F_n.
  Complex<Modules> truncation(std::size_t n) const;

 private:
  friend bool detail::is_known_minimal(const Resolution& F);
  struct Steps;
  Module module_;
  std::shared_ptr<Steps> steps_;
};

inline bool operator==(const Resolution& F, const Resolution& G) { return F.module() == G.module(); }

inline Resolution resolution(const Module& M) { return Resolution(M); }
inline Complex<Modules> resolution(const Module& M, std::size_t n) { return Resolution(M).truncation(n); }
inline ModuleMorphism differential(const Resolution& F, std::size_t i) {
  return Modules::embed(F.differential(i));
}
inline ModuleMorphism augmentation(const Resolution& F) { return F.augmentation(); }
inline Module homology(const Resolution& F, std::size_t i) {
  return homology(differential(F, i + 1), differential(F, i));
}
/// A chain map over f between the resolutions, up to degree n.
ChainMap<Modules> resolution(const ModuleMorphism& f, std::size_t n);

namespace detail {

/// Continues a map F_offset → G_0 of free modules to F_(offset + n) → G_n, and gives all n + 1 matrices.
std::vector<Matrix> extend_to_resolutions(Matrix start, const Resolution& F, std::size_t offset,
                                          const Resolution& G, std::size_t n);
/// The same for a morphism of the modules.
std::vector<Matrix> lift_to_resolutions(const ModuleMorphism& f, std::size_t n);

}  // namespace detail
}  // namespace freyd
