#pragma once

#include "freyd/core/submodule.hpp"

namespace freyd::detail {

/// Generators of a prime. Each is monic in a variable that the later ones lack.
struct TriangularSet {
  struct Generator {
    Element polynomial;
    std::size_t variable;
  };
  std::vector<Generator> generators;
  /// Those variables as a prime, beside the others and in a ring of their own.
  Submodule axis;
  Submodule origin;

  /// Rows over that ring of their own, if they hold no other variable.
  std::optional<Matrix> alone(const Matrix& A) const;
  /// Polynomials F over that ring, such that the rows of N are F(generators) modulo the power k of the prime.
  /// Nothing if there are none, or they are too dear.
  std::optional<Matrix> jets(const Matrix& N, std::int64_t k) const;
};

/// Null if the given generators of P are not triangular, or P is the origin. P remembers it.
std::shared_ptr<const TriangularSet> triangular_set(const Submodule& P);

}  // namespace freyd::detail
