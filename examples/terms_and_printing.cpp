// Plain integers as operands, the terms of a polynomial, and values that print themselves.

#include <iostream>

#include <freyd/freyd.hpp>

int main() {
  using namespace freyd;
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const Element x = element(R, "x");
  const Element f = power(2 * x + 1, 2);
  for (const Term& term : terms(f)) std::cout << term.coefficient << " at x^" << term.exponents[0] << '\n';
  std::cout << factors(f) << '\n' << resolution(cokernel(ideal(R, {x, "y"})), 2) << '\n';
  return terms(f).size() == 3 ? 0 : 1;
}
