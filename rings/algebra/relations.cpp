#include "freyd/rings/algebra/relations.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/options.hpp"
#include "freyd/core/spans/blocks.hpp"

namespace freyd::detail {

Relations::Relations(Domain domain, std::size_t variables, std::vector<Relation> list)
    : domain_(std::move(domain)),
      variables_(variables),
      list_(std::move(list)),
      plain_(variables, true),
      blocks_(variables) {
  std::erase_if(list_, [](const Relation& r) { return r.factor.is_one() && r.tail.size() == 0; });
  std::ranges::sort(list_, {}, [](const Relation& r) { return std::pair(r.earlier, r.later); });
  if (list_.empty()) return;
  std::vector<bool> central(variables, true);
  for (const Relation& r : list_) {
    index_.emplace(std::pair(r.earlier, r.later), index_.size());
    plain_[r.later] = central[r.later] = central[r.earlier] = false;
  }
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  for (const Relation& r : list_) {
    edges.emplace_back(r.earlier, r.later);
    for (std::size_t k = 0; k < r.tail.exponents.size(); ++k) {
      if (r.tail.exponents[k] > 0 && !central[k % variables]) edges.emplace_back(r.later, k % variables);
    }
  }
  const std::vector<std::size_t> labels = connected_components(variables, edges);
  for (std::size_t i = 0; i < variables; ++i) {
    for (std::size_t j = 0; j < variables && !central[i]; ++j) {
      if (labels[i] == labels[j]) blocks_[i].push_back(j);
    }
  }
}

const Relation* Relations::find(std::size_t i, std::size_t j) const {
  const auto found = index_.find(std::minmax(i, j));
  return found == index_.end() ? nullptr : &list_[found->second];
}

Exponent Relations::checked(std::int64_t exponent) {
  if (exponent > max_exponent) throw_exponent_limit();
  return exponent;
}

const Relations::Sum& Relations::product(std::size_t i, const Exponents& monomial) const {
  const auto lock = wait_for(mutex_);
  std::pair key(i, monomial);
  const auto known = table_.find(key);
  if (known != table_.end()) return known->second;
  check_interrupt();
  Sum result = compute_product(i, monomial);
  std::erase_if(result, [](const auto& term) { return term.second.is_zero(); });
  return table_.emplace(std::move(key), std::move(result)).first->second;
}

void Relations::add_product(Sum& total, const Scalar& c, std::span<const Exponent> left, Sum right) const {
  for (std::size_t i = left.size(); i-- > 0;) {
    for (Exponent todo = left[i]; todo > 0;) {
      const Exponent step = is_plain(i) ? todo : 1;
      Sum next;
      for (const auto& term : right) {
        if (is_plain(i)) {
          Exponents raised = term.first;
          raised[i] = checked(std::int64_t{raised[i]} + step);
          next.emplace(std::move(raised), term.second);
        } else {
          for_each_term(i, term.first, [&](const Scalar& b, const Exponents& e) {
            domain_.add_product(next[e], term.second, b);
          });
        }
      }
      right = std::move(next);
      todo -= step;
    }
  }
  for (const auto& [monomial, a] : right) domain_.add_product(total[monomial], c, a);
}

/// y·x^a for the relation y·x = c·x·y + t·y^d, where it has a closed form.
std::optional<Relations::Sum> Relations::closed_formula(const Relation& relation, Exponent a) const {
  const Domain& K = domain_;
  const Scalar& c = relation.factor;
  Sum sum;
  const auto term = [&](Exponent x, Exponent y) -> Scalar& {
    Exponents e(variables_);
    e[relation.earlier] = x;
    e[relation.later] = y;
    return sum[e];
  };
  term(a, 1) = K.power(c, a);
  if (relation.tail.size() == 0) return sum;
  const std::span<const Exponent> tail = relation.tail.monomial(0);
  const Exponent d = tail[relation.later];
  const bool power_of_y = relation.tail.size() == 1 && total_degree(tail) == d;
  if (!power_of_y || d > (c.is_one() ? 2 : 1)) return std::nullopt;
  const Scalar t = K.coefficient(relation.tail, 0);
  if (d == 0) {  // Weyl and q-Weyl: the q-analogue of a·x^(a-1).
    const Scalar minus_one = K.from_number(-1);
    term(a - 1, 0) =
        K.multiply(t, c.is_one() ? K.from_number(a)
                                 : K.multiply(K.add(term(a, 1), minus_one), K.inverse(K.add(c, minus_one))));
    return sum;
  }
  // Shift: (c·x + t)^a·y, with binomials. Integration: falling factorials.
  Number count = 1;
  for (Exponent k = 1; k <= a; ++k) {
    check_interrupt();
    count = count * (a - k + 1) / (d == 1 ? k : 1);
    term(a - k, d == 1 ? 1 : k + 1) =
        K.multiply(K.from_number(count), K.multiply(K.power(t, k), K.power(c, a - k)));
  }
  return sum;
}

Relations::Sum Relations::compute_product(std::size_t i, const Exponents& monomial) const {
  Exponents rest = monomial;
  std::size_t j = 0;
  while (j < i && (monomial[j] == 0 || find(j, i) == nullptr)) ++j;
  if (j == i) {
    rest[i] = checked(std::int64_t{rest[i]} + 1);
    return {{rest, Scalar(1)}};
  }
  // x_i passes the variables before x_j freely.
  Exponents passed(variables_);
  std::swap_ranges(rest.begin(), rest.begin() + j, passed.begin());
  const Relation& relation = *find(j, i);
  Sum inner;
  if (const std::optional<Sum> formula = closed_formula(relation, monomial[j])) {
    rest[j] = 0;
    for (const auto& [left, c] : *formula) add_product(inner, c, left, {{rest, Scalar(1)}});
  } else {
    // Filling the table from below keeps the recursion shallow.
    const bool known = (--rest[j], table_.contains({i, rest}));
    for (Exponent a = 1; !known && a < monomial[j]; ++a) {
      rest[j] = a;
      product(i, rest);
    }
    Exponents x(variables_);
    x[j] = 1;
    add_product(inner, relation.factor, x, product(i, rest));
    for (std::size_t k = 0; k < relation.tail.size(); ++k) {
      add_product(inner, domain_.coefficient(relation.tail, k), relation.tail.monomial(k),
                  {{rest, Scalar(1)}});
    }
  }
  Sum result;
  add_product(result, Scalar(1), passed, std::move(inner));
  return result;
}

Terms Relations::associator(std::size_t i, std::size_t j, std::size_t k) const {
  const auto monomial = [&](std::initializer_list<std::size_t> indices) {
    Exponents m(variables_);
    for (const std::size_t v : indices) m[v] = 1;
    return m;
  };
  const auto rewritten = [&](std::size_t earlier, std::size_t later) {
    const Relation* r = find(earlier, later);
    Sum sum{{monomial({earlier, later}), r != nullptr ? r->factor : Scalar(1)}};
    for (std::size_t t = 0; r != nullptr && t < r->tail.size(); ++t)
      sum[{r->tail.monomial(t).begin(), r->tail.monomial(t).end()}] = domain_.coefficient(r->tail, t);
    return sum;
  };
  Sum difference;
  for (const auto& [m, c] : rewritten(j, k)) add_product(difference, c, m, {{monomial({i}), Scalar(1)}});
  add_product(difference, domain_.from_number(-1), monomial({k}), rewritten(i, j));
  Terms result(variables_);
  for (const auto& [m, c] : difference) result.push(c, m);
  return result;
}

const Relation* Relations::violation(const OrderMatrix& order) const {
  for (const Relation& r : list_) {
    Exponents head(variables_);
    head[r.earlier] = head[r.later] = 1;
    for (std::size_t k = 0; k < r.tail.size(); ++k) {
      if (!order.less(r.tail.monomial(k), head)) return &r;
    }
  }
  return nullptr;
}

std::vector<Inequality> Relations::inequalities(std::int64_t margin) const {
  std::vector<Inequality> result;
  for (const Relation& r : list_) {
    for (std::size_t k = 0; k < r.tail.size(); ++k) {
      Weights normal;
      for (const std::int64_t e : r.tail.monomial(k)) normal.push_back(-e);
      ++normal[r.earlier];
      ++normal[r.later];
      result.push_back({std::move(normal), margin});
    }
  }
  return result;
}

bool Relations::is_filtered_by(const Weights& weights) const {
  return std::ranges::all_of(inequalities(0), [&](const Inequality& inequality) {
    return std::inner_product(weights.begin(), weights.end(), inequality.normal.begin(), std::int64_t{0}) >=
           0;
  });
}

}  // namespace freyd::detail
