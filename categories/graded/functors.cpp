#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/graded_functors.hpp"
#include "freyd/categories/graded_resolution.hpp"
#include "freyd/categories/invariants.hpp"
#include "freyd/categories/multilinear.hpp"
#include "freyd/categories/torsion.hpp"

namespace freyd {
namespace {

using detail::with_degrees;

GradedModule graded_homology(const detail::GeneratedHomology& H, const GradedRows::Object& ambient) {
  return with_degrees(H.module, detail::with_row_degrees(H.cycles, ambient).source);
}

GradedRows::Object step(const GradedModule& G, std::size_t i) {
  return GradedResolution(G).differential(i).source;
}

/// A long exact sequence whose terms are term(k, A) for the three modules A in turn, and k = 0, 1, ...
std::vector<GradedMorphism> graded_sequence(
    const std::vector<ModuleMorphism>& maps, const std::array<GradedModule, 3>& modules,
    const std::function<GradedModule(std::size_t, const GradedModule&)>& term) {
  std::vector<GradedMorphism> sequence;
  for (std::size_t k = 0; k < maps.size(); ++k) {
    const GradedModule from = k == 0 ? term(0, modules[0]) : sequence.back().target();
    sequence.push_back(with_degrees(from, maps[k], term((k + 1) / 3, modules[(k + 1) % 3])));
  }
  return sequence;
}

std::array<GradedModule, 3> three_terms(const GradedMorphism& f, const GradedMorphism& g, bool backwards) {
  detail::require_same_object(f.target(), g.source(), "the target of f must be the source of g");
  return {backwards ? g.target() : f.source(), f.target(), backwards ? f.source() : g.target()};
}

GradedModule graded_power(detail::Symmetry symmetry, std::size_t k, const GradedModule& G) {
  const Module M(detail::multilinear_relations(symmetry, k, relations(G)));
  std::vector<Degree> sums;
  for (const std::vector<std::size_t>& factors : detail::power_basis(symmetry, k, degrees(G).size())) {
    Degree& sum = sums.emplace_back(G.generators().weights().zero);
    for (const std::size_t j : factors) detail::add_multiple(sum, 1, degrees(G)[j]);
  }
  return with_degrees(M, G.generators().with(std::move(sums)));
}

GradedMorphism graded_power(detail::Symmetry symmetry, std::size_t k, const GradedMorphism& f) {
  const GradedModule G = graded_power(symmetry, k, f.source());
  const GradedModule H = graded_power(symmetry, k, f.target());
  return GradedModules::unchecked(
      G, {G.generators(), detail::multilinear_power(symmetry, k, matrix(f)), H.generators()}, H);
}

}  // namespace

GradedModule tensor(const GradedModule& G, const GradedModule& H) {
  const GradedRows::Object generators = detail::tensor_product(G.generators(), H.generators());
  return with_degrees(tensor(ungraded(G), ungraded(H)), generators);
}

GradedMorphism tensor(const GradedMorphism& f, const GradedMorphism& g) {
  const GradedModule G = tensor(f.source(), g.source());
  const GradedModule H = tensor(f.target(), g.target());
  return GradedModules::unchecked(
      G, {G.generators(), kronecker_product(matrix(f), matrix(g)), H.generators()}, H);
}

GradedMorphism tensor(const GradedMorphism& f, const GradedModule& H) { return tensor(f, identity(H)); }
GradedMorphism tensor(const GradedModule& G, const GradedMorphism& g) { return tensor(identity(G), g); }

GradedModule ext(std::size_t i, const GradedModule& G, const GradedModule& H) {
  detail::require_same_grading(G.generators(), H.generators());
  const detail::GeneratedHomology E = detail::ext_with_cycles(i, ungraded(G), ungraded(H));
  return graded_homology(E, detail::tensor_product(detail::dual_rows(step(G, i)), step(H, 0)));
}

GradedModule ext(std::size_t i, const GradedModule& G) {
  return graded_homology(detail::ext_with_cycles(i, ungraded(G)), detail::dual_rows(step(G, i)));
}

GradedModule tor(std::size_t i, const GradedModule& G, const GradedModule& H) {
  detail::require_same_grading(G.generators(), H.generators());
  const detail::GeneratedHomology T = detail::tor_with_cycles(i, ungraded(G), ungraded(H));
  return graded_homology(T, detail::tensor_product(step(G, i), step(H, 0)));
}

GradedMorphism ext(std::size_t i, const GradedMorphism& f, const GradedModule& H) {
  return with_degrees(ext(i, f.target(), H), ext(i, ungraded(f), ungraded(H)), ext(i, f.source(), H));
}

GradedMorphism ext(std::size_t i, const GradedModule& G, const GradedMorphism& g) {
  return with_degrees(ext(i, G, g.source()), ext(i, ungraded(G), ungraded(g)), ext(i, G, g.target()));
}

GradedMorphism ext(std::size_t i, const GradedMorphism& f) {
  return with_degrees(ext(i, f.target()), ext(i, ungraded(f)), ext(i, f.source()));
}

GradedMorphism tor(std::size_t i, const GradedMorphism& f, const GradedModule& H) {
  return with_degrees(tor(i, f.source(), H), tor(i, ungraded(f), ungraded(H)), tor(i, f.target(), H));
}

GradedMorphism tor(std::size_t i, const GradedModule& G, const GradedMorphism& g) {
  return with_degrees(tor(i, G, g.source()), tor(i, ungraded(G), ungraded(g)), tor(i, G, g.target()));
}

std::vector<GradedMorphism> ext_sequence(std::size_t n, const GradedModule& G, const GradedMorphism& f,
                                         const GradedMorphism& g) {
  return graded_sequence(ext_sequence(n, ungraded(G), ungraded(f), ungraded(g)), three_terms(f, g, false),
                         [&](std::size_t k, const GradedModule& A) { return ext(k, G, A); });
}

std::vector<GradedMorphism> ext_sequence(std::size_t n, const GradedMorphism& f, const GradedMorphism& g,
                                         const GradedModule& H) {
  return graded_sequence(ext_sequence(n, ungraded(f), ungraded(g), ungraded(H)), three_terms(f, g, true),
                         [&](std::size_t k, const GradedModule& A) { return ext(k, A, H); });
}

std::vector<GradedMorphism> ext_sequence(std::size_t n, const GradedMorphism& f, const GradedMorphism& g) {
  return graded_sequence(ext_sequence(n, ungraded(f), ungraded(g)), three_terms(f, g, true),
                         [](std::size_t k, const GradedModule& A) { return ext(k, A); });
}

std::vector<GradedMorphism> overloads::tor_sequence(std::size_t n, const GradedModule& G,
                                                    const GradedMorphism& f, const GradedMorphism& g) {
  return graded_sequence(freyd::tor_sequence(n, ungraded(G), ungraded(f), ungraded(g)),
                         three_terms(f, g, false),
                         [&](std::size_t k, const GradedModule& A) { return tor(n - k, G, A); });
}

GradedMorphism overloads::hom_morphism(const GradedModule& G, const GradedModule& H, const Matrix& element) {
  const ModuleMorphism f = freyd::hom_morphism(ungraded(G), ungraded(H), element);
  return with_degrees(G, f, twist(H, degrees(overloads::submodule(hom(G, H), element).source())[0]));
}

Matrix overloads::hom_element(const GradedMorphism& f) {
  const GradedRows::Object F = hom(f.source(), f.target()).generators();
  return detail::part_of_degree_zero(F.with({F.weights().zero}), freyd::hom_element(ungraded(f)), F).matrix;
}

GradedModule exterior_power(std::size_t k, const GradedModule& G) {
  return graded_power(detail::Symmetry::alternating, k, G);
}
GradedModule symmetric_power(std::size_t k, const GradedModule& G) {
  return graded_power(detail::Symmetry::symmetric, k, G);
}
GradedMorphism exterior_power(std::size_t k, const GradedMorphism& f) {
  return graded_power(detail::Symmetry::alternating, k, f);
}
GradedMorphism symmetric_power(std::size_t k, const GradedMorphism& f) {
  return graded_power(detail::Symmetry::symmetric, k, f);
}

GradedMorphism torsion_embedding(const GradedModule& G, const MultiplicativeSet& S) {
  return detail::graded_embedding(torsion_embedding(ungraded(G), S), G);
}

GradedMorphism torsion_embedding(const GradedModule& G) {
  return detail::graded_embedding(torsion_embedding(ungraded(G)), G);
}

GradedMorphism overloads::grade_embedding(const GradedModule& G, std::size_t c) {
  return detail::graded_embedding(freyd::grade_embedding(ungraded(G), c), G);
}

}  // namespace freyd
