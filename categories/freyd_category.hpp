#pragma once

#include <functional>
#include <memory>

#include "freyd/categories/abelian.hpp"
#include "freyd/core/lazy.hpp"

namespace freyd {

/// C with a cokernel adjoined for each morphism. It is abelian if C has weak kernels, and its equality is
/// decidable if C has lifts (Posur, Linear systems over localizations of rings, section 5).
template <class C>
requires HasWeakKernels<C> && HasLifts<C>
struct Freyd {
  using Arrow = typename C::Morphism;

  /// The cokernel of its relations, a morphism of C into its generators.
  class Object : overloads::Found {
   public:
    using Category = Freyd;

    explicit Object(const Arrow& relations)
        : Object(C::target(relations), [relations] { return relations; }) {}
    /// The relations are found when they are first needed, which for a kernel is often never.
    Object(typename C::Object generators, std::function<Arrow()> relations)
        : data_(std::make_shared<const Data>(std::move(generators), std::move(relations))) {}

    const typename C::Object& generators() const { return data_->generators; }
    const Arrow& relations() const { return data_->relations.get(data_->find_relations); }
    bool is_copy_of(const Object& other) const { return data_ == other.data_; }

   private:
    struct Data {
      Data(typename C::Object generators, std::function<Arrow()> find)
          : generators(std::move(generators)), find_relations(std::move(find)) {}
      typename C::Object generators;
      std::function<Arrow()> find_relations;
      detail::Lazy<Arrow> relations;
    };
    std::shared_ptr<const Data> data_;
  };

  /// A morphism of C between the generators that carries relations to relations.
  class Morphism : overloads::Found {
   public:
    using Category = Freyd;

    const Object& source() const { return source_; }
    const Arrow& datum() const { return datum_; }
    const Object& target() const { return target_; }

   private:
    friend Freyd;
    Morphism(Object source, Arrow datum, Object target)
        : source_(std::move(source)), datum_(std::move(datum)), target_(std::move(target)) {}

    Object source_;
    Arrow datum_;
    Object target_;
  };

  /// Throws InvalidInput unless the datum is well defined.
  static Morphism morphism(const Object& A, const Arrow& datum, const Object& B) {
    if (!C::same(C::source(datum), A.generators()) || !C::same(C::target(datum), B.generators())) {
      throw InvalidInput(
          "a morphism needs one row for each generator of its source, and one column for each of its target");
    }
    if (!D::factors(C::compose(A.relations(), datum), B.relations())) {
      throw InvalidInput(
          "this is not a morphism: it carries a relation of the source to no relation of the target");
    }
    return {A, datum, B};
  }
  /// For a datum that is known to be well defined.
  static Morphism unchecked(const Object& A, const Arrow& datum, const Object& B) { return {A, datum, B}; }
  /// An object of C, with no relations.
  static Object embed(const typename C::Object& F) { return Object(C::zero(C::zero_object(F), F)); }
  static Morphism embed(const Arrow& f) { return {embed(C::source(f)), f, embed(C::target(f))}; }

  static const Object& source(const Morphism& f) { return f.source(); }
  static const Object& target(const Morphism& f) { return f.target(); }
  static bool same(const Object& A, const Object& B) {
    if (A.is_copy_of(B)) return true;
    if (!C::same(A.generators(), B.generators())) return false;
    const Arrow& a = A.relations();
    const Arrow& b = B.relations();
    return (C::same(C::source(a), C::source(b)) && C::is_zero(C::add(a, C::negate(b)))) ||
           (D::factors(a, b) && D::factors(b, a));
  }
  static Morphism identity(const Object& A) { return {A, C::identity(A.generators()), A}; }
  static Morphism zero(const Object& A, const Object& B) {
    return {A, C::zero(A.generators(), B.generators()), B};
  }
  static Morphism compose(const Morphism& f, const Morphism& g) {
    return {f.source(), C::compose(f.datum(), g.datum()), g.target()};
  }
  static Morphism add(const Morphism& f, const Morphism& g) {
    return {f.source(), C::add(f.datum(), g.datum()), f.target()};
  }
  static Morphism negate(const Morphism& f) { return {f.source(), C::negate(f.datum()), f.target()}; }
  static bool is_zero(const Morphism& f) { return D::factors(f.datum(), f.target().relations()); }
  static Object zero_object(const Object& A) { return embed(C::zero_object(A.generators())); }
  static Object direct_sum(const Object& A, const Object& B) {
    return {C::direct_sum(A.generators(), B.generators()),
            [A, B] { return D::direct_sum(A.relations(), B.relations()); }};
  }
  static Morphism from_sum(const Morphism& f, const Morphism& g) {
    return {direct_sum(f.source(), g.source()), C::from_sum(f.datum(), g.datum()), f.target()};
  }
  static Morphism to_sum(const Morphism& f, const Morphism& g) {
    return {f.source(), C::to_sum(f.datum(), g.datum()), direct_sum(f.target(), g.target())};
  }

  /// The embedding of the subobject of A that a morphism into its generators spans.
  static Morphism subobject(const Arrow& spanning, const Object& A) {
    return {
        Object(C::source(spanning),
               [spanning, relations = A.relations()] { return D::weak_kernel_modulo(spanning, relations); }),
        spanning, A};
  }
  /// Where C has representatives of spans, equal morphisms get the same generators.
  static Morphism kernel_embedding(const Morphism& f) {
    const Arrow spanning = D::weak_kernel_modulo(f.datum(), f.target().relations());
    if constexpr (requires { C::representative(spanning); }) {
      return subobject(C::representative(spanning), f.source());
    } else {
      return subobject(spanning, f.source());
    }
  }
  static Morphism cokernel_projection(const Morphism& f) {
    return {f.target(), C::identity(f.target().generators()),
            Object(C::from_sum(f.target().relations(), f.datum()))};
  }
  static std::pair<Morphism, Morphism> image_factorization(const Morphism& f) {
    const Morphism embedding = subobject(f.datum(), f.target());
    return {{f.source(), C::identity(f.source().generators()), embedding.source()}, embedding};
  }
  static Morphism lift_along_monomorphism(const Morphism& f, const Morphism& m) {
    return {f.source(), D::lift_modulo(f.datum(), m.datum(), m.target().relations()).value(), m.source()};
  }
  static Morphism colift_along_epimorphism(const Morphism& e, const Morphism& f) {
    const Arrow section =
        D::lift_modulo(C::identity(e.target().generators()), e.datum(), e.target().relations()).value();
    return {e.target(), C::compose(section, f.datum()), f.target()};
  }
  /// A kernel too, with whichever generators come first.
  static Morphism weak_kernel(const Morphism& f) {
    return subobject(D::weak_kernel_modulo(f.datum(), f.target().relations()), f.source());
  }
  static Morphism weak_cokernel(const Morphism& f) { return cokernel_projection(f); }

  static std::optional<Morphism> lift(const Morphism& f, const Morphism& g) requires HasTwoSidedSystems<C> {
    // A lift of the generators may break relations. It can be mended by a map into the kernel of g.
    const std::optional<Arrow> x = D::lift_modulo(f.datum(), g.datum(), g.target().relations());
    if (!x) return std::nullopt;
    const Arrow defect = C::compose(f.source().relations(), *x);
    if (D::factors(defect, g.source().relations())) return Morphism(f.source(), *x, g.source());
    const Arrow kernel = weak_kernel(g).datum();
    const std::optional<Arrow> y =
        C::solve_two_sided(f.source().relations(), kernel, C::negate(defect), g.source().relations());
    return y ? std::optional(Morphism(f.source(), C::add(*x, C::compose(*y, kernel)), g.source()))
             : std::nullopt;
  }

  static std::optional<Morphism> colift(const Morphism& f, const Morphism& g) requires HasTwoSidedSystems<C> {
    if (!is_zero(compose(weak_kernel(f), g))) return std::nullopt;
    if (is_zero(g)) return zero(f.target(), g.target());
    if (is_zero(cokernel_projection(f))) return colift_along_epimorphism(f, g);
    const Arrow& relations = f.target().relations();
    const typename C::Object& generators = g.target().generators();
    const std::optional<Arrow> x = C::solve_two_sided(
        C::from_sum(f.datum(), relations), C::identity(generators),
        C::from_sum(g.datum(), C::zero(C::source(relations), generators)), g.target().relations());
    return x ? std::optional(Morphism(f.target(), *x, g.target())) : std::nullopt;
  }

  /// An isomorphism onto a smaller presentation, where C can find one.
  static Morphism simplification(const Object& A) requires requires(const Arrow& f) { C::simplified(f); }
  {
    const auto& simplified = C::simplified(A.relations());
    return {A, simplified.forth, Object(simplified.relations)};
  }
  /// Its inverse.
  static Morphism from_simplification(const Object& A) requires requires(const Arrow& f) { C::simplified(f); }
  {
    const auto& simplified = C::simplified(A.relations());
    return {Object(simplified.relations), simplified.back, A};
  }

 private:
  using D = Derived<C>;
};

}  // namespace freyd
