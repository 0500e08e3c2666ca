#include "support.hpp"

// The suite that every ring must pass. A new ring joins with one line.

namespace freyd::test {
namespace {

struct RingCase {
  /// A worksheet that ends in the ring. If it ends in a set, the ring is the localization.
  std::string worksheet;
  std::vector<std::string> denominators = {};
  /// The greatest degree of the entries of matrices.
  std::size_t degree = 2;
};

std::vector<RingCase> ring_cases() {
  std::vector<RingCase> cases{
      {"QQ"},
      {"ZZ"},
      {"GF(2)[x, y, z]"},
      {"GF(2147483647)[x, y]"},
      {"GF(9223372036854775783)[x, y]"},
      {"polynomial_ring(QQ, [x, y], order=lex)"},
      {"polynomial_ring(QQ, [x, y, z], order=block([1, 2]))"},
      {"ZZ[x, y]"},
      {"ZZ / ideal(ZZ, [12])"},
      {"P = ZZ[x]; P / ideal(P, [4, 2*x^2])"},
      {"P = QQ[x]; P / ideal(P, [1])"},
      {"complement(ZZ, [2])", {"3", "5"}},
      {"powers(ZZ, [6])", {"2", "3"}},
      {"P = ZZ[x]; complement(P, [2, x])", {"3", "1 + x"}},
      {"P = ZZ[t]; monic(P, t)", {"t", "t^2 + 2"}},
      {"P = ZZ[x]; nonzero(P, [])", {"2"}},
      {"weyl_algebra(ZZ, [x], [dx])", {}, 1},
  };
  for (const std::string field : {"QQ", "GF(7)"}) {
    const std::string K = "K = " + field + "; ";
    const std::string P = K + "P = K[x, y]; ";
    const std::string Q = P + "Q = P / ideal(P, [x^2*y]); ";
    const std::string D = K + "D = weyl_algebra(K, [x], [dx]); ";
    const std::string D2 = K + "D = weyl_algebra(K, [x, y], [dx, dy]); ";
    const std::string F = K + "F = rational_functions(K, [q]); ";
    const std::string sl2 =
        K + "U = g_algebra(K, [e, f, h], [f*e == e*f - h, h*e == e*h + 2*e, h*f == f*h - 2*f]); ";
    cases.insert(cases.end(),
                 {
                     {K + "K[x, y, z]"},
                     {F + "F[x, y]"},
                     {Q + "Q"},
                     {P + "complement(P, [x, y])", {"1 + x", "2 - y"}},
                     {P + "complement(P, [y - x^2])", {"x", "1 + y"}},
                     {P + "powers(P, [x, 1 + y])", {"x", "1 + y"}},
                     {P + "one_plus(P, [x*y])", {"1 + x*y"}},
                     {P + "nonzero(P, [x])", {"x", "1 + x"}},
                     {P + "nonzero(P, [x, y])", {"x", "x + y"}},
                     {P + "monic(P, y)", {"y", "y + x"}},
                     {Q + "complement(Q, [x, y - 1])", {"y", "1 + x"}},
                     {Q + "powers(Q, [x])", {"x"}},
                     {Q + "powers(Q, [x, y])", {"x"}},
                     {Q + "one_plus(Q, [y])", {"1 + y"}},
                     {Q + "nonzero(Q, [y])", {"y", "1 + y"}},
                     {P + "L = localize(P, powers(P, [x])); complement(L, [y])", {"x", "1 + x"}},
                     {P + "L = localize(P, complement(P, [x, y])); L / ideal(L, [y^2 - x^3])", {"1 + x"}},
                     {D + "D"},
                     {D + "opposite(D)"},
                     {K + "weyl_algebra(K, [x, y], [dx, dy], central=[s])", {}, 1},
                     {K + "shift_algebra(K, [n], [Sn])"},
                     {K + "integration_algebra(K, [x], [Ix])"},
                     {F + "q_weyl_algebra(F, [x], [dx], q)", {}, 1},
                     {F + "q_shift_algebra(F, [x], [Qx], q)", {}, 1},
                     {K + "g_algebra(K, [a, b], [b*a == a*b + a^3])", {}, 1},
                     {sl2 + "U", {}, 1},
                     {sl2 + "U / two_sided_ideal(ideal(U, [4*e*f + h^2 - 2*h]))", {}, 1},
                     {D + "powers(D, [x])", {"x"}, 1},
                     {D + "powers(D, [dx])", {"dx"}, 1},
                     {D + "powers(D, [x + dx])", {"x + dx"}, 1},
                     {D + "one_plus(D, [x])", {"1 + x"}, 1},
                     {D + "euler(D)", {"x", "dx"}, 1},
                     {D + "nonzero(D, [x, dx])", {"x", "dx + 1"}, 1},
                     {D + "opposite(localize(D, nonzero(D, [x])))", {"x"}, 1},
                     {D2 + "complement(D, [x, y])", {"1 + x"}, 1},
                     {D2 + "nonzero(D, [x, y])", {"x", "y + 1"}, 1},
                     {D2 + "nonzero(D, [y, dy])", {"y", "dy"}, 1},
                     {K + "H = shift_algebra(K, [n], [Sn]); nonzero(H, [n])", {"n"}, 1},
                     {F + "W = q_weyl_algebra(F, [x], [dx], q); nonzero(W, [x])", {"x"}, 1},
                     {F + "W = q_shift_algebra(F, [x], [Qx], q); powers(W, [x])", {"x"}, 1},
                 });
  }
  return cases;
}

void check_axioms(const Ring& R, Random& random) {
  const Element a = random.element();
  const Element b = random.element();
  const Element c = random.element();
  CHECK((a + b) + c == a + (b + c));
  CHECK(a + b == b + a);
  CHECK(is_zero(a - a));
  CHECK((a * b) * c == a * (b * c));
  CHECK(a * (b + c) == a * b + a * c);
  CHECK((a + b) * c == a * c + b * c);
  CHECK(a * R.one() == a);
  CHECK(power(a, 3) == a * a * a);
  CHECK(element(R, to_string(a * b + c)) == a * b + c);
  CHECK(opposite(a * b) == opposite(b) * opposite(a));
  if (R->is_commutative()) CHECK(a * b == b * a);
  CHECK(is_unit(a) == is_whole(ideal(R, {a})));
  if (is_unit(a)) CHECK((inverse(a) * a == R.one() && a * inverse(a) == R.one()));
}

void check_linear_systems(const Ring& R, Random& random, std::size_t degree) {
  const Matrix upper = random.matrix(2, 1 + random.below(2), degree);
  const Matrix combination = random.matrix(1, 2, 1);
  const Matrix A = stack(upper, combination * upper);
  CAPTURE(A);
  const Matrix Z = syzygies(A);
  CHECK(is_zero(Z * A));
  const Matrix planted = augment(combination, -identity_matrix(R, 1));
  const Matrix T = stack(planted, random.matrix(1, Z.rows(), 1) * Z);
  CHECK(lift(T, Z).value() * Z == T);
  CHECK(lift_along_syzygies(T, A) * Z == T);
  const Matrix B = random.matrix(2, 3, 1) * A;
  CHECK(lift(B, A).value() * A == B);
  const Matrix any = random.matrix(1, A.columns(), 1);
  const std::optional<Matrix> X = lift(any, A);
  CHECK(X.has_value() == spans(A, any));
  if (X) CHECK(*X * A == any);
  CHECK(span(smaller_generators(A)) == span(A));
  CHECK(is_zero(upper * right_syzygies(upper)));
}

void check_kernels_and_cokernels(const Ring& R, Random& random) {
  const ModuleMorphism f = random.morphism(1);
  CAPTURE(f);
  const ModuleMorphism k = kernel_embedding(f);
  CHECK(is_zero(k * f));
  CHECK(is_monomorphism(k));
  // Rows that f kills, found without the kernel.
  const Matrix killed = column_range(syzygies(stack(f.datum(), f.target().relations())), 0, f.datum().rows());
  const ModuleMorphism t = morphism(free_module(R, killed.rows()), killed, f.source());
  CHECK(kernel_lift(f, t) * k == t);

  const ModuleMorphism p = cokernel_projection(f);
  CHECK(is_zero(f * p));
  CHECK(is_epimorphism(p));
  const Matrix onward = random.matrix(f.datum().columns(), 1, 1);
  const ModuleMorphism u =
      morphism(f.target(), onward, cokernel(stack(f.datum(), f.target().relations()) * onward));
  CHECK(p * cokernel_colift(f, u) == u);
  const auto [forth, back] = pruning_maps(f.target());
  CHECK((forth * back == identity(f.target()) && back * forth == identity(forth.target())));
}

}  // namespace

TEST_CASE("every ring has the properties of a computable ring", "[rings]") {
  for (const auto& [worksheet, denominators, degree] : ring_cases()) {
    const std::string text = worksheet;
    CAPTURE(text);
    const vocabulary::Value last = value_of<cli::List>(text.substr(0, text.rfind(';') + 1) + "[" +
                                                       text.substr(text.rfind(';') + 1) + "]")[0];
    const Ring R = last.is<Ring>()
                       ? last.as<Ring>()
                       : localize(last.as<MultiplicativeSet>().ring(), last.as<MultiplicativeSet>());
    for (unsigned seed = 1; seed <= 3; ++seed) {
      CAPTURE(seed);
      Random random(R, seed, denominators);
      check_axioms(R, random);
      check_linear_systems(R, random, degree);
      check_kernels_and_cokernels(R, random);
    }
  }
}

}  // namespace freyd::test
