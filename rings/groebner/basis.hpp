#pragma once

#include <functional>
#include <mutex>

#include "freyd/core/parallel/waiting.hpp"
#include "freyd/rings/groebner/machine.hpp"
#include "freyd/rings/groebner/problem.hpp"

namespace freyd::detail {

class F4;

/// The Gröbner basis of a problem, computed as far as each question needs it. Safe to share between threads.
class Basis {
 public:
  using MakeMachine = std::function<std::unique_ptr<Machine>(const Domain&)>;
  using Filter = std::function<bool(const LeadingMonomial&)>;

  explicit Basis(Problem problem, MakeMachine make = make_machine);
  ~Basis();

  const Problem& problem() const { return problem_; }

  /// Runs until the basis is complete, which it reports, or the matrices so far have had this many entries.
  /// So several routes can take turns. A step that would go far past the work is left to a later call.
  bool advance(std::size_t work) const;
  /// The entries of the matrices so far.
  std::size_t work() const;
  /// Whether what was read so far came from images modulo primes.
  bool used_primes() const;
  /// Whether the elements found so far reduce these rows to zero within this much work.
  bool evidently_contains(const std::vector<Terms>& rows, std::size_t work = SIZE_MAX) const;
  /// For a truncated problem: whether the rows reduce to zero modulo the terms of this degree. Up to the
  /// truncation that is membership. Past it, a minimal basis acts without its unknown tails. Nothing if the
  /// division needs more than this work. A bounded one expects a remainder, and may stop at its first term.
  std::optional<bool> contains_below(const std::vector<Terms>& rows, std::int64_t degree,
                                     std::size_t work = SIZE_MAX) const;
  /// For a truncated problem: the least degree whose terms all lie in the span of the rows over the local
  /// ring, if it is below the truncation.
  std::optional<std::int64_t> corner() const;

  /// A minimal basis by ascending leading monomial, which is the first term of each. It is reduced if the
  /// order is a well-order. A filter selects by the leading monomial.
  std::vector<Terms> elements(const Filter& wanted = {}) const;
  /// For a truncated problem with a corner: the reduced standard basis over the local ring.
  std::vector<Terms> elements_up_to_corner(const Filter& wanted) const;
  /// For a truncated problem: the reduced basis, unless it has a term of this degree or above.
  std::optional<std::vector<Terms>> reduced_elements_below(std::int64_t degree) const;
  /// Elements that also generate, and give each row a standard representation. In an order that is no
  /// well-order that takes more than a minimal basis: all that the homogenized rows need.
  std::vector<Terms> standard_basis() const;
  /// For homogeneous input over a field: the elements of the reduced basis whose leading monomials no
  /// multiple of lower elements has. They generate minimally, and need only the degrees of the input.
  std::optional<std::vector<Terms>> minimal_generators() const;
  /// Those of a minimal basis. Over Q this needs no reconstruction.
  std::vector<LeadingMonomial> leading_monomials() const;
  /// Input rows that generate. For homogeneous input over a field they are minimal.
  std::vector<std::size_t> essential_rows() const;

  /// Generators of the elements that lie in the tags. The run stops early if `enough` accepts those so far,
  /// or past this much work.
  std::vector<Terms> syzygies(const std::function<bool(const std::vector<Terms>&)>& enough = {},
                              std::size_t work = SIZE_MAX) const;

  std::vector<Terms> normal_forms(const std::vector<Terms>& rows) const;
  /// Whether all rows reduce to rows in the tags.
  bool contains(const std::vector<Terms>& rows) const;
  /// Those rows in the tags, or nothing. They do not depend on how far earlier questions drove the run.
  std::optional<std::vector<Terms>> remainders_in_tags(const std::vector<Terms>& rows) const;

 private:
  template <class Task>
  auto run(Task task) const;
  std::optional<std::vector<Terms>> reduce_to_tags(const std::vector<Terms>& rows, bool read) const;

  Problem problem_;
  MakeMachine make_;
  mutable WorkMutex mutex_;
  mutable std::unique_ptr<F4> state_;
};

}  // namespace freyd::detail
