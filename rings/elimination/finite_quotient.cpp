#include "freyd/rings/elimination/finite_quotient.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {

std::optional<std::size_t> modest_colength(const Submodule& I) {
  const Algebra& S = algebra_of(I.ring());
  if (S.graded() == nullptr || I.columns() != 1) return std::nullopt;
  const std::vector<LeadingMonomial> leads = S.basis(I.generators()).leading_monomials();
  const Weights ones(S.size(), 1);
  const std::optional<std::int64_t> degree = covered_degree(leads, ones, {0});
  if (!degree || *degree > 10000) return std::nullopt;
  const Rational count = multiplicity(standard_monomial_series(leads, ones, {0}));
  return count <= 10000 ? std::optional(numerator(count).convert_to<std::size_t>()) : std::nullopt;
}

class FiniteQuotient::State {
 public:
  /// Coordinates at the standard monomials, and then one more entry, a 1, which can serve as a tag.
  using Vector = Elimination::Row;

  State(const Matrix& generators, const std::vector<Element>& multipliers)
      : S_(algebra_of(generators.ring())),
        basis_(S_.basis(generators)),
        multipliers_(multipliers),
        machine_(make_machine(S_.domain())),
        tables_(multipliers.size()),
        powers_(multipliers.size()) {
    standard_ = standard_monomials(basis_.leading_monomials(), S_.size());
    for (const Exponents& m : standard_) places_.emplace(m, places_.size());
    size_ = standard_.size();
    one_.columns = size_ == 0 ? Indices{0} : Indices{0, size_};
    one_.slot = load({std::vector<Scalar>(one_.columns.size(), Scalar(1)), Scalar(1)});
  }

  std::vector<Terms> relations(const std::vector<std::size_t>& chosen, const OrderMatrix& order,
                               const std::optional<Value>& start) {
    Search search{chosen, Candidates(Less{&order}), {}, {}, {}, {}};
    search.candidates.emplace(Exponents(chosen.size()), Origin{0, SIZE_MAX});
    search.vectors.push_back(start ? value(*start) : one_);
    for (std::size_t batch = chosen.size() + 1; !search.candidates.empty();
         batch = std::min(2 * batch, 2 * lane_count))
      eliminate_batch(search, batch);
    std::ranges::sort(search.relations, Less{&order},
                      [&](const Result& r) { return search.monomials[r.columns[0]]; });
    std::vector<Slot> slots;
    slots.reserve(search.relations.size());
    for (const Result& relation : search.relations) slots.push_back(relation.slot);
    std::vector<Coefficients> coefficients = machine_->read(slots);
    std::vector<Terms> basis(slots.size(), Terms(chosen.size()));
    for (std::size_t i = 0; i < basis.size(); ++i) {
      basis[i].denominator = coefficients[i].denominator;
      for (std::size_t k = 0; k < coefficients[i].numerators.size(); ++k)
        basis[i].push(std::move(coefficients[i].numerators[k]),
                      search.monomials[search.relations[i].columns[k]]);
    }
    return basis;
  }

 private:
  struct Less {
    const OrderMatrix* order;
    bool operator()(const Exponents& a, const Exponents& b) const { return order->less(a, b); }
  };
  /// A monomial is a variable times an earlier one, whose vector has this number.
  struct Origin {
    std::size_t vector;
    std::size_t variable;
  };
  using Candidates = std::map<Exponents, Origin, Less>;
  struct Search {
    const std::vector<std::size_t>& chosen;
    Candidates candidates;
    /// Ascending. Monomial k has the tag `last_tag − k`, so that a relation leads with its greatest one.
    std::vector<Exponents> monomials;
    std::vector<Vector> vectors;
    std::vector<Elimination::Row> pivots;
    /// With the numbers of monomials for columns.
    std::vector<Result> relations;
  };

  Slot load(Coefficients coefficients) {
    machine_->load(slots_, std::move(coefficients));
    return slots_++;
  }

  Vector remainder(Elimination matrix, std::uint32_t offset) {
    Result result = std::move(machine_->eliminate(std::move(matrix), [&] { return slots_++; })[0]);
    for (std::uint32_t& column : result.columns) column -= offset;
    return {result.slot, std::move(result.columns)};
  }

  /// For each standard monomial, the row that replaces it by its product with the multiplier.
  const std::vector<Elimination::Row>& table(std::size_t multiplier) {
    std::vector<Elimination::Row>& rows = tables_[multiplier];
    if (!rows.empty()) return rows;
    const Terms f = S_.terms(multipliers_[multiplier]);
    std::vector<Terms> products(size_, f);
    for (std::size_t b = 0; b < size_; ++b) {
      for (std::size_t k = 0; k < f.exponents.size(); ++k)
        products[b].exponents[k] += standard_[b][k % S_.size()];
    }
    for (Terms& form : basis_.normal_forms(products)) {
      Indices columns{static_cast<std::uint32_t>(rows.size())};
      Coefficients entries{{form.denominator}, form.denominator};
      for (std::size_t k = 0; k < form.size(); ++k) {
        columns.push_back(size_ + places_.at({form.monomial(k).begin(), form.monomial(k).end()}));
        entries.numerators.push_back(S_.domain().negate(form.numerators[k]));
      }
      rows.push_back({load(std::move(entries)), std::move(columns)});
    }
    return rows;
  }

  Vector times(std::size_t multiplier, const Vector& v) {
    Elimination matrix{Elimination::Goal::remainders, 2 * std::size_t{size_} + 1, {}, {v}};
    matrix.rows[0].columns.back() += size_;
    for (std::size_t k = 0; k + 1 < v.columns.size(); ++k)
      matrix.reducers.push_back(table(multiplier)[v.columns[k]]);
    return remainder(std::move(matrix), size_);
  }

  /// Up to its sign. The tag of each power leads the row that replaces it by its coordinates.
  Vector value(const Value& wanted) {
    const Terms& p = wanted.polynomial;
    const std::uint32_t count = std::ranges::max(p.exponents) + 1;
    std::vector<Vector>& powers = powers_[wanted.multiplier];
    while (powers.size() < count)
      powers.push_back(powers.empty() ? one_ : times(wanted.multiplier, powers.back()));
    Coefficients entries{p.numerators, Scalar(1)};
    entries.numerators.emplace_back(1);
    Elimination matrix{
        Elimination::Goal::remainders, count + size_ + 1, {}, {{load(std::move(entries)), p.exponents}}};
    matrix.rows[0].columns.push_back(count + size_);
    matrix.picks.resize(p.size() + 1);
    std::iota(matrix.picks.begin(), matrix.picks.end(), 0);
    for (const Exponent e : p.exponents) {
      const Vector& v = powers[e];
      Elimination::Row& row = matrix.reducers.emplace_back(Vector{v.slot, {e}, false, matrix.picks.size()});
      matrix.picks.push_back(v.columns.size() - 1);
      for (std::uint32_t k = 0; k + 1 < v.columns.size(); ++k) {
        row.columns.push_back(count + v.columns[k]);
        matrix.picks.push_back(k);
      }
    }
    return remainder(std::move(matrix), count);
  }

  /// Takes the next monomials as if none of them led a relation. The multiples of one that does are dropped.
  void eliminate_batch(Search& search, std::size_t batch) {
    const auto is_reducible = [&](const Exponents& m) {
      return std::ranges::any_of(search.relations,
                                 [&](const Result& r) { return divides(search.monomials[r.columns[0]], m); });
    };
    const std::size_t known = search.monomials.size();
    std::vector<Vector> rows;
    batch = std::min(batch, size_ - search.pivots.size() + search.chosen.size());
    while (rows.size() < std::max<std::size_t>(batch, 1) && !search.candidates.empty()) {
      check_interrupt();
      const auto next = search.candidates.extract(search.candidates.begin());
      if (is_reducible(next.key())) continue;
      const auto [parent, variable] = next.mapped();
      if (variable != SIZE_MAX)
        search.vectors.push_back(times(search.chosen[variable], search.vectors[parent]));
      rows.push_back(search.vectors.back());
      search.monomials.push_back(next.key());
      for (std::size_t v = 0; v < search.chosen.size(); ++v) {
        Exponents m = next.key();
        ++m[v];
        search.candidates.try_emplace(std::move(m), Origin{search.vectors.size() - 1, v});
      }
    }
    if (rows.empty()) return;
    const std::uint32_t last_tag = size_ + search.monomials.size() - 1;
    for (Elimination::Row& pivot : search.pivots) {
      for (std::uint32_t& column : pivot.columns) column += column >= size_ ? rows.size() : 0;
    }
    for (std::size_t k = 0; k < rows.size(); ++k) rows[k].columns.back() = last_tag - known - k;
    std::vector<Result> results = machine_->eliminate(
        {Elimination::Goal::first_independent_rows, last_tag + 1, search.pivots, std::move(rows)},
        [&] { return slots_++; });
    for (auto result = results.rbegin(); result != results.rend(); ++result) {
      if (result->columns[0] < size_) {
        search.pivots.push_back({result->slot, std::move(result->columns)});
        continue;
      }
      for (std::uint32_t& column : result->columns) column = last_tag - column;
      if (!is_reducible(search.monomials[result->columns[0]])) search.relations.push_back(std::move(*result));
    }
  }

  const Algebra& S_;
  const Basis& basis_;
  const std::vector<Element>& multipliers_;
  std::unique_ptr<Machine> machine_;
  Slot slots_ = 0;
  std::vector<Exponents> standard_;
  std::map<Exponents, std::uint32_t> places_;
  std::uint32_t size_ = 0;
  Vector one_;
  std::vector<std::vector<Elimination::Row>> tables_;
  std::vector<std::vector<Vector>> powers_;
};

FiniteQuotient::FiniteQuotient(const Submodule& I, std::vector<Element> multipliers)
    : generators_(I.generators()), multipliers_(std::move(multipliers)) {}
FiniteQuotient::~FiniteQuotient() = default;

std::vector<Terms> FiniteQuotient::relations(const std::vector<std::size_t>& chosen, const OrderMatrix& order,
                                             const std::optional<Value>& start) {
  return run_restarting(
      state_, [&] { return std::make_unique<State>(generators_, multipliers_); },
      [&](State& state) { return state.relations(chosen, order, start); });
}

}  // namespace freyd::detail
