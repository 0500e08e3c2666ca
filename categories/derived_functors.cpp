#include "freyd/categories/derived_functors.hpp"

#include "freyd/categories/exact_sequences.hpp"
#include "freyd/categories/extensions.hpp"
#include "freyd/categories/resolution.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/homological.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/core/spans/representatives.hpp"

namespace freyd {
namespace {

using Homology = Subquotient<ModuleMorphism>;

void require_two_modules(const Module& M, const Module& N, const std::string& functor) {
  detail::require_same_ring(ring_of(M), ring_of(N));
  if (ring_of(M)->is_commutative()) return;
  throw Unsupported(functor + " of two left modules is a module only over a commutative ring, and " +
                    to_string(ring_of(M)) + " is noncommutative: ext(i, M) gives Ext^i(M, R)");
}

Homology pruned_homology(const ModuleMorphism& in, const ModuleMorphism& out) {
  const ModuleMorphism cycles = Modules::weak_kernel(out);
  const ModuleMorphism projection = image_projection(cycles * cokernel_projection(in));
  return {cycles, projection * detail::pruning_as_given(projection.target())};
}

struct MinimalCycles {
  Matrix all;
  /// With the relations.
  Matrix boundaries;
  /// The fewest cycles that generate the homology.
  Matrix generators;
  Module homology;
};

/// For graded maps the needless cycles can go before any relation is sought, which leaves nothing to prune.
std::optional<MinimalCycles> minimal_cycles(const ModuleMorphism& in, const ModuleMorphism& out) {
  const Ring& R = out.datum().ring();
  if (R->homological() == nullptr || !detail::takes_route("homology", "minimal_cycles")) return std::nullopt;
  const detail::Homological& ring = *R->homological();
  const std::optional<Matrix> cycles = ring.minimal_syzygies(out.datum(), out.target().relations());
  if (!cycles) return std::nullopt;
  const Matrix boundaries = stack(out.source().relations(), in.datum());
  const std::optional<std::vector<std::size_t>> kept = ring.minimal_rows(*cycles, boundaries);
  if (!kept) return std::nullopt;
  const Matrix generators = select_rows(*cycles, *kept);
  const std::optional<Matrix> relations =
      kept->empty() ? zero_matrix(R, 0, 0) : ring.minimal_syzygies(generators, boundaries);
  return relations ? std::optional(MinimalCycles{*cycles, boundaries, generators, Module(*relations)})
                   : std::nullopt;
}

/// Hom(−, N) or − ⊗ N on the free resolution of M. Both take a free module of rank n to N^n.
class Applied {
 public:
  enum class Kind { hom, tensor };

  Applied(Kind kind, const Module& M, const Module& N) : kind_(kind), F_(M), N_(prune(N)) {
    require_two_modules(M, N, kind == Kind::hom ? "hom or ext" : "tor");
  }
  /// Hom(−, R).
  explicit Applied(const Module& M) : kind_(Kind::hom), F_(M), N_(free_module(opposite(ring_of(M)), 1)) {
    detail::share_representatives_with_opposite(ring_of(M));
  }

  Module term(std::size_t rank) const {
    return Module(kronecker_product(identity_matrix(ring_of(N_), rank), N_.relations()));
  }

  ModuleMorphism operator()(const Matrix& A) const {
    const Matrix B = kind_ == Kind::hom ? dual(A) : A;
    return Modules::unchecked(term(B.rows()), kronecker_product(B, Rows::identity(N_.generators())),
                              term(B.columns()));
  }

  /// Equal modules have led to the same matrices, so no choice here needs care.
  Homology homology(std::size_t i) const {
    const auto [in, out] = around(i);
    if (const std::optional<MinimalCycles> found = minimal_cycles(in, out)) {
      const ModuleMorphism cycles = Modules::subobject(found->all, out.source());
      const Matrix classes = lift(found->all, found->generators, found->boundaries).value();
      return {cycles, Modules::unchecked(cycles.source(), classes, found->homology)};
    }
    return pruned_homology(in, out);
  }

  /// The object of that subquotient, with the cycles that its generators stand for.
  detail::GeneratedHomology with_generators(std::size_t i, bool pruned = true) const {
    const auto [in, out] = around(i);
    if (const std::optional<MinimalCycles> found = minimal_cycles(in, out))
      return {found->homology, found->generators, found->boundaries};
    const ModuleMorphism cycles = Modules::weak_kernel(out);
    const Module classes = image(cycles * cokernel_projection(in));
    const Matrix boundaries = stack(out.source().relations(), in.datum());
    if (!pruned) return {classes, cycles.datum(), boundaries};
    const Rows::Simplified& small = detail::simplified_as_given(classes.relations());
    return {Module(small.relations), small.back * cycles.datum(), boundaries};
  }

  /// The map in degree i to the same functor with the target of g for N.
  ModuleMorphism along(const ModuleMorphism& g, std::size_t i, const Applied& other) const {
    const std::size_t n = F_.rank(i);
    return Modules::unchecked(term(n), kronecker_product(identity_matrix(ring_of(N_), n), prune(g).datum()),
                              other.term(n));
  }

  /// The connecting morphism from degree i, for the sequence f, g in place of N. This is the functor for the
  /// middle.
  ModuleMorphism connecting(std::size_t i, const Applied& A, const ModuleMorphism& f, const ModuleMorphism& g,
                            const Applied& C) const {
    const std::size_t j = kind_ == Kind::hom ? i + 1 : i - 1;
    return detail::connecting_morphism(C.homology(i), along(g, i, C),
                                       (*this)(F_.differential(std::max(i, j))), A.along(f, j, *this),
                                       A.homology(j));
  }

 private:
  /// The maps into and out of degree i.
  std::pair<ModuleMorphism, ModuleMorphism> around(std::size_t i) const {
    const ModuleMorphism lower = (*this)(F_.differential(i));
    const ModuleMorphism upper = (*this)(F_.differential(i + 1));
    return kind_ == Kind::hom ? std::pair(lower, upper) : std::pair(upper, lower);
  }

  Kind kind_;
  Resolution F_;
  Module N_;
};

using Kind = Applied::Kind;
using Contravariant = std::function<Applied(const Module&)>;

ModuleMorphism in_second_argument(Kind kind, std::size_t i, const Module& M, const ModuleMorphism& g) {
  const Applied from(kind, M, g.source());
  const Applied to(kind, M, g.target());
  return from.homology(i).induced(from.along(g, i, to), to.homology(i));
}

ModuleMorphism ext_in_first_argument(std::size_t i, const ModuleMorphism& f, const Contravariant& functor) {
  const Applied from = functor(f.target());
  return from.homology(i).induced(from(detail::lift_to_resolutions(f, i)[i]),
                                  functor(f.source()).homology(i));
}

std::vector<ModuleMorphism> covariant_sequence(Kind kind, std::size_t n, const Module& M,
                                               const ModuleMorphism& f, const ModuleMorphism& g) {
  detail::require_modest_degree(n);
  detail::require_short_exact(f, g);
  std::vector<ModuleMorphism> sequence;
  for (std::size_t k = 0; k <= n; ++k) {
    const std::size_t i = kind == Kind::hom ? k : n - k;
    sequence.push_back(in_second_argument(kind, i, M, f));
    sequence.push_back(in_second_argument(kind, i, M, g));
    if (k < n)
      sequence.push_back(
          Applied(kind, M, f.target()).connecting(i, {kind, M, f.source()}, f, g, {kind, M, g.target()}));
  }
  return sequence;
}

// The class of the extension is a chain map from the resolution of C, shifted by one, to that of A.
std::vector<ModuleMorphism> contravariant_sequence(std::size_t n, const ModuleMorphism& f,
                                                   const ModuleMorphism& g, const Contravariant& functor) {
  detail::require_short_exact(f, g);
  const Resolution of_A(f.source());
  const Resolution of_C(g.target());
  const std::vector<Matrix> extension =
      detail::extend_to_resolutions(detail::extension_cocycle(f, g), of_C, 1, of_A, n);
  std::vector<ModuleMorphism> sequence;
  for (std::size_t i = 0; i <= n; ++i) {
    sequence.push_back(ext_in_first_argument(i, g, functor));
    sequence.push_back(ext_in_first_argument(i, f, functor));
    const Applied from = functor(f.source());
    if (i < n)
      sequence.push_back(from.homology(i).induced(from(extension[i]), functor(g.target()).homology(i + 1)));
  }
  return sequence;
}

Contravariant into(const Module& N) {
  return [N](const Module& M) { return Applied(Kind::hom, M, N); };
}

Applied into_ring(const Module& M) { return Applied(M); }

}  // namespace

detail::GeneratedHomology detail::ext_with_cycles(std::size_t i, const Module& M, const Module& N) {
  return Applied(Kind::hom, M, N).with_generators(i);
}
detail::GeneratedHomology detail::ext_with_cycles(std::size_t i, const Module& M) {
  return Applied(M).with_generators(i);
}
detail::GeneratedHomology detail::tor_with_cycles(std::size_t i, const Module& M, const Module& N) {
  return Applied(Kind::tensor, M, N).with_generators(i);
}

Module detail::unpruned_tor(std::size_t i, const Module& M, const Module& N) {
  return Applied(Kind::tensor, M, N).with_generators(i, false).module;
}

Module hom(const Module& M, const Module& N) { return ext(0, M, N); }
ModuleMorphism hom(const ModuleMorphism& f, const Module& N) { return ext(0, f, N); }
ModuleMorphism hom(const Module& M, const ModuleMorphism& g) { return ext(0, M, g); }

ModuleMorphism hom_morphism(const Module& M, const Module& N, const Matrix& element) {
  return Modules::unchecked(
      M, pruning_maps(M).first.datum() * detail::cocycle(0, M, N, element) * pruning_maps(N).second.datum(),
      N);
}

Matrix hom_element(const ModuleMorphism& f) {
  return detail::class_of_cocycle(0, f.source(), f.target(), prune(f).datum());
}

Module tensor(const Module& M, const Module& N) {
  require_two_modules(M, N, "the tensor product");
  return Module(stack(kronecker_product(M.relations(), Rows::identity(N.generators())),
                      kronecker_product(Rows::identity(M.generators()), N.relations())));
}

ModuleMorphism tensor(const ModuleMorphism& f, const ModuleMorphism& g) {
  return Modules::unchecked(tensor(f.source(), g.source()), kronecker_product(f.datum(), g.datum()),
                            tensor(f.target(), g.target()));
}

Module ext(std::size_t i, const Module& M, const Module& N) {
  return detail::ext_with_cycles(i, M, N).module;
}
ModuleMorphism ext(std::size_t i, const ModuleMorphism& f, const Module& N) {
  return ext_in_first_argument(i, f, into(N));
}
ModuleMorphism ext(std::size_t i, const Module& M, const ModuleMorphism& g) {
  return in_second_argument(Kind::hom, i, M, g);
}
Module ext(std::size_t i, const Module& M) { return detail::ext_with_cycles(i, M).module; }
ModuleMorphism ext(std::size_t i, const ModuleMorphism& f) { return ext_in_first_argument(i, f, into_ring); }

Module tor(std::size_t i, const Module& M, const Module& N) {
  return detail::tor_with_cycles(i, M, N).module;
}
ModuleMorphism tor(std::size_t i, const Module& M, const ModuleMorphism& g) {
  return in_second_argument(Kind::tensor, i, M, g);
}

ModuleMorphism tor(std::size_t i, const ModuleMorphism& f, const Module& N) {
  const Applied from(Kind::tensor, f.source(), N);
  return from.homology(i).induced(from(detail::lift_to_resolutions(f, i)[i]),
                                  Applied(Kind::tensor, f.target(), N).homology(i));
}

std::vector<ModuleMorphism> ext_sequence(std::size_t n, const Module& M, const ModuleMorphism& f,
                                         const ModuleMorphism& g) {
  return covariant_sequence(Kind::hom, n, M, f, g);
}

std::vector<ModuleMorphism> ext_sequence(std::size_t n, const ModuleMorphism& f, const ModuleMorphism& g,
                                         const Module& N) {
  return contravariant_sequence(n, f, g, into(N));
}

std::vector<ModuleMorphism> ext_sequence(std::size_t n, const ModuleMorphism& f, const ModuleMorphism& g) {
  return contravariant_sequence(n, f, g, into_ring);
}

std::vector<ModuleMorphism> tor_sequence(std::size_t n, const Module& M, const ModuleMorphism& f,
                                         const ModuleMorphism& g) {
  return covariant_sequence(Kind::tensor, n, M, f, g);
}

}  // namespace freyd
