#include "support.hpp"

namespace freyd::test {
namespace {

constexpr std::size_t resolved_steps = 4;

Options forcing(const std::string& route) {
  Options options;
  options.routes = {route};
  return options;
}

/// On a copy of the relations, which shares no work with them.
std::vector<Matrix> differentials(const Matrix& relations, const Options& options) {
  const OptionScope scope(options);
  const Resolution F(cokernel(relations.unshared()));
  std::vector<Matrix> list;
  for (std::size_t i = 1; i <= resolved_steps; ++i) list.push_back(F.differential(i));
  return list;
}

void check_resolves(const std::vector<Matrix>& d, const Matrix& relations) {
  CHECK(span(d[0]) == span(prune(cokernel(relations)).relations()));
  for (std::size_t i = 1; i < d.size(); ++i) {
    CHECK(is_zero(d[i] * d[i - 1]));
    CHECK(spans(d[i], syzygies(d[i - 1])));
  }
}

/// Two-minors of a matrix whose entries have terms of lower degree, so that the top forms need no more.
Matrix bent_minors(Random& random, const Ring& R) {
  const std::vector<Element> x = variables(R);
  std::vector<Element> row;
  for (std::size_t k = 0; k <= x.size(); ++k)
    row.push_back(x[k % x.size()] + random.polynomial(random.below(2), 0));
  std::vector<Element> minors;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) minors.push_back(row[i] * row[j + 1] - row[j] * row[i + 1]);
  }
  return column_matrix(R, minors);
}

}  // namespace

TEST_CASE("each route resolves a graded module minimally", "[resolutions]") {
  for (const char* worksheet :
       {"QQ[x, y, z, w]", "GF(2)[x, y, z, w]", "GF(2305843009213693951)[x, y, z]",
        "polynomial_ring(GF(101), [x, y, z, w], order=lex)", "S = QQ[x, y, z]; S / ideal(S, [x*y - z^2])",
        "S = polynomial_ring(GF(7), [x, y, z], order=lex); S / ideal(S, [x*z - y^2, x^3 + y*z^2])",
        "S = GF(5)[x, y, z]; S = S / ideal(S, [x*y]); S / ideal(S, [z^3 - x^3])",
        "S = QQ[x, y, z]; localize(S, complement(S, [x, y, z]))"}) {
    const Ring R = value_of<Ring>(worksheet);
    const Submodule origin = ideal(R, variables(R));
    for (unsigned seed = 1; seed <= 6; ++seed) {
      Random random(R, seed);
      const std::size_t n = 1 + seed % 2;
      const Matrix A = stack(random.matrix(1 + seed / 2, n, 2, 2), random.matrix(1 + seed % 3, n, 3, 3));
      CAPTURE(worksheet, A);
      const std::vector<Matrix> reference = differentials(A, forcing("resolution=syzygies"));
      for (const char* route : {"complete_intersection", "frame", "minimal_syzygies"}) {
        CAPTURE(route);
        const std::vector<Matrix> d = differentials(A, forcing(std::string("resolution=") + route));
        check_resolves(d, A);
        for (std::size_t i = 0; i < d.size(); ++i) {
          CHECK(d[i].rows() == reference[i].rows());
          CHECK(contains(origin, reshape(d[i], d[i].rows() * d[i].columns(), 1)));
        }
      }
    }
  }
}

TEST_CASE("a frame resolves inhomogeneous modules, and minimally over a local ring", "[resolutions]") {
  for (const char* worksheet :
       {"QQ[x, y, z, w]", "GF(3)[x, y, z, w]", "rational_functions(GF(101), [q])[x, y]",
        "S = GF(101)[x, y, z]; S / ideal(S, [x*y - z])", "S = GF(101)[x, y, z]; localize(S, powers(S, [x]))",
        "S = GF(101)[x, y, z]; localize(S, complement(S, [x, y, z]))",
        "S = GF(101)[x, y, z]; localize(S, complement(S, [x, y]))"}) {
    const Ring R = value_of<Ring>(worksheet);
    for (unsigned seed = 1; seed <= 6; ++seed) {
      Random random(R, seed);
      const Matrix A =
          seed % 3 == 0 ? bent_minors(random, R) : random.matrix(3, seed % 3, 3 - seed % 3, seed % 3 % 2);
      CAPTURE(worksheet, A);
      const std::vector<Matrix> d = differentials(A, forcing("resolution=frame"));
      check_resolves(d, A);
      check_resolves(differentials(A, {}), A);
      const std::vector<Matrix> reference = differentials(A, forcing("resolution=syzygies"));
      for (std::size_t i = 0; R->local() != nullptr && i < d.size(); ++i)
        CHECK(d[i].rows() == reference[i].rows());
    }
  }
}

TEST_CASE("a frame resolves modules over G-algebras", "[resolutions]") {
  for (const char* worksheet :
       {"weyl_algebra(QQ, [x, y], [dx, dy])", "D = weyl_algebra(GF(5), [x, y], [dx, dy]); opposite(D)",
        "g_algebra(QQ, [e, f, h], [f*e == e*f - h, h*e == e*h + 2*e, h*f == f*h - 2*f])",
        "g_algebra(GF(101), [a, b, c, d], [b*a == a*b + c^2, d*a == a*d + d])",
        "D = weyl_algebra(GF(101), [x], [dx]); localize(D, powers(D, [x]))"}) {
    const Ring R = value_of<Ring>(worksheet);
    for (unsigned seed = 1; seed <= 10; ++seed) {
      Random random(R, seed);
      std::vector<Element> generators;
      for (unsigned k = 0; k < 2 + seed % 3; ++k)
        generators.push_back(random.polynomial(1, 1, 1) * random.polynomial(1 + k / 2, 1, 1));
      const Matrix column = column_matrix(R, generators);
      const Matrix A = seed % 5 == 0 ? augment(column, random.matrix(column.rows(), 1, 1, 1)) : column;
      CAPTURE(worksheet, A);
      check_resolves(differentials(A, forcing("resolution=frame")), A);
    }
  }
}

TEST_CASE("a frame takes weights, high exponents and many variables", "[resolutions]") {
  std::vector<std::string> names;
  names.reserve(70);
  for (int i = 0; i < 70; ++i) names.push_back("x" + std::to_string(i));
  const Ring R = polynomial_ring(rationals(), names);
  for (const ElementList& generators :
       {ElementList{"x0^3 - x1*x2", "x1^2 - x0*x2", "x2^2 - x0^2*x1", "x0*x3"},
        ElementList{"x0^100*x1^100", "x1^120*x2^90 - x0^120*x3^90", "x2^40000*x3", "x0*x2^127"},
        ElementList{"x0*x63 - x1*x64", "x63*x69 - x1^2", "x0*x6", "x64*x69", "x0^2"}}) {
    const Matrix A = ideal(R, generators).generators();
    CAPTURE(A);
    check_resolves(differentials(A, forcing("resolution=frame")), A);
  }
}

TEST_CASE("a resolution depends on the module alone", "[resolutions]") {
  const Ring R = value_of<Ring>("QQ[x, y, z, w, v]");
  Random random(R, 1);
  const Matrix A = stack(random.matrix(7, 1, 2, 2), random.matrix(4, 1, 3, 3));
  const std::vector<Matrix> d = differentials(A, {});
  Options options;
  options.threads = 1;
  options.certify = true;
  CHECK(differentials(stack(random.matrix(2, A.rows()) * A, -A), options) == d);
  const Resolution backwards(cokernel(A.unshared()));
  for (std::size_t i = d.size(); i > 0; --i) CHECK(backwards.differential(i) == d[i - 1]);

  int cancelled = 0;
  for (int step = 1; step < 24; ++step) {
    const Resolution F(cokernel(A.unshared()));
    if (is_cancelled_at(step, [&] { F.truncation(d.size()); })) ++cancelled;
    CHECK(F.differential(d.size()) == d.back());
  }
  CHECK(cancelled > 5);
}

TEST_CASE("a late step of an infinite resolution can be read first", "[resolutions]") {
  const Ring R = value_of<Ring>("S = GF(7)[x, y, z]; S / ideal(S, [x*y])");
  const Resolution F(cokernel(ideal(R, variables(R))));
  const Matrix d = F.differential(20000);
  CHECK(d.rows() == 4);
  CHECK(span(syzygies(F.differential(19999))) == span(d));
}

TEST_CASE("the rank at random points is the rank", "[resolutions]") {
  for (const char* worksheet :
       {"QQ[x, y]", "ZZ[x, y]", "GF(2)[x, y]", "GF(3)[x, y]", "GF(2305843009213693951)[x, y]",
        "rational_functions(GF(2), [q])[x, y]", "rational_functions(QQ, [q])[x, y]",
        "S = GF(5)[x, y, z]; S / ideal(S, [x*z - y^2 - 1])"}) {
    const Ring R = value_of<Ring>(worksheet);
    // It vanishes at each point of the small prime fields.
    const Element vanishing = element(R, "x^3 - x");
    const Element scale = R->variable("q") ? element(R, "1/(q^2 + q)") : R.one();
    for (unsigned seed = 1; seed <= 12; ++seed) {
      Random random(R, seed);
      const Matrix B = stack(scale * random.matrix(1, 3, 1), vanishing * random.matrix(seed % 3, 3, 1));
      const Matrix A = random.matrix(3, B.rows(), 1) * B;
      CAPTURE(worksheet, A);
      const std::size_t found = rank(A);
      Options certified;
      certified.certify = true;
      for (const Options& options : {forcing("rank=basis"), certified}) {
        const OptionScope scope(options);
        CHECK(rank(A) == found);
      }
    }
  }
}

TEST_CASE("the shortcuts to grade and projective dimension agree with Ext", "[resolutions]") {
  for (const char* worksheet :
       {"QQ[x, y, z]", "GF(2)[x, y, z]", "S = GF(101)[x, y, z]; S / ideal(S, [x*y - z^2])",
        "S = GF(101)[x, y, z]; S / ideal(S, [x*y, x*z])", "S = GF(101)[x, y, z]; S / ideal(S, [x*y - 1])"}) {
    const Ring R = value_of<Ring>(worksheet);
    for (unsigned seed = 1; seed <= 16; ++seed) {
      Random random(R, seed);
      const Matrix A = random.polynomial(1, seed % 3 / 2) *
                       random.matrix(1 + random.below(3), 1 + seed % 2, 2, seed % 4 == 0 ? 1 : 2);
      CAPTURE(worksheet, A);
      const Module M = cokernel(A);
      Count least = infinity;
      Count greatest = -1;
      for (std::int64_t i = 0; i <= 3; ++i) {
        if (is_zero(ext(i, M))) continue;
        least = std::min<Count>(least, i);
        greatest = i;
      }
      CHECK(grade(M) == least);
      if (R->residues() != nullptr) continue;
      CHECK(projective_dimension(M) == greatest);
      const ModuleMorphism part = grade_embedding(M, 2 + seed / 8 % 2);
      const OptionScope scope(forcing("grade_submodule=bidual"));
      CHECK(part == grade_embedding(M, 2 + seed / 8 % 2));
    }
  }
}

}  // namespace freyd::test
