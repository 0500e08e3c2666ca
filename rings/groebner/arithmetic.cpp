#include "freyd/rings/groebner/arithmetic.hpp"

#include <algorithm>
#include <random>

#include <flint/ulong_extras.h>

#include "freyd/core/options.hpp"

namespace freyd::detail {
namespace {

template <class Word>
using DoubleWord = std::conditional_t<sizeof(Word) == 4, std::uint64_t, __uint128_t>;

/// Multiplies by a fixed factor without dividing (Shoup).
template <class Word>
class Multiplier {
 public:
  Multiplier(Word factor, Word prime)
      : factor_(factor), prime_(prime), quotient_((Wide{factor} << bits) / prime) {}

  Word operator()(Word a) const {
    const Word r = a * factor_ - static_cast<Word>(Wide{a} * quotient_ >> bits) * prime_;
    return std::min<Word>(r, r - prime_);
  }

 private:
  static constexpr int bits = 8 * sizeof(Word);
  using Wide = DoubleWord<Word>;
  Word factor_;
  Word prime_;
  Word quotient_;
};

}  // namespace

std::uint64_t random_word() {
  thread_local std::mt19937_64 generator = [] {
    std::random_device device;
    std::seed_seq seed{device(), device(), device(), device(), device(), device(), device(), device()};
    return std::mt19937_64(seed);
  }();
  return generator();
}

std::uint32_t random_prime() {
  while (true) {
    const std::uint32_t candidate = random_word() >> 34 | 1U << 30 | 1;
    // The test is exact below 2^64, and unlike n_is_prime it builds no table.
    if (n_gcd(candidate, 3234846615) == 1 && n_is_probabprime_BPSW(candidate) != 0) return candidate;
  }
}

std::vector<const Kernels*> available_kernels() {
  std::vector<const Kernels*> kernels;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) kernels.push_back(&avx512_kernels);
  if (__builtin_cpu_supports("avx2")) kernels.push_back(&avx2_kernels);
#endif
  kernels.push_back(&portable_kernels);
  return kernels;
}

void ExactArithmetic::scale(std::span<Value> entries, const Value& factor) const {
  for (Value& entry : entries) entry = domain_.multiply(entry, factor);
}

void ExactArithmetic::add(Sum* dense, const std::uint32_t* columns, const Value* entries, std::size_t length,
                          const Value& factor) const {
  check_interrupt();
  for (std::size_t k = 0; k < length; ++k) domain_.add_product(dense[columns[k]], entries[k], factor);
}

std::size_t ExactArithmetic::take_next(Sum* dense, std::size_t column, std::size_t end, Value& value) const {
  while (column < end && dense[column].is_zero()) ++column;
  if (column < end) value = std::exchange(dense[column], Scalar());
  return column;
}

void ExactArithmetic::gather(std::span<const Contribution> list, const Value* source, const Value* constants,
                             Value* target) const {
  for (const auto& [from, to, constant] : list)
    domain_.add_product(target[to], source[from], constants[constant]);
}

template <class Word>
void PrimeArithmetic<Word>::gather(std::span<const Contribution> list, const Word* source,
                                   const Word* constants, Word* target) const {
  for (const auto& [from, to, constant] : list) {
    const Word sum =
        target[to] + (constant == 0
                          ? source[from]
                          : static_cast<Word>(DoubleWord<Word>{source[from]} * constants[constant] % prime_));
    target[to] = std::min<Word>(sum, sum - prime_);
  }
}

template <class Word>
Word PrimeArithmetic<Word>::from(const Scalar& a) const {
  if (!a.number.is_integer() && fmpz_fdiv_ui(a.number.bottom(), prime_) == 0) throw UnluckyPrime();
  return residue(a.number, prime_);
}

template <class Word>
Word PrimeArithmetic<Word>::inverse(Word a) const {
  if (a == 0) throw UnluckyPrime();
  return a == 1 ? 1 : n_invmod(a, prime_);
}

template <class Word>
void PrimeArithmetic<Word>::scale(std::span<Word> entries, Word factor) const {
  const Multiplier<Word> times(factor, prime_);
  for (Word& entry : entries) entry = times(entry);
}

template <class Word>
void PrimeArithmetic<Word>::add(Word* dense, const std::uint32_t* columns, const Word* entries,
                                std::size_t length, Word factor) const {
  const Word p = prime_;
  const Multiplier<Word> times(factor, p);
  for (std::size_t k = 0; k < length; ++k) {
    const Word sum = dense[columns[k]] + times(entries[k]);
    dense[columns[k]] = std::min<Word>(sum, sum - p);
  }
}

template class PrimeArithmetic<std::uint32_t>;
template class PrimeArithmetic<std::uint64_t>;

LaneArithmetic::LaneArithmetic(const Lanes& primes, const Kernels* kernels) : primes_(primes) {
  static const Kernels* const fastest = available_kernels().front();
  kernels_ = kernels != nullptr ? kernels : fastest;
  constexpr std::uint64_t radix = std::uint64_t{1} << 32;
  for (std::size_t l = 0; l < lane_count; ++l) {
    const std::uint64_t p = primes.lane[l];
    const std::size_t k = place(l);
    moduli_.prime.sum[k] = p;
    moduli_.square.sum[k] = p * p;
    moduli_.radix.sum[k] = radix % p;
    moduli_.radix_quotient.sum[k] = radix % p * radix / p;
    moduli_.unit_quotient.sum[k] = radix / p;
    moduli_.alive.sum[k] = UINT64_MAX;
  }
  moduli_.tiny = std::ranges::max(primes.lane) < 1U << 16;
}

Lanes LaneArithmetic::one() const {
  Lanes result;
  std::ranges::fill(result.lane, 1);
  return result;
}

Lanes LaneArithmetic::random() const {
  Lanes result;
  for (std::size_t l = 0; l < lane_count; ++l)
    result.lane[l] = __uint128_t{random_word()} * primes_.lane[l] >> 64;
  return result;
}

Lanes LaneArithmetic::from_integer(const fmpz* n) const {
  Lanes result;
  if (fmpz_bits(n) <= 16 && !moduli_.tiny) {
    const slong small = fmpz_get_si(n);
    for (std::size_t l = 0; l < lane_count; ++l) result.lane[l] = small < 0 ? primes_.lane[l] + small : small;
    return result;
  }
  for (std::size_t l = 0; l < lane_count; l += 2) {
    const std::uint64_t both = fmpz_fdiv_ui(n, std::uint64_t{primes_.lane[l]} * primes_.lane[l + 1]);
    result.lane[l] = both % primes_.lane[l];
    result.lane[l + 1] = both % primes_.lane[l + 1];
  }
  return result;
}

Lanes LaneArithmetic::from(const Scalar& a) {
  Lanes result = from_integer(a.number.top());
  if (!a.number.is_integer()) scale({&result, 1}, inverse(from_integer(a.number.bottom())));
  return result;
}

Lanes LaneArithmetic::inverse(const Lanes& a) {
  Lanes result{};
  for (std::size_t l = 0; l < lane_count; ++l) {
    if (a.lane[l] == 0) {
      moduli_.alive.sum[place(l)] = 0;
    } else {
      result.lane[l] = a.lane[l] == 1 ? 1 : n_invmod(a.lane[l], primes_.lane[l]);
    }
  }
  return result;
}

}  // namespace freyd::detail
