#include "freyd/rings/algebra/rational_basis.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

// A basis over K[x]⟨y⟩ that compares the y first is one over K(x)⟨y⟩. It is reduced without fractions.

namespace freyd::detail {
namespace {

class RationalBasis {
 public:
  /// The variables x, if L is such a ring.
  static std::optional<Names> coefficient_variables(const Ring& L) {
    if (L->fractions() == nullptr) return std::nullopt;
    const MultiplicativeSet& S = L->fractions()->denominators();
    const std::optional<SetDescription> set = S->set_description();
    if (!set || set->kind != SetDescription::Kind::nonzero || !is_algebra(S.ring())) return std::nullopt;
    return !set->variables && S.ring()->is_commutative() ? algebra_variables(S.ring())
                                                         : S->commuting_variables();
  }

  RationalBasis(const Submodule& N, const Names& x)
      : L_(N.ring()),
        A_(algebra_of(L_->fractions()->denominators().ring())),
        commutative_(polynomials_like(A_.ring(), A_.names())),
        inside_(A_.indicator(x)),
        columns_(N.columns()) {
    for (const Relation& r : A_.relations().list()) {
      if (inside_[r.later] == 0) continue;
      throw Unsupported("a Gröbner basis over " + to_string(L_) + " needs the coefficients " + bracketed(x) +
                        " to stand before the operators");
    }
    const Submodule numerators = span(L_->fractions()->numerators(N.generators()));
    const Matrix G = A_.from_rows(Basis(block_problem(numerators, x, A_.order())).elements(), columns_);
    for (const SparseRow& row : G.sparse_rows()) {
      const LeadingMonomial lead = split(row).begin()->first;
      if (divisor_of(lead) == nullptr) rows_.push_back({lead, row});
    }
  }

  Matrix reduced() const {
    std::vector<SparseRow> result;
    for (const Generator& g : rows_) {
      Parts tail = split(g.row);
      const Element lead = tail.extract(tail.begin()).mapped();
      Element denominator = lead;
      reduce(tail, denominator);
      tail.emplace(g.lead, denominator);
      result.push_back(over(tail, denominator));
    }
    return {L_, std::move(result), columns_};
  }

  /// Entry by entry, since each has a denominator of its own.
  SparseRow normal_form(const SparseRow& row) const {
    SparseRow result;
    for (const auto& [column, entry] : row) {
      const auto [s, r] = L_->fractions()->left_fraction(entry);
      Parts parts = split({{column, r}});
      Element denominator = transfer(s, commutative_);
      reduce(parts, denominator);
      result = add_multiple(result, L_.one(), over(parts, denominator));
    }
    return result;
  }

 private:
  struct Descending {
    const OrderMatrix* order;
    bool operator()(const LeadingMonomial& a, const LeadingMonomial& b) const {
      return a.exponents == b.exponents ? a.column < b.column : order->less(b.exponents, a.exponents);
    }
  };
  /// The coefficient in K[x] of each monomial in the y.
  using Parts = std::map<LeadingMonomial, Element, Descending>;
  struct Generator {
    LeadingMonomial lead;
    SparseRow row;
  };

  Parts split(const SparseRow& row) const {
    Parts parts(Descending{&A_.order()});
    for (const auto& [column, entry] : row) {
      for (const auto& [m, c] : coefficients_in(entry, inside_, commutative_))
        parts.emplace(LeadingMonomial{m, column}, c);
    }
    return parts;
  }

  SparseRow over(const Parts& parts, const Element& denominator) const {
    std::map<std::size_t, std::vector<Element>> terms;
    for (const auto& [m, c] : parts) terms[m.column].push_back(c * monomial(commutative_, m.exponents));
    const auto embedded = [&](const Element& a) { return element(L_, transfer(a, A_.ring())); };
    const Element reciprocal = inverse(embedded(denominator));
    SparseRow row;
    for (const auto& [column, list] : terms)
      row.push_back({column, reciprocal * embedded(sum(commutative_, list))});
    return row;
  }

  const Generator* divisor_of(const LeadingMonomial& m) const {
    const auto found = std::ranges::find_if(rows_, [&](const Generator& g) {
      return g.lead.column == m.column && divides(g.lead.exponents, m.exponents);
    });
    return found == rows_.end() ? nullptr : &*found;
  }

  /// Brings parts/denominator to its normal form.
  void reduce(Parts& parts, Element& denominator) const {
    for (auto top = parts.begin(); top != parts.end();) {
      check_interrupt();
      const LeadingMonomial m = top->first;
      if (const Generator* g = divisor_of(m)) {
        Exponents factor = m.exponents;
        std::ranges::transform(factor, g->lead.exponents, factor.begin(), std::minus());
        cancel_term(parts, denominator, split(add_multiple({}, monomial(A_.ring(), factor), g->row)));
      }
      top = parts.upper_bound(m);
    }
  }

  /// Removes the leading monomial of `multiple` from the fraction, and keeps that in lowest terms.
  void cancel_term(Parts& parts, Element& denominator, const Parts& multiple) const {
    const Factorization& divisors = *commutative_->factorization();
    const auto& [m, lead] = *multiple.begin();
    const std::vector<Element> cofactors = divisors.common_divisor({lead, parts.at(m)}).quotients;
    for (auto& [n, c] : parts) c = cofactors[0] * c;
    for (const auto& [n, c] : multiple) {
      Element& entry = parts.try_emplace(n, commutative_.zero()).first->second;
      entry = entry - cofactors[1] * c;
    }
    std::erase_if(parts, [](const auto& part) { return is_zero(part.second); });
    std::vector<Element> all{cofactors[0] * denominator};
    for (const auto& [n, c] : parts) all.push_back(c);
    all = divisors.common_divisor(all).quotients;
    auto next = all.begin();
    denominator = *next;
    for (auto& [n, c] : parts) c = *++next;
  }

  Ring L_;
  const Algebra& A_;
  Ring commutative_;
  Weights inside_;
  std::size_t columns_;
  /// A minimal basis, by ascending leading monomial.
  std::vector<Generator> rows_;
};

const RationalBasis* rational_basis(const Submodule& N) {
  const std::optional<Names> x = RationalBasis::coefficient_variables(N.ring());
  return x ? &N.generators().remember<RationalBasis, RationalBasis>([&] { return RationalBasis(N, *x); })
           : nullptr;
}

}  // namespace

std::optional<Matrix> basis_over_fractions(const Submodule& N) {
  const RationalBasis* basis = rational_basis(N);
  return basis == nullptr ? std::nullopt : std::optional(basis->reduced());
}

std::optional<Matrix> normal_forms_over_fractions(const Matrix& B, const Submodule& N) {
  const RationalBasis* basis = rational_basis(N);
  if (basis == nullptr) return std::nullopt;
  std::vector<SparseRow> forms;
  for (const SparseRow& row : B.sparse_rows()) forms.push_back(basis->normal_form(row));
  return Matrix(N.ring(), std::move(forms), N.columns());
}

}  // namespace freyd::detail
