#include "freyd/categories/local_invariants.hpp"

#include <algorithm>
#include <set>

#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/invariants.hpp"
#include "freyd/categories/resolution.hpp"
#include "freyd/categories/serre_formula.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/geometry.hpp"
#include "freyd/core/germ.hpp"
#include "freyd/core/parsing/grid.hpp"
#include "freyd/core/routes.hpp"

namespace freyd {
namespace {

[[noreturn]] void throw_not_local(const Module& M, const std::string& need) {
  throw InvalidInput(need + ", and " + to_string(ring_of(M)) +
                     " is not known to be local: localize at the complement of a prime");
}

const Local& require_local(const Module& M, const std::string& invariant) {
  if (const Local* local = ring_of(M)->local()) return *local;
  throw_not_local(M, invariant + " needs a local ring");
}

const detail::Geometry* global_geometry(const Module& M) {
  return ring_of(M)->local() == nullptr ? detail::find_geometry(ring_of(M)) : nullptr;
}

using GermPointer = std::shared_ptr<const detail::Germ>;

GermPointer germ(const Module& M, const std::string& invariant) {
  require_local(M, invariant);
  return detail::cokernel_germ(M.relations());
}

/// Pruning pays only where there is no germ to work on.
Matrix local_relations(const Module& M, const std::string& invariant) {
  return germ(M, invariant) ? M.relations() : detail::pruned_as_given(M).relations();
}

HilbertSeries local_series(const Module& M, const std::string& invariant) {
  return detail::cokernel_series(local_relations(M, invariant));
}

/// Homogeneous relations for a module that is isomorphic to M, and their grading.
std::pair<Matrix, Grading> graded_presentation(const Module& M, const std::string& invariant) {
  const Ring& R = ring_of(M);
  // The representative is part of a reduced basis, and so has exactly the gradings of its span. Pruning can
  // remove what else stands in the way.
  for (int attempt = 0; attempt < 2 && R->graded() != nullptr; ++attempt) {
    const Matrix A = Rows::representative(attempt == 0 ? M.relations() : prune(M).relations());
    if (const std::optional<Grading> grading = R->graded()->grading(A)) return {A, *grading};
  }
  throw_not_local(
      M, invariant + " needs a local ring or a graded module. No positive degrees make this module graded");
}

BettiTable table_of_resolution(const Matrix& A, const Grading& grading, std::size_t n) {
  const Graded& graded = *A.ring()->graded();
  const Resolution F(cokernel(A));
  BettiTable table;
  std::vector<std::int64_t> degrees = grading.columns;
  for (std::size_t i = 0; i <= n; ++i) {
    const Matrix d = i == 0 ? F.augmentation().datum() : F.differential(i);
    std::vector<std::int64_t> next;
    table.steps.emplace_back();
    for (const SparseRow& row : d.sparse_rows())
      ++table.steps.back()[next.emplace_back(degrees[row[0].column] + graded.degree(row[0].value, grading))];
    degrees = std::move(next);
  }
  return table;
}

std::optional<std::vector<std::size_t>> betti_numbers_of_germ(const Module& M, std::size_t n) {
  const GermPointer module = germ(M, "a Betti number");
  if (!module) return std::nullopt;
  const GermPointer ring = germ(free_module(ring_of(M), 1), "a Betti number");
  if (!ring) return std::nullopt;
  const std::optional<Matrix> model = module->graded_model(*ring);
  if (model && detail::takes_route("local_betti_numbers", "graded"))
    return betti_numbers(cokernel(*model), n);
  if (!ring->has_relations()) return module->betti_numbers(n);
  return detail::is_forced("local_betti_numbers", "resolution") ? std::nullopt
                                                                : module->betti_numbers_over(*ring, n);
}

}  // namespace

BettiTable betti_table(const Module& M, std::size_t n) {
  detail::require_modest_degree(n);
  if (ring_of(M)->graded() == nullptr)
    throw InvalidInput("a Betti table needs a polynomial ring over a field, or a quotient of one");
  const auto [A, grading] = graded_presentation(M, "a Betti table");
  std::optional<BettiTable> table = A.ring()->graded()->betti_table(A, grading, n);
  return table ? *std::move(table) : table_of_resolution(A, grading, n);
}

std::vector<std::size_t> betti_numbers(const Module& M, std::size_t n) {
  detail::require_modest_degree(n);
  std::vector<std::size_t> numbers(n + 1);
  if (ring_of(M)->local() != nullptr) {
    if (std::optional<std::vector<std::size_t>> found = betti_numbers_of_germ(M, n)) return *std::move(found);
    const Resolution F(M);
    for (std::size_t i = 0; i <= n; ++i) numbers[i] = F.rank(i);
    return numbers;
  }
  if (ring_of(M)->graded() == nullptr)
    throw_not_local(M, "Betti numbers need a local ring or a graded module");
  const BettiTable table = betti_table(M, n);
  for (std::size_t i = 0; i <= n; ++i) {
    for (const auto& [degree, count] : table.steps[i]) numbers[i] += count;
  }
  return numbers;
}

std::string to_string(const BettiTable& table) {
  std::size_t steps = table.steps.size();
  while (steps > 1 && table.steps[steps - 1].empty()) --steps;
  std::set<std::int64_t> slanted;
  for (std::size_t i = 0; i < steps; ++i) {
    for (const auto& [degree, count] : table.steps[i]) slanted.insert(degree - static_cast<std::int64_t>(i));
  }
  // Empty rows show the distance between the others, unless they are very many.
  if (!slanted.empty() && *slanted.rbegin() - *slanted.begin() < 100) {
    for (std::int64_t j = *slanted.begin(); j < *slanted.rbegin(); ++j) slanted.insert(j);
  }
  detail::Grid grid{{""}, {"total:"}};
  for (const std::int64_t j : slanted) grid.push_back({std::to_string(j) + ":"});
  for (std::size_t i = 0; i < steps; ++i) {
    std::size_t total = 0;
    auto row = grid.begin() + 2;
    for (const std::int64_t j : slanted) {
      const auto entry = table.steps[i].find(j + static_cast<std::int64_t>(i));
      (row++)->push_back(entry == table.steps[i].end() ? "." : std::to_string(entry->second));
      total += entry == table.steps[i].end() ? 0 : entry->second;
    }
    grid[0].push_back(std::to_string(i));
    grid[1].push_back(std::to_string(total));
  }
  return detail::aligned(grid);
}

HilbertSeries hilbert_series(const Module& M) {
  if (ring_of(M)->local() != nullptr) return local_series(M, "the Hilbert series");
  const auto [A, grading] = graded_presentation(M, "the Hilbert series");
  return reduced(A.ring()->graded()->hilbert_series(A, grading));
}

Count length(const Module& M) {
  if (const detail::Geometry* global = global_geometry(M)) return global->length(M.relations());
  return detail::cokernel_length(local_relations(M, "the length"));
}

std::int64_t dimension(const Module& M) {
  if (const detail::Geometry* global = global_geometry(M)) return global->dimension(M.relations());
  const GermPointer known = germ(M, "the dimension");
  return known ? known->dimension() : dimension(local_series(M, "the dimension"));
}

std::int64_t multiplicity(const Module& M) {
  return detail::cokernel_multiplicity(local_relations(M, "the multiplicity"));
}

Count depth(const Module& M) {
  if (const GermPointer known = germ(M, "the depth"); known && !detail::is_forced("depth", "ext")) {
    if (known->dimension() < 0) return infinity;
    if (const std::optional<std::int64_t> found = known->depth()) return *found;
  }
  const Module residue_field = cokernel(require_local(M, "the depth").maximal_ideal().generators());
  if (is_zero(M)) return infinity;
  std::size_t i = 0;
  while (is_zero(ext(i, residue_field, M))) ++i;
  return static_cast<std::int64_t>(i);
}

HilbertSeries hilbert_samuel_series(const Module& M) {
  HilbertSeries H = local_series(M, "the Hilbert–Samuel function");
  H.denominator.push_back(1);
  return H;
}

std::vector<std::int64_t> hilbert_samuel(const Module& M, std::size_t n) {
  const std::string name = "the Hilbert–Samuel function";
  require_local(M, name);
  const std::optional<HilbertSeries> start =
      n > 0 && n < INT32_MAX ? detail::cokernel_series_below(M.relations(), static_cast<std::int64_t>(n))
                             : std::nullopt;
  HilbertSeries H = start ? *start : local_series(M, name);
  H.denominator.push_back(1);
  std::vector<std::int64_t> lengths;
  for (const Integer& value : coefficients(H, n)) lengths.push_back(detail::to_count(value));
  return lengths;
}

std::int64_t intersection_multiplicity(const Module& M, const Module& N) {
  require_local(M, "an intersection multiplicity");
  detail::require_same_ring(ring_of(M), ring_of(N));
  return detail::euler_characteristic_of_tor(M, N);
}

}  // namespace freyd
