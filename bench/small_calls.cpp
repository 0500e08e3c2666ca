// The microseconds of some calls on small values, which small_calls.py sets beside those in Python.

#include <chrono>
#include <iostream>

#include <freyd/freyd.hpp>

namespace {

template <class Call>
void measure(const char* python, Call call) {
  constexpr int count = 5000;
  double least = 1e9;
  for (int round = 0; round < 9; ++round) {
    const auto start = std::chrono::steady_clock::now();
    for (int k = 0; k < count; ++k) static_cast<void>(call());
    least = std::min(
        least,
        std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count() / count);
  }
  std::cout << least << ' ' << python << '\n';
}

}  // namespace

int main() try {
  using namespace freyd;
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const Element x = element(R, "x");
  const Element y = element(R, "y");
  const Matrix A = matrix(R, {{x, y}, {y, 0}, {0, x}});
  const Matrix B = matrix(R, {{x * y, y * y}});
  const ModuleMorphism f = identity(cokernel(A));
  measure("x * y", [&] { return x * y; });
  measure("x - 1", [&] { return x - R.one(); });
  measure("x == y", [&] { return x == y; });
  measure("degree(x)", [&] { return degree(x); });
  measure("A[0, 1]", [&] { return A(0, 1); });
  measure("R('x + y')", [&] { return element(R, "x + y"); });
  measure("ideal(R, [x, y])", [&] { return ideal(R, {x, y}); });
  measure("lift(B, A)", [&] { return lift(B, A); });
  measure("f * f", [&] { return f * f; });
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
