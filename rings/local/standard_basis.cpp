#include "freyd/rings/local/standard_basis.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/groebner/sparse_reduction.hpp"
#include "freyd/rings/local/coordinate_subspaces.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/noether_position.hpp"
#include "freyd/rings/orderings/grading.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

constexpr std::size_t lazy_share = 8;

std::size_t variables(const Matrix& A) { return algebra_of(A.ring()).size(); }

/// Whether the route is wanted, which it is unless another one is forced.
bool uses(std::string_view route) { return takes_route("standard_basis", route); }

/// Then a truncation is sure to end the search, however long it finds nothing new.
bool holds_powers_of_all_variables(const Matrix& N) {
  std::set<std::pair<std::size_t, std::size_t>> powers;
  for (const Terms& row : algebra_of(N.ring()).rows(N)) {
    for (std::size_t v = 0; row.size() == 1 && v < row.variables; ++v) {
      if (row.monomial(0)[v] == total_degree(row.monomial(0))) powers.emplace(row.columns[0], v);
    }
  }
  return powers.size() == variables(N) * N.columns();
}

/// Under the standard grading the matrices stay small.
bool suits_sparse_steps(const Matrix& N) {
  return SparseReduction::has_high_powers(truncated_problem(N, INT32_MAX)) && !forms_by_degree(N);
}

/// The work grows like a high power of the level, so both a near miss and a wide shot are costly.
std::int64_t level_after(const Basis& finished, const Matrix& N) {
  const std::int64_t k = *finished.problem().truncation;
  const auto n = static_cast<std::int64_t>(std::max<std::size_t>(variables(N), 2));
  const std::int64_t step = std::max<std::int64_t>(k < 6 ? 2 : 1, k / n);
  if (k < 8 || k > 10000) return k + step;
  const std::vector<LeadingMonomial> leads = finished.leading_monomials();
  // Once the Hilbert function falls, it tends to zero like a power of the distance.
  const std::vector<Integer> h = coefficients(cone_series(leads, N), k);
  Integer distance = h[k - 1] < h[k - 2] ? Integer((n - 1) * h[k - 1] / (h[k - 2] - h[k - 1]) + 2) : 4 * step;
  const std::optional<std::int64_t> bound =
      covered_degree(leads, Weights(variables(N), 1), Weights(N.columns()));
  if (bound && *bound + 1 - k <= distance + step / 2) distance = *bound + 1 - k;
  return k + (2 * distance <= 3 * step ? distance.convert_to<std::int64_t>() : step);
}

}  // namespace

StandardBasis::StandardBasis(const Matrix& N, std::size_t copies)
    : N_(nonzero_rows(N).unshared()),
      copies_(copies),
      least_dimension_(static_cast<std::int64_t>(variables(N) + N.columns() / copies) -
                       static_cast<std::int64_t>(N_.rows() / copies) - 1),
      is_graded_(find_grading(algebra_of(N.ring()).rows(N_), N.columns(), Weights(variables(N), 1))) {}

// The complex of Buchsbaum and Rim then resolves the module. With fewer rows than columns the same is true if
// the rows are independent.
bool StandardBasis::has_least_dimension(const HilbertSeries& H) const {
  if (N_.rows() >= N_.columns()) return least_dimension_ >= 0 && freyd::dimension(H) == least_dimension_;
  return freyd::dimension(H) == static_cast<std::int64_t>(variables(N_)) &&
         freyd::multiplicity(H) == N_.columns() - N_.rows();
}

void StandardBasis::settle(std::vector<LeadingMonomial> leads) const {
  HilbertSeries series = cone_series(leads, N_);
  const bool perfect = N_.rows() >= N_.columns() && has_least_dimension(series);
  cone_ = {std::move(series), std::move(leads), perfect};
  homogenized_.reset();
  mora_.reset();
  syzygies_.reset();
  lazy_.reset();
}

// If the initial forms have only the syzygies that their minors give, all of these lift, and so the forms
// generate the cone.
void StandardBasis::try_initial_forms() const {
  const Algebra& A = algebra_of(N_.ring());
  const Matrix forms = A.from_rows(initial_forms(A.rows(N_)), N_.columns());
  std::vector<LeadingMonomial> leads = Basis(local_problem(forms)).leading_monomials();
  if (has_least_dimension(cone_series(leads, N_))) settle(std::move(leads));
}

// In positive dimension the leading monomials are needed in the given coordinates.
bool StandardBasis::try_noether_position(std::size_t work) const {
  if (!monic_) return false;
  if (!monic_->advance(work)) return true;
  std::vector<LeadingMonomial> leads = monic_->leading_monomials();
  monic_.reset();
  if (covered_degree(leads, Weights(variables(N_), 1), Weights(N_.columns()))) settle(std::move(leads));
  return cone_.has_value();
}

void StandardBasis::try_lazy_runs(std::size_t work) const {
  if (!lazy_) return;
  if (std::optional<std::vector<LeadingMonomial>> leads = lazy_->leading_monomials(work))
    settle(*std::move(leads));
}

void StandardBasis::try_plane_curve(std::size_t work) const {
  if (!on_curve_ || series_ || !takes_route("standard_basis", "plane_curve", on_curve_->work() <= work))
    return;
  series_ = on_curve_->series();
  dimension_ = freyd::dimension(*series_);
}

// Some leading monomials of a module that is not zero bound its dimension from above.
void StandardBasis::bound_dimension(const std::vector<LeadingMonomial>& leads, bool thoroughly) const {
  const std::int64_t bound = freyd::dimension(cone_series(leads, N_));
  if (N_.rows() >= N_.columns() && least_dimension_ > 0 && bound == least_dimension_) is_perfect_ = true;
  if (!lower_bound_) lower_bound_ = std::clamp<std::int64_t>(least_dimension_, 0, variables(N_));
  if (dimension_) return;
  if (thoroughly && !std::exchange(tried_columns_, true))
    lower_bound_ = std::max(*lower_bound_, dimension_of_zero_columns(N_));
  if (bound == lower_bound_ || (thoroughly && supports_subspace(N_, leads, bound))) dimension_ = bound;
}

bool StandardBasis::next_truncation(std::size_t work) const {
  if (truncated_work_ >= work || (finished_ && finished_->corner())) return false;
  if (!running_) {
    const std::int64_t k = finished_ ? level_after(*finished_, N_) : 2;
    if (k > INT32_MAX / 4) return false;
    running_ = std::make_unique<Basis>(truncated_problem(N_, k));
  }
  if (!running_->advance(work - truncated_work_)) return false;
  finish_truncation();
  return true;
}

void StandardBasis::finish_truncation() const {
  if (!cone_) {
    std::vector<LeadingMonomial> leads = running_->leading_monomials();
    truncations_progress_ = leads.empty() || std::exchange(leads_, leads.size()) < leads.size();
    if (running_->corner()) {
      settle(leads);
    } else if (!dimension_ || least_dimension_ > 0) {
      bound_dimension(leads, !truncations_progress_ || running_->work() > first_turn);
    }
  }
  truncated_work_ += running_->work() + 100;
  finished_ = std::move(running_);
}

// Let L be the leading monomials below degree k, and let F/L be finite over the last d variables x. Then x is
// a reduction of the maximal ideal, and the multiplicity of a Cohen–Macaulay module M is the length of M/xM.
// If F/L has the same, all further leading monomials lie in its torsion over K[x], and have degree k at
// least.
void StandardBasis::try_reduction(std::int64_t k) const {
  const auto d = static_cast<std::size_t>(least_dimension_);
  const std::optional<Matrix> changed = sheared(jet_matrix(N_, k), d);
  if (!changed) return;
  const Matrix& general = *changed;
  const Matrix section = cut_by(general, last_variables(general, d));
  const Basis fibre(truncated_problem(section, k));
  const bool finite = fibre.corner().has_value();
  truncated_work_ += fibre.work() + total_complexity(general);
  if (!finite) return;
  const Basis basis(truncated_problem(general, k));
  std::vector<LeadingMonomial> leads = basis.leading_monomials();
  truncated_work_ += basis.work();
  std::vector<LeadingMonomial> saturated;
  std::vector<LeadingMonomial> free_of_x;
  for (const LeadingMonomial& lead : leads) {
    Exponents& m = saturated.emplace_back(lead).exponents;
    std::fill(m.end() - least_dimension_, m.end(), 0);
    if (m == lead.exponents) free_of_x.push_back({{m.begin(), m.end() - least_dimension_}, lead.column});
  }
  if (!covered_degree(free_of_x, Weights(variables(section), 1), Weights(N_.columns()))) return;
  const Weights ones(variables(N_), 1);
  HilbertSeries torsion = standard_monomial_series(leads, ones, Weights(N_.columns()));
  const HilbertSeries rest = standard_monomial_series(saturated, ones, Weights(N_.columns()));
  if (freyd::multiplicity(rest) != freyd::multiplicity(cone_series(fibre.leading_monomials(), section)))
    return;
  add_shifted(torsion.numerator, rest.numerator, 0, -1);
  torsion = reduced(std::move(torsion));
  if (torsion.numerator.empty() || (torsion.denominator.empty() && torsion.numerator.rbegin()->first < k))
    settle(std::move(leads));
}

// The multiplicity is at most that of some leading monomials, and at least what some components add to it.
void StandardBasis::try_subspaces(std::size_t work) const {
  if (!finished_ || !takes_route("multiplicity", "subspaces", !is_graded_ && work >= 8 * first_turn)) return;
  const std::vector<LeadingMonomial> leads = finished_->leading_monomials();
  const HilbertSeries H = cone_series(leads, N_);
  const std::int64_t d = freyd::dimension(H);
  if (d <= 0 || std::cmp_equal(d, variables(N_))) return;
  if (!along_subspaces_.contains(d) &&
      !ends_within(2 * work, [&] { along_subspaces_.emplace(d, length_along_subspaces(N_, leads, d)); }))
    return;
  if (along_subspaces_[d] == freyd::multiplicity(H)) multiplicity_ = along_subspaces_[d];
}

void StandardBasis::try_syzygies(std::size_t work) const {
  if (cone_ || !finished_ || truncations_progress_) return;
  if (!syzygies_) syzygies_ = std::make_unique<LiftedSyzygies>(N_);
  std::vector<LeadingMonomial> leads = finished_->leading_monomials();
  if (syzygies_->confirm(leads, *finished_->problem().truncation, work)) settle(std::move(leads));
}

void StandardBasis::try_simple_rows(std::size_t work) const {
  if (cone_ || !finished_) return;
  if (!is_perfect_) simple_rows_.straighten(N_, copies_, work);
  if (!truncations_progress_) simple_rows_.search(N_, copies_, *finished_, work);
  const StandardBasis* simple = simple_rows_.confirmed();
  const Cone* cone = simple != nullptr ? simple->cone_within(work) : nullptr;
  if (cone == nullptr) return;
  // Its leading monomials may be in other coordinates, but not if it has more rows.
  const std::vector<LeadingMonomial> own = finished_->leading_monomials();
  settle(cone_series(own, N_) == cone->series ? own : cone->leads);
}

void StandardBasis::take_turn(std::unique_ptr<Basis>& basis, bool mora_pairs, std::size_t work) const {
  if (cone_) return;
  if (!basis) {
    Problem problem = local_problem(N_);
    problem.mora_pairs = mora_pairs;
    basis = std::make_unique<Basis>(std::move(problem));
  }
  if (basis->advance(work)) settle(basis->leading_monomials());
}

void StandardBasis::start() const {
  if (!is_graded_ && least_dimension_ >= 0 && uses("initial_forms")) try_initial_forms();
  if (is_graded_ && least_dimension_ < 0) {
    if (const std::optional<Matrix> forms = in_noether_position(N_))
      monic_ = std::make_unique<Basis>(local_problem(*forms));
    on_curve_ = FormsOnPlaneCurve::of(N_);
  }
  if (!cone_ && holds_powers_of_all_variables(N_) && LazyRuns::applies(N_) &&
      takes_route("standard_basis", "lazy", suits_sparse_steps(N_)))
    lazy_ = std::make_unique<LazyRuns>(N_);
  has_started_ = true;
}

void StandardBasis::pursue(const std::function<bool()>& settled, std::size_t limit,
                           const std::function<void(std::size_t)>& own_turn) const {
  if (cone_ || settled()) return;
  if (!has_started_) start();
  const bool lifts = takes_route("standard_basis", "syzygies", !is_graded_ && !lazy_);
  const bool guesses = takes_route("standard_basis", "simple_rows", !is_graded_ && !lazy_);
  const bool must_end = holds_powers_of_all_variables(N_);
  const bool truncates =
      takes_route("standard_basis", "truncation", !is_graded_ || (must_end && suits_sparse_steps(N_))) ||
      lifts || guesses;
  const bool mora = takes_route("standard_basis", "mora", !is_graded_ && !lazy_);
  const bool homogenizes = uses("homogenization");
  // In many variables a truncation soon has too many terms.
  const std::size_t share = is_graded_ ? 4 : 32 >> (std::clamp<std::size_t>(variables(N_), 4, 7) - 4);
  const auto truncate = [&](const auto& allowance) {
    while (truncates && !cone_ && !settled() && next_truncation(allowance())) {
      if (is_perfect_ && !cone_ && !settled()) try_reduction(*finished_->problem().truncation);
    }
  };
  // The other routes pay about this for each term of the whole rows, however small their turn.
  const std::size_t toll =
      algebra_of(N_.ring()).domain().parameters().empty() || least_dimension_ > 0 ? 30 : 300;
  if (!lazy_) truncate([&] { return std::min(limit, toll * term_count(N_)); });
  for (std::size_t work = first_turn; !cone_ && !settled() && work <= limit; work += work / 2) {
    try_plane_curve(work);
    if (!settled()) try_lazy_runs(lazy_share * work);
    if (cone_ || settled() || try_noether_position(work)) continue;
    // Truncations get the larger share for as long as they find new leading monomials.
    // Where they beat the lazy runs, they do so early.
    const std::size_t large = lazy_ ? std::min(share * work, 600000 + 2 * work) : share * work;
    truncate([&] { return truncations_progress_ || must_end ? large : work / 2; });
    if (own_turn && !cone_) own_turn(work);
    if (settled()) break;
    if (guesses) try_simple_rows(work);
    if (simple_rows_.confirmed() != nullptr) continue;
    if (mora) take_turn(mora_, true, work);
    if (lifts) try_syzygies(work / 2);
    // Truncations do not end on all input, so this runs whatever is forced, but then with a small share.
    take_turn(homogenized_, false, homogenizes ? work : work / 64);
  }
}

const StandardBasis::Cone* StandardBasis::cone_within(std::size_t work) const {
  const auto lock = wait_for(mutex_);
  pursue([] { return false; }, work);
  return cone_ ? &*cone_ : nullptr;
}

HilbertSeries StandardBasis::series() const {
  const auto lock = wait_for(mutex_);
  pursue([&] { return series_.has_value(); });
  return cone_ ? cone_->series : *series_;
}

Integer StandardBasis::multiplicity() const {
  const auto lock = wait_for(mutex_);
  const auto own_turn = [&](std::size_t work) {
    if (lazy_) {
      multiplicity_ = lazy_->length(lazy_share * work);
    } else {
      try_subspaces(work);
    }
  };
  pursue([&] { return series_ || multiplicity_; }, SIZE_MAX, own_turn);
  return multiplicity_ ? *multiplicity_ : numerator(freyd::multiplicity(cone_ ? cone_->series : *series_));
}

std::optional<std::int64_t> StandardBasis::dimension_within(std::size_t work) const {
  const auto lock = wait_for(mutex_);
  pursue([&] { return dimension_.has_value(); }, work);
  return cone_ ? freyd::dimension(cone_->series) : dimension_;
}

bool StandardBasis::has_finite_length() const {
  if (holds_powers_of_all_variables(N_)) return true;
  const auto lock = wait_for(mutex_);
  pursue([&] { return dimension_ || lower_bound_ > 0; });
  return cone_ ? freyd::dimension(cone_->series) <= 0 : dimension_ == 0;
}

bool StandardBasis::is_perfect() const {
  const auto lock = wait_for(mutex_);
  pursue([&] { return is_perfect_; });
  return !cone_ || cone_->is_perfect;
}

// The generators of the cone tend to lie far below its last leading monomial. The series shows the next one.
Matrix StandardBasis::cone_relations(const Matrix& rows) const {
  const auto forms_of = [&](const Problem& problem) {
    return algebra_of(rows.ring()).from_rows(initial_forms(Basis(problem).elements()), rows.columns());
  };
  if (is_graded_) return forms_of(local_problem(rows));
  const std::int64_t last = top_degree(cone().leads) + 1;
  if (last <= 6 || last > 1000) return forms_of(truncated_problem(rows, last));
  const std::vector<Integer> wanted = coefficients(cone().series, last);
  for (std::int64_t k = 4;;) {
    Matrix forms = forms_of(truncated_problem(rows, k));
    if (k == last) return forms;
    const std::vector<Integer> h =
        coefficients(cone_series(Basis(local_problem(forms)).leading_monomials(), rows), last);
    if (h == wanted) return forms;
    k = std::min(last, std::max(k + k / 8, 1 + std::ranges::mismatch(h, wanted).in1 - h.begin()));
  }
}

Matrix StandardBasis::cone_relations() const {
  return N_.remember<Cone, Matrix>([&] { return cone_relations(N_); });
}

const StandardBasis& StandardBasis::simplest(Coordinates coordinates) const {
  if (is_graded_ || is_perfect()) return *this;
  const auto lock = wait_for(mutex_);
  const bool serves = coordinates == Coordinates::any || simple_rows_.keeps_coordinates();
  return serves && simple_rows_.confirmed() != nullptr ? simple_rows_.confirmed()->simplest(coordinates)
                                                       : *this;
}

HilbertSeries StandardBasis::series_below(std::int64_t k) const {
  const auto lock = wait_for(mutex_);
  const auto reaches = [&] { return finished_ && finished_->problem().truncation >= k; };
  if (!cone_ && monomials_below(k, variables(N_)) * static_cast<double>(N_.columns()) <= 20000 &&
      uses("truncation"))
    return cone_series(Basis(truncated_problem(N_, k)).leading_monomials(), N_);
  pursue([&] { return series_ || reaches(); });
  if (series_) return *series_;
  return cone_ ? cone_->series : cone_series(finished_->leading_monomials(), N_);
}

std::optional<std::int64_t> StandardBasis::corner_within(std::size_t work) const {
  const auto lock = wait_for(mutex_);
  while (dimension_ <= 0 && lower_bound_ <= 0 && next_truncation(truncations_progress_ ? work : work / 8)) {
  }
  return finished_ ? finished_->corner() : std::nullopt;
}

bool StandardBasis::has_regular_initial_forms() const {
  const auto lock = wait_for(mutex_);
  if (least_dimension_ >= 0) try_initial_forms();
  return cone_.has_value();
}

// These proofs look at no higher terms, and so hold for all such rows.
std::optional<Determined> StandardBasis::determined_below(std::int64_t k, Determined wanted) const {
  const auto lock = wait_for(mutex_);
  if (wanted == Determined::span && least_dimension_ > 0) return std::nullopt;
  running_ = std::make_unique<Basis>(truncated_problem(N_, k));
  running_->advance(SIZE_MAX);
  finish_truncation();
  if (finished_->corner()) return Determined::span;
  if (wanted == Determined::cone && is_perfect_) try_reduction(k);
  return cone_ ? std::optional(Determined::cone) : std::nullopt;
}

std::size_t StandardBasis::known_leads() const {
  const auto lock = wait_for(mutex_);
  return leads_;
}

std::int64_t StandardBasis::next_level() const {
  const auto lock = wait_for(mutex_);
  return finished_ ? level_after(*finished_, N_) : 2;
}

std::optional<std::vector<std::size_t>> StandardBasis::essential_rows(std::size_t work) const {
  if (!corner_within(work)) return std::nullopt;
  const auto lock = wait_for(mutex_);
  return finished_->essential_rows();
}

}  // namespace freyd::detail
