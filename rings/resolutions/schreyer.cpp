#include "freyd/rings/resolutions/schreyer.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/work_limit.hpp"

namespace freyd::detail {

std::size_t work_of(const Elimination& matrix) {
  std::size_t work = 100 + matrix.columns * (1 + matrix.rows.size() / 32);
  for (const Elimination::Row& reducer : matrix.reducers) work += reducer.columns.size();
  return work;
}

Frame FrameInput::frame() const {
  const auto exponents = [](const Terms& row) {
    return Exponents(row.monomial(0).begin(), row.monomial(0).end());
  };
  std::vector<LeadingMonomial> leads;
  leads.reserve(basis.size());
  for (const Terms& row : basis) leads.push_back({exponents(row), row.columns[0]});
  if (!relations->list().empty()) return {leads, grading};
  std::vector<Exponents> vanishing;
  vanishing.reserve(modulus.size());
  for (const Terms& f : modulus) vanishing.push_back(exponents(f));
  return {leads, grading, fine_grading(basis, modulus, grading.columns.size(), grading.variables.size()),
          vanishing};
}

SchreyerResolution::SchreyerResolution(const FrameInput& input)
    : frame_(input.frame()),
      algebra_{input.field, input.relations, 0, {}, {}, SIZE_MAX, input.grading.variables, {}},
      workspace_(algebra_, make_machine(input.field)),
      products_(frame_, workspace_) {
  for (const Terms& f : input.modulus) modulus_.push_back(load(f));
  sorted(1);
  for (std::size_t g = 0; g < input.basis.size(); ++g)
    levels_[1].rows[g] = load(input.basis[frame_.places()[g]]);
}

FrameRow SchreyerResolution::load(const Terms& row) {
  FrameRow loaded{new_slot(), {}};
  for (std::size_t k = 0; k < row.size(); ++k)
    loaded.terms.push_back({frame_.insert(row.monomial(k)), row.columns[k]});
  machine().load(loaded.slot, {row.numerators, row.denominator});
  return loaded;
}

const Indices& SchreyerResolution::sorted(std::size_t level) {
  while (levels_.size() <= level) {
    const Frame::Level& generators = frame_.level(levels_.size());
    std::vector<std::pair<std::int64_t, std::uint64_t>> keys;
    keys.reserve(generators.size());
    for (const Frame::Generator& g : generators)
      keys.emplace_back(g.degree, std::uint64_t{g.multidegree} << 32 | keys.size());
    std::sort(keys.begin(), keys.end());
    Level& next = levels_.emplace_back();
    next.rows.resize(generators.size());
    for (const auto& key : keys) next.sorted.push_back(static_cast<std::uint32_t>(key.second));
  }
  return levels_[level].sorted;
}

Reduction::Rule SchreyerResolution::modulo(const Frame::Word* term, Frame::Word support,
                                           Reduction::Rule::Kind otherwise) const {
  for (const FrameRow& f : modulus_) {
    if (divides(f.terms[0].monomial, term, support)) return {Reduction::Rule::Kind::reduces, &f};
  }
  return {otherwise};
}

// The modulus goes first, and then the earliest sibling. So a relation leads with the term that the frame
// foresees, and holds standard monomials only.
Reduction SchreyerResolution::by_level(std::size_t level) {
  std::vector<Frame::Word>& relevant = levels_[level - 1].relevant;
  if (relevant.empty()) {
    const auto bits = [&](Monomial m) {
      return m == MonomialTable::one ? Frame::always : frame_.support(m) ^ Frame::always;
    };
    Frame::Word common = 0;
    for (const FrameRow& f : modulus_) common |= bits(f.terms[0].monomial);
    relevant.assign(frame_[level - 1].size(), common);
    for (const Frame::Generator& g : frame_[level]) relevant[g.parent] |= bits(g.lead);
  }
  const auto rule = [this, level, &generators = frame_[level], &rows = levels_[level].rows](
                        const Frame::Word* term, Frame::Word support) -> Reduction::Rule {
    const Reduction::Rule found = modulo(term, support, Reduction::Rule::Kind::vanishes);
    auto [g, last] = frame_.children(level - 1, static_cast<std::uint32_t>(term[0]));
    for (; found.reducer == nullptr && g < last; ++g) {
      if (divides(generators[g].lead, term, support)) return {Reduction::Rule::Kind::reduces, &rows[g], g};
    }
    return found;
  };
  return {Elimination::Goal::relations, relevant, rule};
}

// The lowest levels go first, since a resolution can be too long for a recursion.
void SchreyerResolution::fill_up_to(std::size_t level, std::int64_t degree) {
  std::vector<Indices> missing;
  for (; level > 1; --level) {
    const Indices& all = sorted(level);
    const auto first = all.begin() + static_cast<std::ptrdiff_t>(levels_[level].filled);
    const auto last = std::partition_point(
        first, all.end(), [&](std::uint32_t g) { return frame_[level][g].degree <= degree; });
    if (first == last) break;
    degree = frame_[level][missing.emplace_back(first, last).back()].degree;
  }
  for (; !missing.empty(); missing.pop_back()) {
    fill(++level, missing.back());
    levels_[level].filled += missing.back().size();
  }
}

void SchreyerResolution::fill(std::size_t level, const Indices& generators) {
  const Frame::Level& frame = frame_[level];
  std::vector<FrameRow>& rows = levels_[level].rows;
  std::vector<Task> tasks;
  for (const std::uint32_t g : generators) {
    if (level > 1 && rows[g].slot == FrameRow::none)
      tasks.push_back({g, frame[g].lead, &levels_[level - 1].rows[frame[g].parent]});
  }
  if (tasks.empty()) return;
  fill_up_to(level - 1, frame[tasks.back().generator].degree);
  reduce(level, tasks, by_level(level - 1), [&](std::uint32_t g, FrameRow row) { rows[g] = std::move(row); });
}

void SchreyerResolution::reduce(std::size_t level, std::span<const Task> tasks, Reduction reduction,
                                const Store& store) {
  if (tasks.empty()) return;
  const Frame::Level& frame = frame_[level];
  frame_.make_room(frame[tasks.back().generator].degree);
  if (!algebra_.relations->list().empty()) reduction.product = std::ref(products_);
  while (!tasks.empty()) {
    report_progress({frame[tasks[0].generator].degree, tasks.size(), machine().primes_used()});
    // Small pieces share a matrix, to fill its lanes. A wave holds few enough to stay in the cache.
    std::vector<std::span<const Task>> groups;
    std::size_t terms = 0;
    while (!tasks.empty() && (terms < 100000 || groups.size() < 4 * thread_count()) && terms < 4000000) {
      std::size_t count = std::min(2 * lane_count, tasks.size());
      while (count < tasks.size() &&
             same_piece(frame[tasks[count].generator], frame[tasks[count - 1].generator]))
        ++count;
      for (const Task& task : groups.emplace_back(tasks.first(count))) terms += task.row->terms.size();
      tasks = tasks.subspan(count);
    }
    std::vector<std::vector<FrameMatrix>> built(groups.size());
    parallel_for(
        groups.size(), [&](std::size_t k) { built[k] = frame_matrices(frame_, reduction, groups[k]); },
        !reduction.product);
    std::vector<FrameMatrix*> matrices;
    std::vector<Elimination> eliminations;
    for (std::vector<FrameMatrix>& group : built) {
      for (FrameMatrix& matrix : group) {
        matrices.emplace_back(&matrix)->enter_news(frame_);
        spend_work(machine().least_cost() * work_of(matrix.elimination));
        eliminations.push_back(std::move(matrix.elimination));
      }
    }
    std::vector<std::vector<Result>> results =
        machine().eliminate_each(std::move(eliminations), [&] { return new_slot(); });
    parallel_for(matrices.size(), [&](std::size_t k) {
      const std::vector<FrameRow::Term>& labels = matrices[k]->labels;
      for (const Result& result : std::exchange(results[k], {})) {
        const std::uint32_t g = matrices[k]->tasks[result.origin].generator;
        FrameRow row{result.slot, {}};
        row.terms.reserve(result.columns.size());
        for (const std::uint32_t column : result.columns)
          row.terms.push_back(column < labels.size() ? labels[column]
                                                     : FrameRow::Term{frame[g].lead, frame[g].parent});
        store(g, std::move(row));
      }
    });
  }
}

}  // namespace freyd::detail
