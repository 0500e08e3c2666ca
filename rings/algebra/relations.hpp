#pragma once

#include <map>
#include <mutex>

#include "freyd/core/parallel/waiting.hpp"
#include "freyd/rings/coefficients/domain.hpp"
#include "freyd/rings/orderings/linear_program.hpp"

namespace freyd::detail {

/// x_later · x_earlier = factor · x_earlier · x_later + tail.
struct Relation {
  std::size_t earlier;
  std::size_t later;
  Scalar factor;
  Terms tail;
};

/// The commutation rules of a G-algebra, and the products of variables with monomials that follow from them.
/// Pairs without a relation commute. Products terminate only if an admissible ordering exists.
class Relations {
 public:
  using Sum = std::map<Exponents, Scalar>;

  Relations(Domain domain, std::size_t variables, std::vector<Relation> list);

  const std::vector<Relation>& list() const { return list_; }
  const Relation* find(std::size_t i, std::size_t j) const;
  bool is_central(std::size_t i) const { return blocks_[i].empty(); }
  /// Whether x_i commutes with all earlier variables, so that multiplying by it on the left only raises
  /// an exponent.
  bool is_plain(std::size_t i) const { return plain_[i]; }
  /// The variables whose exponents matter to a product with x_i. They commute with all others.
  const std::vector<std::size_t>& block(std::size_t i) const { return blocks_[i]; }

  /// x_i times a monomial in the variables of block(i).
  const Sum& product(std::size_t i, const Exponents& monomial) const;
  /// Calls emit(coefficient, exponents) for each term of x_i times any monomial.
  template <class Emit>
  void for_each_term(std::size_t i, std::span<const Exponent> monomial, Emit emit) const {
    Exponents inside(monomial.size());
    for (const std::size_t j : block(i)) inside[j] = monomial[j];
    Exponents term(monomial.size());
    for (const auto& [part, coefficient] : product(i, inside)) {
      for (std::size_t j = 0; j < term.size(); ++j)
        term[j] = checked(std::int64_t{part[j]} + monomial[j] - inside[j]);
      emit(coefficient, term);
    }
  }

  /// (x_k·x_j)·x_i − x_k·(x_j·x_i) for i < j < k, each side rewritten by the relations alone, starting with
  /// its bracket. Other products take shortcuts that hold only once these are known to vanish.
  Terms associator(std::size_t i, std::size_t j, std::size_t k) const;
  /// The first relation with a tail term that the order puts above x_earlier · x_later, or null.
  const Relation* violation(const OrderMatrix& order) const;
  /// That each tail term weighs at least `margin` less than x_earlier · x_later.
  std::vector<Inequality> inequalities(std::int64_t margin) const;
  /// Whether no tail term weighs more than x_earlier · x_later.
  bool is_filtered_by(const Weights& weights) const;

 private:
  static Exponent checked(std::int64_t exponent);
  Sum compute_product(std::size_t i, const Exponents& monomial) const;
  std::optional<Sum> closed_formula(const Relation& relation, Exponent a) const;
  /// total += c · left · right.
  void add_product(Sum& total, const Scalar& c, std::span<const Exponent> left, Sum right) const;

  Domain domain_;
  std::size_t variables_;
  std::vector<Relation> list_;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> index_;
  std::vector<bool> plain_;
  std::vector<std::vector<std::size_t>> blocks_;
  mutable WorkMutex mutex_;
  mutable std::map<std::pair<std::size_t, Exponents>, Sum> table_;
};

}  // namespace freyd::detail
