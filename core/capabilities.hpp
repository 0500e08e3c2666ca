#pragma once

#include <functional>
#include <map>

#include "freyd/core/denominator_set.hpp"

// What only some rings have. Generic code asks ComputableRing for a capability, and takes a
// derived algorithm or throws Unsupported when it is missing.

namespace freyd {

struct Factor {
  Element base;
  std::int64_t exponent;
};

/// Common divisors and factors in a commutative ring. In a unique factorization domain they are
/// greatest and irreducible. Other rings give what they can find.
class Factorization {
 public:
  virtual ~Factorization() = default;

  struct Cancelled {
    Element divisor;
    std::vector<Element> quotients;
  };
  /// Writes each a_i as divisor·quotient_i, with the first quotient normalized (monic, or positive).
  /// The first element is not zero.
  virtual Cancelled common_divisor(const std::vector<Element>& elements) const = 0;

  /// Factors of a nonzero element, whose product is the element up to a unit.
  virtual std::vector<Factor> factors(const Element& a) const = 0;
  /// The same, but a part that would take long to split may stay whole.
  virtual std::vector<Factor> easy_factors(const Element& a) const { return factors(a); }
  /// Whether factorization is unique, and the common divisors are the greatest.
  virtual bool has_greatest_divisors() const { return false; }
};

namespace detail {
bool has_unique_factorization(const Ring& R);
}  // namespace detail

/// The fraction s⁻¹·r, or r·s⁻¹ where a function says so. The denominator becomes a unit in S⁻¹R.
struct Fraction {
  Element denominator;
  Element numerator;
};

/// The view of S⁻¹R from R.
class Fractions {
 public:
  virtual ~Fractions() = default;
  virtual const MultiplicativeSet& denominators() const = 0;
  virtual Fraction left_fraction(const Element& a) const = 0;
  /// A matrix over R whose rows are unit multiples of those of A.
  virtual Matrix numerators(const Matrix& A) const = 0;
};

/// The view of R / J from R.
class Residues {
 public:
  virtual ~Residues() = default;
  virtual const Submodule& modulus() const = 0;
  /// The same ideal on the generators that it was given by.
  virtual const Submodule& given_modulus() const { return modulus(); }
  virtual Element representative(const Element& a) const = 0;
  /// Whether the normal forms are so hard that the ring began without them, and whether it still lacks them.
  virtual bool was_deferred() const { return false; }
  virtual bool has_deferred_basis() const { return false; }
  /// One that needs no normal form.
  virtual Element any_representative(const Element& a) const { return representative(a); }
  /// Generators over R of all rows that lie in the span of A modulo J.
  virtual Matrix preimage(const Matrix& A) const = 0;
};

struct HilbertSeries;

/// Positive degrees of the variables, and degrees of the columns of a matrix, that make its rows homogeneous.
struct Grading {
  std::vector<std::int64_t> variables;
  std::vector<std::int64_t> columns;
};

/// For each step of a minimal resolution, the number of generators in each degree.
struct BettiTable {
  std::vector<std::map<std::int64_t, std::size_t>> steps;

  bool operator==(const BettiTable&) const = default;
};

/// A commutative algebra over a field that can be graded by giving its variables positive degrees.
class Graded {
 public:
  virtual ~Graded() = default;
  /// The standard degrees if they do, or else others, or nothing. Column degrees start at 0 in each block.
  virtual std::optional<Grading> grading(const Matrix& A) const = 0;
  /// The degree of a nonzero homogeneous element.
  virtual std::int64_t degree(const Element& a, const Grading& grading) const = 0;
  /// That of the cokernel of A.
  virtual HilbertSeries hilbert_series(const Matrix& A, const Grading& grading) const = 0;
  /// Steps 0 to n for the cokernel of A, if the ring has a faster way to them than a resolution.
  virtual std::optional<BettiTable> betti_table(const Matrix& /*A*/, const Grading& /*grading*/,
                                                std::size_t /*n*/) const {
    return std::nullopt;
  }
};

namespace detail {

class Germ;
/// The answer of a system has to be moved back, which a small gain does not pay for.
enum class ModelFor { invariants, systems };
/// Relations over a local ring, and a flat local map from that.
struct LocalModel {
  Matrix relations;
  std::function<Matrix(const Matrix&)> map;
};
}  // namespace detail

/// A commutative local ring with maximal ideal p and residue field κ.
class Local {
 public:
  virtual ~Local() = default;
  virtual Submodule maximal_ideal() const = 0;
  /// Columns of A that form a basis of its column space over κ. Later columns are preferred.
  virtual std::vector<std::size_t> residue_pivots(const Matrix& A) const = 0;
  /// Σ dim_κ(p^k·M / p^(k+1)·M)·t^k for the cokernel M of A.
  virtual HilbertSeries associated_graded_series(const Matrix& A) const = 0;
  /// For the rings of this library: the cokernel of A, or null.
  virtual std::shared_ptr<const detail::Germ> cokernel_germ(const Matrix& /*A*/) const { return nullptr; }
  /// For the same: a series that agrees with the one of that cokernel below degree k, if its germ is dearer.
  virtual std::shared_ptr<const HilbertSeries> series_of_jet(const Matrix& /*A*/, std::int64_t /*k*/) const {
    return nullptr;
  }
  /// For the same: simpler relations over another ring, from which that cokernel comes.
  virtual std::optional<detail::LocalModel> cokernel_model(const Matrix& /*A*/,
                                                           detail::ModelFor /*purpose*/) const {
    return std::nullopt;
  }
};

}  // namespace freyd
