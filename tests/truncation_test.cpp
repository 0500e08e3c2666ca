#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/lifted_syzygies.hpp"
#include "freyd/rings/local/pair_syzygies.hpp"
#include "freyd/rings/local/sparse_syzygies.hpp"
#include "support.hpp"

namespace freyd::test {
namespace {

using detail::Basis;

/// The normal forms of the rows of B, which are unique, and the length.
std::string truncated_answers(const std::string& route, const Matrix& N, const Matrix& B,
                              const detail::Weights& shifts, std::int64_t k) {
  Options options;
  options.routes = {"truncated_step=" + route};
  const OptionScope scope(options);
  const detail::Algebra& A = detail::algebra_of(N.ring());
  const Basis basis(detail::truncated_problem(A, A.rows(N), shifts, k));
  const std::int64_t level = basis.corner().value_or(k);
  const std::vector<detail::Terms> rows = detail::truncated_problem(A, A.rows(B), shifts, level).rows;
  std::string text = to_string(A.from_rows(basis.normal_forms(rows), N.columns()));
  for (const std::size_t i : basis.essential_rows()) text += " " + std::to_string(i);
  return text + " " + detail::truncated_length(basis).str();
}

}  // namespace

TEST_CASE("a table of terms changes no truncated basis", "[engine]") {
  unsigned seed = 0;
  for (const std::string ring : {"GF(2)[x, y]", "GF(32003)[x, y, z]", "GF(524287)[x, y, z, w]",
                                 "GF(2147483647)[x, y, z]", "QQ[x, y, z]", "GF(9, a)[x, y]"}) {
    const auto R = value_of<Ring>(ring);
    Random random(R, ++seed);
    for (std::size_t round = 0; round < 12; ++round) {
      const std::size_t columns = 1 + round % 3;
      const Matrix N = random.matrix(columns + 1 + random.below(3), columns, 5, 2);
      const Matrix B = random.matrix(4, columns, 8, 3);
      detail::Weights shifts;
      while (shifts.size() < columns) shifts.push_back(static_cast<std::int64_t>(random.below(3)));
      const auto k = static_cast<std::int64_t>(8 + random.below(6));
      CAPTURE(ring, N, B, shifts, k);
      CHECK(truncated_answers("term_table", N, B, shifts, k) == truncated_answers("matrix", N, B, shifts, k));
    }
  }
}

TEST_CASE("syzygies confirm a truncation exactly if no leading monomial comes later", "[localization]") {
  int refused = 0;
  unsigned seed = 0;
  for (const std::string ring : {"GF(32003)[x, y, z]", "GF(2)[x, y, z]", "QQ[x, y, z]"}) {
    const auto R = value_of<Ring>(ring);
    Random random(R, ++seed);
    for (std::size_t round = 0; round < 24; ++round) {
      // The rows of a product have syzygies of low degree, and a late term breaks them.
      const std::size_t columns = 1 + round % 2;
      Matrix N = kronecker_product(random.matrix(2, 1, 2, 1), random.matrix(2, columns, 2, 1));
      if (round % 4 > 1) N = stack(N, row_range(N, 0, 1) + random.matrix(1, columns, 8, 7));
      N = nonzero_rows(N);
      CAPTURE(ring, N);
      const Basis complete(detail::local_problem(N));
      if (N.rows() == 0 || !complete.advance(2000000)) continue;
      const std::string series = to_string(detail::cone_series(complete.leading_monomials(), N));
      detail::LiftedSyzygies syzygies(N);
      bool confirmed = false;
      for (std::int64_t k = 3; k < 60 && !confirmed; ++k) {
        const std::vector<detail::LeadingMonomial> leads =
            Basis(detail::truncated_problem(N, k)).leading_monomials();
        const bool all = to_string(detail::cone_series(leads, N)) == series;
        confirmed = syzygies.confirm(leads, k, 100000000);
        CHECK((all || !confirmed));
        refused += !all && k > 6 ? 1 : 0;
      }
      CHECK(confirmed);
    }
  }
  CHECK(refused > 10);
}

TEST_CASE("the sparse search finds the syzygies of minors with terms of high degree", "[localization]") {
  unsigned seed = 0;
  for (const std::string field : {"GF(32003)", "QQ", "GF(3)"}) {
    const auto R = value_of<Ring>(field + "[x, y, z, u, v, w]");
    Random random(R, ++seed);
    std::vector<Element> list = variables(R);
    for (Element& entry : list) entry = entry + random.polynomial(2, 14, 9);
    const Matrix N = minors(2, reshape(column_matrix(R, list), 2, 3)).generators();
    CAPTURE(field, N);
    const Matrix Z =
        detail::algebra_of(R).from_rows(detail::sparse_syzygies(N, 3, 1000000).value(), N.rows(), 1);
    CHECK(is_zero(Z * N));
    CHECK(rank(Z) == 2);
    CHECK(!detail::sparse_syzygies(N, 3, 100));
    const std::vector<detail::Terms> like =
        detail::syzygies_like(N, detail::sparse_syzygies(N, 3, 1000000).value()).value();
    CHECK(span(detail::algebra_of(R).from_rows(like, N.rows(), 1)) == span(Z));
  }
}

TEST_CASE("a wider search finds a syzygy whose terms cancel in a minor", "[localization]") {
  const auto R = value_of<Ring>("GF(32003)[x, y, z, u, v]");
  const Matrix entries = matrix(R, {{"x + 2*u*v", "y", "z - 8*u*v^2"}, {"z", "u", "v - 4*z*v"}});
  const Matrix N = minors(2, entries).generators();
  const auto found = [&](detail::Overlap overlap) {
    return detail::algebra_of(R).from_rows(detail::sparse_syzygies(N, 3, 1000000, overlap).value(), 3, 1);
  };
  CHECK(span(found(detail::Overlap::some)) == span(syzygies(N)));
  CHECK(is_zero(found(detail::Overlap::all) * N));
  CHECK(span(found(detail::Overlap::all)) != span(syzygies(N)));
}

TEST_CASE("pairs of generators give the syzygies of a product of ideals", "[localization]") {
  unsigned seed = 0;
  for (const std::string field : {"GF(32003)", "QQ", "GF(32003)", "QQ"}) {
    const auto R = value_of<Ring>(field + "[x, y, z, u]");
    Random random(R, ++seed);
    std::vector<Element> x = variables(R);
    for (Element& entry : x) entry = power(entry, 2) + random.polynomial(3, 14, 9);
    const Matrix N = column_matrix(R, {x[0] * x[2], x[0] * x[3], x[1] * x[2], x[1] * x[3]});
    CAPTURE(field, N);
    const auto found = [&](std::int64_t order) {
      return detail::algebra_of(R).from_rows(detail::pair_syzygies(N, order, 1000000).value(), 4, 1);
    };
    const Element o = R.zero();
    const Matrix expected = reshape(
        column_matrix(R, {x[3], -x[2], o, o, o, o, x[3], -x[2], x[1], o, -x[0], o, o, x[1], o, -x[0]}), 4, 4);
    CHECK(is_zero(found(8) * N));
    CHECK(span(found(6)) == span(expected));
    CHECK(found(5).rows() == 0);
    CHECK(!detail::pair_syzygies(N, 6, 100));
  }
}

TEST_CASE("cancelling units changes no leading monomial", "[engine]") {
  const auto R = value_of<Ring>("GF(7)[x, y, z]");
  const auto with_units = [](detail::Problem problem, bool cancels) {
    problem.is_local = cancels;
    std::set<std::pair<detail::Exponents, std::size_t>> leads;
    for (const detail::LeadingMonomial& lead : Basis(problem).leading_monomials())
      leads.emplace(lead.exponents, lead.column);
    return leads;
  };
  for (unsigned seed = 1; seed <= 20; ++seed) {
    Random random(R, seed);
    const Matrix monomials = matrix(R, {{"x*y", "0"}, {"0", "x*y"}, {"z^2", "y^3"}});
    const Matrix mixing =
        identity_matrix(R, 3) + element(R, seed % 2 == 0 ? "x" : "z^2") * random.matrix(3, 3, 1, 1);
    const Matrix N = stack(mixing * monomials, element(R, "x*z") * random.matrix(1, 2, 2, 1));
    CAPTURE(N);
    for (const detail::Problem& problem : {detail::local_problem(N), detail::truncated_problem(N, 9)})
      CHECK(with_units(problem, true) == with_units(problem, false));
  }
  const Matrix N = matrix(R, {{"x*(1 + y) + y^2*z"}, {"y*(1 + z) + x^2"}});
  for (const detail::Terms& row : Basis(detail::truncated_problem(N, 6)).elements()) CHECK(row.size() == 1);
}

TEST_CASE("a bound on the work stops a basis, which can be asked again", "[engine]") {
  const auto N = value_of<Matrix>(
      "R = GF(32003)[x, y, z]; matrix(R, [[(x + y)^5 + z^6], [(x + z)^5 + y^7], [(x + 2*y + 3*z)^5 + x^6]])");
  const Basis basis(detail::truncated_problem(N, 20));
  CHECK(!basis.advance(300));
  CHECK(!detail::ends_within(300, [&] { basis.corner(); }));
  // An inner bound does not lift an outer one.
  CHECK(!detail::ends_within(300, [&] { detail::ends_within(SIZE_MAX, [&] { basis.corner(); }); }));
  CHECK(detail::ends_within(100000000, [&] { CHECK(!detail::ends_within(300, [&] { basis.corner(); })); }));
  CHECK(detail::truncated_length(basis) == 125);
  CHECK(detail::work_left() > SIZE_MAX / 2);
}

}  // namespace freyd::test
