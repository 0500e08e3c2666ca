#include "freyd/categories/graded_resolution.hpp"
#include "freyd/core/parallel/waiting.hpp"

namespace freyd {

struct GradedResolution::Known {
  detail::WorkMutex mutex;
  std::vector<GradedRows::Morphism> differentials;
};

GradedResolution::GradedResolution(const GradedModule& G)
    : module_(G), ungraded_(ungraded(G)), known_(std::make_shared<Known>()) {}

GradedRows::Morphism GradedResolution::differential(std::size_t i) const {
  const GradedRows::Object none = GradedRows::zero_object(module_.generators());
  if (i > 0 && ungraded_.rank(i - 1) == 0) return GradedRows::identity(none);
  const auto lock = detail::wait_for(known_->mutex);
  std::vector<GradedRows::Morphism>& d = known_->differentials;
  if (d.empty()) d.push_back(GradedRows::zero(augmentation().datum().source, none));
  while (d.size() <= i)
    d.push_back(detail::with_row_degrees(ungraded_.differential(d.size()), d.back().source));
  return d[i];
}

GradedModule GradedResolution::operator[](std::size_t i) const {
  return GradedModules::embed(differential(i).source);
}

GradedMorphism GradedResolution::augmentation() const {
  const GradedRows::Morphism rows =
      detail::with_row_degrees(ungraded_.augmentation().datum(), module_.generators());
  return GradedModules::unchecked(GradedModules::embed(rows.source), rows, module_);
}

Complex<GradedModules> GradedResolution::truncation(std::size_t n) const {
  detail::require_modest_degree(n);
  std::vector<GradedMorphism> differentials;
  for (std::size_t i = 1; i <= n; ++i) differentials.push_back(GradedModules::embed(differential(i)));
  return n == 0 ? complex((*this)[0]) : Complex<GradedModules>::unchecked(differentials, 0);
}

ChainMap<GradedModules> resolution(const GradedMorphism& f, std::size_t n) {
  const Complex<GradedModules> X = resolution(f.source(), n);
  const Complex<GradedModules> Y = resolution(f.target(), n);
  const ChainMap<Modules> lifted = resolution(ungraded(f), n);
  return ChainMap<GradedModules>::unchecked(
      X, [&](std::int64_t i) { return detail::with_degrees(X[i], lifted[i], Y[i]); }, Y);
}

GradedModule homology(const GradedResolution& F, std::size_t i) {
  return homology(differential(F, i + 1), differential(F, i));
}

}  // namespace freyd
