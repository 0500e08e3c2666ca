#pragma once

#include "freyd/categories/bicomplex.hpp"
#include "freyd/categories/generalized.hpp"

namespace freyd {

/// Ascending subobjects F_p, which are zero below the range and everything from its end on. Each is computed
/// when it is first read.
template <AbelianCategory C>
class Filtration {
 public:
  using Object = typename C::Object;
  using Morphism = typename C::Morphism;
  /// A morphism onto F_p. It may read the higher ones.
  using Spanning = std::function<Morphism(std::int64_t p, const Filtration&)>;

  /// Nothing is checked.
  Filtration(Object whole, IndexRange range, Spanning spanning)
      : data_(std::make_shared<const Data>(std::move(whole), range, std::move(spanning))) {}

  const Object& object() const { return data_->whole; }
  IndexRange range() const { return data_->range; }

  Morphism embedding(std::int64_t p) const {
    if (p >= range().high) return identity(object());
    if (p < range().low) return zero_morphism(C::zero_object(object()), object());
    return data_->embeddings.get({p}, [&] {
      const Morphism e = kernel_embedding(cokernel_projection(data_->spanning(p, *this)));
      if constexpr (requires { C::from_simplification(source(e)); }) {
        return C::compose(C::from_simplification(source(e)), e);
      } else {
        return Morphism(e);
      }
    });
  }

  /// F_p/F_(p−1).
  const Subquotient<Morphism>& part(std::int64_t p) const {
    return data_->parts.get({std::clamp(p, range().low - 1, range().high + 1)}, [&] {
      const Morphism e = embedding(p);
      return Subquotient<Morphism>{
          e, detail::into_simplified(cokernel_projection(C::lift_along_monomorphism(embedding(p - 1), e)))};
    });
  }

 private:
  struct Data {
    Data(Object whole, IndexRange range, Spanning spanning)
        : whole(std::move(whole)), range(range), spanning(std::move(spanning)) {}
    Object whole;
    IndexRange range;
    Spanning spanning;
    detail::Memo<Morphism> embeddings;
    detail::Memo<Subquotient<Morphism>> parts;
  };
  std::shared_ptr<const Data> data_;
};

/// The images of these morphisms into one object, from the index `lowest` on, and then that object. Throws
/// InvalidInput unless they ascend.
template <AbelianMorphism F>
Filtration<typename F::Category> filtration(const std::vector<F>& maps, std::int64_t lowest = 0) {
  if (maps.empty()) throw InvalidInput("a filtration needs a morphism");
  for (std::size_t k = 1; k < maps.size(); ++k) {
    detail::require_same_object(target(maps[k - 1]), target(maps[k]), "they need the same target");
    if (!detail::lands_in(maps[k - 1], maps[k]))
      throw InvalidInput("a filtration ascends, and the image of morphism " + std::to_string(k) +
                         " does not lie in the next");
  }
  return {target(maps[0]),
          {lowest, lowest + std::ssize(maps) - (is_epimorphism(maps.back()) ? 1 : 0)},
          [=](std::int64_t p, const auto& /*filtration*/) { return maps[p - lowest]; }};
}

template <class C>
typename C::Morphism filtration_embedding(const Filtration<C>& F, std::int64_t p) {
  return F.embedding(p);
}
template <class C>
typename C::Object graded_part(const Filtration<C>& F, std::int64_t p) {
  return F.part(p).object();
}

template <class C>
bool operator==(const Filtration<C>& F, const Filtration<C>& G) {
  if (F.object() != G.object()) return false;
  for (const IndexRange range : {F.range(), G.range()}) {
    for (std::int64_t p = range.low - 1; p <= range.high; ++p) {
      if (!detail::lands_in(F.embedding(p), G.embedding(p)) ||
          !detail::lands_in(G.embedding(p), F.embedding(p)))
        return false;
    }
  }
  return true;
}

}  // namespace freyd
