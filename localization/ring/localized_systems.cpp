#include <algorithm>
#include <mutex>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/core/spans/representatives.hpp"
#include "freyd/localization/ring/localized_ring.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/quotient_ring.hpp"

// A matrix over S⁻¹R is a matrix over R with its rows scaled by units. Its syzygies are those over R, because
// S⁻¹R is flat. A row b lifts exactly if the ideal {s : s·b lies in the span over R} meets S.

namespace freyd::detail {

namespace {

/// Divides the entries of a row by the factors that they share and that S inverts. Returns their product.
/// Over a local ring, long rows are factored only for as long as there are `attempts` left that may fail.
Element drop_unit_factors(std::vector<Element>& row, const MultiplicativeSet& S, int& attempts) {
  const Ring& R = S.ring();
  const Factorization* divisors = R->factorization();
  if (divisors == nullptr || row.empty() || R->is_evidently_zero(row[0])) return R.one();
  const Factorization::Cancelled common = divisors->common_divisor(row);
  if (R->is_evident_unit(common.divisor)) return R.one();
  Element dropped = common.divisor;
  Element kept = R.one();
  if (!S->evidently_inverts(dropped)) {
    // Factoring is a gamble that only small polynomials are worth, and less so where a germ ignores units.
    const std::size_t size = R->complexity(dropped);
    const bool is_dear = S->complementary_prime() && size > 24;
    if (size > 400 || (is_dear && (size > 150 || attempts == 0))) return R.one();
    if (is_dear && is_algebra(R) && degree(dropped) > 30) return R.one();
    dropped = R.one();
    for (const auto& [base, exponent] : divisors->easy_factors(common.divisor)) {
      if (S->evidently_inverts(base)) dropped = dropped * power(base, exponent);
    }
    if (R->is_evident_unit(dropped)) {
      if (is_dear) --attempts;
      return R.one();
    }
    const Factorization::Cancelled parts = divisors->common_divisor({dropped, common.divisor});
    if (!R->is_evident_unit(parts.quotients[0])) return R.one();
    dropped = parts.divisor;
    kept = parts.quotients[1];
  }
  for (std::size_t k = 0; k < row.size(); ++k) row[k] = kept * common.quotients[k];
  return dropped;
}

bool is_unit_diagonal(const Matrix& B) {
  for (std::size_t i = 0; i < B.rows(); ++i) {
    const SparseRow& row = B.row(i);
    if (row.size() != 1 || row[0].column != i || !B.ring()->is_evident_unit(row[0].value)) return false;
  }
  return B.rows() == B.columns();
}

struct LastDenominator {
  std::mutex mutex;
  std::optional<Element> value;
};

}  // namespace

const LocalizedRing::Cleared& LocalizedRing::cleared(const Matrix& A) const {
  return A.remember<Cleared, Cleared>([&] {
    std::vector<SparseRow> rows;
    std::vector<Element> units;
    int attempts = 2;
    for (const SparseRow& row : A.sparse_rows()) {
      check_interrupt();
      Element common = one_;
      std::vector<Element> values;
      for (const Entry& entry : row) {
        const auto& [s, r] = entry.value.value<Fraction>();
        const auto [u, v] = ore_(s, common);
        if (!base()->is_evidently_zero(u - one_)) {
          common = u * common;
          for (Element& earlier : values) earlier = u * earlier;
        }
        values.push_back(v * r);
      }
      const Element dropped = drop_unit_factors(values, S_, attempts);
      units.push_back(from_fraction({dropped, common}));
      rows.emplace_back();
      for (std::size_t k = 0; k < row.size(); ++k) rows.back().push_back({row[k].column, values[k]});
    }
    return Cleared{Matrix(base(), std::move(rows), A.columns()), std::move(units)};
  });
}

Matrix LocalizedRing::scale_columns(const Matrix& X, const std::vector<Element>& units) const {
  return base_change(X, ring()) * diagonal_matrix(ring(), units);
}

Matrix LocalizedRing::syzygies_below(const Matrix& A, const Matrix& N) const {
  if (const std::optional<LocalCoordinates> at = shortening_modulo(A, N))
    return at->back(local_ring_at(at->origin).syzygies_below(at->moved[0], at->moved[1]));
  if (!prime_) return freyd::syzygies(A, N);
  if (is_evidently_regular(A, N, *prime_)) return nonzero_rows(N);
  const std::optional<Matrix> Z = truncated_syzygies(A, N, *prime_);
  return Z ? *Z : freyd::syzygies(A, N);
}

Matrix LocalizedRing::syzygies(const Matrix& A) const {
  return syzygies_modulo(A, zero_matrix(ring(), 0, A.columns()));
}

Matrix LocalizedRing::syzygies_modulo(const Matrix& A, const Matrix& N) const {
  if (spans_all_by_nakayama(N) == true) return identity_matrix(ring(), A.rows());
  if (const LocalQuotient* Q = N.rows() >= N.columns() ? as_quotient() : nullptr) {
    if (const std::shared_ptr<const Germ> germ = cokernel_germ(N); germ && germ->has_finite_length())
      return LocalQuotient::restored(freyd::syzygies(Q->rewritten(A), Q->rewritten(N)), ring());
  }
  return scale_columns(syzygies_below(cleared(A).numerators, cleared(N).numerators), cleared(A).units);
}

// Posur, remark 3.2: no localization problem arises, except for the S-torsion of a ring with zero divisors.
Matrix LocalizedRing::lift_along_syzygies(const Matrix& T, const Matrix& A) const {
  if (!base()->is_known_domain() || shortening({cleared(A).numerators}))
    return ComputableRing::lift_along_syzygies(T, A);
  std::vector<Element> inverses;
  for (const Element& unit : cleared(A).units) inverses.push_back(freyd::inverse(unit));
  const Matrix scaled = T * diagonal_matrix(ring(), inverses);
  inverses.clear();
  for (const Element& unit : cleared(scaled).units) inverses.push_back(freyd::inverse(unit));
  return diagonal_matrix(ring(), inverses) *
         base_change(freyd::lift_along_syzygies(cleared(scaled).numerators, cleared(A).numerators), ring());
}

std::optional<std::vector<Element>> LocalizedRing::row_denominators(const Matrix& B, const Matrix& N) const {
  std::vector<Element> denominators(B.rows(), one_);
  // A Gröbner basis of N pays for itself if it is small, or once several rows are tested along it. With it,
  // the denominator of one row is cheap to try on the next.
  const bool try_known =
      N.rows() > 0 && (B.rows() > 1 || (total_complexity(N) < 60 && is_easy_globally(B, N)));
  if (try_known && freyd::spans(N, B)) return denominators;
  std::optional<Element> last;
  for (std::size_t i = 0; i < B.rows(); ++i) {
    const Matrix b = row_range(B, i, i + 1);
    if (b.row(0).empty() || (try_known && B.rows() > 1 && freyd::spans(N, b))) continue;
    if (!last || !freyd::spans(N, *last * b)) {
      if (prime_ && fails_modulo_power(b, N, *prime_)) return std::nullopt;
      if (!(last = find_denominator(b, N, S_))) return std::nullopt;
    }
    denominators[i] = *last;
  }
  return denominators;
}

std::optional<bool> LocalizedRing::germ_spans(const Matrix& N, const Matrix& B) const {
  return prime_ && takes_route("local_membership", "germ") ? spans_at(N, B, *prime_) : std::nullopt;
}

std::optional<bool> LocalizedRing::spans_all_by_nakayama(const Matrix& A) const {
  if (!prime_ || total_complexity(cleared(A).numerators) <= 100 || !takes_route("local_membership", "germ"))
    return std::nullopt;
  return A.rows() >= A.columns() && residue_pivots(A).size() == A.columns();
}

bool LocalizedRing::spans(const Matrix& A, const Matrix& B) const {
  if (const std::optional<bool> verdict = spans_unexpanded(A, B)) return *verdict;
  const Matrix& N = cleared(A).numerators;
  const Matrix& rows = cleared(B).numerators;
  if (const std::optional<bool> verdict = is_unit_diagonal(B) ? spans_all_by_nakayama(A) : std::nullopt)
    return *verdict;
  if (const std::optional<LocalCoordinates> at = shortening_modulo(rows, N))
    return freyd::spans(at_origin(at->moved[1], at->origin), at_origin(at->moved[0], at->origin));
  // A yes or no may profit from earlier questions, unlike a lift, whose value they must not change.
  auto& known = *N.remember<LastDenominator, std::unique_ptr<LastDenominator>>(
      [] { return std::make_unique<LastDenominator>(); });
  std::unique_lock lock(known.mutex);
  const std::optional<Element> last = known.value;
  lock.unlock();
  if (last && freyd::spans(N, *last * rows)) return true;
  if (const std::optional<bool> verdict = germ_spans(N, rows)) return *verdict;
  if (is_deferred()) return freyd::spans(as_quotient()->rewritten(A), as_quotient()->rewritten(B));
  const std::optional<std::vector<Element>> denominators = row_denominators(rows, N);
  lock.lock();
  if (denominators) known.value = denominators->back();
  return denominators.has_value();
}

std::optional<std::string> LocalizedRing::span_invariant(const Matrix& A, std::size_t level) const {
  using Kind = SetDescription::Kind;
  const std::optional<SetDescription> set = S_->set_description();
  if (!set || !is_commutative() || !is_affine(base())) return std::nullopt;
  // The contraction to R, or where that is costly the contraction of a truncation.
  std::optional<Submodule> N;
  if ((set->kind == Kind::powers || set->kind == Kind::nonzero) && level == 0) N = contract(span(A));
  if (set->kind == Kind::one_plus || (set->kind == Kind::complement && prime_))
    N = truncated_at_level(span(numerators(A)), ideal(base(), set->generators), level, prime_.has_value());
  return N ? std::optional(freyd::to_string(representative(N->generators()))) : std::nullopt;
}

std::optional<Matrix> LocalizedRing::lift(const Matrix& B, const Matrix& A) const {
  return lift_modulo(B, A, zero_matrix(ring(), 0, A.columns()));
}

std::optional<Matrix> LocalizedRing::lift_modulo(const Matrix& B, const Matrix& A, const Matrix& N) const {
  if (const LocalQuotient* Q = as_quotient()) {
    const std::optional<Matrix> X = freyd::lift(Q->rewritten(B), Q->rewritten(A), Q->rewritten(N));
    return X ? std::optional(LocalQuotient::restored(*X, ring())) : std::nullopt;
  }
  const Cleared& right = cleared(B);
  const Matrix& left = cleared(A).numerators;
  const Matrix& modulus = cleared(N).numerators;
  const Matrix all = N.rows() == 0 ? left : stack(left, modulus);
  const auto rescaled = [&](const Matrix& X) {
    std::vector<Element> inverses;
    for (const Element& unit : right.units) inverses.push_back(freyd::inverse(unit));
    return diagonal_matrix(ring(), inverses) * X * diagonal_matrix(ring(), cleared(A).units);
  };
  if (const std::optional<LocalCoordinates> at = shortening({right.numerators, left, modulus})) {
    const auto moved = [&](std::size_t k) { return at_origin(at->moved[k], at->origin); };
    const std::optional<Matrix> X = freyd::lift(moved(0), moved(1), moved(2));
    return X ? std::optional(rescaled(from_origin(*X, *at))) : std::nullopt;
  }
  if (const Verdict verdict = prime_ ? lift_by_germ(right.numerators, all) : Verdict(); verdict.is_decided) {
    const std::optional<Matrix>& X = verdict.lift;
    return X ? std::optional(rescaled(transpose(row_range(transpose(*X), 0, A.rows())))) : std::nullopt;
  }
  std::optional<std::vector<Element>> s = row_denominators(right.numerators, all);
  if (!s) return std::nullopt;
  const Matrix Y = freyd::lift(diagonal_matrix(base(), *s) * right.numerators, left, modulus).value();
  for (std::size_t i = 0; i < s->size(); ++i) {
    const Element scale = from_base((*s)[i]) * right.units[i];
    const auto& [denominator, numerator] = scale.value<Fraction>();
    (*s)[i] = from_fraction({numerator, denominator});
  }
  return diagonal_matrix(ring(), *s) * scale_columns(Y, cleared(A).units);
}

Matrix LocalizedRing::smaller_generators(const Matrix& A) const {
  if (is_deferred())
    return LocalQuotient::restored(freyd::smaller_generators(as_quotient()->rewritten(A)), ring());
  Matrix N = cleared(A).numerators;
  if (const std::optional<LocalCoordinates> at = shortening({N}))
    return from_origin(freyd::smaller_generators(at_origin(at->moved[0], at->origin)), *at);
  if (const std::optional<Matrix> simple = prime_ ? generators_from_truncation(N, *prime_) : std::nullopt)
    return base_change(*simple, ring());
  if (const std::optional<Matrix> kept = prime_ ? essential_rows_at(N, *prime_) : std::nullopt)
    return base_change(*kept, ring());
  // Simpler generators can show further unit factors.
  for (int round = 0; round < 3; ++round) {
    const Matrix fewer = freyd::smaller_generators(N);
    N = numerators(base_change(fewer, ring()));
    if (total_complexity(N) >= total_complexity(fewer)) break;
  }
  return base_change(N, ring());
}

std::size_t LocalizedRing::rank(const Matrix& A) const {
  return base()->is_domain() ? freyd::rank(numerators(A)) : ComputableRing::rank(A);
}

std::optional<std::vector<Element>> LocalizedRing::smith_diagonal(const Matrix& A) const {
  std::optional<std::vector<Element>> diagonal = base()->smith_diagonal(numerators(A));
  if (!diagonal) return std::nullopt;
  for (Element& d : *diagonal) {
    // What stays of d is the generator of its closure.
    d = from_base(base()->smith_diagonal(closure(ideal(base(), {d}), S_).generators()).value()[0]);
  }
  return diagonal;
}

std::vector<std::size_t> LocalizedRing::residue_pivots_below(const Matrix& N) const {
  const bool affine = is_affine(base());
  const Ring& domain = residue_domain_.get(
      [&] { return affine ? ambient_ring(base()) / to_ambient(*prime_) : base() / *prime_; });
  return pivot_columns(base_change(affine ? ambient_representatives(N) : N, domain));
}

HilbertSeries LocalizedRing::associated_graded_series(const Matrix& A) const {
  return tangent_cone_series(span(numerators(A)), *prime_);
}

std::shared_ptr<const Germ> LocalizedRing::cokernel_germ(const Matrix& A) const {
  // Rows that are short at the origin show their unit factors there.
  const auto without_units = [&](const Matrix& N, const Submodule& origin) {
    return local_ring_at(origin).numerators(at_origin(N, origin));
  };
  return germ_at(A.rows() == 0 && A.columns() == 1 ? no_rows() : unreduced_numerators(A), *prime_,
                 without_units);
}

}  // namespace freyd::detail
