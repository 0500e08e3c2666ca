#include "freyd/core/spans/representatives.hpp"

#include <map>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parallel/waiting.hpp"

namespace freyd::detail {

/// The first matrix of each row span, for all equal rings and as long as one of them lives.
class SpanRegistry {
 public:
  static const std::shared_ptr<SpanRegistry>& of(const Ring& R) {
    return R->spans_.get([&] {
      static std::mutex mutex;
      static std::map<std::string, std::weak_ptr<SpanRegistry>> registries;
      const std::string& identity = R->identity();
      const std::lock_guard lock(mutex);
      std::shared_ptr<SpanRegistry> registry = registries[identity].lock();
      if (!registry) registries[identity] = registry = std::make_shared<SpanRegistry>();
      std::erase_if(registries, [](const auto& entry) { return entry.second.expired(); });
      return registry;
    });
  }

  static void keep(const Ring& R, const Ring& opposite) {
    R->opposite_spans_.get([&] { return of(opposite); });
  }

  /// Nothing if A is that first matrix.
  std::optional<Matrix> find(const Matrix& A) {
    const auto lock = wait_for(mutex_);
    Node* node = &roots_[A.columns()];
    for (std::size_t level = 0; split(*node, A, level); ++level)
      node = &node->children[A.ring()->span_invariant(A, level).value()];
    for (const Stored& stored : node->spans) {
      Matrix B = restored(stored, A);
      if (A == B || (spans(A, B) && spans(B, A))) return B;
    }
    Stored stored;
    for (const SparseRow& row : A.sparse_rows()) {
      stored.emplace_back();
      for (const Entry& entry : row) stored.back().emplace_back(entry.column, entry.value.value_);
    }
    node->spans.push_back(std::move(stored));
    return std::nullopt;
  }

 private:
  /// Columns and values. Elements would hold their ring, which then would never be freed.
  using Stored = std::vector<std::vector<std::pair<std::size_t, std::shared_ptr<const void>>>>;
  /// The spans that share their invariants so far. A crowded node hands them to its children.
  struct Node {
    std::vector<Stored> spans;
    std::map<std::string, Node> children;
  };

  static Matrix restored(const Stored& stored, const Matrix& model) {
    std::vector<SparseRow> rows(stored.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (const auto& [column, value] : stored[i]) rows[i].push_back({column, Element(model.ring(), value)});
    }
    return {model.ring(), std::move(rows), model.columns()};
  }

  /// Whether the node has children, after giving it some if it is crowded.
  static bool split(Node& node, const Matrix& model, std::size_t level) {
    if (node.spans.size() < 4) return !node.children.empty();
    std::map<std::string, Node> children;
    for (const Stored& stored : node.spans) {
      const std::optional<std::string> invariant =
          model.ring()->span_invariant(restored(stored, model), level);
      if (!invariant) return false;
      children[*invariant].spans.push_back(stored);
    }
    node = {{}, std::move(children)};
    return true;
  }

  WorkMutex mutex_;
  std::map<std::size_t, Node> roots_;
};

namespace {

bool began_without_normal_forms(const Ring& R) {
  if (R->residues() != nullptr && R->residues()->was_deferred()) return true;
  return (R->residues() != nullptr || R->fractions() != nullptr) && R->base_ring() &&
         began_without_normal_forms(*R->base_ring());
}

}  // namespace

Matrix representative(const Matrix& A) {
  struct Key {};
  const Ring& R = A.ring();
  const auto find = [&]() -> std::optional<Matrix> {
    if (is_zero(A)) return zero_matrix(R, 0, A.columns());
    const std::optional<Matrix> canonical = R->canonical_presentation(A);
    if (canonical) return canonical->unshared();
    const std::optional<Matrix> first = SpanRegistry::of(R)->find(A);
    // What A remembers from before the normal forms would lead to other choices than an equal matrix gets.
    return first || !began_without_normal_forms(R) ? first : A.unshared();
  };
  return A.remember<Key, std::optional<Matrix>>(find).value_or(A);
}

void share_representatives_with_opposite(const Ring& R) {
  if (R->is_commutative()) return;
  SpanRegistry::keep(R, opposite(R));
  SpanRegistry::keep(opposite(R), R);
}

}  // namespace freyd::detail
