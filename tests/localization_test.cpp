#include "freyd/rings/interface/local.hpp"
#include "support.hpp"

namespace freyd::test {
namespace {

/// Posur, construction 3.6: the first entries of all syzygies of b and A form an ideal, which must meet S.
bool lifts_by_all_syzygies(const Matrix& b, const Matrix& A, const MultiplicativeSet& S) {
  return intersection_element(span(column_range(syzygies(stack(b, A)), 0, 1)), S).has_value();
}

}  // namespace

TEST_CASE("localized lifts agree with the complete syzygy module", "[localization]") {
  for (const auto& [set, unit] : {std::pair("complement(R, [x, y, z])", "1 + x - y*z"),
                                  {"complement(R, [y - x^2, z])", "x + z"},
                                  {"complement(R, [x^2 + 1, y, z])", "x + y"},
                                  {"powers(R, [x, y + z])", "x*(y + z)"},
                                  {"one_plus(R, [x, y*z])", "1 + x*y + y*z"},
                                  {"nonzero(R, [x])", "x^2 - 2"}}) {
    for (const std::string ring : {"R = QQ[x, y, z]", "P = GF(3)[x, y, z]; R = P / ideal(P, [y*z^2])"}) {
      const auto S = value_of<MultiplicativeSet>(ring + "; " + set);
      const Ring& R = S.ring();
      std::set<bool> answers;
      for (unsigned seed = 1; seed <= 16; ++seed) {
        Random random(R, seed);
        const Matrix core = random.matrix(2, 3, 2, 1);
        const Matrix A =
            stack(matrix(R, {{unit, 0}, {random.element(), unit}}) * core, random.matrix(1, 2, 2, 1) * core);
        const Matrix b =
            random.matrix(1, 2) * core + (seed % 2 == 0 ? zero_matrix(R, 1, 3) : random.matrix(1, 3, 3, 1));
        CAPTURE(S, A, b);
        const std::optional<Matrix> X = lift(localize(b, S), localize(A, S));
        CHECK(X.has_value() == lifts_by_all_syzygies(b, A, S));
        if (X) CHECK(*X * localize(A, S) == localize(b, S));
        answers.insert(X.has_value());
      }
      CHECK(answers.size() == 2);
    }
  }
}

TEST_CASE("truncation proves only true things", "[localization]") {
  const auto S = value_of<MultiplicativeSet>("R = GF(32003)[x, y, z]; complement(R, [x, y, z])");
  const Ring& R = S.ring();
  int refutations = 0;
  int simplifications = 0;
  for (unsigned seed = 1; seed <= 8; ++seed) {
    Random random(R, seed);
    const auto unit = [&] { return R.one() + random.polynomial(40, 6, 1); };
    const Matrix core = random.matrix(2, 2, 2, 1);
    const Matrix A =
        matrix(R, {{unit(), random.polynomial(12, 5, 1)}, {unit(), unit()}, {unit(), unit()}}) * core;
    const Matrix b = random.matrix(1, 2) * core;
    CHECK(!detail::fails_modulo_power(b, A, *S->complementary_prime()));
    const Matrix other = b + random.matrix(1, 2, 2, 1);
    if (detail::fails_modulo_power(other, A, *S->complementary_prime()))
      CHECK((++refutations, !lifts_by_all_syzygies(other, core, S)));
    if (const std::optional<Matrix> G = detail::generators_from_truncation(A, *S->complementary_prime()))
      CHECK((++simplifications, span(localize(*G, S)) == span(localize(core, S))));
  }
  CHECK(refutations > 0);
  CHECK(simplifications > 0);
}

TEST_CASE("a monoid meets an ideal exactly if the biggest monomial ideal of its preimage says so",
          "[localization]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const ElementList generators{"x", "y + 1"};
  const MultiplicativeSet S = powers(R, generators);
  std::set<bool> answers;
  for (unsigned seed = 1; seed <= 20; ++seed) {
    Random random(R, seed);
    const Element g = power(element(R, "x"), 1 + seed % 6) * element(R, "y + 1");
    const Submodule I =
        ideal(R, {g * random.element(1), g * random.element(1) + (seed % 3 == 0 ? R.one() : R.zero())});
    const std::vector<Element> all = monoid_intersection(I, generators);
    const std::optional<Combination> found = intersection_combination(I, S);
    CHECK(found.has_value() == !all.empty());
    for (const Element& s : all) CHECK((contains(I, s) && contains(S, s)));
    if (found)
      CHECK((contains(S, found->value) && (found->coefficients * I.generators())(0, 0) == found->value));
    answers.insert(found.has_value());
  }
  CHECK(answers.size() == 2);
}

TEST_CASE("Ore conditions hold on both sides, and fractions convert", "[ore]") {
  for (const std::string field : {"QQ", "GF(5)"}) {
    const std::string D = "D = weyl_algebra(" + field + ", [x], [dx]); ";
    for (const auto& [set, denominator] :
         {std::pair(D + "nonzero(D, [x])", "x^2 + 1"),
          {D + "complement(D, [x])", "x + 1"},
          {D + "powers(D, [x^2])", "x^2"},
          {D + "euler(D)", "x*dx + 2"},
          {D + "powers(D, [x, dx])", "dx*x"},
          {D + "nonzero(D, [x, dx])", "x + dx"},
          {"H = shift_algebra(" + field + ", [n], [Sn]); nonzero(H, [n])", "n + 2"},
          {"H = q_weyl_algebra(" + field + ", [x], [dx], 2); nonzero(H, [x])", "x + 1"}}) {
      const auto S = value_of<MultiplicativeSet>(set);
      const Element s = element(S.ring(), denominator);
      for (unsigned seed = 1; seed <= 4; ++seed) {
        const Element r = Random(S.ring(), seed).element();
        CAPTURE(S, r);
        const Fraction left = left_ore(s, r, S).value();
        CHECK((contains(S, left.denominator) && left.denominator * r == left.numerator * s));
        CHECK(contains(left_ore_ideal(s, r), left.denominator));
        const Fraction right = right_ore(s, r, S).value();
        CHECK((contains(S, right.denominator) && r * right.denominator == s * right.numerator));
        const Element a = localize(r, S) / localize(s, S);
        const Fraction parts = left_fraction(a);
        CHECK((contains(S, parts.denominator) &&
               localize(parts.denominator, S) * a == localize(parts.numerator, S)));
        CHECK(a * localize(right_fraction(a).denominator, S) == localize(right_fraction(a).numerator, S));
        CHECK((cancel(a) == a && cancel(a, CancelMethod::factorization) == a));
      }
    }
  }
}

TEST_CASE("rational coefficients give the least denominator that elimination gives", "[ore]") {
  const Ring D = weyl_algebra(rationals(), {"x", "y"}, {"dx", "dy"});
  for (unsigned seed = 1; seed <= 8; ++seed) {
    const Element s = element(D, seed % 2 == 0 ? "x*y + 1" : "x^2*(y - 1)");
    const Element r = Random(D, seed).polynomial(3, 2);
    CHECK(ideal(D, {left_fraction(localize(r, nonzero(D, {"x", "y"})) / localize(s, nonzero(D, {"x", "y"})))
                        .denominator}) == eliminate(left_ore_ideal(s, r), {"dx", "dy"}));
  }
}

TEST_CASE("factorizations multiply back, and find a planted one", "[ore]") {
  for (const char* worksheet : {"weyl_algebra(QQ, [x], [dx])", "weyl_algebra(GF(5), [x], [dx])",
                                "shift_algebra(QQ, [n], [Sn])", "q_weyl_algebra(QQ, [x], [dx], 2)"}) {
    const Ring R = value_of<Ring>(worksheet);
    for (unsigned seed = 1; seed <= 6; ++seed) {
      Random random(R, seed);
      const Element right = variables(R)[seed % 2] + random.polynomial(1, 0);
      const Element a = (product(R, variables(R)) + random.polynomial(2, 1)) * right;
      CAPTURE(a);
      bool found = false;
      for (const std::vector<Element>& factors : factorizations(a)) {
        CHECK(ideal(R, {product(R, factors)}) == ideal(R, {a}));
        found = found || factors.back() == right;
      }
      CHECK(found);
    }
  }
}

TEST_CASE("later lifts along a matrix do not suffer from the denominators of earlier ones",
          "[localization]") {
  const Ring L = value_of<Ring>("R = QQ[x, y]; localize(R, complement(R, [x, y]))");
  const Matrix A = matrix(L, {{"x*(1 + y)", "y"}, {"y", "x*(1 + x)"}});
  for (const Matrix& X :
       {matrix(L, {{"1/(1 + y)", 0}}), matrix(L, {{"x", "1/(2 + x)"}}), matrix(L, {{1, "y"}})})
    CHECK(lift(X * A, A) == X);
  const Matrix B = matrix(L, {{"1 + y", "x"}, {"x", "1"}});
  for (const char* entry : {"1", "x", "1/(1 - y)"})
    CHECK(lift(matrix(L, {{entry, 0}}), B).value() * B == matrix(L, {{entry, 0}}));
  CHECK(!lift(matrix(L, {{"x", 0}}), A));
}

TEST_CASE("under certification, guessed lifts agree with the exact test for a solution", "[localization]") {
  for (const char* ring : {"QQ[x, y]", "R = QQ[x, y]; localize(R, complement(R, [x, y]))"}) {
    const Ring R = value_of<Ring>(ring);
    int solved = 0;
    for (unsigned seed = 1; seed <= 6; ++seed) {
      Random random(R, seed);
      const Matrix A = random.matrix(3, 2, 2, 1);
      const Matrix b =
          seed % 2 == 0 ? random.matrix(1, 3) * A : random.matrix(1, 3) * A + matrix(R, {{1, 0}});
      Options options;
      options.certify = true;
      const OptionScope scope(options);
      const std::optional<Matrix> X = lift(b, A);
      CHECK(X.has_value() == spans(A, b));
      if (X) CHECK((++solved, *X * A == b));
    }
    CHECK(solved == 3);
  }
}

}  // namespace freyd::test
