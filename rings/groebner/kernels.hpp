#pragma once

#include <cstddef>
#include <cstdint>

// The inner loops of modular elimination. They work on 16 lanes at once, each with its own prime below 2^31.
// The lanes are 16 rows at one prime, or one row at 16 primes.

namespace freyd::detail {

inline constexpr std::size_t lane_count = 16;

struct alignas(64) Lanes {
  std::uint32_t lane[lane_count];
};

/// Unreduced sums: first the even lanes, then the odd ones.
struct alignas(64) LaneSums {
  std::uint64_t sum[lane_count];
};

/// The primes, and constants for reducing by them, in the layout of LaneSums.
struct Moduli {
  LaneSums prime;
  LaneSums square;
  /// 2^32 mod p, and the quotients by p of that times 2^32 and of 2^32 (Shoup).
  LaneSums radix;
  LaneSums radix_quotient;
  LaneSums unit_quotient;
  /// All ones in the lanes that are in use.
  LaneSums alive;
  /// Whether the primes are below 2^16, so that sums cannot overflow.
  bool tiny;
};

/// target[to] += source[from] · constants[constant]. Constant 0 is the number 1.
struct Contribution {
  std::uint32_t from;
  std::uint32_t to;
  std::uint32_t constant;
};

/// Four numbers modulo one prime. They are not aligned, since short lists of them come and go.
struct FourLanes {
  std::uint64_t lane[4];
};
struct alignas(32) FourSums : FourLanes {};

/// A polynomial whose monomials are codes that add, with `length` terms.
template <class Coefficient>
struct CodedTerms {
  const std::uint32_t* codes;
  const Coefficient* coefficients;
  std::size_t length;
};

struct Kernels {
  /// dense[columns[k]] += factor · entries[k] for k < length, with the same entry in each lane.
  void (*add_scalars)(const Moduli&, LaneSums* dense, const std::uint32_t* columns,
                      const std::uint32_t* entries, std::size_t length, const Lanes& factor);
  /// The same, with an entry for each lane.
  void (*add_lanes)(const Moduli&, LaneSums* dense, const std::uint32_t* columns, const Lanes* entries,
                    std::size_t length, const Lanes& factor);
  /// Clears dense from `column` on until a sum is not zero. Returns that column and its value, or `end`.
  std::size_t (*take_next)(const Moduli&, LaneSums* dense, std::size_t column, std::size_t end, Lanes& value);
  /// Fills the target from contributions that come by ascending target.
  void (*gather)(const Moduli&, const Contribution* list, std::size_t count, const Lanes* source,
                 const Lanes* constants, Lanes* target);
  /// entries[k] *= factor.
  void (*scale)(const Moduli&, Lanes* entries, std::size_t length, const Lanes& factor);
  /// Adds the product of two polynomials to the sums. These stay below the square of the prime, unless 0 is
  /// given for that.
  void (*add_product)(FourSums* sums, CodedTerms<std::uint32_t> f, CodedTerms<FourLanes> g,
                      std::uint64_t square);
  /// target[k] += factor · source[k] for k < length, modulo a prime below 2^15.
  void (*add_short_row)(std::uint16_t* target, const std::uint16_t* source, std::size_t length,
                        std::uint16_t factor, std::uint16_t prime);
};

extern const Kernels portable_kernels;
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;

}  // namespace freyd::detail
