#pragma once

#include "freyd/core/count.hpp"
#include "freyd/core/matrix.hpp"

namespace freyd::detail {

class Geometry;

/// A free resolution of a cokernel, on the generators that it came with. Safe to share between threads.
class Resolver {
 public:
  virtual ~Resolver() = default;
  /// Whether the steps up to i are found faster here than by syzygies. That depends on the input alone.
  virtual bool serves(std::size_t i) const = 0;
  virtual std::size_t rank(std::size_t i) const = 0;
  /// For i > 0.
  virtual Matrix differential(std::size_t i) const = 0;
};

/// Shortcuts for the cokernel of a matrix, which the rings of this library have. Each may decline.
///
/// Rows count as graded if positive degrees of the variables make them homogeneous, and no element of
/// positive degree is a unit.
class Homological {
 public:
  virtual ~Homological() = default;
  /// For graded rows it is minimal.
  virtual std::shared_ptr<const Resolver> resolver(const Matrix& A) const = 0;
  /// For graded rows: the fewest rows of A that generate modulo N. Earlier ones are preferred.
  virtual std::optional<std::vector<std::size_t>> minimal_rows(const Matrix& A, const Matrix& N) const = 0;
  /// For graded rows: the fewest generators of the syzygies modulo N.
  virtual std::optional<Matrix> minimal_syzygies(const Matrix& A, const Matrix& N) const = 0;
  virtual std::optional<Count> grade(const Matrix& A) const = 0;
  /// For a cokernel that is not zero.
  virtual std::optional<Count> projective_dimension(const Matrix& A) const = 0;
  /// Smaller generators as far as a bounded search finds them, for rows that will do as they are.
  virtual std::optional<Matrix> tidied(const Matrix& /*A*/) const { return std::nullopt; }
  /// Asked of the algebra at the bottom of a ring.
  virtual const Geometry* geometry() const { return nullptr; }
};

/// That of the ring, or one that always declines.
const Homological& shortcuts(const Ring& R);

/// The map Λ^i → Λ^(i−1) of the Koszul complex on these elements, for i > 0.
Matrix koszul_differential(const Ring& R, const std::vector<Element>& elements, std::size_t i);

}  // namespace freyd::detail
