#include <thread>

#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/groebner/arithmetic.hpp"
#include "support.hpp"

namespace freyd::test {
namespace {

using detail::Algebra;
using detail::Exponents;

/// Buchberger's algorithm with no criteria, on the arithmetic of elements alone. Over Z it gives a strong
/// basis.
class Buchberger {
 public:
  explicit Buchberger(const Matrix& A) : algebra_(detail::algebra_of(A.ring())) {
    for (std::size_t i = 0; i < A.rows(); ++i) add(row_range(A, i, i + 1));
    for (std::size_t j = 0; j < basis_.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) add_pair(Matrix(basis_[i]), Matrix(basis_[j]));
    }
  }

  const std::vector<Matrix>& basis() const { return basis_; }

  /// Cancels leading terms as long as one is divisible by that of an element of G.
  Matrix reduce(Matrix f, const std::vector<Matrix>& G) const {
    for (std::size_t k = 0; k < G.size() && !is_zero(f);) {
      const Lead u = lead(f);
      const Lead v = lead(G[k]);
      const bool divides =
          u.column == v.column && std::ranges::equal(v.monomial, u.monomial, std::less_equal());
      const Matrix g = divides ? raised(G[k], u.monomial) : G[k];
      const auto q = divides ? quotient(u.coefficient, lead(g).coefficient) : std::nullopt;
      if (q) f = f - *q * g;
      k = q ? 0 : k + 1;
    }
    return f;
  }

 private:
  struct Lead {
    Element coefficient;
    Exponents monomial;
    std::size_t column;
  };

  std::optional<Element> quotient(const Element& a, const Element& b) const {
    if (is_unit(b)) return a / b;
    const Integer top(to_string(a));
    const Integer bottom(to_string(b));
    return top % bottom == 0 ? std::optional(from_rational(a.ring(), Rational(top / bottom))) : std::nullopt;
  }

  Lead lead(const Matrix& f) const {
    std::optional<Lead> best;
    for (const Entry& entry : f.row(0)) {
      const auto [c, monomial] = algebra_.leading_term(entry.value, algebra_.order());
      if (!best || algebra_.order().less(best->monomial, monomial))
        best = {algebra_.term(c), monomial, entry.column};
    }
    return best.value();
  }

  Matrix raised(const Matrix& f, Exponents target) const {
    std::ranges::transform(target, lead(f).monomial, target.begin(), std::minus());
    return algebra_.term({1}, target) * f;
  }

  void add(const Matrix& f) {
    const Matrix rest = reduce(f, basis_);
    if (!is_zero(rest)) basis_.push_back(rest);
  }

  void add_pair(Matrix f, Matrix g) {
    if (lead(f).column != lead(g).column) return;
    Exponents lcm = lead(f).monomial;
    std::ranges::transform(lcm, lead(g).monomial, lcm.begin(), [](auto a, auto b) { return std::max(a, b); });
    f = raised(f, lcm);
    g = raised(g, lcm);
    // Euclid's algorithm on the leading coefficients ends in the gcd and the S-polynomial.
    while (!quotient(lead(f).coefficient, lead(g).coefficient)) {
      const Integer q = Integer(to_string(lead(f).coefficient)) / Integer(to_string(lead(g).coefficient));
      f = std::exchange(g, f - from_rational(f.ring(), Rational(q)) * g);
    }
    const Matrix s = f - *quotient(lead(f).coefficient, lead(g).coefficient) * g;
    add(g);
    add(s);
  }

  const Algebra& algebra_;
  std::vector<Matrix> basis_;
};

Submodule katsura(const Ring& K, int n) {
  std::vector<std::string> names;
  for (int i = 0; i <= n; ++i) names.push_back("u" + std::to_string(i));
  const Ring R = polynomial_ring(K, names);
  const auto u = [&](int i) { return std::abs(i) > n ? R.zero() : element(R, names[std::abs(i)]); };
  std::vector<Element> equations(n + 1, -R.one());
  for (int m = 0; m < n; ++m) equations[m] = -u(m);
  for (int i = -n; i <= n; ++i) {
    for (int m = 0; m < n; ++m) equations[m] = equations[m] + u(i) * u(m - i);
    equations[n] = equations[n] + u(i);
  }
  return ideal(R, equations);
}

std::string basis_text(const Submodule& N, const Options& options) {
  const OptionScope scope(options);
  return to_string(groebner_matrix(span(N.generators().unshared())));
}

Options with_threads(unsigned threads, bool certify = false) {
  Options options;
  options.threads = threads;
  options.certify = certify;
  return options;
}

}  // namespace

TEST_CASE("the engine agrees with Buchberger's algorithm", "[engine]") {
  for (const char* worksheet :
       {"QQ[x, y, z]", "GF(2)[x, y, z]", "GF(32003)[x, y, z]", "GF(2147483647)[x, y]",
        "GF(4611686018427387847)[x, y]", "polynomial_ring(GF(101), [x, y], order=lex)",
        "polynomial_ring(QQ, [x, y], order=deglex)",
        "polynomial_ring(GF(101), [x, y, z], order=weighted([3, 0, 2]))",
        "polynomial_ring(GF(101), [x, y, z], order=block([1, 2]))", "rational_functions(GF(5), [q])[x]",
        "ZZ[x]", "weyl_algebra(QQ, [x], [dx])", "weyl_algebra(GF(3), [x], [dx])",
        "q_weyl_algebra(QQ, [x], [dx], 2)", "shift_algebra(GF(101), [n], [Sn])",
        "integration_algebra(GF(101), [x], [Ix])"}) {
    const Ring R = value_of<Ring>(worksheet);
    for (unsigned seed = 1; seed <= 12; ++seed) {
      Random random(R, seed);
      const Matrix A = random.matrix(2 + seed % 2, 1 + seed % 2, 2, 1);
      CAPTURE(worksheet, A);
      const Buchberger reference(A);
      const Matrix G = groebner_matrix(span(A));
      std::vector<Matrix> rows;
      for (std::size_t i = 0; i < G.rows(); ++i) rows.push_back(row_range(G, i, i + 1));
      for (const Matrix& g : reference.basis()) CHECK(is_zero(reference.reduce(g, rows)));
      for (const Matrix& g : rows) CHECK(is_zero(reference.reduce(g, reference.basis())));
      // A reduced basis depends on the span alone.
      CHECK(to_string(groebner_matrix(span(stack(random.matrix(2, A.rows()) * A, G)))) == to_string(G));
    }
  }
}

TEST_CASE("the syzygies found generate those that Buchberger's algorithm finds", "[engine]") {
  // With a variable t that comes first, the rows of (t·A | 1) free of t hold the syzygies.
  const Ring R = value_of<Ring>("GF(101)[x, y]");
  const Ring T = value_of<Ring>("polynomial_ring(GF(101), [t, x, y], order=block([1, 2]))");
  for (unsigned seed = 1; seed <= 10; ++seed) {
    const Matrix A = Random(R, seed).matrix(3, 1, 2, 1);
    const Buchberger reference(augment(element(T, "t") * detail::transfer(A, T), identity_matrix(T, 3)));
    const Matrix Z = detail::transfer(syzygies(A), T);
    for (const Matrix& g : reference.basis()) {
      if (is_zero(g(0, 0))) CHECK(spans(Z, column_range(g, 1, 4)));
    }
    CHECK(Z.rows() >= 2);
  }
}

TEST_CASE("threads, random combinations and certification leave the result unchanged", "[engine]") {
  for (const auto& [field, n] :
       {std::pair("GF(32003)", 8), {"GF(2)", 8}, {"GF(4611686018427387847)", 7}, {"QQ", 5}}) {
    const Submodule I = katsura(value_of<Ring>(field), n);
    const std::string certified = basis_text(I, with_threads(1, true));
    CHECK(basis_text(I, with_threads(1)) == certified);
    CHECK(basis_text(I, with_threads(2)) == certified);
  }
  const Submodule large = katsura(rationals(), 7);
  CHECK(basis_text(large, with_threads(1)) == basis_text(large, with_threads(2)));
  CHECK(groebner_basis(large).size() == 74);
}

TEST_CASE("an unlucky prime is noticed, in whichever place it is drawn", "[engine]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const Algebra& A = detail::algebra_of(R);
  const std::uint32_t p = 2147483647;
  for (const ElementList& generators :
       {ElementList{"x + y", "2147483648*x + y"}, ElementList{"2147483647*x^2 + y", "y^2 - 3^900*x"},
        ElementList{"x/2147483647 + y^2", "x*y + 2147483647*y + 1"}}) {
    const Submodule I = ideal(R, generators);
    const std::string expected = basis_text(I, with_threads(1, true));
    for (const int place : {0, 1, 16, 17, 20}) {
      int draws = 0;
      const auto make = [&](const detail::Domain& /*field*/) {
        return detail::make_multimodular_machine(
            [&] { return draws++ == place ? p : detail::random_prime(); });
      };
      CHECK(to_string(A.from_rows(detail::Basis(A.problem(I.generators(), A.order()), make).elements(), 1)) ==
            expected);
    }
  }
}

TEST_CASE("over Q, primes and exact elimination agree", "[engine]") {
  for (const char* name :
       {"QQ[x, y, z]", "weyl_algebra(QQ, [x], [y])", "field_extension(QQ, a, a^2 + 3)[x, y]"}) {
    const Ring R = value_of<Ring>(name);
    for (unsigned seed = 0; seed < 5; ++seed) {
      const Matrix A = Random(R, seed).matrix(3, 2, 2, 1);
      const auto answers = [&](const std::string& route) {
        Options options;
        options.routes = {"rational_elimination=" + route};
        const OptionScope scope(options);
        return std::pair(R->canonical_generators(A.unshared()).value(),
                         R->canonical_generators(syzygies(A.unshared())).value());
      };
      CHECK(answers("modular") == answers("fraction_free"));
    }
  }
}

TEST_CASE("all vector kernels compute the same sums", "[engine]") {
  using detail::Lanes;
  for (const std::uint32_t first : {2U, 32003U, 65521U, 2147483647U}) {
    Lanes primes;
    for (std::uint32_t& p : primes.lane)
      p = first < 65536 || &p == primes.lane ? first : detail::random_prime();
    for (const detail::Kernels* kernels : detail::available_kernels()) {
      const detail::LaneArithmetic lanes(primes, kernels);
      std::vector<detail::LaneSums> dense(3);
      Lanes expected{};
      const std::uint32_t column = 1;
      for (int round = 0; round < 200; ++round) {
        const Lanes factor = round % 2 == 0 ? lanes.negate(lanes.one()) : lanes.random();
        const Lanes entry = lanes.random();
        const std::uint32_t scalar = std::ranges::min(primes.lane) - 1;
        lanes.add(dense.data(), &column, &entry, 1, factor);
        lanes.add(dense.data(), &column, &scalar, 1, factor);
        for (std::size_t l = 0; l < detail::lane_count; ++l) {
          expected.lane[l] =
              (expected.lane[l] + (std::uint64_t{entry.lane[l]} + scalar) * factor.lane[l]) % primes.lane[l];
        }
      }
      Lanes value{};
      lanes.take_next(dense.data(), 0, 3, value);
      CHECK(std::ranges::equal(value.lane, expected.lane));
      CHECK(lanes.take_next(dense.data(), 0, 3, value) == 3);
      const std::vector<detail::Contribution> twice{{0, 0, 1}, {0, 0, 1}};
      const std::vector<Lanes> constants{lanes.one(), expected};
      lanes.gather(twice, &expected, constants.data(), &value);
      lanes.scale({&value, 1}, expected);
      for (std::size_t l = 0; l < detail::lane_count; ++l) {
        const std::uint64_t a = expected.lane[l];
        CHECK(value.lane[l] == 2 * a * a % primes.lane[l] * a % primes.lane[l]);
      }
    }
  }
}

TEST_CASE("all vector kernels multiply coded polynomials alike", "[engine]") {
  for (const std::uint64_t p : {32003U, 2147483647U}) {
    const auto top = static_cast<std::uint32_t>(p - 1);
    const std::vector<std::uint32_t> codes{0, 1, 2};
    const std::vector<std::uint32_t> f{top, top - 1, 5};
    const std::vector<detail::FourLanes> g(3, {{top, 0, 1, top - 7}});
    for (const detail::Kernels* kernels : detail::available_kernels()) {
      std::vector<detail::FourSums> sums(5);
      std::vector<detail::FourLanes> expected(5);
      for (std::size_t round = 0; round < 90; ++round) {
        const std::size_t m = 1 + round % 3;
        const std::size_t n = 1 + round / 3 % 3;
        kernels->add_product(sums.data(), {codes.data(), f.data(), m}, {codes.data(), g.data(), n},
                             p < 65536 ? 0 : p * p);
        for (std::size_t k = 0; k < 4 * m * n; ++k) {
          const std::size_t i = k / 4 % m;
          const std::size_t j = k / 4 / m;
          std::uint64_t& sum = expected[i + j].lane[k % 4];
          sum = (sum + f[i] * g[j].lane[k % 4]) % p;
        }
      }
      for (std::size_t k = 0; k < 20; ++k) CHECK(sums[k / 4].lane[k % 4] % p == expected[k / 4].lane[k % 4]);
    }
  }
}

TEST_CASE("exponents widen, and stop at their limit", "[engine]") {
  const Ring R = polynomial_ring(finite_field(101), {"x", "y"});
  for (const int n : {127, 128, 32767, 32768, 1 << 29}) {
    const Element xn = power(element(R, "x"), n);
    const Element y = element(R, "y");
    CHECK(groebner_basis(ideal(R, {xn - y, xn * y})) == std::vector{y * y, xn - y});
  }
  const Ring L = polynomial_ring(finite_field(101), {"x", "y"}, lex());
  CHECK_THROWS_AS(groebner_basis(ideal(L, {"x - y^2000000000", "x^2"})), Interrupted);
}

TEST_CASE("a cancelled computation leaves its values usable", "[engine]") {
  const Submodule I = katsura(rationals(), 6);
  Options options;
  int reports = 0;
  options.progress = [&, cancellation = options.cancellation](const Progress& /*progress*/) {
    if (++reports == 4) cancellation.request();
  };
  {
    const OptionScope scope(options);
    CHECK_THROWS_AS(groebner_basis(I), Interrupted);
  }
  CHECK(groebner_basis(I).size() == 41);
}

TEST_CASE("threads may share rings, matrices and modules", "[engine]") {
  const Ring R = value_of<Ring>("D = weyl_algebra(QQ, [x], [dx]); localize(D, powers(D, [x]))");
  const Matrix A = matrix(R, {{"x*dx", "1 + x"}, {"dx^2", "x^-1"}, {"x^3", "dx"}});
  const Module M = cokernel(A);
  std::atomic<int> right = 0;
  std::vector<std::thread> threads;
  for (unsigned seed = 0; seed < 4; ++seed) {
    threads.emplace_back([&, seed] {
      const Matrix B = Random(R, seed).matrix(2, 3) * A;
      if (lift(B, A).value() * A == B && is_zero(syzygies(A) * A) && is_zero(ext(0, M))) ++right;
      free_pools_when_thread_ends();
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(right == 4);
}

}  // namespace freyd::test
