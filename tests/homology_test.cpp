#include "support.hpp"

namespace freyd::test {
namespace {

Module random_module(Random& random, std::size_t generators) {
  return cokernel(random.matrix(generators + 1, generators, 2, 1));
}

MultiplicativeSet set_of(const std::string& set) {
  return value_of<MultiplicativeSet>("R = GF(101)[x, y, z]; " + set);
}

/// The length of M/p^k·M, as the sum of the numbers of generators of the p^j·M.
std::int64_t length_by_generators(const Module& M, std::size_t k) {
  const Submodule p = ring_of(M)->local()->maximal_ideal();
  std::int64_t total = 0;
  for (std::size_t j = 0; j < k; ++j) {
    const Matrix rows = kronecker_product(Rows::identity(M.generators()),
                                          power(p, static_cast<std::int64_t>(j)).generators());
    total += static_cast<std::int64_t>(prune(submodule(M, rows).source()).generators().rank);
  }
  return total;
}

void check_same_local_invariants(const Module& M, const Module& N) {
  CHECK(betti_numbers(M, 1) == betti_numbers(N, 1));
  CHECK(hilbert_series(M) == hilbert_series(N));
  CHECK(annihilator(M) == annihilator(N));
}

}  // namespace

TEST_CASE("localization is exact, and commutes with Ext and Tor", "[homology]") {
  for (const char* set : {"complement(R, [x, y, z])", "complement(R, [x, y])", "powers(R, [x])",
                          "one_plus(R, [x, y])", "nonzero(R, [z])"}) {
    const MultiplicativeSet S = set_of(set);
    for (unsigned seed = 1; seed <= 3; ++seed) {
      Random random(S.ring(), seed);
      const ModuleMorphism f = random.morphism(2, 1);
      CHECK(is_short_exact(localize(kernel_embedding(f), S), localize(image_projection(f), S)));
      const Module M = random_module(random, 1);
      const Module N = random_module(random, 1 + seed % 2);
      CAPTURE(S, M, N);
      for (std::size_t i = 0; i <= 2; ++i) {
        for (const auto& [before, after] :
             {std::pair(localize(ext(i, M, N), S), ext(i, localize(M, S), localize(N, S))),
              std::pair(localize(tor(i, M, N), S), tor(i, localize(M, S), localize(N, S)))}) {
          CHECK(annihilator(before) == annihilator(after));
          if (ring_of(before)->local() != nullptr) check_same_local_invariants(before, after);
        }
      }
    }
  }
}

TEST_CASE("Tor is symmetric, and Auslander–Buchsbaum holds", "[homology]") {
  for (const auto& [set, height] : {std::pair("complement(R, [x, y, z])", 3), {"complement(R, [x, y])", 2}}) {
    const Ring L = localize(set_of(set).ring(), set_of(set));
    for (unsigned seed = 1; seed <= 6; ++seed) {
      Random random(L, seed, {"1 + x"});
      const Module M = random_module(random, 1 + seed % 2);
      const Module N = random_module(random, 1);
      CAPTURE(L, M, N);
      for (std::size_t i = 0; i <= 2; ++i) check_same_local_invariants(tor(i, M, N), tor(i, N, M));
      if (is_zero(M)) continue;
      CHECK(projective_dimension(M).value() + depth(M).value() == height);
      CHECK(grade(M).value() + dimension(M) == height);
    }
  }
}

TEST_CASE("the Hilbert–Samuel function counts generators, at any prime", "[homology]") {
  for (const auto& [set, first, second] :
       {std::tuple("R = QQ[x, y]; complement(R, [x^2 + 1, y - x])", "x^2 + 1", "y - x"),
        {"R = GF(5)[x, y, z]; complement(R, [y - x^2, z - x*y])", "y - x^2", "z - x^3"},
        {"R = ZZ[x]; complement(R, [3, x^2 + 1])", "3", "x^2 + 1"},
        {"P = QQ[x, y]; R = P / ideal(P, [y^2 - x^3]); complement(R, [x, y])", "x", "y"}}) {
    const auto S = value_of<MultiplicativeSet>(set);
    const Matrix p = matrix(S.ring(), {{first}, {second}});
    for (unsigned seed = 1; seed <= 5; ++seed) {
      Random random(S.ring(), seed);
      const Matrix inside = reshape(random.matrix(4, 2, 1) * p, 2, 2);
      const Module M =
          localize(cokernel(stack(inside * inside, p(seed % 2, 0) * row_range(inside, 0, 1))), S);
      CAPTURE(M);
      CHECK(hilbert_samuel(M, 3) ==
            std::vector{length_by_generators(M, 1), length_by_generators(M, 2), length_by_generators(M, 3)});
    }
  }
}

TEST_CASE("Betti tables agree with minimal resolutions", "[homology]") {
  for (const char* worksheet : {"GF(2)[x, y, z, w]", "QQ[x, y, z, w]", "GF(32003)[x, y, z, w, v]"}) {
    const Ring R = value_of<Ring>(worksheet);
    for (unsigned seed = 1; seed <= 12; ++seed) {
      Random random(R, seed);
      const std::size_t n = 1 + seed % 2;
      const Module M = cokernel(stack(stack(random.matrix(3, n, 2, 2), random.matrix(2, n, 3, 3)),
                                      random.matrix(seed % 6 == 1 ? 1 : 0, n, 0)));
      CAPTURE(M);
      const Resolution F(M);
      const BettiTable table = betti_table(M, 5);
      HilbertSeries alternating{{}, std::vector<std::int64_t>(variables(R).size(), 1)};
      for (std::size_t i = 0; i <= 5; ++i) {
        CHECK(betti_numbers(M, i)[i] == F.rank(i));
        for (const auto& [degree, count] : table.steps[i])
          detail::add_shifted(alternating.numerator, {{degree, count}}, 0, i % 2 == 0 ? 1 : -1);
      }
      CHECK(hilbert_series(M) == alternating);
    }
  }
}

TEST_CASE("every long exact sequence is exact", "[homology]") {
  for (const char* worksheet :
       {"QQ[x, y]", "ZZ", "P = GF(3)[x, y]; P / ideal(P, [x*y])",
        "P = GF(101)[x, y]; localize(P, complement(P, [x, y]))", "weyl_algebra(QQ, [x], [dx])"}) {
    const Ring R = value_of<Ring>(worksheet);
    for (unsigned seed = 1; seed <= 4; ++seed) {
      Random random(R, seed);
      const ModuleMorphism h = random.morphism(R->is_commutative() ? 2 : 1, 1);
      const ModuleMorphism f = image_embedding(h);
      const ModuleMorphism g = cokernel_projection(h);
      CAPTURE(worksheet, h);
      CHECK(is_exact(ext_sequence(2, f, g)));
      const auto [into_cone, onto_shift] = cone_sequence(resolution(h, 2));
      CHECK(is_exact(long_exact_sequence(into_cone, onto_shift)));
      if (!R->is_commutative()) continue;
      const Module N = random_module(random, 1);
      for (const auto& sequence : {ext_sequence(2, N, f, g), ext_sequence(2, f, g, N)})
        CHECK((is_exact(sequence) && is_monomorphism(sequence.front())));
      CHECK((is_exact(tor_sequence(2, N, f, g)) && is_epimorphism(tor_sequence(2, N, f, g).back())));
      CHECK(ext_sequence(1, f, g, N)[2].target() == ext(1, g.target(), N));
      const Element a = random.element(1, 1);
      CHECK(is_exact(
          snake(f, g, f, g, a * identity(f.source()), a * identity(f.target()), a * identity(g.target()))));
    }
  }
}

TEST_CASE("Ext, Tor and Hom are functors", "[homology]") {
  const Ring R = polynomial_ring(finite_field(101), {"x", "y"});
  for (unsigned seed = 1; seed <= 6; ++seed) {
    Random random(R, seed);
    const ModuleMorphism f = random.morphism(2, 1);
    const ModuleMorphism g = cokernel_projection(element(R, "x") * f);
    const Module N = random_module(random, 1);
    CAPTURE(f, N);
    CHECK(ext(1, f * g, N) == ext(1, g, N) * ext(1, f, N));
    CHECK(ext(1, N, f * g) == ext(1, N, f) * ext(1, N, g));
    CHECK(tor(1, f * g, N) == tor(1, f, N) * tor(1, g, N));
    CHECK(tor(1, N, f * g) == tor(1, N, f) * tor(1, N, g));
    CHECK(hom_morphism(f.source(), f.target(), hom_element(f)) == f);
    CHECK(lift(f * g, g).value() * g == f * g);
    CHECK(f * colift(f, f * g).value() == f * g);
    CHECK(annihilator(evaluate(ext_functor(1, N), f.target())) == annihilator(ext(1, N, f.target())));
    CHECK(annihilator(evaluate(tor_functor(1, N), f.target())) == annihilator(tor(1, N, f.target())));
  }
}

TEST_CASE("the Serre quotient by the S-torsion agrees with modules over the localization", "[homology]") {
  for (const char* set : {"complement(R, [x, y])", "powers(R, [x, y])", "nonzero(R, [x, y])"}) {
    const MultiplicativeSet S = set_of(set);
    const ModuleSubcategory T = killed_by(S);
    std::set<bool> answers;
    for (unsigned seed = 1; seed <= 8; ++seed) {
      Random random(S.ring(), seed);
      const Module M = random_module(random, 1 + seed % 2);
      for (const ModuleMorphism& f : {random.morphism(2, 1), random.element(1, 1) * identity(M),
                                      kernel_embedding(random.element(1, 1) * identity(M))}) {
        CAPTURE(S, f);
        const auto g = serre_quotient(f, T);
        CHECK(is_zero(kernel(g)) == is_zero(localize(kernel(f), S)));
        CHECK(is_zero(target(g)) == is_zero(localize(f.target(), S)));
        CHECK(is_isomorphism(g) == is_isomorphism(localize(f, S)));
        answers.insert(is_isomorphism(g));
        CHECK(image_projection(g) * image_embedding(g) == g);
        if (!is_isomorphism(g)) continue;
        CHECK((g * inverse(g) == identity(source(g)) && inverse(g) * g == identity(target(g))));
        CHECK(is_zero(inverse(g) + inverse(-g)));
        CHECK(is_zero(cokernel_colift(kernel_embedding(inverse(g)), inverse(g))) == is_zero(g));
      }
    }
    CHECK(answers.size() == 2);
  }
}

TEST_CASE("the grade filtration keeps the components of high codimension", "[homology]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y", "z"});
  const std::vector<Submodule> components{ideal(R, {"x + y"}), ideal(R, {"y^2", "z - 1"}),
                                          ideal(R, {"x^2", "y", "z^2"})};
  const Submodule I = intersection(intersection(components[0], components[1]), components[2]);
  const Module M = cokernel(I.generators());
  CHECK(span(grade_embedding(M, 2).datum()) + I == components[0]);
  CHECK(span(grade_embedding(M, 3).datum()) + I == intersection(components[0], components[1]));
  const Ring D = weyl_algebra(rationals(), {"x", "y"}, {"dx", "dy"});
  const Module N = cokernel(matrix(D, {{"dx", 0, 0}, {0, "x", 0}, {0, "dy", 0}}) *
                            matrix(D, {{1, "y", 0}, {0, 1, "dx"}, {0, 0, 1}}));
  CHECK((grade(grade_submodule(N, 1)) == 1 && grade(grade_submodule(N, 2)) == 2 &&
         is_zero(grade_submodule(N, 3))));
  CHECK(is_zero(grade_submodule(cokernel(grade_embedding(N, 2)), 2)));
}

TEST_CASE("the opposite of an abelian category swaps kernels and cokernels", "[homology]") {
  static_assert(AbelianCategory<Opposite<Modules>> && AbelianCategory<Functors> && !AbelianCategory<Rows>);
  const ModuleMorphism f = Random(polynomial_ring(rationals(), {"x", "y"}), 1).morphism(2, 1);
  CHECK(kernel(Opposite<Modules>::Morphism{f}).original == cokernel(f));
  // Freyd of the opposite of rows is the category of right modules.
  using RightModules = Freyd<Opposite<Rows>>;
  const Matrix A = matrix(weyl_algebra(rationals(), {"x"}, {"dx"}), {{"x", "dx"}});
  const RightModules::Morphism g = RightModules::embed(Opposite<Rows>::Morphism{A});
  CHECK((is_epimorphism(g) && !is_monomorphism(g) && is_zero(A * kernel_embedding(g).datum().original)));
}

}  // namespace freyd::test
