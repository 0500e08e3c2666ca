#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>
#include <random>
#include <set>

#include <flint/fmpz.h>
#include <flint/ulong_extras.h>

#include "freyd/core/options.hpp"
#include "freyd/rings/coefficients/integer_factors.hpp"

// The self-initializing quadratic sieve with one large prime (Contini, Factoring integers with the
// self-initializing quadratic sieve). It sieves ((a·x + b)² − k·n)/a, where a is a product of base primes.

namespace freyd::detail {
namespace {

/// The k for which k·n is a square modulo the most small primes (Knuth and Schroeppel).
Number best_multiple(const Number& n) {
  std::pair<double, long> best{-1e9, 1};
  for (const long k : {1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47}) {
    const Number kn = n * k;
    const std::uint64_t low = residue(kn, 8);
    double score = (low == 1 ? 2 : low == 5 ? 1 : 0.5) * std::log(2) - std::log(k) / 2;
    for (ulong p = 3; p < 500; p = n_nextprime(p, 0))
      score += (1 + n_jacobi_unsigned(residue(kn, p), p)) * std::log(p) / static_cast<double>(p);
    best = std::max(best, {score, k});
  }
  return n * best.second;
}

class Sieve {
 public:
  explicit Sieve(const Number& n)
      : n_(n),
        kn_(best_multiple(n)),
        bits_(static_cast<double>(fmpz_bits(kn_.top()))),
        half_(bits_ < 130   ? 8192
              : bits_ < 210 ? 32768
                            : 98304) {
    const auto size = static_cast<std::size_t>(std::clamp(std::exp2(bits_ / 23 + 3.3), 100.0, 40000.0));
    for (ulong p = 2; base_.size() < size; p = n_nextprime(p, 0)) {
      const ulong r = residue(kn_, p);
      if (const ulong root = n_sqrtmod(r, p); root != 0 || r == 0)
        base_.push_back({static_cast<std::uint32_t>(p), static_cast<std::uint32_t>(root),
                         static_cast<std::uint8_t>(std::lround(std::log2(p)))});
    }
  }

  Number divisor() {
    for (std::size_t wanted = base_.size() + 20;; wanted += 20) {
      while (relations_.size() < wanted) sieve_family();
      if (const std::optional<Number> d = combine()) return *d;
    }
  }

 private:
  struct Prime {
    std::uint32_t p;
    /// A square root of k·n.
    std::uint32_t root;
    std::uint8_t logarithm;
    /// The places in the interval where p divides the value, unless p divides a.
    std::array<std::uint32_t, 2> hits = {};
    bool divides_a = false;
  };
  /// root² ≡ large² times the listed base primes modulo n. The index past the base stands for −1.
  struct Relation {
    Number root;
    Number large;
    std::vector<std::uint32_t> primes;
  };

  /// Base primes whose product is new, and near the size that keeps the values least.
  std::vector<std::uint32_t> choose_factors() {
    const double target = (bits_ + 1) / 2 - std::log2(half_);
    const double widest = std::min(11.5, std::log2(base_[base_.size() * 2 / 3].p));
    const auto count = static_cast<std::size_t>(std::max(3.0, std::ceil(target / widest)));
    const auto nearest = [&](double bits) {
      return std::ranges::lower_bound(base_, std::exp2(bits), {}, [](const Prime& q) { return q.p * 1.0; }) -
             base_.begin();
    };
    for (std::ptrdiff_t spread = 4;; ++spread) {
      std::set<std::uint32_t> chosen;
      double left = target;
      for (std::size_t k = count; k > 0; --k) {
        const auto offset = static_cast<std::ptrdiff_t>(random_() % (2 * spread * k)) -
                            spread * static_cast<std::ptrdiff_t>(k);
        const auto i = std::clamp<std::ptrdiff_t>(nearest(left / static_cast<double>(k)) + offset, 5,
                                                  std::ssize(base_) - 1);
        if (base_[i].root != 0 && chosen.insert(i).second) left -= std::log2(base_[i].p);
      }
      if (chosen.size() == count && used_.insert(chosen).second) return {chosen.begin(), chosen.end()};
    }
  }

  /// All polynomials with one a. In Gray's order each b differs from the last by twice one part.
  void sieve_family() {
    const std::vector<std::uint32_t> factors = choose_factors();
    Number a = 1;
    for (const std::uint32_t i : factors) a = a * base_[i].p;
    Number b;
    std::vector<Number> parts;
    for (const std::uint32_t i : factors) {
      const ulong q = base_[i].p;
      const Number rest = a / base_[i].p;
      b = b + parts.emplace_back(rest * from_unsigned(base_[i].root * n_invmod(residue(rest, q), q) % q));
    }
    std::vector<std::vector<std::uint32_t>> steps(parts.size(), std::vector<std::uint32_t>(base_.size()));
    for (std::size_t i = 0; i < base_.size(); ++i) {
      Prime& prime = base_[i];
      const ulong p = prime.p;
      prime.divides_a = residue(a, p) == 0;
      if (prime.divides_a) continue;
      const ulong inverse = n_invmod(residue(a, p), p);
      const ulong minus_b = p - residue(b, p);
      prime.hits[0] = ((minus_b + prime.root) * inverse + half_) % p;
      prime.hits[1] = ((minus_b + p - prime.root) * inverse + half_) % p;
      for (std::size_t j = 0; j < parts.size(); ++j) steps[j][i] = 2 * residue(parts[j], p) * inverse % p;
    }
    for (std::uint32_t gray = 1; gray <= 1U << (parts.size() - 1); ++gray) {
      sieve_polynomial(a, b, factors);
      const int j = std::countr_zero(gray);
      const bool subtract = (gray >> j & 2) == 0;
      b = subtract ? b - parts[j] - parts[j] : b + parts[j] + parts[j];
      for (std::size_t i = 0; i < base_.size(); ++i) {
        const std::uint32_t p = base_[i].p;
        const std::uint32_t step = subtract ? steps[j][i] : p - steps[j][i];
        for (std::uint32_t& hit : base_[i].hits) hit = std::min(hit + step, hit + step - p);
      }
    }
  }

  void sieve_polynomial(const Number& a, const Number& b, const std::vector<std::uint32_t>& factors) {
    check_interrupt();
    const std::uint32_t length = 2 * half_;
    logarithms_.assign(length, 0);
    std::uint8_t* const sums = logarithms_.data();
    for (const Prime& prime : base_) {
      // The least primes cost the most, and the threshold allows for them.
      if (prime.p < 50 || prime.divides_a) continue;
      const auto [p, logarithm] = std::pair(prime.p, prime.logarithm);
      for (const std::uint32_t hit : prime.hits) {
        for (std::uint32_t x = hit; x < length; x += p) sums[x] += logarithm;
      }
    }
    const auto threshold =
        static_cast<std::uint8_t>(bits_ / 2 + std::log2(half_) - std::log2(large_bound()) - 12);
    for (std::uint32_t block = 0; block < length; block += 64) {
      std::uint8_t greatest = 0;
      for (std::size_t k = 0; k < 64; ++k) greatest = std::max(greatest, (sums + block)[k]);
      for (std::uint32_t x = block; greatest >= threshold && x < block + 64; ++x) {
        if (sums[x] >= threshold) try_place(x, a, {a * (static_cast<long>(x) - half_) + b, 1, factors});
      }
    }
  }

  ulong large_bound() const { return ulong{base_.back().p} * std::min<ulong>(64, base_.back().p); }

  /// Keeps the relation if its value is smooth, or smooth up to a large prime that another one has too.
  void try_place(std::uint32_t x, const Number& a, Relation relation) {
    Number value = (relation.root * relation.root - kn_) / a;
    if (value.sign() < 0) relation.primes.push_back(base_.size());
    fmpz_abs(value.top(), value.top());
    for (std::uint32_t i = 0; i < base_.size(); ++i) {
      const Prime& prime = base_[i];
      const std::uint32_t place = x < prime.p ? x : x % prime.p;
      if (!prime.divides_a && place != prime.hits[0] && place != prime.hits[1]) continue;
      for (; value != 0 && fmpz_fdiv_ui(value.top(), prime.p) == 0; relation.primes.push_back(i))
        fmpz_divexact_ui(value.top(), value.top(), prime.p);
    }
    if (value == 0 || from_unsigned(large_bound()) < value) return;
    if (value != 1) {
      const auto [partner, is_new] = partials_.try_emplace(fmpz_get_ui(value.top()), relation);
      if (is_new) return;
      relation.root = relation.root * partner->second.root;
      relation.large = value;
      relation.primes.insert(relation.primes.end(), partner->second.primes.begin(),
                             partner->second.primes.end());
    }
    relations_.push_back(std::move(relation));
  }

  /// Finds products of relations that are squares, by elimination over F_2, until one splits n.
  std::optional<Number> combine() const {
    const std::size_t columns = base_.size() + 1;
    // A row holds parities, the largest primes first, and then the relations that it combines.
    std::vector<std::vector<std::uint64_t>> pivots(columns);
    for (std::size_t r = 0; r < relations_.size(); ++r) {
      check_interrupt();
      std::vector<std::uint64_t> row((columns + r) / 64 + 1);
      const auto flip = [&](std::size_t bit) { row[bit / 64] ^= std::uint64_t{1} << bit % 64; };
      const auto has = [&](std::size_t bit) { return (row[bit / 64] >> bit % 64 & 1) != 0; };
      for (const std::uint32_t i : relations_[r].primes) flip(columns - 1 - i);
      flip(columns + r);
      std::size_t lead = 0;
      for (; lead < columns && (!has(lead) || !pivots[lead].empty()); ++lead) {
        if (has(lead))
          std::transform(pivots[lead].begin() + lead / 64, pivots[lead].end(), row.begin() + lead / 64,
                         row.begin() + lead / 64, std::bit_xor());
      }
      if (lead < columns) {
        pivots[lead] = std::move(row);
        continue;
      }
      std::vector<const Relation*> square;
      for (std::size_t k = 0; k <= r; ++k) {
        if (has(columns + k)) square.push_back(&relations_[k]);
      }
      if (const Number d = difference_of_roots(square); d != 1 && d != n_) return d;
    }
    return std::nullopt;
  }

  /// gcd(u − v, n) for the congruence u² ≡ v² that these relations multiply to.
  Number difference_of_roots(const std::vector<const Relation*>& square) const {
    const auto multiply = [&](Number& product, const Number& factor) {
      fmpz_mul(product.top(), product.top(), factor.top());
      fmpz_mod(product.top(), product.top(), n_.top());
    };
    Number u = 1;
    Number v = 1;
    std::vector<std::uint32_t> counts(base_.size() + 1);
    for (const Relation* relation : square) {
      multiply(u, relation->root);
      multiply(v, relation->large);
      for (const std::uint32_t i : relation->primes) {
        if (++counts[i] % 2 == 0 && i < base_.size()) multiply(v, base_[i].p);
      }
    }
    return gcd(u - v, n_);
  }

  Number n_;
  Number kn_;
  double bits_;
  /// The interval is −half ≤ x < half.
  std::uint32_t half_;
  std::vector<Prime> base_;
  std::vector<std::uint8_t> logarithms_;
  std::vector<Relation> relations_;
  std::map<ulong, Relation> partials_;
  std::set<std::set<std::uint32_t>> used_;
  /// The draws affect only the running time.
  std::mt19937_64 random_;
};

}  // namespace

Number quadratic_sieve(const Number& n) { return Sieve(n).divisor(); }

}  // namespace freyd::detail
