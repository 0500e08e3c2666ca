// A linear system over the local ring of affine space along a line, and the length of an Ext module there.

#include <iostream>

#include <freyd/freyd.hpp>

int main() {
  using namespace freyd;
  const Ring R = polynomial_ring(rationals(), {"x", "y", "z"});
  const Ring L = localize(R, complement(R, {"x", "y"}));
  const Matrix A = matrix(L, {{"x*z", "y"}, {"0", "x/(1+z)"}});
  const Matrix B = matrix(L, {{"x", "x + y/z"}});
  const std::optional<Matrix> X = lift(B, A);
  if (X) std::cout << *X << '\n';
  const Count n = length(ext(1, cokernel(A), cokernel(matrix(L, {{"x"}, {"y"}}))));
  std::cout << n << '\n';

  Options options;
  options.certify = true;
  options.time_limit = std::chrono::seconds(60);
  const OptionScope scope(options);
  const bool solvable = lift(matrix(L, {{"x", "0"}}), A).has_value();

  return X && *X * A == B && n == 2 && !solvable ? 0 : 1;
}
