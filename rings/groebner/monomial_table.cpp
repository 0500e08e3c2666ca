#include "freyd/rings/groebner/monomial_table.hpp"

#include <algorithm>
#include <bit>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"

namespace freyd::detail {
namespace {

using Word = MonomialTable::Word;

Word mix(Word hash, Word word) {
  hash = (hash + word) * 0x9E3779B97F4A7C15;
  return hash ^ (hash >> 32);
}

std::size_t first_slot(Word hash, std::size_t bits) { return (hash * 0xD6E8FEB86659FD93) >> (64 - bits); }

std::size_t first_slot(const Word* record, std::size_t words, std::size_t bits) {
  Word hash = 0;
  for (std::size_t k = 0; k < words; ++k) hash = mix(hash, record[k]);
  return first_slot(hash, bits);
}

void pack(std::span<const Exponent> exponents, std::uint32_t column, std::size_t width,
          std::span<Word> record) {
  std::ranges::fill(record, 0);
  record[0] = column;
  for (std::size_t i = 0, bit = 32; i < exponents.size(); ++i, bit += width) {
    record[bit / 64] |= Word{exponents[i]} << (bit % 64);
  }
}

/// Calls the task with the number of words as a constant, or with 0 if they are many.
template <class Task>
auto with_fixed_words(std::size_t words, Task task) {
  switch (words) {
    case 1: return task(std::integral_constant<std::size_t, 1>());
    case 2: return task(std::integral_constant<std::size_t, 2>());
    case 3: return task(std::integral_constant<std::size_t, 3>());
    case 4: return task(std::integral_constant<std::size_t, 4>());
    default: return task(std::integral_constant<std::size_t, 0>());
  }
}

}  // namespace

MonomialTable::MonomialTable(Weights weights) : weights_(std::move(weights)) {
  lay_out(8);
  rehash(7);
  insert(Exponents(variables()), 0);
}

MonomialTable MonomialTable::empty_copy() const {
  MonomialTable copy;
  copy.weights_ = weights_;
  copy.levels_ = levels_;
  copy.width_ = width_;
  copy.words_ = words_;
  copy.guards_ = guards_;
  copy.fields_ = fields_;
  copy.scratch_.resize(words_);
  copy.rehash(8);
  copy.records_.reserve(64 * words_);
  copy.degrees_.reserve(64);
  return copy;
}

void MonomialTable::lay_out(std::size_t width) {
  width_ = width;
  words_ = (32 + variables() * width + 63) / 64;
  guards_ = fields_ = scratch_ = std::vector<Word>(words_);
  const Exponent guard = Exponent{1} << (width - 1);
  pack(Exponents(variables(), guard), 0, width, guards_);
  pack(Exponents(variables(), guard - 1), 0, width, fields_);
}

void MonomialTable::widen() {
  if (width_ == 32) throw_exponent_limit();
  const std::size_t words = (32 + variables() * 2 * width_ + 63) / 64;
  std::vector<Word> records(size() * words);
  for (Monomial m = 0; m < size(); ++m)
    pack(exponents(m), column(m), 2 * width_, {&records[m * words], words});
  records_ = std::move(records);
  lay_out(2 * width_);
  rehash(slot_bits_);
}

void MonomialTable::rehash(std::size_t bits) {
  if (bits > 32) throw Interrupted("the computation is past the limit of 2^30 monomials");
  slot_bits_ = bits;
  slots_.assign(std::size_t{1} << bits, missing);
  for (Monomial m = 0; m < size(); ++m) {
    std::size_t slot = first_slot(record(m), words_, bits);
    while (slots_[slot] != missing) slot = (slot + 1) & (slots_.size() - 1);
    slots_[slot] = m;
  }
}

Monomial MonomialTable::intern() {
  std::size_t slot = first_slot(scratch_.data(), words_, slot_bits_);
  for (; slots_[slot] != missing; slot = (slot + 1) & (slots_.size() - 1)) {
    const Word* known = record(slots_[slot]);
    std::size_t k = 0;
    while (k < words_ && known[k] == scratch_[k]) ++k;
    if (k == words_) return slots_[slot];
  }
  std::int64_t degree = 0;
  for_each_power(scratch_.data(), [&](std::size_t i, Exponent e) { degree += weights_[i] * e; });
  return append(slot, degree);
}

Monomial MonomialTable::append(std::size_t slot, std::int64_t degree) {
  const Monomial m = slots_[slot] = size();
  degrees_.push_back(degree);
  for (const Word word : scratch_) records_.push_back(word);
  // A sparse table keeps the branches of the search predictable.
  if (4 * size() > slots_.size()) rehash(slot_bits_ + (slot_bits_ < 16 ? 2 : 1));
  return m;
}

Exponents MonomialTable::exponents(Monomial m) const {
  Exponents result(variables());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = exponent(m, i);
  return result;
}

Word MonomialTable::divisor_mask(Monomial m) const {
  Word mask = 0;
  if (const std::size_t groups = (variables() + 11) / 8; groups > 2 && groups <= 8) {
    // Each byte holds a few levels for one variable from each group of eight.
    const std::size_t levels = 8 / groups;
    for (std::size_t k = 0; width_ == 8 && k < words_; ++k) {
      Word bytes = (record(m)[k] & fields_[k]) + fields_[k];
      for (std::size_t level = 0; level < levels; ++level, bytes -= guards_[k] >> 7)
        mask |= (bytes & guards_[k]) >> (k * levels + level);
    }
    for (std::size_t i = 0; width_ != 8 && i < variables(); ++i) {
      for (std::size_t level = 0; level < std::min<std::size_t>(levels, exponent(m, i)); ++level)
        mask |= Word{128} << (i + 4) % 8 * 8 >> ((i + 4) / 8 * levels + level);
    }
    return mask;
  }
  for_each_power(record(m), [&](std::size_t i, Exponent e) {
    // Past 8, two levels stand for a doubling.
    const std::size_t bits = std::bit_width(e);
    const std::size_t level = e < 8 ? e : 2 * bits + (e >> (bits - 2) & 1);
    mask |= ((Word{1} << std::min(level, levels_)) - 1) << (i * levels_ % 64);
  });
  return mask;
}

Monomial MonomialTable::insert(std::span<const Exponent> exponents, std::uint32_t column) {
  for (const Exponent e : exponents) {
    while (e >> (width_ - 1) != 0) widen();
  }
  pack(exponents, column, width_, scratch_);
  return intern();
}

Monomial MonomialTable::insert(const Word* factor) {
  std::copy_n(factor, words_, scratch_.begin());
  scratch_[0] = scratch_[0] >> 32 << 32;
  return intern();
}

Monomial MonomialTable::find(const Word* factor) const {
  const Word first = factor[0] >> 32 << 32;
  Word hash = mix(0, first);
  for (std::size_t k = 1; k < words_; ++k) hash = mix(hash, factor[k]);
  std::size_t slot = first_slot(hash, slot_bits_);
  for (; slots_[slot] != missing; slot = (slot + 1) & (slots_.size() - 1)) {
    const Word* known = record(slots_[slot]);
    Word difference = known[0] ^ first;
    for (std::size_t k = 1; k < words_; ++k) difference |= known[k] ^ factor[k];
    if (difference == 0) break;
  }
  return slots_[slot];
}

Monomial MonomialTable::product(Monomial factor, Monomial m) {
  Word overflow = 0;
  for (std::size_t k = 0; k < words_; ++k) {
    scratch_[k] = record(factor)[k] + record(m)[k];
    overflow |= scratch_[k] & guards_[k];
  }
  if (overflow == 0) return intern();
  widen();
  return product(factor, m);
}

Monomial MonomialTable::insert(const MonomialTable& source, Monomial m) {
  std::copy_n(source.record(m), words_, scratch_.begin());
  return intern();
}

template <std::size_t fixed_words>
inline std::size_t MonomialTable::slot_of_product(const Word* u, const Word* v) const {
  const std::size_t words = fixed_words != 0 ? fixed_words : words_;
  Word hash = 0;
#pragma GCC unroll 4
  for (std::size_t k = 0; k < words; ++k) hash = mix(hash, u[k] + v[k]);
  std::size_t slot = first_slot(hash, slot_bits_);
  for (; slots_[slot] != missing; slot = (slot + 1) & (slots_.size() - 1)) {
    const Word* known = records_.data() + slots_[slot] * words;
    Word difference = 0;
#pragma GCC unroll 4
    for (std::size_t k = 0; k < words; ++k) difference |= known[k] ^ (u[k] + v[k]);
    if (difference == 0) break;
  }
  return slot;
}

// A product that overflows has a guard bit set, so it matches no record.
bool MonomialTable::insert_products(const Word* factor, std::int64_t degree, const MonomialTable& source,
                                    std::span<const Monomial> monomials, Monomial* products) {
  return with_fixed_words(words_, [&](auto fixed) {
    const std::size_t words = fixed != 0 ? fixed : words_;
    for (const Monomial m : monomials) {
      const Word* v = source.records_.data() + m * words;
      const std::size_t slot = slot_of_product<fixed>(factor, v);
      if ((*products++ = slots_[slot]) != missing) continue;
      for (std::size_t k = 0; k < words; ++k) {
        if (((scratch_[k] = factor[k] + v[k]) & guards_[k]) != 0) return false;
      }
      products[-1] = append(slot, degree + source.degree(m));
    }
    return true;
  });
}

void MonomialTable::find_products(const Word* factor, const MonomialTable& source,
                                  std::span<const Monomial> monomials, Monomial* products) const {
  with_fixed_words(words_, [&](auto fixed) {
    const std::size_t words = fixed != 0 ? fixed : words_;
    for (const Monomial m : monomials)
      *products++ = slots_[slot_of_product<fixed>(factor, source.records_.data() + m * words)];
  });
}

Monomial MonomialTable::quotient(Monomial b, Monomial a) {
  for (std::size_t k = 0; k < words_; ++k) scratch_[k] = record(b)[k] - record(a)[k];
  return intern();
}

Monomial MonomialTable::lcm(Monomial a, Monomial b) {
  lcm(a, b, scratch_.data());
  return intern();
}

Monomial MonomialTable::part(Monomial m, std::span<const std::size_t> variables) {
  for (Word& word : scratch_) word = 0;
  for (const std::size_t i : variables) {
    const std::size_t bit = 32 + i * width_;
    scratch_[bit / 64] |= Word{exponent(m, i)} << (bit % 64);
  }
  return intern();
}

bool MonomialTable::coprime(Monomial a, Monomial b) const {
  for (std::size_t k = 0; k < words_; ++k) {
    if (lcm_word(a, b, k) != record(a)[k] + (record(b)[k] & fields_[k])) return false;
  }
  return true;
}

bool MonomialTable::is_lcm(Monomial m, Monomial a, Monomial b) const {
  for (std::size_t k = 0; k < words_; ++k) {
    if (((lcm_word(a, b, k) ^ record(m)[k]) & fields_[k]) != 0) return false;
  }
  return true;
}

}  // namespace freyd::detail
