#include "freyd/rings/local/substituted_jets.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <unordered_map>

#include <boost/container_hash/hash.hpp>

#include "freyd/core/options.hpp"
#include "freyd/core/spans/blocks.hpp"

namespace freyd::detail {
namespace {

/// The terms of a numerator, with the parameters as further variables.
Terms flat_terms(const Element& f) { return Algebra::value(f).numerator().terms(); }

/// The terms that differ in the variable v alone, under their monomial in the others.
using Fibres = std::unordered_map<Exponents, std::vector<std::size_t>, boost::hash<Exponents>>;

Fibres fibres_along(const Terms& f, std::size_t v) {
  Fibres fibres;
  Exponents m;
  for (std::size_t k = 0; k < f.size(); ++k) {
    m.assign(f.monomial(k).begin(), f.monomial(k).end());
    m[v] = 0;
    fibres[m].push_back(k);
  }
  return fibres;
}

/// The images of the powers of one variable, in a form that spares the products of high degree.
class PowerTable {
 public:
  PowerTable(const Algebra& A, const Substitution& substitution, Exponents exponents, Weights weights)
      : A_(A), v_(substitution.variable), exponents_(std::move(exponents)), weights_(std::move(weights)) {
    const std::vector<Element> powers = substitution.powers(exponents_);
    // Integer coefficients spare a gcd for each product.
    scale_ = A.term(A.rows(transpose(column_matrix(A.ring(), powers)))[0].denominator);
    std::map<Exponents, std::size_t> places;
    for (const Element& power : powers) {
      const Terms image = flat_terms(scale_ * power);
      std::vector<Summand>& summands = images_.emplace_back();
      for (std::size_t k = 0; k < image.size(); ++k) {
        const Exponents m(image.monomial(k).begin(), image.monomial(k).end());
        const auto [place, is_new] = places.try_emplace(m, places.size());
        if (is_new) monomials_.push_back(m);
        summands.push_back({degree(m), place->second, numbers_.coefficient(image, k)});
      }
      std::ranges::sort(summands, {}, &Summand::degree);
    }
  }

  /// The jet of the image of f, which has these terms.
  Element image(const Element& f, const Terms& terms, std::int64_t below) const {
    Terms result(terms.variables);
    result.denominator = terms.denominator;
    std::vector<Scalar> sums(monomials_.size());
    std::vector<std::size_t> touched;
    Exponents m(terms.variables);
    for (const auto& [rest, fibre] : fibres_along(terms, v_)) {
      check_interrupt();
      const std::int64_t room = below - degree(rest);
      for (const std::size_t k : fibre) {
        const auto power = std::ranges::lower_bound(exponents_, terms.monomial(k)[v_]);
        for (const Summand& summand : images_[power - exponents_.begin()]) {
          if (summand.degree >= room) break;
          if (sums[summand.place].is_zero()) touched.push_back(summand.place);
          numbers_.add_product(sums[summand.place], terms.numerators[k], summand.coefficient);
        }
      }
      for (const std::size_t place : touched) {
        std::ranges::transform(rest, monomials_[place], m.begin(), std::plus());
        if (!sums[place].is_zero()) result.push(std::exchange(sums[place], {}), m);
      }
      touched.clear();
    }
    return A_.wrap(RationalFunction(Polynomial(A_.context(), result)) *
                   (Algebra::value(scale_) * Algebra::value(f).denominator()).inverse());
  }

 private:
  struct Summand {
    std::int64_t degree;
    std::size_t place;
    Scalar coefficient;
  };

  std::int64_t degree(const Exponents& m) const {
    return weighted_degree(weights_, std::span(m).first(A_.size()));
  }

  const Algebra& A_;
  Domain numbers_{A_.domain().characteristic()};
  std::size_t v_;
  Exponents exponents_;
  Weights weights_;
  Element scale_ = A_.ring().one();
  std::vector<Exponents> monomials_;
  std::vector<std::vector<Summand>> images_;
};

void substitute(std::vector<Element>& list, const Substitution& substitution, const Weights& weights,
                std::int64_t below) {
  std::vector<Terms> terms;
  std::set<Exponent> exponents;
  for (const Element& f : list) {
    const Terms& all = terms.emplace_back(flat_terms(f));
    for (std::size_t k = 0; k < all.size(); ++k) exponents.insert(all.monomial(k)[substitution.variable]);
  }
  if (exponents.empty()) return;
  const PowerTable table(algebra_of(list[0].ring()), substitution, {exponents.begin(), exponents.end()},
                         weights);
  for (std::size_t k = 0; k < list.size(); ++k) list[k] = table.image(list[k], terms[k], below);
  if (substitution.reduce) list = substitution.reduce(list);
}

/// The numbers of the chains.
using Schedule = std::vector<std::size_t>;

/// A fibre fills up when its variable is replaced, unless it is a high power of the new coordinate. So each
/// cluster of terms starts with the variables along which it has the fewest fibres.
std::map<Schedule, Element> summands_by_schedule(const Element& f, const std::vector<Chain>& chains) {
  Schedule given(chains.size());
  std::iota(given.begin(), given.end(), 0);
  if (chains.size() <= 1) return {{given, f}};
  Terms terms = flat_terms(f);
  std::vector<std::pair<std::size_t, std::size_t>> neighbours;
  std::vector<std::pair<std::size_t, std::size_t>> fibre_starts;
  for (const std::size_t i : given) {
    for (const auto& [rest, fibre] : fibres_along(terms, chains[i].back().variable)) {
      fibre_starts.emplace_back(i, fibre[0]);
      for (std::size_t k = 1; k < fibre.size(); ++k) neighbours.emplace_back(fibre[0], fibre[k]);
    }
  }
  const std::vector<std::size_t> cluster = connected_components(terms.size(), neighbours);
  std::map<std::size_t, std::vector<std::size_t>> counts;
  for (const auto& [i, k] : fibre_starts) ++counts.try_emplace(cluster[k], chains.size()).first->second[i];
  std::map<Schedule, Terms> parts;
  std::vector<Terms*> part_of(counts.size());
  for (const auto& [number, count] : counts) {
    Schedule schedule = given;
    std::ranges::stable_sort(schedule, {}, [&fibres = count](std::size_t i) { return fibres[i]; });
    part_of[number] = &parts.try_emplace(schedule, terms.variables).first->second;
  }
  if (parts.size() == 1) return {{parts.begin()->first, f}};
  for (std::size_t k = 0; k < terms.size(); ++k)
    part_of[cluster[k]]->push(std::move(terms.numerators[k]), terms.monomial(k));
  const Algebra& A = algebra_of(f.ring());
  std::map<Schedule, Element> summands;
  for (auto& [schedule, part] : parts) {
    part.denominator = terms.denominator;
    summands.emplace(schedule, A.wrap({Polynomial(A.context(), part), Algebra::value(f).denominator()}));
  }
  return summands;
}

Element shifted_power(const Element& x, const Element& c, std::int64_t e, std::int64_t k) {
  if (e < k) return power(x + c, e);
  const Algebra& A = algebra_of(x.ring());
  Element quotient = A.ring().one();
  Element monomial = quotient;
  Number binomial = 1;
  for (std::int64_t i = 1; i < k; ++i) {
    binomial = binomial * (e - i + 1) / i;
    monomial = monomial * x;
    quotient = quotient * c + A.term(A.domain().from_number(binomial)) * monomial;
  }
  return quotient * power(c, e - k + 1);
}

}  // namespace

Matrix substituted_jets(const Matrix& A, const std::vector<Chain>& chains, const Weights& weights,
                        std::int64_t below) {
  struct Batch {
    std::vector<std::size_t> places;
    std::vector<Element> summands;
  };
  const std::vector<Element> given = entries(A);
  std::map<Schedule, Batch> batches;
  for (std::size_t k = 0; k < given.size(); ++k) {
    for (const auto& [schedule, summand] : summands_by_schedule(given[k], chains)) {
      batches[schedule].places.push_back(k);
      batches[schedule].summands.push_back(summand);
    }
  }
  std::vector<Element> sums(given.size(), A.ring().zero());
  for (auto& [schedule, batch] : batches) {
    Weights counted = weights;
    for (const std::size_t i : schedule) {
      for (const Substitution& substitution : chains[i]) {
        counted[substitution.variable] = 1;
        substitute(batch.summands, substitution, counted, below);
      }
    }
    for (std::size_t k = 0; k < batch.places.size(); ++k)
      sums[batch.places[k]] = sums[batch.places[k]] + batch.summands[k];
  }
  return reshape(column_matrix(A.ring(), sums), A.rows(), A.columns());
}

std::vector<Element> shifted_powers(const Element& x, const Element& c, const Exponents& exponents,
                                    std::int64_t k) {
  std::vector<Element> powers;
  powers.reserve(exponents.size());
  const Algebra& A = algebra_of(x.ring());
  for (std::size_t j = 0; j < exponents.size(); ++j) {
    if (j == 0 || exponents[j] < k || exponents[j] > exponents[j - 1] + 4) {
      powers.push_back(shifted_power(x, c, exponents[j], k));
      continue;
    }
    const RationalFunction next =
        Algebra::value(powers.back() * power(x + c, exponents[j] - exponents[j - 1]));
    powers.push_back(
        A.wrap({next.numerator().remainder(Algebra::value(power(x, k)).numerator()), next.denominator()}));
  }
  return powers;
}

}  // namespace freyd::detail
