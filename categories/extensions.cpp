#include "freyd/categories/extensions.hpp"

#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/exact_sequences.hpp"
#include "freyd/categories/graded_functors.hpp"
#include "freyd/categories/graded_resolution.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {

Matrix detail::cocycle(std::size_t i, const Module& M, const Module& N, const Matrix& element) {
  const Matrix cycles = ext_with_cycles(i, M, N).cycles;
  if (element.rows() != 1 || element.columns() != cycles.rows()) {
    throw InvalidInput("an element of " + (i == 0 ? "hom(M, N)" : "ext(" + std::to_string(i) + ", M, N)") +
                       " is one row with " + counted(cycles.rows(), "column") + ", one for each generator");
  }
  return reshape(element * cycles, Resolution(M).rank(i), Resolution(N).rank(0));
}

Matrix detail::class_of_cocycle(std::size_t i, const Module& M, const Module& N, const Matrix& cocycle) {
  const GeneratedHomology H = ext_with_cycles(i, M, N);
  return lift(reshape(cocycle, 1, H.cycles.columns()), H.cycles, H.boundaries).value();
}

Matrix detail::extension_cocycle(const ModuleMorphism& f, const ModuleMorphism& g) {
  const Resolution F(g.target());
  const Matrix preimages = lift(F.augmentation().datum(), g.datum(), g.target().relations()).value();
  return lift(F.differential(1) * preimages, (pruning_maps(f.source()).second * f).datum(),
              f.target().relations())
      .value();
}

// It is the pushout of the first syzygies of M along the cocycle.
std::pair<ModuleMorphism, ModuleMorphism> extension(const Module& M, const Module& N, const Matrix& element) {
  const Resolution F(M);
  const Matrix images = detail::cocycle(1, M, N, element) * pruning_maps(N).second.datum();
  const Module E(stack(direct_sum(N, F[0]).relations(), augment(-images, F.differential(1))));
  return {Modules::unchecked(N, injections(N, F[0]).first.datum(), E),
          Modules::unchecked(E, projections(N, F[0]).second.datum() * F.augmentation().datum(), M)};
}

std::pair<GradedMorphism, GradedMorphism> extension(const GradedModule& G, const GradedModule& H,
                                                    const Matrix& element) {
  const auto [f, g] = extension(ungraded(G), ungraded(H), element);
  const GradedModule N = twist(H, degrees(submodule(ext(1, G, H), element).source())[0]);
  const GradedModule E = detail::with_degrees(f.target(), direct_sum(N, resolution(G)[0]).generators());
  return {detail::with_degrees(N, f, E), detail::with_degrees(E, g, G)};
}

Matrix extension_class(const ModuleMorphism& f, const ModuleMorphism& g) {
  detail::require_short_exact(f, g);
  return detail::class_of_cocycle(1, g.target(), f.source(), detail::extension_cocycle(f, g));
}

Matrix extension_class(const GradedMorphism& f, const GradedMorphism& g) {
  detail::require_same_object(f.target(), g.source(), "the target of f must be the source of g");
  const GradedRows::Object F = ext(1, g.target(), f.source()).generators();
  return detail::part_of_degree_zero(F.with({F.weights().zero}), extension_class(ungraded(f), ungraded(g)), F)
      .matrix;
}

Matrix yoneda_product(std::size_t i, std::size_t j, const Module& M, const Module& N, const Module& P,
                      const Matrix& a, const Matrix& b) {
  const Matrix second = detail::cocycle(j, N, P, b);
  const Matrix first =
      detail::extend_to_resolutions(detail::cocycle(i, M, N, a), Resolution(M), i, Resolution(N), j).back();
  return detail::class_of_cocycle(i + j, M, P, first * second);
}

Matrix yoneda_product(std::size_t i, std::size_t j, const GradedModule& M, const GradedModule& N,
                      const GradedModule& P, const Matrix& a, const Matrix& b) {
  return yoneda_product(i, j, ungraded(M), ungraded(N), ungraded(P), a, b);
}

}  // namespace freyd
