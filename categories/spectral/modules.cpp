#include "freyd/categories/graded_resolution.hpp"
#include "freyd/categories/invariants.hpp"
#include "freyd/categories/spectral/horseshoe.hpp"
#include "freyd/categories/spectral_modules.hpp"
#include "freyd/categories/termwise_functors.hpp"
#include "freyd/core/computable_ring.hpp"

namespace freyd {
namespace {

using detail::CartanEilenbergOf;

ModuleMorphism dual_of_free(const ModuleMorphism& f) { return Modules::embed(dual(f.datum())); }
GradedMorphism dual_of_free(const GradedMorphism& f) {
  return GradedModules::embed(detail::dual_rows(f.datum()));
}

const Module& without_degrees(const Module& M) { return M; }
Module without_degrees(const GradedModule& G) { return ungraded(G); }

/// How far to look for the end of a resolution. One that is not minimal may run past the projective
/// dimension.
std::size_t patience(const Ring& R) {
  const std::optional<DimensionBound> known = R->dimension_bound();
  return !known ? 12 : known->regular ? 2 * known->bound + 3 : known->bound + 1;
}

template <class C>
Bicomplex<C> as_bicomplex(const std::shared_ptr<const CartanEilenbergOf<C>>& Q, const Ring& R,
                          const std::function<std::optional<IndexRange>()>& rows) {
  return {[Q](std::int64_t p, std::int64_t q) { return C::embed(Q->horizontal(p, q)); },
          [Q](std::int64_t p, std::int64_t q) { return C::embed(Q->vertical(p, q)); },
          [=]() -> std::optional<IndexBox> {
            const std::optional<IndexRange> range = rows();
            const std::optional<std::int64_t> last = range ? Q->length(*range, patience(R)) : std::nullopt;
            return last ? std::optional(IndexBox{{0, *last}, *range}) : std::nullopt;
          }};
}

/// On free modules, Hom(−, N) is the dual times N.
template <class C>
detail::TermwiseFunctor<C> on_free_modules(FunctorKind kind, const typename C::Object& N) {
  const bool reverses = kind == FunctorKind::hom;
  return {[N = prune(N), reverses](const typename C::Morphism& f) {
            return tensor(reverses ? dual_of_free(f) : f, N);
          },
          reverses};
}

template <class C>
struct Composite {
  std::shared_ptr<const CartanEilenbergOf<C>> resolved;
  Bicomplex<C> bicomplex;
  detail::SpectralSource<C> source;
};

template <class C>
Composite<C> composite(const detail::TermwiseFunctor<C>& outer, const detail::TermwiseFunctor<C>& inner,
                       const typename C::Object& M) {
  const Ring R = ring_of(M);
  const auto Q = std::make_shared<const CartanEilenbergOf<C>>([P = resolution(M), inner, M](std::int64_t i) {
    return inner.map(inner.arrow(i) >= 0 ? differential(P, inner.arrow(i)) : identity(C::zero_object(M)));
  });
  const Bicomplex<C> B = outer(as_bicomplex<C>(Q, R, [M, R, inner]() -> std::optional<IndexRange> {
    const std::optional<std::size_t> last = Resolution(without_degrees(M)).length(patience(R));
    return last ? std::optional(inner(IndexRange{0, static_cast<std::int64_t>(*last)})) : std::nullopt;
  }));
  detail::SpectralSource<C> source = detail::spectral_source(B);
  // Over a regular ring page 2 is bounded, however long the resolutions are.
  if (const std::optional<DimensionBound> known = R->dimension_bound(); known && known->regular)
    source.last_page = [last = static_cast<std::int64_t>(known->bound) + 1] { return last; };
  return {Q, B, source};
}

}  // namespace

template <class C>
Bicomplex<C> cartan_eilenberg(const Complex<C>& X) {
  return as_bicomplex<C>(
      std::make_shared<const CartanEilenbergOf<C>>([X](std::int64_t i) { return X.differential(i); }),
      ring_of(X[0]), [range = detail::range_of(X)] { return range; });
}

template <AdditiveObject Object>
SpectralSequence<typename Object::Category> grothendieck_spectral_sequence(FunctorKind outer, const Object& N,
                                                                           FunctorKind inner, const Object& L,
                                                                           const Object& M) {
  using C = typename Object::Category;
  detail::require_commutative(ring_of(M),
                              "a spectral sequence of Hom and tensor functors, unlike the bidualizing one,");
  // A sum shows whether the rings and the gradings fit.
  direct_sum(direct_sum(N, L), M);
  return SpectralSequence<C>(composite(on_free_modules<C>(outer, N), on_free_modules<C>(inner, L), M).source);
}

template <AdditiveObject Object>
SpectralSequence<typename Object::Category> bidualizing_spectral_sequence(const Object& M) {
  using C = typename Object::Category;
  const detail::TermwiseFunctor<C> dualize{[](const typename C::Morphism& f) { return dual_of_free(f); },
                                           true};
  Composite<C> found = composite(dualize, dualize, M);
  // The dual of the augmentation takes the generators of M to cycles.
  found.source.limit = [Q = found.resolved, B = found.bicomplex, M]() -> GeneralizedMorphism<C> {
    const auto injection = detail::between_columns(B, 0, {0, 0}, detail::columns_in_degree(B.box(), 0, 0));
    return {augmentation(resolution(M)),
            C::compose(dual_of_free(C::embed(Q->row(0).augmentation)), injection)};
  };
  return SpectralSequence<C>(std::move(found.source));
}

template <AdditiveObject Object>
Filtration<typename Object::Category> purity_filtration(const Object& M) {
  using C = typename Object::Category;
  const std::optional<DimensionBound> known = ring_of(M)->dimension_bound();
  if (!known || !known->regular)
    throw Unsupported("the purity filtration needs an Auslander regular ring, and " + to_string(ring_of(M)) +
                      " is not known to be one");
  return {M, {-static_cast<std::int64_t>(known->bound), 0}, [](std::int64_t p, const Filtration<C>& F) {
            const typename C::Morphism above = F.embedding(p + 1);
            return C::compose(grade_embedding(above.source(), -p), above);
          }};
}

template <class C>
typename C::Morphism triangular_presentation(const Filtration<C>& F) {
  using R = typename detail::RowsOf<C>::Type;
  using Arrow = typename R::Morphism;
  const typename R::Object none = R::zero_object(F.object().generators());
  Arrow generators = R::zero(none, F.object().generators());
  Arrow relations = R::identity(none);
  for (std::int64_t p = F.range().low; p <= F.range().high; ++p) {
    const auto& [embedding, projection] = F.part(p);
    const Arrow& own = projection.target().relations();
    const Arrow rows = R::compose(
        R::lift_modulo(R::identity(R::target(own)), projection.datum(), own).value(), embedding.datum());
    const Arrow lower = R::lift_modulo(R::compose(own, rows), generators, F.object().relations()).value();
    relations = R::from_sum(R::to_sum(relations, R::zero(R::source(relations), R::target(own))),
                            R::to_sum(R::negate(lower), own));
    generators = R::from_sum(generators, rows);
  }
  return C::unchecked(typename C::Object(relations), generators, F.object());
}

template Bicomplex<Modules> cartan_eilenberg(const Complex<Modules>&);
template SpectralSequence<Modules> grothendieck_spectral_sequence(FunctorKind, const Module&, FunctorKind,
                                                                  const Module&, const Module&);
template SpectralSequence<Modules> bidualizing_spectral_sequence(const Module&);
template Filtration<Modules> purity_filtration(const Module&);
template ModuleMorphism triangular_presentation(const Filtration<Modules>&);

template Bicomplex<GradedModules> cartan_eilenberg(const Complex<GradedModules>&);
template SpectralSequence<GradedModules> grothendieck_spectral_sequence(FunctorKind, const GradedModule&,
                                                                        FunctorKind, const GradedModule&,
                                                                        const GradedModule&);
template SpectralSequence<GradedModules> bidualizing_spectral_sequence(const GradedModule&);
template Filtration<GradedModules> purity_filtration(const GradedModule&);
template GradedMorphism triangular_presentation(const Filtration<GradedModules>&);

}  // namespace freyd
