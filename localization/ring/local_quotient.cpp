#include "freyd/localization/ring/local_quotient.hpp"

#include "freyd/core/linear_systems.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/ring/localized_ring.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/interface/algebras.hpp"
#include "freyd/rings/quotient_ring.hpp"

namespace freyd::detail {
namespace {

Ring quotient_of_local_ring(const Submodule& P) {
  const Matrix& J = P.ring()->residues()->given_modulus().generators();
  const Submodule prime = span(smaller_generators(stack(J, ambient_representatives(P.generators()))));
  const Ring L = localize(J.ring(), complement(J.ring(), prime, {std::nullopt, false}));
  return L / span(base_change(J, L));
}

const LocalizedRing& localized(const Ring& L) { return dynamic_cast<const LocalizedRing&>(*L); }

}  // namespace

LocalQuotient::LocalQuotient(const Submodule& P) : ring_(quotient_of_local_ring(P)) {}

Matrix LocalQuotient::rewritten(const Matrix& B) const {
  const Residues& residues = *localized(B.ring()).base()->residues();
  const Ring L = ring_->base_ring().value();
  const auto above = [&](const Element& a) {
    const auto& [s, r] = a.value<Fraction>();
    return ring_->from_base(
        localized(L).from_fraction({residues.any_representative(s), residues.any_representative(r)}));
  };
  // Equal rings have their own.
  return B.remember<LocalQuotient, Matrix>([&] { return map_entries(B, ring_, above); }, serial_);
}

Matrix LocalQuotient::restored(const Matrix& B, const Ring& L) {
  const Ring& R = localized(L).base();
  return map_entries(B, L, [&](const Element& a) {
    const auto [s, r] = B.ring()->residues()->representative(a).value<Fraction>();
    return localized(L).from_fraction({R->from_base(s), R->from_base(r)});
  });
}

}  // namespace freyd::detail
