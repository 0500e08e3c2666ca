#include "freyd/rings/local/determining_jet.hpp"

#include <algorithm>

#include "freyd/core/routes.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/jets.hpp"

namespace freyd::detail {
namespace {

/// Rows keep their numbers. A term of degree k lies in m·N, and so counts for nothing.
Matrix with_zero_rows_filled(const Matrix& J, std::int64_t k) {
  const Algebra& A = algebra_of(J.ring());
  std::vector<SparseRow> rows = J.sparse_rows();
  for (SparseRow& row : rows) {
    if (row.empty()) row.push_back({0, power(*A.variable(A.names()[0]), k)});
  }
  return {J.ring(), std::move(rows), J.columns()};
}

bool may_be_determined(const Matrix& N, std::size_t variables, Determined wanted) {
  return N.rows() > 0 && (wanted == Determined::cone || N.rows() + 1 >= N.columns() + variables);
}

std::size_t expanded_terms(const Matrix& N) {
  const double unexpanded = std::min(unexpanded_length(N), 1e9);
  return unexpanded > 0 ? static_cast<std::size_t>(unexpanded) : term_count(N);
}

/// Jets of growing degree. A short one costs one pass over the rows whatever its degree, so a longer one is
/// fetched and then cut.
class JetsAhead {
 public:
  JetsAhead(JetsBelow source, std::size_t terms, std::int64_t last)
      : source_(std::move(source)), terms_(terms), last_(last) {}

  std::optional<Jet> below(std::int64_t k) {
    if (!longest_ || (longest_->precision < k && !is_exhausted_)) {
      const bool is_short = longest_ && 4 * term_count(longest_->rows) <= terms_;
      const std::int64_t ahead = is_short ? std::clamp(2 * longest_->precision + 2, k, last_) : k;
      longest_ = source_(ahead);
      if (!longest_) return std::nullopt;
      is_exhausted_ = longest_->precision < ahead;
    }
    return k >= longest_->precision ? *longest_ : Jet{jet_matrix(longest_->rows, k), k};
  }

 private:
  JetsBelow source_;
  std::size_t terms_;
  std::int64_t last_;
  std::optional<Jet> longest_;
  bool is_exhausted_ = false;
};

/// The whole rows would cost this much work.
std::optional<DeterminingJet> least_determining_jet(const Matrix& N, const JetsBelow& jets_below,
                                                    std::size_t copies, std::size_t work, Determined wanted) {
  const std::int64_t last = is_forced("local_rows", "jets") ? 20 : greatest_degree(N) * 2 / 3;
  const std::size_t limit = std::max<std::size_t>(work, 100000);
  JetsAhead ahead(jets_below, expanded_terms(N), last);
  const std::size_t start = work_spent();
  std::size_t moved = 0;
  std::size_t leads = 0;
  std::size_t basis_limit = 32 * limit;
  bool tried_initial_forms = false;
  for (std::int64_t k = 6, tried = 0; k <= last && moved <= limit;) {
    const std::optional<Jet> low = ahead.below(k);
    if (!low || low->precision <= tried) break;
    const Matrix& J = low->rows;
    k = tried = low->precision;
    moved += 50 * term_count(J);
    const bool has_zero_rows = nonzero_rows(J).rows() < J.rows();
    const auto basis = std::make_shared<const StandardBasis>(with_zero_rows_filled(J, k), copies);
    // The whole rows would start with this, however dear it is.
    if (wanted == Determined::cone && !has_zero_rows && !std::exchange(tried_initial_forms, true) &&
        basis->has_regular_initial_forms())
      return DeterminingJet{basis, k, false, jets_below};
    std::optional<Determined> found;
    if (!ends_within(basis_limit,
                     [&] { found = basis->determined_below(k, has_zero_rows ? Determined::span : wanted); }))
      break;
    if (found) return DeterminingJet{basis, k, found == Determined::span, jets_below};
    k = std::max(k + 1 + 16 / k, basis->next_level());
    // The whole rows would need the same truncations, for as long as those find new leading monomials.
    const std::size_t known = std::exchange(leads, basis->known_leads());
    basis_limit = leads > known ? 32 * std::max(limit, work_spent() - start) : limit;
  }
  return std::nullopt;
}

}  // namespace

const std::optional<DeterminingJet>& determining_jet(const Matrix& N,
                                                     const std::shared_ptr<const Chart>& chart,
                                                     Determined wanted) {
  const auto find = [&]() -> std::optional<DeterminingJet> {
    const Matrix rows = detached_rows(N);
    if (!may_be_determined(rows, chart->variables(), wanted)) return std::nullopt;
    const std::size_t work = chart->work_spared_by_jets(rows);
    if (!chart->can_move_jets(rows) || !takes_route("local_rows", "jets", work > 0)) return std::nullopt;
    return least_determining_jet(
        rows,
        [=](std::int64_t k) {
          return Jet{chart->at_origin(rows, k), k};
        },
        chart->copies(), work, wanted);
  };
  return N.remember<DeterminingJet, std::optional<DeterminingJet>>(
      find, 2 * chart->serial() + static_cast<std::uint64_t>(wanted));
}

const std::optional<DeterminingJet>& determining_jet(const Matrix& N,
                                                     const std::shared_ptr<const TriangularSet>& set,
                                                     Determined wanted) {
  const auto find = [&]() -> std::optional<DeterminingJet> {
    const Matrix rows = detached_rows(N);
    if (set->generators.empty() || is_forced("local_coordinates", "given") ||
        !may_be_determined(rows, algebra_of(set->origin.ring()).size(), wanted) ||
        !takes_route("local_rows", "jets", greatest_degree(rows) >= 20))
      return std::nullopt;
    return least_determining_jet(
        rows, [=](std::int64_t k) { return set->jets(rows, k); }, 1, 1000 * expanded_terms(rows), wanted);
  };
  return N.remember<TriangularSet, std::optional<DeterminingJet>>(
      find, 2 * set->axis.generators().serial() + static_cast<std::uint64_t>(wanted));
}

}  // namespace freyd::detail
