#pragma once

#include <functional>
#include <string_view>

#include "freyd/core/lazy.hpp"
#include "freyd/core/matrix.hpp"

namespace freyd {

class Factorization;
class Fractions;
class Graded;
class Local;
class Residues;
namespace detail {
class Homological;
}

/// What is known about the lengths of projective resolutions.
struct DimensionBound {
  /// No module has a finite projective dimension above this.
  std::size_t bound;
  /// Whether the ring is Auslander regular, so that all projective dimensions are finite.
  bool regular;
};

/// A ring with algorithms for syzygies and lifts (Posur, Linear systems over localizations of rings,
/// section 2). Derive from it and call make_ring. The pure virtual functions suffice; all others are
/// derived from them, and a ring overrides those that it can do faster. Arguments have been checked
/// for their ring and shape. All functions may be called from several threads at once.
class ComputableRing : public std::enable_shared_from_this<ComputableRing> {
 public:
  ComputableRing() = default;
  ComputableRing(const ComputableRing&) = delete;
  ComputableRing& operator=(const ComputableRing&) = delete;
  virtual ~ComputableRing() = default;

  Ring ring() const { return Ring(shared_from_this()); }
  /// Equal for equal rings, and for no others.
  const std::string& identity() const;

  // The ring.

  virtual std::string name() const = 0;
  virtual bool is_commutative() const = 0;
  /// True only if the ring is known to be nonzero and to have no zero divisors.
  virtual bool is_known_domain() const { return false; }
  /// The same, after as much work as it takes to find out.
  virtual bool is_domain() const { return is_known_domain(); }
  virtual std::optional<DimensionBound> dimension_bound() const { return std::nullopt; }
  /// The names that formulas may use. Together they generate the ring, up to central elements and inverses.
  virtual std::vector<std::string> variable_names() const { return {}; }
  virtual std::optional<Element> variable(std::string_view /*name*/) const { return std::nullopt; }
  /// The ring that this one was built on, and the canonical map from there.
  virtual std::optional<Ring> base_ring() const { return std::nullopt; }
  virtual Element from_base(const Element& a) const;
  virtual Matrix entries_from_base(const Matrix& A) const;
  /// The ring with its products reversed, and the same element there. A commutative ring is its own opposite.
  virtual Ring opposite() const;
  virtual Element to_opposite(const Element& a) const { return a; }

  // Elements.

  virtual Element from_integer(long n) const = 0;
  virtual Element add(const Element& a, const Element& b) const = 0;
  virtual Element negate(const Element& a) const = 0;
  virtual Element multiply(const Element& a, const Element& b) const = 0;
  virtual bool is_zero(const Element& a) const = 0;
  virtual std::string to_string(const Element& a) const = 0;

  /// The natural number with these decimal digits.
  virtual Element from_digits(std::string_view digits) const;
  /// The exponent is positive.
  virtual Element power(const Element& a, std::int64_t exponent) const;
  virtual std::optional<Element> inverse(const Element& a) const;
  virtual bool is_unit(const Element& a) const { return inverse(a).has_value(); }
  /// Cheap tests that may miss a zero or a unit, and never claim a false one.
  virtual bool is_evidently_zero(const Element& a) const { return is_zero(a); }
  virtual bool is_evident_unit(const Element& a) const { return is_unit(a); }
  /// A rough measure of size, for choosing pivots and short generators.
  virtual std::size_t complexity(const Element& /*a*/) const { return 1; }

  // Linear systems. Matrices act on rows.

  /// A matrix whose rows generate {x : x·A = 0}.
  virtual Matrix syzygies(const Matrix& A) const = 0;
  /// An X with X·A = B, if there is one.
  virtual std::optional<Matrix> lift(const Matrix& B, const Matrix& A) const = 0;

  /// A U with U·Z = T, where Z = syzygies(A) and T·A = 0 (Posur, remarks 2.2 and 3.2).
  virtual Matrix lift_along_syzygies(const Matrix& T, const Matrix& A) const;
  /// Generators of {x : x·A lies in the row span of N}.
  virtual Matrix syzygies_modulo(const Matrix& A, const Matrix& N) const;
  /// The same, but the ring may stop once `enough` accepts some of them, and return only those.
  virtual Matrix syzygies_until(const Matrix& A, const Matrix& N,
                                const std::function<bool(const Matrix&)>& enough) const;
  /// An X such that the rows of X·A − B lie in the row span of N, if there is one.
  virtual std::optional<Matrix> lift_modulo(const Matrix& B, const Matrix& A, const Matrix& N) const;
  /// Whether an uncertified lift is so much cheaper that a certified one should check it instead of
  /// searching.
  virtual bool guesses_lifts() const;
  /// Whether B lifts along A.
  virtual bool spans(const Matrix& A, const Matrix& B) const { return lift(B, A).has_value(); }
  /// A matrix with the row span of A, as small as moderate effort makes it.
  virtual Matrix smaller_generators(const Matrix& A) const;
  /// Generators that depend on the row span of A alone, such as a reduced Gröbner basis, if the ring has
  /// such.
  virtual std::optional<Matrix> canonical_generators(const Matrix& /*A*/) const { return std::nullopt; }
  /// Few such generators, which the ring may find without a whole Gröbner basis. If a ring has none, modules
  /// over it stay functorial by remembering the first generators that it saw for each span.
  virtual std::optional<Matrix> canonical_presentation(const Matrix& A) const;
  /// For a ring without those: text that depends on the row span of A alone, and tells more spans apart at
  /// each level. It spares comparisons. Whether there is one depends only on the level and the columns.
  virtual std::optional<std::string> span_invariant(const Matrix& /*A*/, std::size_t /*level*/) const {
    return std::nullopt;
  }
  /// The canonical representatives of the rows of B modulo the rows of A, if the ring has such.
  virtual std::optional<Matrix> normal_forms(const Matrix& /*B*/, const Matrix& /*A*/) const {
    return std::nullopt;
  }
  /// Generators of the rows that a power of the central element q takes into the span of A, if the ring has a
  /// faster way to them than repeated quotients.
  virtual std::optional<Matrix> saturated_generators(const Matrix& /*A*/, const Element& /*q*/) const {
    return std::nullopt;
  }

  /// The rank over the skew field of fractions. The ring is a domain.
  virtual std::size_t rank(const Matrix& A) const;
  /// The nonzero diagonal entries of the Smith form, each dividing the next, if the ring has such a form.
  virtual std::optional<std::vector<Element>> smith_diagonal(const Matrix& /*A*/) const {
    return std::nullopt;
  }

  // Capabilities (capabilities.hpp). A ring without one returns null.

  virtual const Factorization* factorization() const { return nullptr; }
  virtual const Fractions* fractions() const { return nullptr; }
  virtual const Residues* residues() const { return nullptr; }
  virtual const Graded* graded() const { return nullptr; }
  virtual const Local* local() const { return nullptr; }
  /// For the rings of this library.
  virtual const detail::Homological* homological() const { return nullptr; }

 protected:
  template <class T>
  Element make_element(T value) const {
    return Element(ring(), std::make_shared<const T>(std::move(value)));
  }

  /// Text that determines the ring and the representation of its elements. By default each
  /// object is a ring of its own.
  virtual std::string structure() const;

 private:
  friend detail::SpanRegistry;
  detail::Lazy<std::string> identity_;
  detail::Lazy<std::shared_ptr<detail::SpanRegistry>> spans_;
  detail::Lazy<std::shared_ptr<detail::SpanRegistry>> opposite_spans_;
};

}  // namespace freyd
