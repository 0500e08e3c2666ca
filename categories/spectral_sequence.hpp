#pragma once

#include "freyd/categories/filtration.hpp"
#include "freyd/core/count.hpp"
#include "freyd/core/options.hpp"

namespace freyd {
namespace detail {

/// What a spectral sequence is made from. Its limit is the homology of a filtered complex T.
template <AbelianCategory C>
struct SpectralSource {
  using Morphism = typename C::Morphism;

  /// Page 0 at (p, q).
  std::function<typename C::Object(std::int64_t, std::int64_t)> term;
  /// The relation on page 0 that induces the differential of page r out of (p, q).
  std::function<GeneralizedMorphism<C>(std::int64_t, std::int64_t, std::int64_t)> relation;
  /// A page after which nothing changes, if one is known.
  std::function<std::optional<std::int64_t>()> last_page;

  // These may throw Unsupported.
  std::function<IndexBox()> box;
  std::function<Complex<C>()> total;
  /// Page 0 at (p, n − p) in T_n. Its embedding need only cover F_p.
  std::function<Subquotient<Morphism>(std::int64_t, std::int64_t)> layer;
  /// If given: an object that is the limit in degree 0, with its cycles in T_0.
  std::function<GeneralizedMorphism<C>()> limit = {};
};

}  // namespace detail

/// The differential of page r goes from (p, q) to (p − r, q + r − 1). Each object is the homology of the page
/// before, and is computed when it is first read, from no more than it depends on.
template <AbelianCategory C>
class SpectralSequence {
 public:
  using Object = typename C::Object;
  using Morphism = typename C::Morphism;

  explicit SpectralSequence(detail::SpectralSource<C> source)
      : data_(std::make_shared<const Data>(std::move(source))) {}

  IndexBox box() const { return data_->source.box(); }

  /// The number of a page that equals page r, which may be infinity.
  std::int64_t settled(Count r) const {
    if (r < 0) throw InvalidInput("the pages start at 0");
    const std::optional<std::int64_t> last =
        r > 2 ? data_->last_page.get({}, data_->source.last_page) : std::nullopt;
    if (last && r > std::max<std::int64_t>(*last, 2)) r = std::max<std::int64_t>(*last, 2);
    if (!r.is_finite())
      throw Unsupported("no page is known to be the last, since a free resolution was not seen to end");
    if (r > 200) throw Interrupted("a page is past the limit of 200");
    return r.value();
  }

  Object page(Count r, std::int64_t p, std::int64_t q) const { return term(settled(r), p, q).object; }

  Morphism differential(std::int64_t r, std::int64_t p, std::int64_t q) const {
    return settled(r) == r ? arrow(r, p, q) : zero_morphism(page(r, p, q), page(r, p - r, q + r - 1));
  }

  /// That of the limit in degree n.
  const Filtration<C>& filtration(std::int64_t n) const {
    return data_->filtrations.get({n}, [&] {
      const detail::SpectralSource<C>& source = data_->source;
      const std::optional<Morphism>& comparison = limit_comparison(n);
      // It may outlive the sequence.
      const auto spanning = [layer = source.layer, T = total(), comparison, n](std::int64_t p,
                                                                               const Filtration<C>& /*F*/) {
        return classes_of_cycles(layer(p, n), T, n, comparison).numerator;
      };
      return Filtration<C>(comparison ? freyd::source(*comparison) : homology(total(), n), box().p, spanning);
    });
  }

  /// From the graded part p of the limit in degree p + q to the last page at (p, q).
  Morphism limit_isomorphism(std::int64_t p, std::int64_t q) const {
    const Subquotient<Morphism>& part = filtration(p + q).part(p);
    const std::int64_t r = settled(infinity);
    if (term(r, p, q).vanishes) return zero_morphism(part.object(), term(r, p, q).object);
    const GeneralizedMorphism<C> cycles =
        classes_of_cycles(data_->source.layer(p, p + q), total(), p + q, limit_comparison(p + q));
    return C::colift_along_epimorphism(classes_in(part, cycles.numerator),
                                       on_page(r, p, q, cycles.denominator));
  }

 private:
  struct Term {
    Object object;
    bool vanishes;
    /// In the term of the page before, unless it is all of that.
    std::optional<Subquotient<Morphism>> place;
  };
  struct Data {
    explicit Data(detail::SpectralSource<C> source) : source(std::move(source)) {}
    detail::SpectralSource<C> source;
    detail::Memo<Term> terms;
    detail::Memo<Morphism> arrows;
    detail::Memo<std::optional<std::int64_t>> last_page;
    detail::Memo<Complex<C>> total;
    detail::Memo<std::optional<Morphism>> comparisons;
    detail::Memo<Filtration<C>> filtrations;
  };

  /// For a morphism that lands in the cycles.
  static Morphism classes_in(const Subquotient<Morphism>& S, const Morphism& f) {
    return C::compose(C::lift_along_monomorphism(f, S.embedding), S.projection);
  }

  /// The relation between the leading parts of the cycles in a layer and their classes in the limit.
  static GeneralizedMorphism<C> classes_of_cycles(const Subquotient<Morphism>& layer, const Complex<C>& T,
                                                  std::int64_t n, const std::optional<Morphism>& comparison) {
    const Morphism cycles = detail::onto_kernel(C::compose(layer.embedding, T.differential(n)));
    const Morphism classes = classes_in(T.subquotient(n), C::compose(cycles, layer.embedding));
    return {C::compose(cycles, layer.projection),
            comparison ? C::lift_along_monomorphism(classes, *comparison) : classes};
  }

  const Complex<C>& total() const { return data_->total.get({}, data_->source.total); }

  /// The isomorphism from a given limit to the homology.
  const std::optional<Morphism>& limit_comparison(std::int64_t n) const {
    return data_->comparisons.get({n}, [&]() -> std::optional<Morphism> {
      if (n != 0 || !data_->source.limit) return std::nullopt;
      const Subquotient<Morphism> H = total().subquotient(n);
      const GeneralizedMorphism<C> cycles = data_->source.limit();
      return C::colift_along_epimorphism(cycles.denominator, classes_in(H, cycles.numerator));
    });
  }

  const Term& term(std::int64_t r, std::int64_t p, std::int64_t q) const {
    return data_->terms.get({r, p, q}, [&]() -> Term {
      check_interrupt();
      if (r == 0) {
        const Object A = data_->source.term(p, q);
        return {A, is_zero(A), std::nullopt};
      }
      const Term& before = term(r - 1, p, q);
      if (before.vanishes) return {C::zero_object(before.object), true, std::nullopt};
      const Morphism& in = arrow(r - 1, p + r - 1, q - r + 2);
      const Morphism& out = arrow(r - 1, p, q);
      if (r > 1 && is_zero(in) && is_zero(out)) return {before.object, false, std::nullopt};
      const Subquotient<Morphism> H = homology_subquotient(in, out);
      return {H.object(), is_zero(H.object()), H};
    });
  }

  /// For a morphism into page 0 whose values survive to page r.
  Morphism on_page(std::int64_t r, std::int64_t p, std::int64_t q, Morphism f) const {
    for (std::int64_t s = 1; s <= r; ++s) {
      if (const auto& place = term(s, p, q).place) f = classes_in(*place, f);
    }
    return f;
  }

  const Morphism& arrow(std::int64_t r, std::int64_t p, std::int64_t q) const {
    return data_->arrows.get({r, p, q}, [&] {
      const Term& from = term(r, p, q);
      const Term& to = term(r, p - r, q + r - 1);
      if (from.vanishes || to.vanishes) return zero_morphism(from.object, to.object);
      const GeneralizedMorphism<C> d = data_->source.relation(r, p, q);
      return detail::as_morphism<C>(
          {on_page(r, p, q, d.denominator), on_page(r, p - r, q + r - 1, d.numerator), r == 0 && d.is_plain});
    });
  }

  std::shared_ptr<const Data> data_;
};

namespace detail {

inline std::int64_t last_page_in(IndexBox box) {
  return std::min(box.p.high - box.p.low + 1, box.q.high - box.q.low + 2);
}

/// From a vertical cycle to the left, and then r − 1 times back up and to the left.
template <class C>
GeneralizedMorphism<C> staircase(const Bicomplex<C>& B, std::int64_t r, std::int64_t p, std::int64_t q,
                                 const Memo<GeneralizedMorphism<C>>& known) {
  if (r == 0) return generalized(signed_vertical(B, p, q));
  return known.get({r, p, q}, [&]() -> GeneralizedMorphism<C> {
    if (r > 1)
      return staircase(B, r - 1, p, q, known) *
             GeneralizedMorphism<C>{-signed_vertical(B, p - r + 1, q + r - 1),
                                    B.horizontal(p - r + 1, q + r - 1)};
    const auto cycles = onto_kernel(B.vertical(p, q));
    return {cycles, C::compose(cycles, B.horizontal(p, q))};
  });
}

template <class C>
SpectralSource<C> spectral_source(const Bicomplex<C>& B) {
  const auto known = std::make_shared<const Memo<GeneralizedMorphism<C>>>();
  return {
      B,
      [B, known](std::int64_t r, std::int64_t p, std::int64_t q) { return staircase(B, r, p, q, *known); },
      [B] { return B.bounds() ? std::optional(last_page_in(B.box())) : std::nullopt; },
      [B] { return B.box(); },
      [B] { return total_complex(B); },
      [B](std::int64_t p, std::int64_t n) -> Subquotient<typename C::Morphism> {
        const IndexRange lower = columns_in_degree(B.box(), n, p);
        return {between_columns(B, n, lower, columns_in_degree(B.box(), n, INT64_MAX)),
                between_columns(B, n, lower, {p, p})};
      }};
}

}  // namespace detail

/// That of the filtration by p. Page 1 is the homology in the direction of q.
template <class C>
SpectralSequence<C> spectral_sequence(const Bicomplex<C>& B) {
  return SpectralSequence<C>(detail::spectral_source(B));
}

/// That of a complex, filtered by the images of chain maps into it, from the index `lowest` on, and then by
/// itself. Throws InvalidInput unless they ascend.
template <class C>
SpectralSequence<C> spectral_sequence(const std::vector<ChainMap<C>>& maps, std::int64_t lowest = 0) {
  using F = typename C::Morphism;
  if (maps.empty()) throw InvalidInput("a filtered complex needs a chain map");
  const Complex<C> T = maps[0].target();
  for (const ChainMap<C>& f : maps) {
    if (f.target() != T) throw InvalidInput("the chain maps of a filtration need the same target");
  }
  std::vector<Filtration<C>> steps;
  IndexBox box{{lowest, lowest}, {}};
  // The objects just outside the complex are zero, and stand for all others.
  for (std::int64_t n = T.lowest() - 1; n <= T.highest(); ++n) {
    std::vector<F> images;
    images.reserve(maps.size());
    for (const ChainMap<C>& f : maps) images.push_back(f[n]);
    box.p.high = std::max(box.p.high, steps.emplace_back(filtration(images, lowest)).range().high);
  }
  box.q = {T.lowest() - box.p.high, T.highest() - box.p.low};
  const auto layer = [steps, T](std::int64_t p, std::int64_t n) {
    return steps[n < T.lowest() || n > T.highest() ? 0 : n - T.lowest() + 1].part(p);
  };
  const auto relation = [layer, T](std::int64_t r, std::int64_t p, std::int64_t q) {
    return generalized_embedding(layer(p, p + q)) * generalized(T.differential(p + q)) *
           generalized_inverse(generalized_embedding(layer(p - r, p + q - 1)));
  };
  return SpectralSequence<C>({[layer](std::int64_t p, std::int64_t q) { return layer(p, p + q).object(); },
                              relation, [box] { return detail::last_page_in(box); }, [box] { return box; },
                              [T] { return Complex<C>(T); }, layer});
}

template <class C>
typename C::Object page(const SpectralSequence<C>& E, Count r, std::int64_t p, std::int64_t q) {
  return E.page(r, p, q);
}
template <class C>
typename C::Morphism differential(const SpectralSequence<C>& E, std::int64_t r, std::int64_t p,
                                  std::int64_t q) {
  return E.differential(r, p, q);
}
template <class C>
Filtration<C> filtration(const SpectralSequence<C>& E, std::int64_t n) {
  return E.filtration(n);
}
template <class C>
typename C::Morphism limit_isomorphism(const SpectralSequence<C>& E, std::int64_t p, std::int64_t q) {
  return E.limit_isomorphism(p, q);
}

}  // namespace freyd
