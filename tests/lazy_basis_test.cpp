#include "freyd/rings/groebner/lazy_basis.hpp"

#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/lazy_runs.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "support.hpp"

namespace freyd::test {
namespace {

/// Powers of all variables, and up to three further rows.
Matrix random_ideal_with_powers(const Ring& R, Random& random) {
  std::vector<Element> rows;
  const std::size_t highest = 48 / variables(R).size();
  for (const Element& x : variables(R))
    rows.push_back(power(x, static_cast<std::int64_t>(1 + random.below(highest))));
  for (std::size_t k = random.below(4); k > 0; --k) {
    const std::size_t order = random.below(5);
    rows.insert(rows.begin() + random.below(rows.size()),
                random.polynomial(1 + random.below(5), order + 3, order));
  }
  return nonzero_rows(column_matrix(R, rows));
}

std::set<detail::Exponents> monomials_of(const std::vector<detail::LeadingMonomial>& leads) {
  std::set<detail::Exponents> monomials;
  for (const detail::LeadingMonomial& lead : leads) monomials.insert(lead.exponents);
  return monomials;
}

}  // namespace

TEST_CASE("a lazy basis has the leading monomials of a truncation, and its length under any weights",
          "[engine]") {
  unsigned seed = 0;
  for (const std::string ring :
       {"GF(2)[x, y, z]", "GF(3)[x, y]", "GF(5)[x]", "GF(7)[x, y, z, u]", "GF(65521)[x, y, z]"}) {
    const auto R = value_of<Ring>(ring);
    for (int round = 0; round < 60; ++round) {
      Random random(R, ++seed);
      const Matrix N = random_ideal_with_powers(R, random);
      detail::Problem problem = detail::truncated_problem(N, 50);
      const detail::Basis truncation(problem);
      CAPTURE(N);
      detail::LazyBasis standard(problem);
      for (std::size_t work = 0; !standard.advance(work); work += 100) {
      }
      CHECK(monomials_of(standard.leading_monomials()) == monomials_of(truncation.leading_monomials()));

      for (std::int64_t& weight : problem.weights) weight = static_cast<std::int64_t>(1 + random.below(6));
      CAPTURE(problem.weights);
      detail::LazyBasis weighted(problem);
      REQUIRE(weighted.advance(SIZE_MAX));
      CHECK(multiplicity(detail::cone_series(weighted.leading_monomials(), N)) ==
            detail::truncated_length(truncation));
    }
  }
}

TEST_CASE("lazy runs agree in all their orderings", "[localization]") {
  const auto R = value_of<Ring>("GF(3)[x, y, z]");
  int weighted = 0;
  for (unsigned seed = 1; seed <= 80; ++seed) {
    Random random(R, seed);
    const Matrix N = random_ideal_with_powers(R, random);
    const HilbertSeries expected =
        detail::cone_series(detail::Basis(detail::truncated_problem(N, 50)).leading_monomials(), N);
    CAPTURE(N);
    detail::LazyRuns runs(N);
    CHECK(detail::cone_series(runs.leading_monomials(SIZE_MAX).value(), N) == expected);
    if (const std::optional<Integer> length = runs.length(SIZE_MAX)) {
      CHECK(*length == multiplicity(expected));
      ++weighted;
    }
  }
  CHECK(weighted >= 10);
}

TEST_CASE("lazy runs decline what does not fit into their words", "[localization]") {
  const auto applies = [](const std::string& ring, const std::string& rows) {
    return detail::LazyRuns::applies(value_of<Matrix>("generators(ideal(" + ring + ", [" + rows + "]))"));
  };
  CHECK(applies("GF(65521)[x, y]", "x^9, y^9, x*y + y^3"));
  CHECK(!applies("GF(65537)[x, y]", "x^9, y^9, x*y + y^3"));
  CHECK(!applies("QQ[x, y]", "x^9, y^9, x*y + y^3"));
  CHECK(!applies("GF(4, a)[x, y]", "x^9, y^9, x*y + a*y^3"));
  CHECK(!applies("GF(2)[x, y]", "x^9, x*y + y^3"));
  CHECK(applies("GF(2)[x, y, z, u]", "x^8191, y^8192, z^8192, u^8192"));
  CHECK(!applies("GF(2)[x, y, z, u]", "x^8192, y^8192, z^8192, u^8192"));
}

// The values are Singular's.
TEST_CASE("Hilbert-Kunz values without a grading take little work, also over the quotient ring",
          "[localization]") {
  const std::vector<std::tuple<int, int, std::string, int>> cases{
      {13, 169, "x^4 + y^7 + z^4 + 3*y^2*z^2 + x^3*y^3*z", 85680},
      {5, 125, "x^4 + y^4 + z^3 + x^2*z", 38125},
      {11, 1331, "2*x^2*y*z - 8*x*z^2 + 6*x*y, 2*x*y + y*z^2 + x^2", 6651}};
  for (const auto& [p, q, f, expected] : cases) {
    const std::string R = "q = " + std::to_string(q) + "; R = GF(" + std::to_string(p) + ")[z, x, y]; ";
    const std::string L =
        "L = localize(R, complement(R, [x, y, z])); length(cokernel(ideal(L, [x^q, y^q, z^q";
    const std::string in_ideal = (R + L).append(", " + f + "])))");
    const std::string in_ring = (R + "R = R / ideal(R, [").append(f + "]); ").append(L + "])))");
    for (const std::string& worksheet : {in_ideal, in_ring}) {
      CAPTURE(worksheet);
      CHECK(detail::ends_within(10000000, [&, length = expected] {
        CHECK(value_of<bool>("n = " + std::to_string(length) + "; " + worksheet + " == n"));
      }));
    }
  }
}

TEST_CASE("powers in a small characteristic are repeated products", "[rings]") {
  unsigned seed = 0;
  for (const std::string ring :
       {"GF(2)[x, y]", "GF(5)[x, y, z]", "GF(9, a)[x, y]", "weyl_algebra(GF(3), [x], [y])",
        "R = GF(3)[x, y]; R / ideal(R, [x^3 + x*y + y^4])",
        "R = GF(4, a)[x, y, z]; R / ideal(R, [x^2 + a*y, y*z + 1])"}) {
    const auto R = value_of<Ring>(ring);
    const Element f = Random(R, ++seed).polynomial(3, 2) + variables(R).back();
    Element product = R.one();
    for (std::int64_t n = 1; n <= 31; ++n) {
      product = product * f;
      CAPTURE(ring, f, n);
      CHECK(power(f, n) == product);
    }
  }
}

}  // namespace freyd::test
