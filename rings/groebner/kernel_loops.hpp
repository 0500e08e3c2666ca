#pragma once

#include "freyd/rings/groebner/kernels.hpp"

// Compiled once for each instruction set. Nothing from the standard library may be used here: the linker
// could keep a copy with instructions that the machine lacks.

namespace freyd::detail {

/// Isa gives a Vector of 64-bit words, the product of their low halves, a test for zero, and
/// subtract_if_possible(x, m), which is x − m where x ≥ m and x elsewhere, for numbers below 2^63.
/// The vectors of Narrow have at most four words.
template <class Isa, class Narrow = Isa>
struct KernelLoops {
  using Vector = typename Isa::Vector;
  static constexpr std::size_t half = sizeof(Lanes) / sizeof(Vector);

  static Vector load(const void* place, std::size_t k) {
    Vector v;
    __builtin_memcpy(&v, static_cast<const char*>(place) + k * sizeof v, sizeof v);
    return v;
  }
  static void store(void* place, std::size_t k, Vector v) {
    __builtin_memcpy(static_cast<char*>(place) + k * sizeof v, &v, sizeof v);
  }
  /// Part k of the lanes in the layout of LaneSums. The high halves hold rubbish.
  static Vector spread(const Lanes& lanes, std::size_t k) {
    return k < half ? load(&lanes, k) : load(&lanes, k - half) >> 32;
  }

  static Vector reduce(const Moduli& m, std::size_t k, Vector x) {
    const Vector p = load(&m.prime, k);
    const Vector high = x >> 32;
    const Vector quotient_high = Isa::multiply(high, load(&m.radix_quotient, k)) >> 32;
    const Vector quotient_low = Isa::multiply(x, load(&m.unit_quotient, k)) >> 32;
    const Vector r = Isa::multiply(high, load(&m.radix, k)) - Isa::multiply(quotient_high, p) +
                     (x & 0xFFFFFFFF) - Isa::multiply(quotient_low, p);
    return Isa::subtract_if_possible(Isa::subtract_if_possible(r, p + p), p) & load(&m.alive, k);
  }

  template <bool tiny, class Entry>
  static void add_multiple(const Moduli& m, LaneSums* dense, const std::uint32_t* columns,
                           const Entry* entries, std::size_t length, const Lanes& factor) {
    Vector factors[2 * half];
    Vector squares[2 * half];
    for (std::size_t k = 0; k < 2 * half; ++k) {
      factors[k] = spread(factor, k);
      squares[k] = load(&m.square, k);
    }
    for (std::size_t i = 0; i < length; ++i) {
      LaneSums* sums = dense + columns[i];
      const Entry entry = entries[i];
#pragma GCC unroll 16
      for (std::size_t k = 0; k < 2 * half; ++k) {
        const Vector x = load(sums, k) + Isa::multiply(spread(entry, k), factors[k]);
        store(sums, k, tiny ? x : Isa::subtract_if_possible(x, squares[k]));
      }
    }
  }
  static Vector spread(std::uint32_t entry, std::size_t /*k*/) { return Isa::broadcast(entry); }

  static void add_scalars(const Moduli& m, LaneSums* dense, const std::uint32_t* columns,
                          const std::uint32_t* entries, std::size_t length, const Lanes& factor) {
    m.tiny ? add_multiple<true>(m, dense, columns, entries, length, factor)
           : add_multiple<false>(m, dense, columns, entries, length, factor);
  }

  static std::size_t take_next(const Moduli& m, LaneSums* dense, std::size_t column, std::size_t end,
                               Lanes& value) {
    for (; column < end; ++column) {
      LaneSums* sums = dense + column;
      Vector any{};
#pragma GCC unroll 16
      for (std::size_t k = 0; k < 2 * half; ++k) any |= load(sums, k);
      if (Isa::is_zero(any)) continue;
      any = Vector{};
      for (std::size_t k = 0; k < half; ++k) {
        const Vector both = reduce(m, k, load(sums, k)) | reduce(m, half + k, load(sums, half + k)) << 32;
        store(&value, k, both);
        store(sums, k, Vector{});
        store(sums, half + k, Vector{});
        any |= both;
      }
      if (!Isa::is_zero(any)) break;
    }
    return column;
  }

  static void gather(const Moduli& m, const Contribution* list, std::size_t count, const Lanes* source,
                     const Lanes* constants, Lanes* target) {
    for (std::size_t first = 0, last = 0; first < count; first = last) {
      while (last < count && list[last].to == list[first].to) ++last;
      if (last == first + 1 && list[first].constant == 0) {
        target[list[first].to] = source[list[first].from];
        continue;
      }
      const auto part = [&](std::size_t k) {
        Vector sum{};
        for (const Contribution* c = list + first; c != list + last; ++c) {
          sum = Isa::subtract_if_possible(
              sum + Isa::multiply(spread(source[c->from], k), spread(constants[c->constant], k)),
              load(&m.square, k));
        }
        return reduce(m, k, sum);
      };
      for (std::size_t k = 0; k < half; ++k)
        store(target + list[first].to, k, part(k) | part(half + k) << 32);
    }
  }

  static void scale(const Moduli& m, Lanes* entries, std::size_t length, const Lanes& factor) {
    for (Lanes* entry = entries; entry != entries + length; ++entry) {
      const auto part = [&](std::size_t k) {
        return reduce(m, k, Isa::multiply(spread(*entry, k), spread(factor, k)));
      };
      for (std::size_t k = 0; k < half; ++k) store(entry, k, part(k) | part(half + k) << 32);
    }
  }

  template <bool tiny>
  static void add_each_product(FourSums* sums, CodedTerms<std::uint32_t> f, CodedTerms<FourLanes> g,
                               std::uint64_t square) {
    using Words = typename Narrow::Vector;
    const auto add = [&](std::size_t i, std::size_t j) {
      for (std::size_t l = 0; l < 4; l += sizeof(Words) / 8) {
        std::uint64_t* const place = sums[f.codes[i] + g.codes[j]].lane + l;
        Words sum;
        Words factor;
        __builtin_memcpy(&sum, place, sizeof sum);
        __builtin_memcpy(&factor, g.coefficients[j].lane + l, sizeof factor);
        sum += Narrow::multiply(Narrow::broadcast(f.coefficients[i]), factor);
        if (!tiny) sum = Narrow::subtract_if_possible(sum, Words{} + square);
        __builtin_memcpy(place, &sum, sizeof sum);
      }
    };
    if (f.length > g.length) {
      for (std::size_t j = 0; j < g.length; ++j) {
        for (std::size_t i = 0; i < f.length; ++i) add(i, j);
      }
    } else {
      for (std::size_t i = 0; i < f.length; ++i) {
        for (std::size_t j = 0; j < g.length; ++j) add(i, j);
      }
    }
  }

  static void add_product(FourSums* sums, CodedTerms<std::uint32_t> f, CodedTerms<FourLanes> g,
                          std::uint64_t square) {
    square == 0 ? add_each_product<true>(sums, f, g, square) : add_each_product<false>(sums, f, g, square);
  }

  static void add_short_row(std::uint16_t* __restrict target, const std::uint16_t* __restrict source,
                            std::size_t length, std::uint16_t factor, std::uint16_t prime) {
    const auto reduced = [prime](std::uint16_t a) {
      const auto less = static_cast<std::uint16_t>(a - prime);
      return less < a ? less : a;
    };
    const auto quotient = static_cast<std::uint16_t>((std::uint32_t{factor} << 16) / prime);
    const auto add = [&](std::size_t k) {
      const auto high = static_cast<std::uint16_t>(std::uint32_t{source[k]} * quotient >> 16);
      target[k] = reduced(target[k] + reduced(source[k] * factor - high * prime));
    };
    std::size_t done = 0;
    // The compiler makes vectors of a loop whose length it knows.
    for (; done + 16 <= length; done += 16) {
      for (std::size_t k = 0; k < 16; ++k) add(done + k);
    }
    for (; done < length; ++done) add(done);
  }

  static constexpr Kernels table{
      add_scalars, add_multiple<false, Lanes>, take_next, gather, scale, add_product, add_short_row};
};

}  // namespace freyd::detail
