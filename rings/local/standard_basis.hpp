#pragma once

#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/local/lazy_runs.hpp"
#include "freyd/rings/local/lifted_syzygies.hpp"
#include "freyd/rings/local/plane_curve.hpp"
#include "freyd/rings/local/simple_rows.hpp"

namespace freyd::detail {

/// How much of a span its terms of low degree determine.
enum class Determined { cone, span };

/// The leading monomials of a span N of rows at the origin. No one route suits all input, so the routes take
/// turns with equal and growing amounts of work, and a question stops them once it is settled. Safe to share
/// between threads.
class StandardBasis {
 public:
  /// What is known of the tangent cone of F/N.
  struct Cone {
    HilbertSeries series;
    /// Those of N in some linear coordinates. Unless it is perfect or has finite length, they are the given
    /// ones.
    std::vector<LeadingMonomial> leads;
    /// Whether N has as few rows as its codimension allows, which makes F/N Cohen–Macaulay.
    bool is_perfect;
  };

  enum class Coordinates { given, any };

  /// The rows and columns come in groups of `copies`, if scalars were restricted.
  explicit StandardBasis(const Matrix& N, std::size_t copies = 1);

  const Matrix& rows() const { return N_; }
  std::size_t copies() const { return copies_; }
  bool is_graded() const { return is_graded_; }

  const Cone& cone() const { return *cone_within(SIZE_MAX); }
  /// That of the cone, which may be known before its leading monomials are.
  HilbertSeries series() const;
  std::int64_t dimension() const { return *dimension_within(SIZE_MAX); }
  bool has_finite_length() const;
  /// That of the cone, which may be known before its series is.
  Integer multiplicity() const;
  /// Whether the cone is perfect, which may be known before the cone is.
  bool is_perfect() const;
  /// Initial forms that generate the cone. The given rows must be those of N before parameters got values.
  Matrix cone_relations(const Matrix& rows) const;
  Matrix cone_relations() const;
  /// This one, or one with far simpler rows, if the search for the cone has met such. It has the same span,
  /// in coordinates that agree with the given ones to first order.
  const StandardBasis& simplest(Coordinates coordinates = Coordinates::given) const;
  /// A series that agrees with that of the cone below degree k.
  HilbertSeries series_below(std::int64_t k) const;

  /// Whether the rows of B lie in N, if truncations decide that within this much work.
  std::optional<bool> contains(const Matrix& B, std::size_t work) const;
  /// The cone, if this much work for each route finds it.
  const Cone* cone_within(std::size_t work) const;
  std::optional<std::int64_t> dimension_within(std::size_t work) const;
  /// The least degree whose terms all lie in N, if truncations find one within this much work.
  std::optional<std::int64_t> corner_within(std::size_t work) const;
  /// Rows that generate N, if truncations find its corner within this much work.
  std::optional<std::vector<std::size_t>> essential_rows(std::size_t work) const;

  /// Then they generate the cone. This and the next must be the first questions.
  bool has_regular_initial_forms() const;
  /// What all rows share that differ from these in terms of degree k or more, if one truncation shows it and
  /// it is at least what is wanted.
  std::optional<Determined> determined_below(std::int64_t k, Determined wanted) const;
  /// The degree at which the next truncation should cut.
  std::int64_t next_level() const;
  /// The number of leading monomials that truncations have found.
  std::size_t known_leads() const;

 private:
  static constexpr std::size_t first_turn = 2000;

  /// Takes turns until the cone is known or `settled` holds. The question may have a route of its own.
  void pursue(const std::function<bool()>& settled, std::size_t limit = SIZE_MAX,
              const std::function<void(std::size_t)>& own_turn = {}) const;
  /// What needs to be done only once.
  void start() const;
  void take_turn(std::unique_ptr<Basis>& basis, bool mora_pairs, std::size_t work) const;
  void try_initial_forms() const;
  /// Whether a run in better coordinates has taken the turn.
  bool try_noether_position(std::size_t work) const;
  void try_lazy_runs(std::size_t work) const;
  void try_plane_curve(std::size_t work) const;
  /// Finishes one more truncation, if the work allows it.
  bool next_truncation(std::size_t work) const;
  void finish_truncation() const;
  void bound_dimension(const std::vector<LeadingMonomial>& leads, bool thoroughly) const;
  void try_subspaces(std::size_t work) const;
  void try_reduction(std::int64_t k) const;
  void try_syzygies(std::size_t work) const;
  void try_simple_rows(std::size_t work) const;
  bool leaves_remainder(const Matrix& given, std::size_t work) const;
  void settle(std::vector<LeadingMonomial> leads) const;
  bool has_least_dimension(const HilbertSeries& H) const;

  Matrix N_;
  std::size_t copies_;
  /// The bound of Macaulay and Eagon for a module that is not zero: variables − (rows − columns + 1).
  std::int64_t least_dimension_;
  bool is_graded_;

  mutable WorkMutex mutex_;
  mutable std::optional<Cone> cone_;
  mutable std::unique_ptr<Basis> homogenized_;
  mutable std::unique_ptr<Basis> mora_;
  mutable std::unique_ptr<Basis> monic_;
  mutable std::optional<FormsOnPlaneCurve> on_curve_;
  mutable std::unique_ptr<LazyRuns> lazy_;
  mutable std::unique_ptr<LiftedSyzygies> syzygies_;
  mutable SimpleRows simple_rows_;
  mutable std::unique_ptr<Basis> finished_;
  mutable std::unique_ptr<Basis> running_;
  mutable std::size_t truncated_work_ = 0;
  /// The number of leading monomials of the last truncation, and whether it had new ones.
  mutable std::size_t leads_ = 0;
  mutable bool truncations_progress_ = true;
  mutable bool has_started_ = false;
  mutable bool tried_columns_ = false;
  /// Whether a truncation has shown that the dimension is the least one.
  mutable bool is_perfect_ = false;
  /// For a module that a truncation has shown not to be zero.
  mutable std::optional<std::int64_t> lower_bound_;
  /// If they are known before the cone.
  mutable std::optional<HilbertSeries> series_;
  mutable std::optional<std::int64_t> dimension_;
  mutable std::optional<Integer> multiplicity_;
  /// For a dimension, the lengths along the coordinate subspaces.
  mutable std::map<std::int64_t, Integer> along_subspaces_;
};

}  // namespace freyd::detail
