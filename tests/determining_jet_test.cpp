#include "freyd/rings/local/determining_jet.hpp"

#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "support.hpp"

namespace freyd::test {
namespace {

std::vector<Submodule> points_off_the_origin() {
  std::vector<Submodule> points;
  for (const std::string text : {"QQ[x, y], [2*x - 1, y + 3]", "QQ[x, y], [x^2 - 5, y - x]",
                                 "GF(2)[x, y], [x + 1, y]", "GF(3)[x, y], [x^2 + 1, y^3 - y - 1]",
                                 "GF(9, a)[x, y], [x - a, y - 1]", "QQ[x, y, t], [t*x - 1, y - t]"})
    points.push_back(value_of<Submodule>("ideal(" + text + ")"));
  return points;
}

}  // namespace

TEST_CASE("the jets of rows in a chart are those of their whole expansion", "[localization]") {
  std::vector<Submodule> points = points_off_the_origin();
  points.push_back(value_of<Submodule>("ideal(QQ[x, y, z, u, v], [x^2 - 2, y - x, z, u - 1, v])"));
  unsigned seed = 0;
  for (const Submodule& P : points) {
    const std::shared_ptr<const detail::Chart> chart = detail::Chart::at(P);
    const Matrix A = Random(P.ring(), ++seed).matrix(2, 2, 16);
    for (const std::int64_t k : {1, 2, 5, 40}) {
      CAPTURE(P, A, k);
      // Values for the parameters scale the rows.
      if (chart->degree() == 1) {
        CHECK(chart->translated(A, k) == detail::jet_matrix(chart->translated(A), k));
      } else {
        CHECK(chart->at_origin(A, k) == detail::jet_matrix(chart->at_origin(A), k));
      }
    }
  }
}

// The plain monomial has no short expansion, so beside it the jets are found term by term.
TEST_CASE("both ways to the digits of a row agree", "[localization]") {
  unsigned seed = 0;
  for (const std::string text :
       {"QQ[x, y, z], [3*x^2 - x - 5, y - 2*x, z - 1]", "GF(101)[x, y, z], [x^2 - 2, y^3 + y + 1, z - x]"}) {
    const auto P = value_of<Submodule>("ideal(" + text + ")");
    const std::shared_ptr<const detail::TriangularSet> set = detail::triangular_set(P);
    const Matrix N = Random(P.ring(), ++seed).matrix(2, 2, 7);
    const Element high = element(P.ring(), "x^40*y^41*z^42") * power(P.generators()(0, 0), 6);
    const Matrix longer = N + scalar_matrix(high, 2);
    REQUIRE(set->expansion_in_digits(N));
    REQUIRE_FALSE(set->expansion_in_digits(longer));
    for (const std::int64_t k : {1, 3, 6}) CHECK(set->jets_in_digits(longer, k) == set->jets_in_digits(N, k));
  }
}

TEST_CASE("jets in the generators of a prime are found exactly where they exist", "[localization]") {
  unsigned seed = 0;
  for (const std::string text :
       {"QQ[x, y], [3*x^2 - x - 5, y - 2*x]", "GF(3)[x, y, z], [x^2 + 1, y^3 - y - 1, z - x*y]",
        "QQ[x, y, z, t], [x, y + t*x, z - 1]", "rational_functions(QQ, [s])[x, y], [s*x^2 - 1, y]"}) {
    const auto P = value_of<Submodule>("ideal(" + text + ")");
    const std::shared_ptr<const detail::TriangularSet> set = detail::triangular_set(P);
    REQUIRE(set);
    const Ring& origin = set->origin.ring();
    std::vector<Element> images;
    for (const Element& x : variables(origin)) images.push_back(element(P.ring(), to_string(x)));
    images.erase(images.begin() + static_cast<std::ptrdiff_t>(detail::algebra_of(origin).size()),
                 images.end());
    for (const auto& [g, v] : set->generators) images[v] = g;
    for (const std::int64_t k : {2, 5, 9}) {
      const Matrix F = Random(origin, ++seed).matrix(2, 2, 8);
      Random random(P.ring(), seed);
      const auto in_power = [&](std::int64_t e) { return power(images[random.below(images.size())], e); };
      const Matrix N = RingMap(origin, P.ring(), images)(F) + in_power(k) * random.matrix(2, 2, 30, 20);
      CAPTURE(P, F, N, k);
      CHECK(set->jets(N, k).value().rows == detail::jet_matrix(F, k));
      CHECK(set->jets(N, k).value().precision == k);
      const Element outside = element(P.ring(), P.ring()->variable("t") ? "t" : "x");
      const detail::Jet shorter = set->jets(N + scalar_matrix(outside * in_power(k - 1), 2), k).value();
      CHECK(shorter.precision == k - 1);
      CHECK(shorter.rows == detail::jet_matrix(F, k - 1));
    }
  }
}

TEST_CASE("a determining jet gives the answers of the whole rows", "[localization]") {
  unsigned seed = 0;
  std::set<std::optional<bool>> kinds;
  for (const Submodule& P : points_off_the_origin()) {
    const MultiplicativeSet S = complement(P.ring(), P);
    for (const std::size_t rows : {1, 2, 3}) {
      Random random(P.ring(), ++seed);
      const auto in_power = [&](std::size_t k) {
        Element f = random.polynomial(2, 2);
        while (k-- > 0) f = f * P.generators()(random.below(2), 0);
        return f;
      };
      std::vector<Element> list;
      list.reserve(rows);
      for (std::size_t i = 0; i < rows; ++i)
        list.push_back(in_power(i < 2 ? 1 + random.below(3) : 10) + in_power(2 + random.below(7)));
      const Matrix N = column_matrix(P.ring(), list);
      const Element f = in_power(1 + random.below(8));
      const auto answers = [&] {
        const Matrix A = localize(N.unshared(), S);
        std::string text =
            to_string(hilbert_series(cokernel(A))) + (contains(span(A), localize(f, S)) ? "+" : "-");
        for (const std::int64_t h : hilbert_samuel(cokernel(A), 2 + rows)) text += " " + std::to_string(h);
        for (const std::size_t b : betti_numbers(cokernel(A), 2)) text += " " + std::to_string(b);
        return text;
      };
      CAPTURE(P, N, f);
      CHECK(by_route("local_rows=jets", answers) == by_route("local_rows=whole", answers));
      const auto jet = by_route("local_rows=jets", [&] {
        return detail::determining_jet(N, detail::Chart::at(P), detail::Determined::cone);
      });
      kinds.insert(jet ? std::optional(jet->has_same_span) : std::nullopt);
    }
  }
  CHECK((kinds.contains(true) && kinds.contains(false)));
}

// The jets show the curve, but not that the last row cuts it, or that it lies on another surface.
TEST_CASE("high terms count where a jet does not determine the answer", "[localization]") {
  const std::string ring =
      "R = QQ[x, y]; u = element(R, x - 1); v = element(R, y - 2); h = x^40*y^40*u^30; "
      "L = localize(R, complement(R, [u, v])); ";
  CHECK(value_of<bool>(ring + "length(cokernel(ideal(L, [v - u^2, h]))) == 30"));
  CHECK(value_of<bool>(
      ring + "I = ideal(L, [v - u^2 + h]); [multiplicity(cokernel(I)), contains(I, v - u^2)] == [1, false]"));
  CHECK(value_of<bool>(
      ring +
      "Q = R / ideal(R, [u*v + h]); T = localize(Q, complement(Q, [u, v])); "
      "[betti_numbers(cokernel(ideal(T, [u])), 3), betti_numbers(cokernel(ideal(T, [v])), 3)] == "
      "[[1, 1, 1, 1], [1, 1, 0, 0]]"));
}

// No jet determines two planes through a point, and the added terms have 10^7 terms there.
TEST_CASE("a Hilbert-Samuel function needs only the terms below its argument", "[localization]") {
  for (const std::string point : {"x - 1, y - 2, z + 1, w - 3", "x^2 - 5, y - x, z + 1, w - 3"}) {
    for (const std::string product : {"0", "a^9*b^9*c^9*d^9"}) {
      CAPTURE(point, product);
      CHECK(detail::ends_within(10000000, [&] {
        std::string text = "R = QQ[x, y, z, w]; P = [";
        text.append(point).append(
            "]; L = localize(R, complement(R, P)); a = P[1]; b = P[2]; c = P[3]; d = P[4]; p = ");
        CHECK(
            value_of<bool>(text.append(product).append("; h = x^60*y^61*z^62*w^63; M = cokernel(ideal(L, "
                                                       "[a*c + h*c^9 + p, a*d + h*d^9, b*c, b*d + h*c^8])); "
                                                       "hilbert_samuel(M, 5) == [1, 5, 11, 19, 29]")));
      }));
    }
  }
}

TEST_CASE("high powers of the variables cost little at other points", "[localization]") {
  for (const std::string point : {"x - 1, y - 2, z + 1", "x^2 - 5, y - x, z + 1"}) {
    const std::string ring = "R = QQ[x, y, z]; P = [" + point +
                             "]; L = localize(R, complement(R, P)); u = P[1]; v = P[2]; w = P[3]; "
                             "f = element(L, u^4 + v^5 + w^6 + u*v*w^2 + u^9*x^200*y^150*z^200); "
                             "J = ideal(L, [derivative(f, x), derivative(f, y), derivative(f, z)]); ";
    CAPTURE(point);
    CHECK(detail::ends_within(10000000, [&] {
      CHECK(value_of<bool>(ring + "[milnor_number(f), tjurina_number(f), contains(J, f), contains(J, u*f), "
                                  "multiplicity(cokernel(ideal(L, [f])))] == [34, 31, false, true, 4]"));
      CHECK(value_of<bool>(ring +
                           "h = v^30*x^200*y^150; I = ideal(L, [u^7 + h, v^8 + u^4*w^5 + h, w^9 + u^5*v^5]); "
                           "length(cokernel(quotient(I, element(L, u*v*w + h)))) == "
                           "504 - length(cokernel(I + ideal(L, [u*v*w])))"));
    }));
  }
  CHECK(
      value_of<bool>("R = QQ[x, y]; L = localize(R, complement(R, [x - 1, y + 1])); "
                     "tangent_cone(ideal(L, [(x - 1)^2*x^5000 - 3*(y + 1)^2*y^301])) == ideal(R, [(x - 1)^2 "
                     "+ 3*(y + 1)^2])"));
}

}  // namespace freyd::test
