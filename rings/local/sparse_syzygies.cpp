#include "freyd/rings/local/sparse_syzygies.hpp"

#include <algorithm>
#include <bit>
#include <unordered_set>

#include "freyd/rings/groebner/monomial_table.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/lone_terms.hpp"

namespace freyd::detail {
namespace {

/// Words that have no small linear relation.
std::uint64_t scatter(std::uint64_t i) {
  std::uint64_t word = i + 1;
  for (int round = 0; round < 3; ++round) word = (word ^ word >> 31) * 0x9e3779b97f4a7c15;
  return word;
}

/// Multiples of rows by monomials, and their linear relations.
class Multiples {
 public:
  explicit Multiples(const Matrix& N)
      : N_(N), rows_(algebra_of(N.ring()).rows(N)), table_(Weights(algebra_of(N.ring()).size(), 1)) {
    for (const Terms& row : rows_) {
      orders_.push_back(order_of(row));
      std::vector<Monomial>& support = supports_.emplace_back();
      for (std::size_t k = 0; k < row.size(); ++k)
        support.push_back(table_.insert(row.monomial(k), row.columns[k]));
      HashedRow& hashes = hashes_.emplace_back();
      for (const Monomial t : support) hashes[table_.degree(t)].push_back(hash(t));
    }
  }

  void add(std::size_t row, Monomial factor) {
    if (!known_.insert(row << 32 | factor).second) return;
    check_interrupt();
    work_ += 8;
    list_.push_back({row, factor});
  }

  /// These three return false past the limit.
  bool add_up_to_order(std::int64_t degree, std::size_t limit) {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (orders_[i] <= degree) add(i, MonomialTable::one);
    }
    for (std::size_t k = 0; k < list_.size() && work_ <= limit; ++k) {
      const std::size_t i = list_[k].row;
      work_ += supports_[i].size();
      if (orders_[i] + table_.degree(list_[k].factor) == degree) continue;
      for (std::size_t v = 0; v < table_.variables(); ++v) {
        Exponents factor = table_.exponents(list_[k].factor);
        ++factor[v];
        add(i, table_.insert(factor, 0));
      }
    }
    return work_ <= limit;
  }

  /// Of the rows from this one on.
  bool add_neighbours(std::size_t first, std::size_t limit, Overlap overlap = Overlap::all) {
    const std::vector<bool> met = terms_met();
    std::vector<std::pair<Monomial, std::uint64_t>> terms;
    for (Monomial m = 0; m < met.size(); ++m) {
      if (met[m]) terms.emplace_back(m, hash(m));
    }
    // A false hit only adds a needless multiple.
    const int shift = 64 - std::bit_width(256 * terms.size() + 1);
    std::vector<bool> seen(std::size_t{1} << (64 - shift));
    for (const auto& [m, word] : terms) seen[word >> shift] = true;
    for (std::size_t i = first; i < rows_.size() && work_ <= limit; ++i) {
      for (const Monomial lead : supports_[i]) {
        if (table_.degree(lead) > orders_[i] || work_ > limit) continue;
        check_interrupt();
        const std::uint64_t own = hash(lead);
        for (const auto& [m, word] : terms) {
          if (table_.column(m) != table_.column(lead) || !table_.divides(lead, m)) continue;
          const auto is_met = [&, factor = word - own](std::uint64_t t) -> bool {
            return seen[(factor + t) >> shift];
          };
          if (overlap == Overlap::some || std::ranges::all_of(hashes_[i].begin()->second, is_met))
            add(i, table_.quotient(m, lead));
        }
        work_ += terms.size() / 8;
        if (overlap == Overlap::all) break;
      }
    }
    return work_ <= limit;
  }

  /// Drops multiples that are in no relation.
  bool peel(std::size_t limit) {
    std::vector<HashedMultiple> hashed;
    for (const auto& [row, factor] : list_)
      hashed.push_back({&hashes_[row], table_.degree(factor), hash(factor)});
    const std::optional<std::vector<std::size_t>> kept = without_lone_terms(hashed, limit);
    if (!kept) return false;
    for (std::size_t k = 0; k < kept->size(); ++k) list_[k] = list_[(*kept)[k]];
    list_.resize(kept->size());
    return true;
  }

  /// Whether the first rows are all still there, if they were added first.
  bool has_first(std::size_t count) const {
    return count == 0 || (list_.size() >= count && list_[count - 1].row == count - 1);
  }

  /// Those that occur in a syzygy.
  void add_summands(const Terms& syzygy) {
    for (std::size_t k = 0; k < syzygy.size(); ++k)
      add(syzygy.columns[k] - N_.columns(), table_.insert(syzygy.monomial(k), 0));
  }

  /// The rows enter in batches, since only the fill tells what the elimination costs.
  std::optional<std::vector<Terms>> relations(std::size_t limit) {
    const Domain& field = algebra_of(N_.ring()).domain();
    const std::unique_ptr<Machine> machine = make_machine(field);
    // Rational functions are slow, and grow.
    const std::size_t cost = field.has_transcendentals() ? 2000 : machine->least_cost();
    std::size_t entries = 0;
    for (const Multiple& multiple : list_) entries += supports_[multiple.row].size();
    // If few multiples had a lone term, the matrix is likely to fill.
    const bool is_sparse = 2 * list_.size() <= known_.size();
    const auto is_too_dear = [&] {
      const std::size_t full = list_.size() * list_.size();
      const std::size_t per_row = (is_sparse ? std::min(entries, full) : full) * cost;
      return static_cast<double>(per_row) * static_cast<double>(list_.size()) >
             (is_sparse ? 500 : 30) * static_cast<double>(limit);
    };
    if (is_too_dear()) return std::nullopt;
    for (Slot i = 0; i < rows_.size(); ++i) {
      Coefficients tagged{rows_[i].numerators, rows_[i].denominator};
      tagged.numerators.push_back(tagged.denominator);
      machine->load(i, std::move(tagged));
    }
    // The rare terms of high degree came last, and make the sparsest pivots.
    const std::vector<bool> met = terms_met();
    Indices places(met.size());
    std::uint32_t tags = 0;
    for (Monomial m = met.size(); m-- > 0;) places[m] = met[m] ? tags++ : 0;
    Elimination matrix{Elimination::Goal::echelon_form, tags + list_.size(), {}, {}};
    Slot next = rows_.size();
    for (std::size_t k = 0; k < list_.size(); ++k) {
      Indices columns;
      for (const Monomial t : supports_[list_[k].row])
        columns.push_back(places[table_.product(list_[k].factor, t)]);
      columns.push_back(tags + k);
      matrix.rows.push_back({static_cast<Slot>(list_[k].row), std::move(columns)});
      if (matrix.rows.size() < batch && k + 1 < list_.size()) continue;
      if (is_too_dear()) return std::nullopt;
      for (Result& result : machine->eliminate(matrix, [&] { return next++; })) {
        entries += result.columns.size();
        matrix.reducers.push_back({result.slot, std::move(result.columns)});
      }
      for (const Elimination::Row& row : std::exchange(matrix.rows, {})) entries -= row.columns.size() - 1;
    }
    std::vector<Terms> found;
    for (const Elimination::Row& row : matrix.reducers) {
      if (row.columns[0] < tags) continue;
      const Coefficients values = machine->read({row.slot})[0];
      Terms& syzygy = found.emplace_back(table_.variables());
      for (std::size_t k = 0; k < row.columns.size(); ++k) {
        const Multiple& multiple = list_[row.columns[k] - tags];
        syzygy.push(values.numerators[k], table_.exponents(multiple.factor), N_.columns() + multiple.row);
      }
    }
    return found;
  }

 private:
  struct Multiple {
    std::size_t row;
    Monomial factor;
  };
  static constexpr std::size_t batch = 512;

  /// It takes products to sums.
  std::uint64_t hash(Monomial m) const {
    std::uint64_t sum = table_.column(m) * scatter(0);
    table_.for_each_power(table_.record(m), [&](std::size_t v, Exponent e) { sum += e * scatter(v + 1); });
    return sum;
  }

  /// For each monomial of the table, whether a multiple has it.
  std::vector<bool> terms_met() {
    std::vector<bool> met;
    for (const Multiple& multiple : list_) {
      check_interrupt();
      for (const Monomial t : supports_[multiple.row]) {
        const Monomial m = table_.product(multiple.factor, t);
        if (m >= met.size()) met.resize(m + 1);
        met[m] = true;
      }
    }
    return met;
  }

  Matrix N_;
  std::vector<Terms> rows_;
  Weights orders_;
  MonomialTable table_;
  std::vector<std::vector<Monomial>> supports_;
  std::vector<HashedRow> hashes_;
  std::vector<Multiple> list_;
  std::unordered_set<std::uint64_t> known_;
  std::size_t work_ = 0;
};

std::optional<std::vector<Terms>> relations_of(Multiples& multiples, std::size_t limit) {
  try {
    return multiples.relations(limit);
  } catch (const UnluckyPrime&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<std::vector<Terms>> sparse_syzygies(const Matrix& N, std::int64_t degree, std::size_t limit,
                                                  Overlap overlap) {
  Multiples multiples(N);
  if (!multiples.add_up_to_order(degree, limit) || !multiples.add_neighbours(0, limit, overlap) ||
      !multiples.peel(limit))
    return std::nullopt;
  return relations_of(multiples, limit);
}

std::optional<std::vector<Terms>> syzygies_like(const Matrix& N, const std::vector<Terms>& model,
                                                std::size_t limit) {
  Multiples multiples(N);
  for (const Terms& syzygy : model) multiples.add_summands(syzygy);
  return multiples.peel(limit) ? relations_of(multiples, limit) : std::nullopt;
}

// The rows of B come first, so the relations are in echelon form there.
bool sparsely_spans(const Matrix& N, const Matrix& B, std::size_t limit) {
  const Matrix wanted = nonzero_rows(B);
  Multiples multiples(stack(wanted, N));
  for (std::size_t i = 0; i < wanted.rows(); ++i) multiples.add(i, MonomialTable::one);
  if (!multiples.add_neighbours(wanted.rows(), limit) || !multiples.peel(limit) ||
      !multiples.has_first(wanted.rows()))
    return false;
  const auto solves = [&](const Terms& relation) {
    return relation.columns[0] < N.columns() + wanted.rows();
  };
  return std::cmp_equal(
      std::ranges::count_if(relations_of(multiples, limit).value_or(std::vector<Terms>()), solves),
      wanted.rows());
}

}  // namespace freyd::detail
