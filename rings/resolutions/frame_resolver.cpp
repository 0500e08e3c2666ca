#include "freyd/rings/resolutions/frame_resolver.hpp"

#include <algorithm>

#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"

namespace freyd::detail {
namespace {

/// Turns rows of terms into rows of elements. Sparse resolutions repeat a few terms, which share an element.
class RowConverter {
 public:
  RowConverter(const Algebra& S, const MonomialTable& table)
      : S_(S), table_(table), entry_(S.size()), known_(1024) {}

  void add(const std::vector<FrameRow::Term>& terms, Coefficients& coefficients) {
    order_.clear();
    for (const FrameRow::Term& term : terms)
      order_.push_back(std::uint64_t{term.generator} << 32 | order_.size());
    std::sort(order_.begin(), order_.end());
    for (auto first = order_.begin(), last = first; first != order_.end(); first = last) {
      while (last != order_.end() && *last >> 32 == *first >> 32) ++last;
      entries_.emplace_back(*first >> 32, element({first, last}, terms, coefficients));
    }
    ends_.push_back(entries_.size());
  }

  /// Writes the rows over a ring that is built on the algebra.
  void finish(const Ring& R, SparseRow* rows) const {
    const Matrix values = base_change(column_matrix(S_.ring(), elements_), R);
    const std::vector<SparseRow>& list = values.sparse_rows();
    std::size_t k = 0;
    for (const std::size_t end : ends_) {
      for (rows->reserve(end - k); k < end; ++k)
        rows->push_back({entries_[k].first, list[entries_[k].second][0].value});
      ++rows;
    }
  }

 private:
  struct Known {
    Monomial monomial = MonomialTable::missing;
    fmpz coefficient = 0;
    std::uint32_t element = 0;
  };

  std::uint32_t element(std::span<std::uint64_t> places, const std::vector<FrameRow::Term>& terms,
                        Coefficients& coefficients) {
    const auto term = [](std::uint64_t place) { return static_cast<std::uint32_t>(place); };
    const Scalar& a = coefficients.numerators[term(places[0])];
    if (places.size() == 1 && !a.function && a.number.is_integer() && !COEFF_IS_MPZ(*a.number.top()) &&
        coefficients.denominator.is_one()) {
      const Known wanted{terms[term(places[0])].monomial, *a.number.top(),
                         static_cast<std::uint32_t>(elements_.size())};
      Known& known =
          known_[(wanted.monomial * 0x9E3779B1ULL + wanted.coefficient) * 0x9E3779B97F4A7C15 >> 54];
      if (known.monomial == wanted.monomial && known.coefficient == wanted.coefficient) return known.element;
      known = wanted;
    }
    std::ranges::sort(places, [&](std::uint64_t u, std::uint64_t v) {
      const Monomial m = terms[term(u)].monomial;
      const Monomial n = terms[term(v)].monomial;
      return table_.degree(m) != table_.degree(n) ? table_.degree(m) > table_.degree(n)
                                                  : table_.ends_lower(m, n);
    });
    entry_.numerators.clear();
    entry_.exponents.clear();
    entry_.columns.assign(places.size(), 0);
    entry_.denominator = coefficients.denominator;
    for (const std::uint64_t place : places) {
      entry_.numerators.push_back(std::move(coefficients.numerators[term(place)]));
      for (std::size_t v = 0; v < entry_.variables; ++v)
        entry_.exponents.push_back(table_.exponent(terms[term(place)].monomial, v));
    }
    elements_.push_back(S_.from_terms(entry_));
    return elements_.size() - 1;
  }

  const Algebra& S_;
  const MonomialTable& table_;
  Terms entry_;
  std::vector<Known> known_;
  std::vector<std::uint64_t> order_;
  std::vector<Element> elements_;
  /// The column and the element of each entry, and where each row ends.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> entries_;
  std::vector<std::size_t> ends_;
};

}  // namespace

template <class Task>
auto FrameResolver::run(Task task) const {
  const auto lock = wait_for(mutex_);
  return run_restarting(
      state_, [&] { return std::make_unique<MinimalResolution>(input_); }, task);
}

// Modulo an ideal a frame can outgrow the minimal resolution by an exponential factor.
bool FrameResolver::serves(std::size_t i) const {
  if (input_.modulus.empty() || is_forced("resolution", "frame")) return true;
  return run([&](MinimalResolution& F) {
    for (; served_ < i && !F.frame().level(served_).empty(); ++served_) {
      if (2 * F.frame().level(served_).size() > 3 * F.generators(served_).size() + 16) return false;
    }
    return true;
  });
}

std::size_t FrameResolver::rank(std::size_t i) const {
  return run([&](MinimalResolution& F) { return F.generators(i).size(); });
}

std::map<std::int64_t, std::size_t> FrameResolver::degrees(std::size_t i) const {
  return run([&](MinimalResolution& F) {
    std::map<std::int64_t, std::size_t> counts;
    for (const std::uint32_t g : F.generators(i)) ++counts[F.frame()[i][g].degree];
    return counts;
  });
}

Matrix FrameResolver::differential(std::size_t i) const {
  return run([&](MinimalResolution& F) {
    require_modest_size(F.generators(i).size());
    std::vector<SparseRow> rows(F.generators(i).size());
    SparseRow* next = rows.data();
    F.differential(i, [&](MinimalResolution::Differential part) {
      std::vector<std::size_t> starts{0};
      for (std::size_t k = 0, terms = 0; k < part.rows.size(); ++k) {
        if ((terms += part.rows[k].size()) < 10000 && k + 1 < part.rows.size()) continue;
        starts.push_back(k + 1);
        terms = 0;
      }
      parallel_for(starts.size() - 1, [&](std::size_t share) {
        check_interrupt();
        RowConverter converter(ambient(ring_, {}), F.frame().table());
        for (std::size_t k = starts[share]; k < starts[share + 1]; ++k) {
          Coefficients coefficients = std::move(part.coefficients[k]);
          converter.add(part.rows[k], coefficients);
        }
        converter.finish(ring_, next + starts[share]);
      });
      next += part.rows.size();
    });
    return Matrix(ring_, std::move(rows), F.generators(i - 1).size());
  });
}

}  // namespace freyd::detail
