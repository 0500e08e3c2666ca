#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/groebner/arithmetic.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/plane_curve.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "support.hpp"

namespace freyd::test {

TEST_CASE("forms that are reduced one at a time give the basis that matrices give", "[engine]") {
  unsigned seed = 0;
  for (const std::string field : {"GF(2)", "GF(7)", "GF(2147483647)"}) {
    const auto R = value_of<Ring>(field + "[x, y, z]");
    for (std::size_t round = 0; round < 12; ++round) {
      Random random(R, ++seed);
      const std::size_t columns = 1 + round % 3;
      const Matrix N = stack(random.matrix(columns, columns, 3, 3),
                             random.matrix(3 * columns, columns, 4 + 3 * round, 4 + 3 * round));
      const auto basis = [&] {
        const detail::Algebra& A = detail::algebra_of(R);
        return A.from_rows(detail::Basis(A.problem(N, A.order())).elements(), columns);
      };
      CAPTURE(N);
      CHECK(by_route("graded_step=ternary", basis) == by_route("graded_step=matrix", basis));
    }
  }
}

TEST_CASE("forms on a plane curve have the series of their Gröbner basis", "[localization]") {
  unsigned seed = 0;
  for (const std::string field : {"GF(2)", "GF(3)", "GF(101)", "GF(32749)"}) {
    const auto R = value_of<Ring>(field + "[x, y, z]");
    int found = 0;
    for (std::size_t round = 0; round < 40; ++round) {
      Random random(R, ++seed);
      const Element shared = round % 4 == 0 ? random.polynomial(2, 1, 1) : R.one();
      std::vector<Element> forms{shared * random.polynomial(4, 1 + round % 5, 1 + round % 5)};
      for (std::size_t k = 0; k < round % 6; ++k) {
        const std::size_t degree = 1 + random.below(round + 2);
        forms.push_back(shared * random.polynomial(1 + random.below(4), degree, degree));
      }
      const Matrix N = nonzero_rows(ideal(R, forms).generators());
      const std::optional<detail::FormsOnPlaneCurve> on_curve = detail::FormsOnPlaneCurve::of(N);
      if (!on_curve) continue;
      ++found;
      CAPTURE(N);
      CHECK(on_curve->series() ==
            detail::cone_series(detail::Basis(detail::local_problem(N)).leading_monomials(), N));
    }
    CHECK(found >= 25);
  }
}

TEST_CASE("sparse steps and tables of terms give the truncated basis that matrices give", "[engine]") {
  unsigned seed = 0;
  for (const std::string ring : {"GF(2)[x, y, z]", "GF(3)[x, y]", "GF(5)[x]", "GF(2147483647)[x, y, z]"}) {
    const auto R = value_of<Ring>(ring);
    const detail::Algebra& A = detail::algebra_of(R);
    for (std::size_t round = 0; round < 30; ++round) {
      Random random(R, ++seed);
      detail::Weights shifts(1 + round % 3);
      for (std::int64_t& shift : shifts) shift = static_cast<std::int64_t>(random.below(3));
      const Matrix N = stack(random.matrix(shifts.size(), shifts.size(), 4, 1),
                             random.matrix(1 + random.below(3), shifts.size(), 9, 5));
      const auto basis = [&] {
        const detail::Basis span(detail::truncated_problem(A, A.rows(N), shifts, 13));
        const std::int64_t level = span.corner().value_or(13);
        const std::vector<detail::Terms> rows =
            A.rows(identity_matrix(R, shifts.size()) * power(element(R, "x + 1"), 6));
        return std::pair(
            detail::standard_monomial_series(span.leading_monomials(), span.problem().weights, shifts),
            A.from_rows(span.normal_forms(detail::truncated_problem(A, rows, shifts, level).rows),
                        shifts.size()));
      };
      CAPTURE(N, shifts);
      const auto expected = by_route("truncated_step=matrix", basis);
      CHECK(by_route("truncated_step=sparse", basis) == expected);
      CHECK(by_route("truncated_step=term_table", basis) == expected);
    }
  }
}

TEST_CASE("short rows are added alike by all kernels", "[engine]") {
  for (const std::uint16_t p : {2, 251, 32749}) {
    std::vector<std::uint16_t> source(77);
    for (std::size_t k = 0; k < source.size(); ++k) source[k] = p - 1 - k * k * k % p;
    for (const detail::Kernels* kernels : detail::available_kernels()) {
      for (const int factor : {0, 1, p / 2, p - 1}) {
        std::vector<std::uint16_t> sums(source.rbegin(), source.rend());
        std::vector<std::uint16_t> expected = sums;
        for (std::size_t k = 0; k < sums.size(); ++k) expected[k] = (sums[k] + factor * source[k]) % p;
        kernels->add_short_row(sums.data(), source.data(), sums.size(), factor, p);
        CHECK(sums == expected);
      }
    }
  }
}

// The values are Singular's.
TEST_CASE("Hilbert-Kunz functions do not depend on the order of the variables", "[localization]") {
  const auto length_of = [](int p, int q, const std::string& f, const std::string& variables) {
    const Ring L = value_of<Ring>("R = GF(" + std::to_string(p) + ")[" + variables +
                                  "]; localize(R, complement(R, [x, y, z]))");
    return length(cokernel(ideal(L, {power(element(L, "x"), q), power(element(L, "y"), q),
                                     power(element(L, "z"), q), element(L, f)})
                               .generators()));
  };
  for (const std::string variables : {"x, y, z", "y, z, x", "z, y, x"}) {
    CHECK(length_of(7, 343, "x^4 + y^3*z + x*z^3 + x*y*z^2", variables) == 352942);
    CHECK(length_of(3, 729, "x^3*y + y^3*z + z^3*x", variables) == 1653372);
    CHECK(length_of(2, 512, "z^4 + x*y*z^2 + x^3*z + y^3*z + x^2*y^2", variables) == 802816);
    CHECK(length_of(5, 125, "x^3*y + 2*y^3*z + z^3*x + x*y*z^2 + 3*x^2*y^2", variables) == 46870);
  }
}

TEST_CASE("a Hilbert-Kunz function can be cancelled at any step, and asked again", "[localization]") {
  const std::string quartic = "x^3*y + 2*y^3*z + z^3*x + x*y*z^2 + 3*x^2*y^2";
  const std::vector<std::tuple<std::string, std::string, int>> cases{
      {"standard_basis=homogenization", quartic, 46870},
      {"standard_basis=plane_curve", quartic, 46870},
      {"standard_basis=lazy", "z^2 + x^3 + y^5 + x*y^4", 31249},
      {"truncated_step=sparse", "z^2 + x^3 + y^5 + x*y^4", 31249}};
  for (const auto& [route, f, expected] : cases) {
    for (int step = 1; step < 20; step += 3) {
      const auto M = value_of<Module>(
          "R = GF(5)[x, y, z]; L = localize(R, complement(R, [x, y, z])); cokernel(ideal(L, [x^125, y^125, "
          "z^125, " +
          f + "]))");
      const auto ask = [&] { return length(M); };
      CHECK(by_route(route, [&] { return is_cancelled_at(step, ask); }));
      CHECK(by_route(route, ask) == expected);
    }
  }
}

TEST_CASE("the series and the corner of a monomial ideal count its standard monomials", "[engine]") {
  Random random(rationals(), 1);
  for (std::size_t round = 0; round < 60; ++round) {
    const std::size_t n = 1 + round % 6;
    // Large weights make the series too long for an array.
    detail::Weights weights(n);
    for (std::int64_t& w : weights) w = static_cast<std::int64_t>(1 + random.below(round % 4 == 0 ? 500 : 2));
    std::vector<detail::LeadingMonomial> leads(n + random.below(25), {detail::Exponents(n), 0});
    for (std::size_t k = 0; k < leads.size(); ++k) {
      for (std::size_t v = 0; k >= n && v < n; ++v) leads[k].exponents[v] = random.below(4);
      leads[k].exponents[k % n] = 1 + random.below(5);
    }
    std::map<std::int64_t, Integer> counts;
    for (const detail::Exponents& m : detail::standard_monomials(leads, n))
      ++counts[detail::weighted_degree(weights, m)];
    CHECK(detail::standard_monomial_series(leads, weights, {0}) == HilbertSeries{counts, {}});
    const std::int64_t corner = counts.rbegin()->first + 1;
    CHECK(detail::covered_degree(leads, weights, {0}) == corner);
    CHECK(detail::covered_degree(leads, weights, {0}, corner) == corner);
    CHECK(!detail::covered_degree(leads, weights, {0}, corner - 1));
  }
}

}  // namespace freyd::test
