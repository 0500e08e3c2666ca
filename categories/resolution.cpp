#include "freyd/categories/resolution.hpp"

#include <mutex>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parallel/waiting.hpp"

namespace freyd {

struct Resolution::Steps {
  explicit Steps(const Matrix& relations)
      : finished{zero_matrix(relations.ring(), relations.columns(), 0)}, pending(relations) {}

  /// A unit in a syzygy shows a needless row, so a differential is final only once its syzygies are known.
  void advance() {
    check_interrupt();
    Matrix d = pending;
    for (std::vector<std::size_t> needless; !(needless = detail::unit_pivots(syzygies(d))).empty();) {
      d = select_rows(d, detail::other_indices(needless, d.rows()));
    }
    pending = smaller_generators(syzygies(d));
    finished.push_back(d);
  }

  detail::WorkMutex mutex;
  std::vector<Matrix> finished;
  Matrix pending;
};

Resolution::Resolution(const Module& M)
    : module_(M), steps_(M.relations().remember<Steps, std::shared_ptr<Steps>>([&] {
        return std::make_shared<Steps>(prune(M).relations());
      })) {}

Matrix Resolution::differential(std::size_t i) const {
  if (i > detail::max_homological_degree + 1) {
    // A resolution that ends has no limit, and shows that within the dimension.
    const std::optional<DimensionBound> known = ring_of(module_)->dimension_bound();
    if (!length(known ? known->bound + 1 : 12)) detail::require_modest_degree(i);
  }
  const auto lock = detail::wait_for(steps_->mutex);
  while (steps_->finished.size() <= i && steps_->finished.back().rows() > 0) steps_->advance();
  return i < steps_->finished.size() ? steps_->finished[i] : zero_matrix(ring_of(module_), 0, 0);
}

std::size_t Resolution::rank(std::size_t i) const { return differential(i).rows(); }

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
