#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/elimination/finite_quotient.hpp"
#include "freyd/rings/orderings/grading.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/polynomial_ring.hpp"

// Cheap splittings come first: at reducible elements, and at variables that occur linearly. Only what they
// leave takes the general step.

namespace freyd::detail {
namespace {

using Elements = std::vector<Element>;

/// What is known of the primes that a branch has to find.
struct Branch {
  /// Irreducible elements that lie in none of them.
  Elements outside;
  /// So many of the first of those are no zero divisors modulo the ideal.
  std::size_t regular;
  std::int64_t greatest_height;
};

/// An element g·x + h, where x occurs in neither g nor h.
struct LinearElement {
  std::string x;
  Element g;
};

/// Collects primes that contain an ideal, and among them all minimal ones that a branch asks for.
class Splitter {
 public:
  explicit Splitter(const Ring& R)
      : R_(R), A_(algebra_of(R)), shortcuts_(takes_route("minimal_primes", "shortcuts")) {}

  void split(const Submodule& given, Branch branch) {
    const ComparableIdeal comparable(given);
    const Submodule& I = comparable.ideal();
    const std::int64_t dimension = comparable.dimension();
    if (dimension < 0 || std::ssize(A_.names()) - dimension > branch.greatest_height) return;
    if (std::ranges::any_of(primes_, [&](const ComparableIdeal& P) { return P <= comparable; })) return;
    const Matrix outside = normal_form(column_matrix(R_, branch.outside), I);
    if (nonzero_rows(outside).rows() < outside.rows()) return;
    if (const auto monomials = shortcuts_ ? as_monomials(I) : std::nullopt)
      return split_monomials(*monomials);
    if (dimension == 0 && shortcuts_ && modest_colength(I)) return adopt(unmixed_primes(I, {}));
    // A single term as coefficient makes for two plain branches, where factors can make for very many.
    const std::optional<LinearElement> linear =
        shortcuts_ && I.generators().rows() > 1 ? simplest_linear_element(I) : std::nullopt;
    if (split_at_factors(I, branch, !linear || A_.terms(linear->g).size() > 1)) return;
    if (I.generators().rows() <= 1) return adopt({I});
    if (shortcuts_ && drop_variables(comparable, branch)) return;
    if (shortcuts_ && dimension == 1 && is_homogeneous(I)) return split_lines(I, std::move(branch));
    while (branch.regular < branch.outside.size()) {
      const Submodule larger = saturation(I, branch.outside[branch.regular++]);
      if (!(larger <= I)) return split(larger, std::move(branch));
    }
    const Names u = linear ? Names() : independent_set(I);
    const Elements critical = linear ? factors_of(linear->g) : critical_factors(leading_coefficients(I, u));
    Submodule generic = I;
    Branch open = branch;
    Elements dividing;
    for (const Element& h : critical) {
      if (std::ranges::count(branch.outside, h) > 0) continue;
      const Submodule larger = saturation(generic, h);
      if (!(larger <= generic)) dividing.push_back(h);
      generic = larger;
      open.outside.push_back(h);
    }
    open.regular = open.outside.size();
    if (linear && dividing.empty()) return solve_for(*linear, I, open);
    std::optional<Submodule> rest;
    const auto work = [&](std::size_t k) {
      if (k == 1) {
        rest = conductor(I, generic);
      } else {
        linear ? split(generic, std::move(open)) : adopt(unmixed_primes(generic, u));
      }
    };
    parallel_for(dividing.empty() ? 1 : 2, work);
    if (rest) split_along(*rest, dividing, std::move(branch));
  }

  std::vector<Submodule> minimal() const {
    std::vector<Submodule> found;
    for (auto P = primes_.begin(); P != primes_.end(); ++P) {
      if (std::none_of(P + 1, primes_.end(),
                       [&](const ComparableIdeal& smaller) { return smaller.is_prime_inside(*P); }))
        found.push_back(P->ideal());
    }
    return found;
  }

 private:
  /// No prime that is kept contains an earlier one.
  void adopt(const std::vector<Submodule>& primes) {
    for (const Submodule& prime : primes) {
      ComparableIdeal P(prime);
      if (std::ranges::none_of(primes_,
                               [&](const ComparableIdeal& known) { return known.is_prime_inside(P); }))
        primes_.push_back(std::move(P));
    }
  }

  /// The minimal sets of variables that meet each monomial.
  void split_monomials(const std::vector<Exponents>& monomials) {
    const auto variables_in = [&](const Exponents& m) {
      std::vector<Exponents> list;
      for (std::size_t v = 0; v < m.size(); ++v) {
        if (m[v] > 0) list.emplace_back(m.size())[v] = 1;
      }
      return list;
    };
    std::vector<Exponents> covers{Exponents(A_.size())};
    for (const Exponents& m : monomials) covers = common_multiples(covers, variables_in(m));
    for (const Exponents& cover : covers) adopt({monomial_ideal(R_, variables_in(cover))});
  }

  const Elements& factors_of(const Element& f) {
    const auto [known, is_new] = factors_.try_emplace(to_string(f));
    if (is_new) known->second = distinct_factors(f);
    return known->second;
  }

  /// Each prime is sought only with the first of the elements that it holds.
  void split_along(const Submodule& I, const Elements& elements, Branch branch) {
    branch.regular = 0;
    for (const Element& f : elements) {
      split(I + ideal(R_, {f}), branch);
      branch.outside.push_back(f);
    }
  }

  bool split_at_factors(const Submodule& I, Branch branch, bool may_branch) {
    Elements forced;
    std::optional<Elements> best;
    for (const std::size_t i : rows_by_complexity(I.generators())) {
      const Element g = I.generators()(i, 0);
      // Long elements are costly to factor, and wait until no short one splits.
      if ((best || !forced.empty() || !may_branch) && A_.complexity(g) > 30) break;
      Elements factors = factors_of(g);
      if (factors.size() == 1 && factors[0] == g) continue;
      std::erase_if(factors, [&](const Element& f) { return std::ranges::count(branch.outside, f) > 0; });
      if (factors.empty()) return true;
      if (factors.size() == 1) {
        add_distinct(forced, factors[0]);
      } else if (may_branch && (!best || factors.size() < best->size())) {
        best = std::move(factors);
      }
    }
    branch.regular = 0;
    if (!forced.empty()) {
      split(I + ideal(R_, forced), std::move(branch));
    } else if (best) {
      split_along(I, *best, std::move(branch));
    }
    return !forced.empty() || best;
  }

  /// The primes of an ideal in which only these variables occur. The others account for this much height.
  std::vector<Submodule> primes_in(const Names& names, const Elements& generators, const Branch& branch,
                                   std::int64_t height) const {
    const Ring B = commutative_ring(A_.domain(), names);
    Branch inner{{}, 0, branch.greatest_height - height};
    for (std::size_t k = 0; k < branch.outside.size(); ++k) {
      if (!without(occurring_variables(branch.outside[k]), names).empty()) continue;
      inner.outside.push_back(transfer(branch.outside[k], B));
      inner.regular += k < branch.regular ? 1 : 0;
    }
    Splitter splitter(B);
    splitter.split(transfer(ideal(R_, generators), B), std::move(inner));
    std::vector<Submodule> primes = splitter.minimal();
    for (Submodule& P : primes) P = transfer(P, R_);
    return primes;
  }

  /// Leaves out the linear elements of a reduced basis, and the variables that the others do not hold.
  bool drop_variables(const ComparableIdeal& I, const Branch& branch) {
    Elements linear;
    Elements others;
    Names occurring;
    for (const Element& g : entries(I.ideal().generators())) {
      const Exponents& lead = I.leads()[linear.size() + others.size()];
      if (weighted_degree(Weights(A_.size(), 1), lead) == 1) {
        linear.push_back(g);
      } else {
        occurring = joined(occurring, without(occurring_variables(others.emplace_back(g)), occurring));
      }
    }
    if (occurring.size() == A_.size()) return false;
    for (const Submodule& P :
         primes_in(without(A_.names(), without(A_.names(), occurring)), others, branch, std::ssize(linear)))
      adopt({P + ideal(R_, linear)});
    return true;
  }

  bool is_homogeneous(const Submodule& I) const {
    const Problem& problem = A_.basis(I.generators()).problem();
    return problem.is_graded && problem.weights == Weights(A_.size(), 1);
  }

  /// Lines through the origin are points where the last variable is 1, or else lie where it is 0.
  void split_lines(const Submodule& I, Branch branch) {
    const Element x = *A_.variable(A_.names().back());
    for (const Submodule& P : find_minimal_primes(I + ideal(R_, {x - R_.one()}))) {
      std::vector<Terms> forms = A_.rows(canonical(P).generators());
      for (Terms& f : forms) {
        const Weights ones(A_.size(), 1);
        const std::int64_t top = row_degree(f, ones, {0});
        for (std::size_t k = 0; k < f.size(); ++k)
          f.exponents[(k + 1) * f.variables - 1] += top - weighted_degree(ones, f.monomial(k));
      }
      adopt({span(nonzero_rows(A_.from_rows(std::move(forms), 1)))});
    }
    split_along(I, {x}, std::move(branch));
  }

  std::optional<LinearElement> simplest_linear_element(const Submodule& I) const {
    std::optional<LinearElement> best;
    std::pair<std::size_t, std::size_t> least;
    for (const Element& f : entries(I.generators())) {
      const Exponents degrees = A_.degrees(f);
      for (std::size_t v = 0; v < A_.size(); ++v) {
        if (degrees[v] != 1) continue;
        const Element g = partial_derivative(f, A_.names()[v]);
        const std::pair cost(A_.complexity(g), A_.complexity(f));
        if (best && cost >= least) continue;
        best = {A_.names()[v], g};
        least = cost;
      }
    }
    return best;
  }

  /// Where g is no zero divisor, the projection along x is one to one on the primes.
  void solve_for(const LinearElement& linear, const Submodule& I, const Branch& branch) {
    const Names others = without(A_.names(), {linear.x});
    const Submodule projection = span(restrict_to(I, others));
    for (const Submodule& P : primes_in(others, entries(projection.generators()), branch, 1)) {
      if (P <= projection) {
        adopt({I});
        continue;
      }
      Submodule lifted = I + P;
      for (const Element& h : factors_of(linear.g)) lifted = saturation(lifted, h);
      if (!is_whole(lifted)) adopt({lifted});
    }
  }

  Ring R_;
  const Algebra& A_;
  bool shortcuts_;
  std::vector<ComparableIdeal> primes_;
  std::map<std::string, Elements> factors_;
};

std::vector<Submodule> minimal_primes_over_integers(const Submodule& I) {
  const Ring& R = I.ring();
  std::vector<Submodule> primes;
  const Submodule generic = central_rational_closure(I, {});
  for (const Submodule& P :
       find_minimal_primes(transfer(generic, with_coefficients(algebra_of(R), Domain(0)))))
    primes.push_back(central_rational_closure(span(integral_multiples(P.generators(), R)), {}));
  const Matrix constants = restrict_to(quotient(I, generic), {});
  for (const Element& p : distinct_factors(constants(0, 0), true)) {
    for (const Submodule& P : find_minimal_primes(transfer(I, residue_ring(p))))
      primes.push_back(transfer(P, R) + ideal(R, {p}));
  }
  std::vector<Submodule> minimal;
  for (const Submodule& P : sorted_primes(primes)) {
    if (std::ranges::none_of(minimal, [&](const Submodule& smaller) { return smaller <= P; }))
      minimal.push_back(P);
  }
  return minimal;
}

}  // namespace

std::vector<Submodule> find_minimal_primes(const Submodule& I) {
  const Algebra& A = algebra_of(I.ring());
  if (!A.domain().is_field())
    return is_whole(I) ? std::vector<Submodule>() : minimal_primes_over_integers(canonical(I));
  // The ring's own ordering may be a slow one. By Krull's theorem, the generators bound the height.
  const Ring R = commutative_ring(A.domain(), A.names());
  Splitter splitter(R);
  splitter.split(transfer(I, R), {{}, 0, std::ssize(I.generators().sparse_rows())});
  std::vector<Submodule> primes = splitter.minimal();
  for (Submodule& P : primes) P = transfer(P, I.ring());
  return sorted_primes(primes);
}

}  // namespace freyd::detail
