#include "freyd/localization/localize.hpp"
#include "freyd/localization/ring/localized_ring.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/interface/algebras.hpp"

// Rings that are isomorphic to a local one, and in which its systems are cheaper.

namespace freyd::detail {

const LocalQuotient* LocalizedRing::as_quotient() const {
  if (!prime_ || base()->residues() == nullptr || !base()->residues()->was_deferred()) return nullptr;
  return &quotient_.get([&] { return LocalQuotient(*prime_); });
}

std::optional<Translation> LocalizedRing::shortening(const std::vector<Matrix>& matrices) const {
  return prime_ ? Translation::shortening(matrices, *prime_) : std::nullopt;
}

const LocalizedRing& LocalizedRing::origin() const {
  return dynamic_cast<const LocalizedRing&>(*origin_.get([&] {
    return localize(base(), complement(base(), algebra_variables(base()), {std::nullopt, false}));
  }));
}

Matrix LocalizedRing::at_origin(const Matrix& A) const {
  struct Key {};
  return A.remember<Key, Matrix>([&] { return base_change(A.unshared(), origin().ring()); });
}

Matrix LocalizedRing::from_origin(const Matrix& X, const Translation& translation) const {
  return map_entries(X, ring(), [&](const Element& a) {
    const auto& [s, r] = a.value<Fraction>();
    const Matrix parts = translation.back(column_matrix(base(), {s, r}));
    return make_element(Fraction{parts(0, 0), parts(1, 0)});
  });
}

}  // namespace freyd::detail
