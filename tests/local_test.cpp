#include "freyd/rings/local/sparse_syzygies.hpp"
#include "support.hpp"

namespace freyd::test {
namespace {

/// The routes that work with global Gröbner bases alone.
Options reference_routes() {
  Options options;
  options.routes = {"local_series=graph", "local_membership=denominator", "local_lift=denominator",
                    "local_generators=cancellation"};
  return options;
}

std::string invariants(const Matrix& A, const Matrix& B) {
  const Module M = cokernel(A.unshared());
  std::ostringstream out;
  out << hilbert_samuel(M, 3).back() << ' ' << length(M) << ' ' << hilbert_series(M) << ' ' << depth(M) << ' '
      << projective_dimension(M) << ' ' << grade(M) << ' ' << spans(A.unshared(), B) << ' '
      << lift(B, A.unshared()).has_value();
  for (const std::size_t b : betti_numbers(M, 2)) out << ' ' << b;
  return out.str();
}

}  // namespace

TEST_CASE("germs agree with global bases at every kind of prime", "[localization]") {
  const std::vector<std::pair<std::string, std::string>> rings{
      {"QQ[x, y]", "x, y"},
      {"GF(2)[x, y, z]", "x, y, z"},
      {"GF(101)[x, y]", "x - 1, y + 2"},
      {"QQ[x, y]", "x^2 + 1, y - x"},
      {"GF(7)[x, y]", "x^2 + 1, y"},
      {"QQ[x, y, z]", "x - z, y"},
      {"GF(5)[x, y]", "x^2 - y^3"},
      {"QQ[x, y]; R = R / ideal(R, [x*y*(1 + x)])", "x, y"},
      {"GF(2)[x, y]", "x^2 + y^3 + y"},
      {"GF(3)[x, y, z]", "x^3 - z, y - x^2"},
      {"GF(32003)[x, y, z, t]", "x - z*t, y"},
      {"GF(4, a)[x, y, z]", "x - a*z, y"},
      {"field_extension(QQ, a, a^2 + 1)[x, y, z]", "x - a*z, y"},
      {"rational_functions(GF(2), [t])[x, y]", "x^2 + x + t, y"},
      {"rational_functions(GF(2), [t])[x, y]", "x^2 + t, y"}};
  unsigned seed = 0;
  for (const auto& [ring, prime] : rings) {
    const auto P =
        value_of<Submodule>(std::string("R = ").append(ring).append("; ideal(R, [").append(prime) + "])");
    const Ring L = localize(P.ring(), complement(P.ring(), P));
    const std::vector<Element> generators = entries(P.generators());
    Random random(P.ring(), ++seed);
    const auto vanishing = [&] {
      return generators[random.below(generators.size())] * random.polynomial(2, 1);
    };
    for (std::size_t round = 0; round < 8; ++round) {
      const std::size_t columns = 1 + round % 2;
      const std::size_t rows = 1 + random.below(3);
      std::vector<Element> list;
      while (list.size() < (rows + 1) * columns)
        list.push_back(random.below(8) == 0 ? random.polynomial(2, 1) : vanishing());
      const Matrix all = base_change(reshape(column_matrix(P.ring(), list), rows + 1, columns), L);
      const Matrix A = row_range(all, 0, rows);
      const Matrix B = row_range(all, rows, rows + 1);
      CAPTURE(ring, prime, A, B);
      const std::string found = invariants(A, B);
      const OptionScope scope(reference_routes());
      CHECK(found == invariants(A, B));
    }
  }
}

// Singular agrees. A global Gröbner basis of these rows is out of reach.
TEST_CASE("a lift in positive dimension is refuted from the germ", "[localization]") {
  CHECK(
      value_of<bool>("A = GF(32003)[y, x, v, z, u, t]; w = y + t*x; "
                     "R = A / ideal(A, [x^2 - w*u + u*v - 2*v^3 - 7*x*w*z^2*u - 5*w^2*u^2*v + w^3*u*v]); "
                     "L = localize(R, complement(R, [w, x, v, z, u])); "
                     "N = matrix(L, [[w^2 + 4*x*u - 9*x*w - 2*w*u^2*v - 9*w^2*u*v + 9*w*u*v - 4*w*z^2], "
                     "[z^2 - 9*z*u + 2*z*v + 3*x^2*w - 8*w*u^3*v - 6*w*z*u + 8*x*w^2*z]]); "
                     "lift(matrix(L, [[8*x*w^3*z + 6*x*w*u]]), N) == none"));
}

// t^p - t vanishes on the whole prime field, and the generator of a field is no general value.
TEST_CASE("the values along a subvariety are general in characteristic p", "[localization]") {
  for (const std::string field : {"GF(2)", "GF(3)", "GF(101)", "GF(4, a)", "GF(2^20, a)"}) {
    CAPTURE(field);
    std::string worksheet = "R = " + field;
    worksheet +=
        "[x, y, t]; L = localize(R, complement(R, [x, y])); c = element(R, (t^101 - t)*(t^16 - t)*(t^9 - t)";
    worksheet += field.ends_with("a)") ? "*(t - a)); " : "); ";
    CHECK(value_of<bool>(worksheet + "length(cokernel(ideal(L, [c*x^2 + y^5 + x^7, c*y^3 + x^4]))) == 6"));
  }
  // The relation of the generator must survive the change of field.
  CHECK(
      value_of<bool>("R = GF(4, a)[x, y, t]; L = localize(R, complement(R, [x, y])); "
                     "length(cokernel(ideal(L, [a*t*x + y, t*x + (a + 1)*y + y^3]))) == 3"));
}

// Two planes that meet in a point, and the cone over a rational normal scroll, with terms of higher degree.
TEST_CASE("bent germs that are no complete intersections", "[localization]") {
  CHECK(value_of<bool>(
      "R = GF(32003)[u, z, y, x, t]; w = y + t*x; L = localize(R, complement(R, [u, z, y, x])); "
      "M = cokernel(ideal(L, [x + 8*w*u, w + 9*x*z]) * ideal(L, [z + 6*x*w, u - 2*x*z])); "
      "[depth(M), betti_numbers(M, 4)] == [1, [1, 4, 4, 1, 0]]"));
  CHECK(value_of<bool>(
      "R = QQ[x, y, z, u, v, w]; L = localize(R, complement(R, [x, y, z, u, v, w])); "
      "M = cokernel(minors(2, matrix(L, [[x + 2*u*v*w, y - 3*x*w, z + 5*y*v^2, u + 7*x*z], "
      "[z - 4*w^2*x, u + y*v, v + 6*x*y*u, w - 8*z^2]]))); "
      "[dimension(M), depth(M), multiplicity(M), betti_numbers(M, 4)] == [3, 3, 4, [1, 6, 8, 3, 0]]"));
}

TEST_CASE("terms of high degree in the entries of a matrix leave the depth of its minors", "[localization]") {
  CHECK(value_of<bool>(
      "R = GF(32003)[x, y, z, u, v, w]; L = localize(R, complement(R, [x, y, z, u, v, w])); "
      "M = cokernel(minors(2, matrix(L, [[x + u^7*v*w^4, y - x^5*w^6, z + y^9*v^2, u + x^8*z^3], "
      "[z - w^12*x, u + y^3*v^9, v + x^2*y^5*u^4, w - z^13]]))); "
      "[depth(M), betti_numbers(M, 4)] == [3, [1, 6, 8, 3, 0]]"));
}

TEST_CASE("terms of high degree in the equations of two planes leave their depth", "[localization]") {
  CHECK(
      value_of<bool>("R = GF(32003)[x, y, z, u]; L = localize(R, complement(R, [x, y, z, u])); "
                     "M = cokernel(ideal(L, [x + y*u + z^9*u^4 + y^5*z^7, y + x*z + x^3*u^11]) * "
                     "ideal(L, [z + x*y + x^8*y^5 + u^2*y^12, u - x*z + x^6*y^3*z^4])); "
                     "[depth(M), betti_numbers(M, 4)] == [1, [1, 4, 4, 1, 0]]"));
}

TEST_CASE("generators mixed by an invertible matrix keep their invariants", "[localization]") {
  for (const std::string prime : {"x, y, z, u", "x, y, z, u, t^2 + 1"}) {
    CAPTURE(prime);
    const std::string L = "R = QQ[x, y, z, u, t]; L = localize(R, complement(R, [" + prime + "])); ";
    const std::string U =
        "U = matrix(L, [[1 + x^3*u^2 + t*y^4, z^5*y, u^4 - x*y*z], [y^2*u^3, 1 - z^3*x, x^6 + u^2*z], "
        "[z^4 + x*u^5, y^3*x^2, 1 + u^3*y + z^6]]); ";
    const std::string N = "N = U * matrix(L, [[x*z - y^2], [y*u - z^2], [x*u - y*z]]); M = cokernel(N); ";
    const std::string check =
        "[multiplicity(M), dimension(M) - depth(M), betti_numbers(M, 3)] == [3, 0, [1, 3, 2, 0]]";
    CHECK(value_of<bool>(std::string(L).append(U).append(N).append(check)));
  }
}

TEST_CASE("high multiples of other rows leave the invariants of bent minors", "[localization]") {
  CHECK(
      value_of<bool>("R = QQ[x, y, z, u, v]; L = localize(R, complement(R, [x, y, z, u, v])); "
                     "G = generators(minors(2, matrix(L, [[x + 2*u*v*y, y - 3*x*v, z + y*v^2], [z - v^2*x, u "
                     "+ y*v, v + x*y*u]]))); "
                     "M = cokernel(matrix(L, [[1 + u^8, x^9 - v^7*z, y^10], [z^7*v, 1, u^11 + x*y^8], [v^9, "
                     "x^3*z^6, 1 - y^9]]) * G); "
                     "[depth(M), multiplicity(M), betti_numbers(M, 3)] == [3, 3, [1, 3, 2, 0]]"));
}

// Here y^3 lies in the span of the low terms, but not in m times that span.
TEST_CASE("high terms that need a constant multiple of a row are kept", "[localization]") {
  const auto R = value_of<Ring>("GF(101)[x, y]");
  const Matrix G = column_matrix(R, {element(R, "x + y^2"), element(R, "x*y")});
  CHECK(!detail::sparsely_spans(G, scalar_matrix(element(R, "y^3"), 1), 1000));
  CHECK(detail::sparsely_spans(G, scalar_matrix(element(R, "y^5*(x + y^2) - 3*x^7*y"), 1), 1000));
}

// A global Gröbner basis of either product is out of reach.
TEST_CASE("a product of ideals can be localized without a global basis", "[localization]") {
  CHECK(value_of<bool>(
      "R = QQ[x, y, z, w]; L = localize(R, complement(R, [x, y, z, w])); "
      "f = element(R, x^4 + y^4 + z^4 + w^4 + w^4*x*y^3*z + 7*w^3*x^2*y^2*z^2 - 2*w^3*x*y^2 + 2*w^2*x^4*y - "
      "w*x^4*y^2*z); "
      "I = ideal(R, [derivative(f, x), derivative(f, y), derivative(f, z), derivative(f, w)]); "
      "far = base_change(I * ideal(R, [x - 1, y + z^2]), L); square = I^2; "
      "[length(cokernel(far)), length(cokernel(base_change(square, L))), rows(generators(square))] == [81, "
      "405, 10]"));
}

// The low truncations are those of the twisted cubic, which is no complete intersection.
TEST_CASE("a term of high degree that changes the germ is not overlooked", "[localization]") {
  CHECK(value_of<bool>(
      "R = GF(32003)[x, y, z, u]; L = localize(R, complement(R, [x, y, z, u])); "
      "N = matrix(L, [[1 + x^2*y, z^3, y*u^2], [x*y*z, 1 + y^3, x^3], [z^2*y, x^3, 1 + z^3]]) * "
      "matrix(L, [[x*z - y^2 + u^20], [y*u - z^2], [x*u - y*z]]); dimension(cokernel(N)) == 1"));
}

// Bent planes, which are not Cohen–Macaulay, against surfaces that are transversal or tangent to them. The
// sum is additive, and each plane is a complete intersection.
TEST_CASE("Serre's formula adds over the components", "[localization]") {
  for (const std::string ring : {"QQ", "GF(32003)", "GF(2)"}) {
    for (const std::string surface : {"x - z + y^4*u, y - u", "x + u^3 + z^2*y, y^2 - z^3 + u*z^2 + u^7"}) {
      CAPTURE(ring, surface);
      const auto L = value_of<Ring>(std::string("R = ").append(ring) +
                                    "[x, y, z, u]; localize(R, complement(R, [x, y, z, u]))");
      const auto plane = [&](const char* f, const char* g) {
        return ideal(L, {element(L, f), element(L, g)});
      };
      const Submodule I = plane("x + y*u^2 + z^7*u^2", "y + x*z + x^3*u^5");
      const Submodule J = plane("z + x*y + y^5", "u - x^3 + x^6*z^2");
      const std::size_t comma = surface.find(',');
      const Submodule K = plane(surface.substr(0, comma).c_str(), surface.substr(comma + 1).c_str());
      const auto colength = [](const Submodule& A) { return length(cokernel(A)).value(); };
      CHECK(intersection_multiplicity(cokernel(I * J), cokernel(K)) == colength(I + K) + colength(J + K));
    }
  }
}

TEST_CASE("a coordinate axis in the support shows the dimension, and one tangent to it does not",
          "[localization]") {
  const std::string L = "R = QQ[x, y, z]; L = localize(R, complement(R, [x, y, z])); ";
  const std::string rows = "x^2 + y^3*z, x*y + x*z^4, y^2 + x^2*z^2";
  CHECK(value_of<bool>(L + "dimension(cokernel(ideal(L, [" + rows + "]))) == 1"));
  CHECK(value_of<bool>(L + "dimension(cokernel(ideal(L, [" + rows + " + z^40]))) == 0"));
}

TEST_CASE("a local question can be cancelled at any step, and asked again", "[localization]") {
  const auto L = value_of<Ring>("R = QQ[x, y, z]; localize(R, complement(R, [x, y, z]))");
  const Element f = element(L, "x^5 + y^6 + z^7 + x*y*z + x^4*y^4*z^2 + 3*x*y^7*z + y^3*z^6");
  const std::vector<std::string> jacobian{"5*x^4 + y*z + 4*x^3*y^4*z^2 + 3*y^7*z",
                                          "6*y^5 + x*z + 4*x^4*y^3*z^2 + 21*x*y^6*z + 3*y^2*z^6",
                                          "7*z^6 + x*y + 2*x^4*y^4*z + 3*x*y^7 + 6*y^3*z^5"};
  const auto answers = [&](const Submodule& I) {
    const Module M = cokernel(I.generators());
    return std::tuple(contains(I, f), contains(I, f * f), length(M),
                      depth(cokernel(row_range(I.generators(), 0, 2))));
  };
  int cancelled = 0;
  for (int step = 1; step < 60; step += 3) {
    const Submodule I = ideal(L, jacobian);
    if (is_cancelled_at(step, [&] { answers(I); })) ++cancelled;
    CHECK(answers(I) == std::tuple(false, true, Count(17), Count(1)));
  }
  CHECK(cancelled > 5);
}

TEST_CASE("invariants of singularities say what they need", "[localization]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const Ring Q = R / ideal(R, {"x*y"});
  CHECK_THROWS_AS(milnor_number(element(R, "x^2")), InvalidInput);
  CHECK_THROWS_AS(tjurina_number(element(localize(Q, complement(Q, {"x", "y"})), "x + y")), InvalidInput);
  CHECK_THROWS_AS(tangent_cone(ideal(R, {"x"})), InvalidInput);
  CHECK_THROWS_AS(tangent_cone(ideal(localize(R, complement(R, {"x"})), {"x"})), Unsupported);
  CHECK_THROWS_AS(tangent_cone(ideal(localize(R, complement(R, {"x^2 + 1", "y"})), {"y"})), Unsupported);
}

TEST_CASE("multiples of other rows that reach among their terms leave the invariants", "[localization]") {
  CHECK(
      value_of<bool>("R = GF(32003)[x, y, z, u, v]; L = localize(R, complement(R, [x, y, z, u, v])); "
                     "a = element(L, x + 4*y*u^2); b = element(L, y - 3*x*z*v); c = element(L, z - 8*x*y); "
                     "d = element(L, u + 9*x*y^2); e = element(L, v - 2*y*z*u); "
                     "f = a*d - b*c; g = a*e - c^2; h = b*e - c*d; "
                     "M = cokernel(ideal(L, [f + 2*x*u^2*v*g - y^3*z^4*h, g + 5*z^2*v^3*h + x^4*u*f, h - "
                     "7*y*u*v^2*f + z^6*g])); "
                     "[dimension(M), multiplicity(M), betti_numbers(M, 3)] == [3, 3, [1, 3, 2, 0]]"));
}

// First the complex of Buchsbaum and Rim, then two regular parameters beside relations with common factors.
TEST_CASE("Betti numbers and depth of sparse germs", "[localization]") {
  const std::string L = "R = QQ[x, y, z, u, v, w]; L = localize(R, complement(R, [x, y, z, u, v, w])); ";
  CHECK(value_of<bool>(L + "betti_numbers(cokernel(matrix(L, [[x + u^2, v^3, 0], [y, x, u], [z + w^2, y, 0], "
                           "[0, z, v], [u^2, v, 1 + x]])), 4) == [2, 4, 4, 2, 0]"));
  CHECK(value_of<bool>(L + "M = cokernel(ideal(L, [x + y*z*u, y + x*v^2 - w^3, x*z, z*(v + u^2), z*w^4])); "
                           "[betti_numbers(M, 5), depth(M)] == [[1, 5, 10, 10, 5, 1], 1]"));
  CHECK(value_of<bool>(L + "M = cokernel(matrix(L, [[1 + x^2, y + z^3], [x*(1 + x^2), x*(y + z^3)]])); "
                           "[betti_numbers(M, 2), depth(M)] == [[1, 0, 0], 6]"));
  // The cone has further relations, which cancel.
  CHECK(value_of<bool>(L + "M = cokernel(ideal(L, [x^2 + z^5, x*y + u^4, x*y*(x^2 + z^5)])); "
                           "[betti_numbers(M, 3), depth(M)] == [[1, 2, 1, 0], 4]"));
}

}  // namespace freyd::test
