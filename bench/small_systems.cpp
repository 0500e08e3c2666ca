// Times many small lifts, and how the cost of long and of block diagonal input grows.

#include <iostream>

#include <freyd/freyd.hpp>

using namespace freyd;

namespace {

void measure(const std::string& name, const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  std::cout << name << ": " << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << " s" << std::endl;
}

void measure_lifts(const std::string& name, const Ring& R, const char* unit) {
  const Matrix core =
      matrix(R, {{"x*y + 1", "y"}, {"x^2", "x + y"}, {"y^2", "x"}}) * matrix(R, {{"x", 0}, {"y", "y^2"}});
  const Matrix A = matrix(R, {{unit, "x", 0}, {0, unit, "y"}, {0, 0, unit}}) * core;
  std::vector<Matrix> sides;
  sides.reserve(10000);
  for (int k = 0; k < 10000; ++k)
    sides.push_back(matrix(R, {{std::to_string(k) + " + x", "y", k % 7}}) * core);
  measure("10000 lifts over " + name, [&] {
    for (const Matrix& b : sides) lift(b, A).value();
  });
}

}  // namespace

int main() {
  for (const Ring& K : {finite_field(32003), rationals()}) {
    const Ring R = polynomial_ring(K, {"x", "y"});
    measure_lifts(to_string(R), R, "1");
    measure_lifts(to_string(R) + " at the origin, with denominators", localize(R, complement(R, {"x", "y"})),
                  "1 + x - y");
  }
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  for (const int terms : {10000, 100000, 1000000}) {
    std::string text = "0";
    for (int k = 0; k < terms; ++k)
      text +=
          " + " + std::to_string(k + 1) + "*x^" + std::to_string(k / 1000) + "*y^" + std::to_string(k % 1000);
    measure("reading " + std::to_string(terms) + " terms", [&] { element(R, text); });
  }
  const Ring L = localize(R, complement(R, {"x", "y"}));
  for (const std::size_t blocks : {100, 1000, 10000}) {
    const Matrix A =
        kronecker_product(identity_matrix(L, blocks), matrix(L, {{"x + x*y", "y"}, {"y^2", "x"}}));
    const Matrix b = matrix(L, {std::vector<Element>(2 * blocks, element(L, "1/(1 + x)"))}) * A;
    measure("a lift along " + std::to_string(blocks) + " blocks", [&] { lift(b, A).value(); });
  }
  return 0;
}
