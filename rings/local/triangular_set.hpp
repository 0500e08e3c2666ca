#pragma once

#include "freyd/core/submodule.hpp"

namespace freyd::detail {

/// The terms of some rows below a degree.
struct Jet {
  Matrix rows;
  std::int64_t precision;
};

/// Generators of a prime. Each is monic in a variable that the later ones lack.
struct TriangularSet {
  struct Generator {
    Element polynomial;
    std::size_t variable;
  };
  std::vector<Generator> generators;
  /// Over the polynomial ring.
  Submodule prime;
  /// Those variables as a prime, beside the others and in a ring of their own.
  Submodule axis;
  Submodule origin;

  /// Rows over that ring of their own, if they hold no other variable.
  std::optional<Matrix> alone(const Matrix& A) const;
  /// The rows as polynomials in the generators and the other variables, if they are such and not much longer
  /// so.
  std::optional<Matrix> expansion(const Matrix& N) const;
  /// The same with digits: copies of the variables, below the degrees of their generators. N remembers it.
  const std::optional<Matrix>& expansion_in_digits(const Matrix& N) const;
  /// Whether the low terms of that are affordable.
  bool has_jets(const Matrix& N) const;
  /// Those modulo the power k of the prime.
  Matrix jets_in_digits(const Matrix& N, std::int64_t k) const;
  /// Polynomials F over the ring of the generators alone, such that the rows of N are F(generators) modulo
  /// the highest power of the prime up to k that allows it. Nothing if they are too dear.
  std::optional<Jet> jets(const Matrix& N, std::int64_t k) const;

  /// That of the ring over the one of the generators. It is 0 unless the prime is maximal, and each generator
  /// is linear or has one variable.
  std::size_t rank() const;
  /// The jets in digits, as a module over that ring.
  Matrix with_restricted_scalars(const Matrix& N, std::int64_t k) const;
};

/// Null if the given generators of P are not triangular, or P is the origin. P remembers it.
std::shared_ptr<const TriangularSet> triangular_set(const Submodule& P);

}  // namespace freyd::detail
