#include "support.hpp"

// Closure at sets that are not central, checked in both directions by routes that share nothing with it.

namespace freyd::test {
namespace {

using Names = std::vector<std::string>;

/// An algebra whose coefficient variables come first, with one operator for each.
struct OperatorAlgebra {
  OperatorAlgebra(const std::string& field, const std::string& kind, const std::string& arguments,
                  const Names& x, Names y)
      : ring(value_of<Ring>(kind + "(" + field + ", " + arguments + ")")),
        polynomials(polynomial_ring(value_of<Ring>(field), x)),
        coefficients(x),
        operators(std::move(y)) {}

  Ring ring;
  Ring polynomials;
  Names coefficients;
  Names operators;
};

/// The products of at most `degree` of the elements, in their order.
std::vector<Element> words(const Ring& R, const std::vector<Element>& letters, std::size_t degree) {
  std::vector<std::pair<Element, std::size_t>> found{{R.one(), 0}};
  for (const Element& letter : letters) {
    for (std::size_t k = 0; k < found.size(); ++k) {
      if (found[k].second < degree) found.emplace_back(found[k].first * letter, found[k].second + 1);
    }
  }
  std::vector<Element> result;
  result.reserve(found.size());
  for (const auto& [word, length] : found) result.push_back(word);
  return result;
}

/// Rows as combinations over B of rows of monomials in the other variables.
struct Expansion {
  Expansion(const Matrix& A, const Ring& B) : coordinates(A), basis(A) {
    const Ring& R = A.ring();
    const Names names = algebra_description(R)->variables;
    std::map<std::string, std::size_t> places;
    std::vector<SparseRow> monomials;
    std::vector<SparseRow> rows(A.rows());
    for (std::size_t i = 0; i < A.rows(); ++i) {
      std::map<std::size_t, Element> sums;
      for (const auto& [column, entry] : A.row(i)) {
        for (const Term& term : terms(entry)) {
          Element inside = element(B, to_string(term.coefficient));
          Element outside = R.one();
          for (std::size_t v = 0; v < names.size(); ++v) {
            Element& part = B->variable(names[v]) ? inside : outside;
            part = part * power(element(part.ring(), names[v]), term.exponents[v]);
          }
          const auto [place, is_new] =
              places.try_emplace(to_string(outside) + " " + std::to_string(column), places.size());
          if (is_new) monomials.push_back({{column, outside}});
          Element& sum = sums.try_emplace(place->second, B.zero()).first->second;
          sum = sum + inside;
        }
      }
      for (const auto& [place, sum] : sums) rows[i].push_back({place, sum});
    }
    coordinates = Matrix(B, rows, places.size());
    basis = Matrix(R, monomials, A.columns());
  }

  Matrix coordinates;
  Matrix basis;
};

Matrix rewritten(const Matrix& A, const Ring& R) {
  return map_entries(A, R, [&](const Element& a) { return element(R, to_string(a)); });
}

/// The closure, after a lift has shown a denominator for each of its generators.
Submodule closure_with_witnesses(const Submodule& N, const MultiplicativeSet& S) {
  Submodule C = closure(N, S);
  CHECK(N <= C);
  for (std::size_t i = 0; i < C.generators().rows(); ++i) {
    const Matrix row = row_range(C.generators(), i, i + 1);
    const Element s = intersection_element(annihilator(row, N), S).value();
    CHECK(contains(S, s));
    CHECK(lift(s * row, N.generators()).value() * N.generators() == s * row);
  }
  return C;
}

/// That the multiples of the generators by operators up to this order have no torsion over the polynomials.
void check_closed_up_to(std::size_t order, const Submodule& C, const OperatorAlgebra& A,
                        const MultiplicativeSet& inner) {
  const Matrix multipliers = column_matrix(A.ring, words(A.ring, ElementList(A.operators).in(A.ring), order));
  const Expansion multiples(kronecker_product(multipliers, C.generators()), A.polynomials);
  CHECK(contains(
      C, rewritten(closure(span(multiples.coordinates), inner).generators(), A.ring) * multiples.basis));
}

/// That f takes no row up to this degree into C from outside, by linear algebra over the field K.
void check_injective_up_to(std::size_t degree, const Submodule& C, const Element& f, const Ring& K) {
  const Ring& R = C.ring();
  const std::vector<Element> letters = ElementList(algebra_description(R)->variables).in(R);
  const Matrix rows =
      kronecker_product(column_matrix(R, words(R, letters, degree)), identity_matrix(R, C.columns()));
  CHECK(contains(C, rewritten(syzygies(Expansion(normal_form(f * rows, C), K).coordinates), R) * rows));
}

/// A row that has apparent singularities at the zeros of p, since its solutions are p times those of a simple
/// one.
Matrix with_apparent_singularities(Random& random, const OperatorAlgebra& A, const Element& p,
                                   std::size_t columns) {
  const Ring& R = A.ring;
  const Element y = element(R, A.operators[random.below(A.operators.size())]);
  const Element x = element(R, A.coefficients[0]);
  const std::vector<Element> simple{
      y, y - R.one(), y - x, x * y - R->from_integer(4), y * y - R.one(), (x - R.one()) * y};
  const Element equation =
      left_ore(p, simple[random.below(simple.size())], nonzero(R, A.coefficients)).value().numerator;
  return augment(scalar_matrix(equation, 1), random.matrix(1, columns - 1, 1));
}

Submodule with_torsion(unsigned seed, const OperatorAlgebra& A) {
  Random random(A.ring, seed);
  const auto factor = [&] {
    const Element x = element(A.ring, A.coefficients[random.below(A.coefficients.size())]);
    const Element last = element(A.ring, A.coefficients.back());
    return (random.below(3) == 0 ? x * last : x) +
           A.ring->from_integer(static_cast<long>(random.below(4)) - 1);
  };
  // The checks swell with further variables and parameters.
  const bool is_plain = A.coefficients.size() == 1 && algebra_description(A.ring)->parameters.empty();
  const Element p = is_plain ? factor() * factor() : factor();
  const Matrix row = with_apparent_singularities(random, A, p, 1);
  switch (seed % 4) {
    case 0: return span(seed % 8 == 0 ? element(A.ring, A.coefficients[0]) * row : row);
    case 1: return span(stack(factor() * row, element(A.ring, A.operators[0]) * factor() * row));
    case 2:
      return span(
          stack(with_apparent_singularities(random, A, p, 2), augment(zero_matrix(A.ring, 1, 1), row)));
    default: return span(factor() * with_apparent_singularities(random, A, p, 2));
  }
}

}  // namespace

TEST_CASE("closure at sets of polynomials has denominators, and leaves no torsion of bounded order",
          "[operators]") {
  const std::string Kq = "rational_functions(QQ, [q])";
  const std::string one = "[x], [y]";
  const Names all{"nonzero(R, [x])"};
  const Names local{"nonzero(R, [x])", "complement(R, [x], within=[x])", "powers(R, [x])"};
  const Names plane{"nonzero(R, [x, z])", "complement(R, [x, z], within=[x, z])", "powers(R, [x, z + 1])"};
  const std::vector<std::pair<OperatorAlgebra, Names>> cases{
      {{"QQ", "weyl_algebra", one, {"x"}, {"y"}}, local},
      {{"ZZ", "weyl_algebra", one, {"x"}, {"y"}}, all},
      {{"GF(3)", "weyl_algebra", one, {"x"}, {"y"}}, local},
      {{"field_extension(QQ, a, a^2 + 1)", "weyl_algebra", one, {"x"}, {"y"}}, all},
      {{"QQ", "weyl_algebra", one + ", central=[z]", {"x", "z"}, {"y"}}, plane},
      {{"QQ", "weyl_algebra", "[x, z], [y, w]", {"x", "z"}, {"y", "w"}}, plane},
      {{"GF(2)", "weyl_algebra", "[x, z], [y, w]", {"x", "z"}, {"y", "w"}}, plane},
      {{"QQ", "shift_algebra", one, {"x"}, {"y"}}, all},
      {{"ZZ", "shift_algebra", one, {"x"}, {"y"}}, all},
      {{"GF(5)", "shift_algebra", one, {"x"}, {"y"}}, {"nonzero(R, [x])", "powers(R, [x^5 - x])"}},
      {{"QQ", "shift_algebra", one + ", central=[z]", {"x", "z"}, {"y"}}, {"nonzero(R, [x, z])"}},
      {{"QQ", "q_shift_algebra", one + ", 2", {"x"}, {"y"}}, local},
      {{"QQ", "q_shift_algebra", one + ", -1/2", {"x"}, {"y"}}, all},
      {{Kq, "q_shift_algebra", one + ", q", {"x"}, {"y"}}, all},
      {{"QQ", "q_shift_algebra", one + ", -1", {"x"}, {"y"}}, local},
      {{"QQ", "q_shift_algebra", "[x, z], [y, w], -1", {"x", "z"}, {"y", "w"}}, {plane[0], plane[1]}},
      {{"QQ", "q_weyl_algebra", one + ", 3", {"x"}, {"y"}}, local},
      {{Kq, "q_weyl_algebra", one + ", q", {"x"}, {"y"}}, local},
      {{"field_extension(QQ, a, a^2 + a + 1)", "q_weyl_algebra", one + ", a", {"x"}, {"y"}}, local},
      {{"GF(7)", "q_weyl_algebra", one + ", 2", {"x"}, {"y"}}, local}};
  for (const auto& [A, sets] : cases) {
    for (const std::string& set : sets) {
      const auto S = value_of<MultiplicativeSet>("R = " + to_string(A.ring) + "; " + set);
      const auto inner = value_of<MultiplicativeSet>("R = " + to_string(A.polynomials) + "; " + set);
      std::size_t grown = 0;
      for (unsigned seed = 1; seed <= 8; ++seed) {
        const Submodule N = with_torsion(seed, A);
        CAPTURE(S, N);
        const Submodule C = closure_with_witnesses(N, S);
        check_closed_up_to(variables(A.ring).size() == 2 ? 5 : 2, C, A, inner);
        grown += C == N ? 0 : 1;
      }
      CAPTURE(S);
      CHECK(grown > 0);
    }
  }
}

TEST_CASE("closure at monoids and joins has denominators, and their generators act injectively",
          "[operators]") {
  struct Case {
    std::string field, ring, set;
    Names generators;
  };
  const std::string weyl = "weyl_algebra(K, [x], [y])";
  const std::string sl2 = "g_algebra(K, [e, f, h], [f*e == e*f - h, h*e == e*h + 2*e, h*f == f*h - 2*f])";
  const std::vector<Case> cases{
      {"QQ", weyl, "euler(R)", {"x*y - 2", "y*x", "x*y + 3"}},
      {"GF(3)", weyl, "powers(R, [x, y])", {"x", "y"}},
      {"QQ", weyl, "join(powers(R, [x - 1]), powers(R, [y + 1]))", {"x - 1", "y + 1"}},
      {"QQ", weyl, "join(euler(R), powers(R, [y - 1]))", {"x*y + 1", "y - 1"}},
      {"QQ", weyl, "powers(R, [x^2 + y])", {"x^2 + y"}},
      {"GF(5)", weyl, "powers(R, [x + y])", {"x + y"}},
      {"QQ", "opposite(" + weyl + ")", "powers(R, [x, x^2 + 1])", {"x", "x^2 + 1"}},
      {"QQ", "shift_algebra(K, [x], [y])", "powers(R, [y, y - 1])", {"y", "y - 1"}},
      {"QQ", "opposite(shift_algebra(K, [x], [y]))", "nonzero(R, [x])", {"x", "x + 2"}},
      {"QQ", "q_weyl_algebra(K, [x], [y], 2)", "powers(R, [x*y + 1])", {"x*y + 1"}},
      {"QQ", "q_weyl_algebra(K, [x], [y], 2)", "nonzero(R, [y])", {"y", "y - 1"}},
      {"QQ", "g_algebra(K, [x, y], [y*x == 2*x*y + 3*y + 1])", "nonzero(R, [x])", {"x + 3", "x"}},
      {"QQ", "g_algebra(K, [x, y], [y*x == x*y - 2*y + 1])", "nonzero(R, [x])", {"x + 2", "x"}},
      {"QQ", "integration_algebra(K, [x], [y])", "powers(R, [y])", {"y"}},
      {"QQ", sl2, "powers(R, [e])", {"e"}}};
  for (const Case& c : cases) {
    const auto S = value_of<MultiplicativeSet>("K = " + c.field + "; R = " + c.ring + "; " + c.set);
    const std::vector<Element> f = ElementList(c.generators).in(S.ring());
    for (unsigned seed = 1; seed <= 6; ++seed) {
      Random random(S.ring(), seed);
      const auto some = [&] { return f[random.below(f.size())]; };
      const Matrix core = random.matrix(1, seed % 3 == 0 ? 2 : 1, 1) * some();
      const Submodule N = span((seed % 2 == 0 ? some() : S.ring().one()) * core);
      CAPTURE(S, N);
      const Submodule C = closure_with_witnesses(N, S);
      CHECK(contains(C, core));
      for (const Element& generator : f) check_injective_up_to(5, C, generator, value_of<Ring>(c.field));
    }
  }
}

TEST_CASE("the closure of a holonomic module is the kernel of its localization", "[operators]") {
  const OperatorAlgebra line("QQ", "weyl_algebra", "[x], [y]", {"x"}, {"y"});
  const OperatorAlgebra plane("QQ", "weyl_algebra", "[x, z], [y, w]", {"x", "z"}, {"y", "w"});
  for (unsigned seed = 1; seed <= 12; ++seed) {
    const OperatorAlgebra& A = seed % 3 == 0 ? plane : line;
    Submodule N = with_torsion(seed % 4 == 3 ? 4 * seed : seed, A);
    if (&A == &plane) {
      Random random(A.polynomials, seed);
      const Element p = element(A.ring, to_string(random.polynomial(2, 2, 1)));
      const Element twist = element(A.ring, "x + 1");
      N = ideal(A.ring, {});
      for (const Element& d : ElementList(A.operators).in(A.ring))
        N = N + ideal(A.ring, {twist * (p * d - act(d, p) - act(d, p))});
    }
    CAPTURE(N);
    REQUIRE(holonomic_rank(N).is_finite());
    const LocalizationMap localized = localization_map(N, singular_locus(N).generators()(0, 0));
    const Submodule expected = span(syzygies(localized.map, localized.relations.generators()));
    for (const char* route :
         {"position_closure=direct", "position_closure=graph", "subring_closure=geometric"}) {
      Options options;
      options.routes = {route};
      const OptionScope scope(options);
      CHECK(closure(N, nonzero(A.ring, A.coefficients)) == expected);
    }
  }
}

// An operator of order k + 1 is needed, which no search of a fixed order would find.
TEST_CASE("closure finds the equations of a polynomial of any degree, or with roots far apart",
          "[operators]") {
  for (const long k : {7, 23}) {
    const auto outcome = run("k = " + std::to_string(k) + R"(
      D = weyl_algebra(QQ, [x, z], [y, w])
      I = ideal(D, [(x + z^2)*y - k])
      assert closure(I, nonzero(D, [x, z])) == I + ideal(D, [y^(k + 1)])
      H = shift_algebra(QQ, [x], [y])
      J = ideal(H, [x*y - x - k])
      assert closure(J, nonzero(H, [x])) == J + ideal(H, [(y - 1)^(k + 1)])
      Q = q_weyl_algebra(QQ, [x], [y], 2)
      P = ideal(Q, [x*y - (2^k - 1)])
      assert closure(P, powers(Q, [x])) == P + ideal(Q, [y^(k + 1)])
      assert closure(P, nonzero(Q, [x])) == P + ideal(Q, [y^(k + 1)])
      T = q_shift_algebra(QQ, [x], [y], 2)
      V = closure(ideal(T, [(x - 1)*y - (2^k*x - 1)]), nonzero(T, [x]))
      assert not is_zero(eliminate(V, [x])))");
    CAPTURE(k, outcome.errors);
    CHECK(outcome.status == 0);
  }
}

}  // namespace freyd::test
