#include "freyd/core/hilbert_series.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/ring/localized_ring.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/interface/algebras.hpp"
#include "freyd/rings/terms.hpp"

// Rings that have the same linear systems as a local one, and solve them at less cost.

namespace freyd::detail {

const LocalQuotient* LocalizedRing::as_quotient() const {
  if (!prime_ || base()->residues() == nullptr || !base()->residues()->was_deferred()) return nullptr;
  return &quotient_.get([&] { return LocalQuotient(*prime_); });
}

std::optional<LocalCoordinates> LocalizedRing::shortening(const std::vector<Matrix>& matrices) const {
  if (!prime_ || !is_algebra(base())) return std::nullopt;
  return LocalCoordinates::of(matrices, *prime_, ModelFor::systems);
}

std::optional<LocalCoordinates> LocalizedRing::shortening_modulo(const Matrix& A, const Matrix& N) const {
  return prime_ && is_algebra(base()) ? LocalCoordinates::modulo(A, N, *prime_) : std::nullopt;
}

const Matrix& LocalizedRing::unreduced_numerators(const Matrix& A) const {
  struct Key {};
  const std::optional<Matrix>& plain = A.remember<Key, std::optional<Matrix>>([&] {
    const std::optional<Matrix> N = without_denominators(A);
    return N && unexpanded_length(*N) > 0 ? N : std::nullopt;
  });
  return plain ? *plain : cleared(A).numerators;
}

std::optional<Matrix> LocalizedRing::without_denominators(const Matrix& A) const {
  bool plain = true;
  const Matrix N = map_entries(A, base(), [&](const Element& a) {
    plain = plain && base()->is_evidently_zero(a.value<Fraction>().denominator - one_);
    return a.value<Fraction>().numerator;
  });
  return plain ? std::optional(N) : std::nullopt;
}

const LocalizedRing& LocalizedRing::local_ring_at(const Submodule& origin) const {
  const Ring& R = origin.ring();
  const Lazy<Ring>& known = R == ambient_ring(base()) ? along_axis_ : at_origin_;
  return dynamic_cast<const LocalizedRing&>(*known.get([&] {
    return localize(R, complement(R, origin, {std::nullopt, false}));
  }));
}

Matrix LocalizedRing::at_origin(const Matrix& A, const Submodule& origin) const {
  struct Key {};
  const Ring L = local_ring_at(origin).ring();
  return A.remember<Key, Matrix>([&] { return base_change(A.unshared(), L); });
}

Matrix LocalizedRing::from_origin(const Matrix& X, const LocalCoordinates& coordinates) const {
  return map_entries(X, ring(), [&](const Element& a) {
    const auto& [s, r] = a.value<Fraction>();
    const Matrix parts = coordinates.back(column_matrix(s.ring(), {s, r}));
    const Element scale = freyd::inverse(leading_term(parts(0, 0)).coefficient);
    return make_element(Fraction{scale * parts(0, 0), scale * parts(1, 0)});
  });
}

std::optional<bool> LocalizedRing::spans_unexpanded(const Matrix& A, const Matrix& B) const {
  if (!prime_ || !is_affine(base())) return std::nullopt;
  const Matrix& N = unreduced_numerators(A);
  const Matrix& rows = unreduced_numerators(B);
  if (unexpanded_length(N) + unexpanded_length(rows) == 0 && !is_deferred()) return std::nullopt;
  const std::vector both{shortest_ambient_rows(N), ambient_representatives(rows)};
  if (unexpanded_length(both[0]) + unexpanded_length(both[1]) == 0) return std::nullopt;
  const std::optional<LocalCoordinates> at = LocalCoordinates::of(both, *prime_, ModelFor::invariants);
  if (!at) return std::nullopt;
  return freyd::spans(at_origin(at->moved[0], at->origin), at_origin(at->moved[1], at->origin));
}

std::shared_ptr<const HilbertSeries> LocalizedRing::series_of_jet(const Matrix& A, std::int64_t k) const {
  const std::optional<HilbertSeries> H = series_of_jet_at(unreduced_numerators(A), *prime_, k);
  return H ? std::make_shared<const HilbertSeries>(*H) : nullptr;
}

std::optional<LocalModel> LocalizedRing::cokernel_model(const Matrix& A, ModelFor purpose) const {
  if (!is_algebra(base())) return std::nullopt;
  const std::optional<LocalCoordinates> at = LocalCoordinates::of(
      {purpose == ModelFor::invariants ? unreduced_numerators(A) : numerators(A)}, *prime_, purpose);
  if (!at) return std::nullopt;
  return LocalModel{at_origin(at->moved[0], at->origin),
                    [this, at](const Matrix& X) { return from_origin(X, *at); }};
}

}  // namespace freyd::detail
