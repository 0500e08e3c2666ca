#include "freyd/rings/local/straightening.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/ring_map.hpp"

// To first order, N − G is a combination of the derivatives of G and of its rows, as in Mather's tangent
// space to a contact orbit. That combination is not unique, and only the sparsest one gives a polynomial φ.
// So it is read off greedily, as in Newton's method, and only the exact equation counts in the end.

namespace freyd::detail {
namespace {

constexpr std::size_t most_cuts = 4;

/// Where a term of a matrix stands.
struct Spot {
  /// Its degree less the order of its row in N.
  std::int64_t excess;
  std::size_t row;
  std::size_t column;
  Exponents monomial;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 of the generated comparison for a pointer.
  auto operator<=>(const Spot&) const = default;
};
using TermsBySpot = std::map<Spot, Scalar>;

TermsBySpot terms_by_spot(const Matrix& A, const Weights& orders) {
  const Algebra& R = algebra_of(A.ring());
  const std::vector<Terms> rows = R.rows(A);
  TermsBySpot terms;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    check_interrupt();
    for (std::size_t k = 0; k < rows[i].size(); ++k) {
      const std::span<const Exponent> m = rows[i].monomial(k);
      terms.emplace(Spot{total_degree(m) - orders[i], i, rows[i].columns[k], {m.begin(), m.end()}},
                    R.domain().coefficient(rows[i], k));
    }
  }
  return terms;
}

std::vector<TermsBySpot> terms_by_row(const Matrix& A, const Weights& orders) {
  std::vector<TermsBySpot> rows(A.rows());
  for (TermsBySpot terms = terms_by_spot(A, orders); !terms.empty();) {
    TermsBySpot& row = rows[terms.begin()->first.row];
    row.insert(row.end(), terms.extract(terms.begin()));
  }
  return rows;
}

/// Its terms before any are collected.
std::size_t size_of_product(const std::vector<Terms>& U, const Matrix& A) {
  const std::vector<Terms> rows = algebra_of(A.ring()).rows(A);
  std::size_t size = 0;
  for (const Terms& row : U) {
    for (const std::uint32_t i : row.columns) size += rows[i].size();
  }
  return size;
}

/// Where a row gets a unit as a factor. A localization drops some of those from N.
enum class Units { on_image, on_given };

/// Solves D·N = U·G(φ), with D diagonal.
class ContactSearch {
 public:
  ContactSearch(const Matrix& N, const Matrix& G, const Weights& orders, Units units)
      : N_(N),
        G_(G),
        orders_(orders),
        units_(units),
        R_(algebra_of(N.ring())),
        field_(R_.domain()),
        images_(R_.named(R_.names())),
        D_(R_.rows(identity_matrix(N.ring(), N.rows()))),
        U_(D_),
        work_(4 * total_complexity(G) + R_.size() * G.rows()) {
    for (const std::string& x : R_.names()) {
      const Matrix derived = map_entries(G, G.ring(), [&](const Element& f) { return derivative(f, x); });
      directions_.push_back(terms_by_spot(derived, orders));
    }
    bent_rows_ = terms_by_row(G, orders);
    directions_.insert(directions_.end(), bent_rows_.begin(), bent_rows_.end());
    if (units == Units::on_given) given_rows_ = terms_by_row(N, orders);
  }

  std::size_t work() const { return work_; }
  bool has_used_units() const { return has_used_units_; }

  /// From the terms of N, of which G has those below the cut.
  std::optional<Straightened> solve(const TermsBySpot& terms, std::int64_t cut, std::size_t limit) {
    const auto first = terms.lower_bound({cut, 0, 0, {}});
    if (!best_move(first->first, terms)) return std::nullopt;
    const Ring& R = N_.ring();
    for (TermsBySpot rest(first, terms.end()); !rest.empty();) {
      for (exact_below_ = INT64_MAX; !rest.empty() && rest.begin()->first.excess < exact_below_;) {
        check_interrupt();
        if (work_ > limit || rest.begin()->first.excess > terms.rbegin()->first.excess) return std::nullopt;
        const std::optional<Move> move = best_move(rest.begin()->first, rest);
        if (!move) return std::nullopt;
        make(*move, rest);
      }
      const double size = size_of_bent_rows();
      if (static_cast<double>(work_) + size > static_cast<double>(limit)) return std::nullopt;
      const Matrix bent = RingMap(R, R, images_)(G_);
      bent_rows_ = terms_by_row(bent, orders_);
      work_ += static_cast<std::size_t>(size) + size_of_product(U_, bent) + size_of_product(D_, N_);
      if (work_ > limit) return std::nullopt;
      rest = terms_by_spot(R_.from_rows(D_, N_.rows()) * N_ - R_.from_rows(U_, N_.rows()) * bent, orders_);
    }
    return Straightened{G_, images_ == R_.named(R_.names())};
  }

 private:
  /// A term that goes to the image of a variable, or to this row of U or D.
  struct Move {
    std::size_t direction;
    std::size_t row;
    Exponents factor;
    Scalar coefficient;
  };
  /// Two moves can meet in a term, and cancel there.
  static constexpr std::size_t first_terms = 2;
  static constexpr int terms_compared = 16;

  bool bends(const Move& move) const { return move.direction < R_.size(); }
  bool is_unit(const Move& move) const { return move.direction == R_.size() + move.row; }
  bool goes_to_given(const Move& move) const { return is_unit(move) && units_ == Units::on_given; }

  const TermsBySpot& terms_of(const Move& move) const {
    if (bends(move)) return directions_[move.direction];
    return (goes_to_given(move) ? given_rows_ : bent_rows_)[move.direction - R_.size()];
  }

  Spot moved(Spot spot, const Move& move) const {
    if (!bends(move)) spot.row = move.row;
    std::ranges::transform(spot.monomial, move.factor, spot.monomial.begin(), std::plus());
    spot.excess = total_degree(spot.monomial) - orders_[spot.row];
    return spot;
  }

  /// How well the move shows in the rest, or 0. It gets the coefficient that cancels the most terms.
  int rate(Move& move, const TermsBySpot& rest) {
    std::vector<Scalar> ratios;
    int missing = 0;
    for (const auto& [spot, c] : directions_[move.direction]) {
      ++work_;
      if (const auto term = rest.find(moved(spot, move)); term != rest.end()) {
        ratios.push_back(field_.multiply(term->second, field_.inverse(c)));
      } else if (++missing > 1 + std::ssize(ratios) / 4) {
        return 0;
      }
      if (ratios.size() == terms_compared) break;
    }
    std::ptrdiff_t cancelled = 0;
    for (std::size_t k = 0; k < std::min<std::size_t>(ratios.size(), 3); ++k) {
      const std::ptrdiff_t equal =
          std::ranges::count_if(ratios, [&, opposite = field_.negate(ratios[k])](const Scalar& c) {
            return field_.add(c, opposite).is_zero();
          });
      if (equal > cancelled) move.coefficient = ratios[k];
      cancelled = std::max(cancelled, equal);
    }
    return cancelled > missing ? static_cast<int>(cancelled + std::ssize(ratios)) - 2 * missing : 0;
  }

  /// Among those that start at this term.
  std::optional<Move> best_move(const Spot& target, const TermsBySpot& rest) {
    std::optional<Move> best;
    int greatest = 0;
    work_ += directions_.size() / 4;
    for (Move move{0, target.row, target.monomial, {}}; move.direction < directions_.size();
         ++move.direction) {
      std::size_t seen = 0;
      for (const auto& [spot, c] : directions_[move.direction]) {
        if (++seen > first_terms) break;
        if (spot.column != target.column || (bends(move) && spot.row != target.row) ||
            !std::ranges::equal(spot.monomial, target.monomial, std::less_equal()))
          continue;
        std::ranges::transform(target.monomial, spot.monomial, move.factor.begin(), std::minus());
        const int rating = total_degree(move.factor) > (bends(move) ? 1 : 0) ? rate(move, rest) : 0;
        if (rating > greatest) best = move;
        greatest = std::max(greatest, rating);
      }
    }
    return best;
  }

  void make(const Move& move, TermsBySpot& rest) {
    const std::int64_t excess = rest.begin()->first.excess;
    const Scalar opposite = field_.negate(move.coefficient);
    for (const auto& [spot, c] : terms_of(move)) {
      const auto term = rest.try_emplace(moved(spot, move)).first;
      field_.add_product(term->second, opposite, c);
      if (term->second.is_zero()) rest.erase(term);
    }
    work_ += 4 + terms_of(move).size();
    least_order_ =
        std::clamp<std::int64_t>(bends(move) ? total_degree(move.factor) - 1 : excess, 1, least_order_);
    has_used_units_ = has_used_units_ || is_unit(move);
    if (bends(move)) {
      images_[move.direction] = images_[move.direction] + R_.term(move.coefficient, move.factor);
      // The equation is linear in U and D alone.
      exact_below_ = std::min(exact_below_, excess + least_order_);
    } else if (goes_to_given(move)) {
      D_[move.row].push(opposite, move.factor, move.row);
    } else {
      U_[move.row].push(move.coefficient, move.factor, move.direction - R_.size());
    }
  }

  /// The terms of G(φ) before any are collected.
  double size_of_bent_rows() const {
    std::vector<std::size_t> added;
    added.reserve(images_.size());
    for (const Element& image : images_) added.push_back(R_.terms(image).size() - 1);
    double sum = 0;
    for (const Terms& row : R_.rows(G_)) {
      for (std::size_t k = 0; k < row.size(); ++k) {
        double size = 1;
        for (std::size_t v = 0; v < added.size(); ++v)
          size *= monomials_below(row.monomial(k)[v] + 1, added[v]);
        sum += size;
      }
    }
    return sum;
  }

  const Matrix& N_;
  Matrix G_;
  const Weights& orders_;
  Units units_;
  const Algebra& R_;
  const Domain& field_;
  /// The derivatives of G, and then its rows.
  std::vector<TermsBySpot> directions_;
  std::vector<TermsBySpot> bent_rows_;
  std::vector<TermsBySpot> given_rows_;

  std::vector<Element> images_;
  std::vector<Terms> D_;
  std::vector<Terms> U_;
  /// Of all moves, and the excess at which their products may show that the rest lacks.
  std::int64_t least_order_ = INT64_MAX;
  std::int64_t exact_below_ = INT64_MAX;
  bool has_used_units_ = false;
  std::size_t work_;
};

/// The excesses at which the terms of high degree may start, those after the widest gaps first. At least a
/// third of the terms lie beyond.
Weights cuts_of(const TermsBySpot& terms) {
  std::vector<std::pair<std::int64_t, std::int64_t>> gaps;
  std::int64_t last = 0;
  std::size_t seen = 0;
  for (const auto& [spot, c] : terms) {
    if (seen++ > 2 * terms.size() / 3) break;
    if (spot.excess > last) gaps.emplace_back(last - spot.excess, spot.excess);
    last = spot.excess;
  }
  std::ranges::sort(gaps);
  Weights cuts(std::min(gaps.size(), most_cuts));
  for (std::size_t k = 0; k < cuts.size(); ++k) cuts[k] = gaps[k].second;
  return cuts;
}

}  // namespace

std::optional<Straightened> straightened(const Matrix& N, std::size_t limit) {
  const Algebra& R = algebra_of(N.ring());
  const std::vector<Terms> rows = R.rows(N);
  Weights orders;
  for (const Terms& row : rows) orders.push_back(order_of(row));
  const TermsBySpot terms = terms_by_spot(N, orders);
  for (const std::int64_t cut : cuts_of(terms)) {
    std::vector<Terms> low;
    low.reserve(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) low.push_back(jet(rows[i], orders[i] + cut));
    const Matrix G = R.from_rows(std::move(low), N.columns());
    for (const Units units : {Units::on_image, Units::on_given}) {
      ContactSearch search(N, G, orders, units);
      if (std::optional<Straightened> found = search.solve(terms, cut, limit / 2)) return found;
      limit -= std::min(limit / 2, search.work());
      if (!search.has_used_units()) break;
    }
  }
  return std::nullopt;
}

}  // namespace freyd::detail
