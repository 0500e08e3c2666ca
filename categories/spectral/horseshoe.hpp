#pragma once

#include "freyd/categories/bicomplex.hpp"
#include "freyd/categories/graded_resolution.hpp"

namespace freyd::detail {

template <class C>
struct RowsOf;
template <class R>
struct RowsOf<Freyd<R>> {
  using Type = R;
};

/// Resolutions by matrices of the row category R.
template <class R>
struct Resolving {
  using C = Freyd<R>;
  using Arrow = typename R::Morphism;
  using D = Derived<R>;

  /// A resolution of a subquotient, with rows in the ambient module that stand for its generators.
  struct Chain {
    Arrow augmentation;
    /// The map out of step j, for j ≥ 0.
    std::function<Arrow(std::size_t)> d;
  };

  static bool is_empty(const Arrow& f) { return R::same(R::source(f), R::zero_object(R::source(f))); }

  /// The subquotient is M, and these rows stand for the generators of M.
  static Chain resolve(const typename C::Object& M, const Arrow& rows) {
    const auto F = resolution(M);
    return {R::compose(augmentation(F).datum(), rows),
            [F](std::size_t j) { return differential(F, j).datum(); }};
  }

  /// The horseshoe lemma, for a submodule and the quotient by it, in a module with these relations.
  static Chain extend(const Chain& part, const Chain& quotient, const Arrow& relations) {
    const auto known = std::make_shared<const Memo<Arrow>>();
    const auto d = [=](std::size_t j) {
      const Arrow upper = part.d(j);
      const Arrow lower = quotient.d(j);
      if (j == 0 || is_empty(lower)) return D::direct_sum(upper, lower);
      const Arrow* twist = nullptr;
      for (std::size_t k = 1; k <= j; ++k) {
        twist = &known->get({static_cast<std::int64_t>(k)}, [&] {
          return R::negate((k == 1 ? D::lift_modulo(R::compose(quotient.d(1), quotient.augmentation),
                                                    part.augmentation, relations)
                                   : R::lift(R::compose(quotient.d(k), *twist), part.d(k - 1)))
                               .value());
        });
      }
      return R::from_sum(R::to_sum(upper, R::zero(R::source(upper), R::target(lower))),
                         R::to_sum(*twist, lower));
    };
    return {R::from_sum(part.augmentation, quotient.augmentation), d};
  }

  /// For the complex with the differential d(i) out of degree i. Row q is the sum of resolutions of the
  /// boundaries in degree q, of the homology, and of the boundaries in degree q − 1.
  class CartanEilenberg {
   public:
    explicit CartanEilenberg(std::function<typename C::Morphism(std::int64_t)> d) : d_(std::move(d)) {}

    const Chain& row(std::int64_t q) const {
      return rows_.get({q},
                       [&] { return extend(cycles(q), coimage(q), differential(q).source().relations()); });
    }

    Arrow horizontal(std::int64_t p, std::int64_t q) const {
      return p >= 0 ? row(q).d(p) : R::identity(R::zero_object(differential(q).source().generators()));
    }

    Arrow vertical(std::int64_t p, std::int64_t q) const {
      if (p < 0) return horizontal(p, q);
      const auto step = [p](const Chain& F) -> typename R::Object { return R::source(F.d(p)); };
      const typename R::Object boundaries = step(coimage(q));
      return R::compose(
          D::second_projection(step(cycles(q)), boundaries),
          D::first_injection(boundaries, R::direct_sum(step(classes(q - 1)), step(coimage(q - 1)))));
    }

    /// The last step that is not zero, if that comes soon.
    std::optional<std::int64_t> length(IndexRange rows, std::size_t limit) const {
      std::size_t last = 0;
      for (std::int64_t q = rows.low; q <= rows.high; ++q) {
        for (const Chain* F : {&coimage(q), &classes(q)}) {
          while (!is_empty(F->d(last + 1))) {
            if (++last > limit) return std::nullopt;
          }
        }
      }
      return last;
    }

   private:
    const typename C::Morphism& differential(std::int64_t q) const {
      return differentials_.get({q}, [&] { return d_(q); });
    }

    const Chain& coimage(std::int64_t q) const {
      return coimages_.get({q}, [&] {
        return resolve(image(differential(q)), R::identity(differential(q).source().generators()));
      });
    }
    const Chain& classes(std::int64_t q) const {
      return classes_.get({q}, [&] {
        const Arrow Z = C::weak_kernel(differential(q)).datum();
        return resolve(C::subobject(Z, cokernel(differential(q + 1))).source(), Z);
      });
    }
    const Chain& cycles(std::int64_t q) const {
      return cycles_.get({q}, [&] {
        const Chain& above = coimage(q + 1);
        return extend({R::compose(above.augmentation, differential(q + 1).datum()), above.d}, classes(q),
                      differential(q).source().relations());
      });
    }

    std::function<typename C::Morphism(std::int64_t)> d_;
    Memo<typename C::Morphism> differentials_;
    Memo<Chain> coimages_;
    Memo<Chain> classes_;
    Memo<Chain> cycles_;
    Memo<Chain> rows_;
  };
};

template <class C>
using CartanEilenbergOf = typename Resolving<typename RowsOf<C>::Type>::CartanEilenberg;

}  // namespace freyd::detail
