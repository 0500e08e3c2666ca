#include "freyd/categories/resolution.hpp"

#include <mutex>

#include "freyd/categories/resolving/steps.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parallel/waiting.hpp"
#include "freyd/core/spans/deferred_rings.hpp"

namespace freyd {

struct Resolution::Steps {
  explicit Steps(Matrix relations) : relations(std::move(relations)) {}

  /// Runs a task on the steps, which stay certified if they began so.
  template <class Task>
  auto run(Task task) {
    const auto lock = detail::wait_for(mutex);
    std::optional<OptionScope> scope;
    if (certified && !current_options().certify) {
      Options options = current_options();
      options.certify = true;
      scope.emplace(std::move(options));
    }
    if (!steps) steps = detail::resolution_steps(relations);
    return task(*steps);
  }

  /// Steps past the end are never asked for.
  std::size_t rank(std::size_t i) {
    return run([&](detail::ResolutionSteps& F) {
      while (ranks.size() <= i && ranks.back() > 0) ranks.push_back(F.rank(ranks.size()));
      return i < ranks.size() ? ranks[i] : 0;
    });
  }

  const Matrix relations;
  const bool certified = current_options().certify;
  detail::WorkMutex mutex;
  std::unique_ptr<detail::ResolutionSteps> steps;
  std::vector<std::size_t> ranks{relations.columns()};
};

Resolution::Resolution(const Module& M)
    : module_(M), steps_(M.relations().remember<Steps, std::shared_ptr<Steps>>([&] {
        // Syzygies need them anyway, and they make the relations simpler.
        detail::find_normal_forms(ring_of(M));
        return std::make_shared<Steps>(detail::afresh(prune(M).relations()));
      })) {}

Matrix Resolution::differential(std::size_t i) const {
  const std::size_t rows = rank(i);
  if (i == 0 || rows == 0) return zero_matrix(ring_of(module_), rows, i == 0 ? 0 : rank(i - 1));
  return steps_->run([&](detail::ResolutionSteps& F) { return F.differential(i); });
}

std::size_t Resolution::rank(std::size_t i) const {
  if (i > detail::max_homological_degree + 1) {
    // A resolution that ends has no limit, and shows that within the dimension.
    const std::optional<DimensionBound> known = ring_of(module_)->dimension_bound();
    if (!length(known ? known->bound + 1 : 12)) detail::require_modest_degree(i);
  }
  return i == 0 ? steps_->relations.columns() : steps_->rank(i);
}

bool detail::is_known_minimal(const Resolution& F) {
  return F.steps_->run([](ResolutionSteps& steps) { return steps.is_minimal(); });
}

ModuleMorphism Resolution::augmentation() const {
  return Modules::unchecked(free_module(ring_of(module_), rank(0)),
                            Rows::simplified(module_.relations()).back, module_);
}

std::optional<std::size_t> Resolution::length(std::size_t limit) const {
  for (std::size_t i = 0; i <= limit; ++i) {
    if (rank(i + 1) == 0) return i;
  }
  return std::nullopt;
}

Complex<Modules> Resolution::truncation(std::size_t n) const {
  detail::require_modest_degree(n);
  std::vector<ModuleMorphism> differentials;
  for (std::size_t i = 1; i <= n; ++i) differentials.push_back(Modules::embed(differential(i)));
  return n == 0 ? Complex<Modules>(source(augmentation())) : Complex<Modules>::unchecked(differentials, 0);
}

ChainMap<Modules> resolution(const ModuleMorphism& f, std::size_t n) {
  const std::vector<Matrix> maps = detail::lift_to_resolutions(f, n);
  return ChainMap<Modules>::unchecked(
      resolution(f.source(), n), [&](std::int64_t i) { return Modules::embed(maps[i]); },
      resolution(f.target(), n));
}

namespace detail {

std::vector<Matrix> extend_to_resolutions(Matrix start, const Resolution& F, std::size_t offset,
                                          const Resolution& G, std::size_t n) {
  require_modest_degree(n);
  std::vector<Matrix> maps{std::move(start)};
  for (std::size_t i = 1; i <= n; ++i)
    maps.push_back(lift(F.differential(offset + i) * maps.back(), G.differential(i)).value());
  return maps;
}

std::vector<Matrix> lift_to_resolutions(const ModuleMorphism& f, std::size_t n) {
  return extend_to_resolutions(prune(f).datum(), Resolution(f.source()), 0, Resolution(f.target()), n);
}

}  // namespace detail
}  // namespace freyd
