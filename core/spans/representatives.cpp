#include "freyd/core/spans/representatives.hpp"

#include <map>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parallel/waiting.hpp"
#include "freyd/core/spans/deferred_rings.hpp"

namespace freyd::detail {

/// The first matrix of each row span, for all equal rings and as long as one of them lives.
class SpanRegistry {
 public:
  static const std::shared_ptr<SpanRegistry>& of(const Ring& R) {
    return R->spans_.get([&] {
      return std::static_pointer_cast<SpanRegistry>(
          shared_by_equal_rings(R, [] { return std::make_shared<SpanRegistry>(); }));
    });
  }

  static void keep(const Ring& R, const Ring& opposite) {
    R->opposite_spans_.get([&] { return of(opposite); });
  }

  /// Nothing if A is that first matrix.
  std::optional<Matrix> first(const Matrix& A) {
    const auto lock = wait_for(mutex_);
    return find(A).second;
  }

  std::optional<std::vector<Matrix>> early_choice(const Matrix& A, const MakeChoice& make) {
    const auto lock = wait_for(mutex_);
    if (!has_choices_ && !lacks_normal_forms(A.ring())) return std::nullopt;
    const auto [span, first] = find(A);
    if (span->choice.empty() && lacks_normal_forms(A.ring())) {
      for (const Matrix& B : make(first.value_or(A))) span->choice.push_back(stored(B));
      has_choices_ = true;
    }
    if (span->choice.empty()) return std::nullopt;
    std::vector<Matrix> choice;
    for (const Stored& B : span->choice) choice.push_back(restored(B, A.ring()));
    return choice;
  }

 private:
  /// Columns and values. Elements would hold their ring, which then would never be freed.
  struct Stored {
    std::vector<std::vector<std::pair<std::size_t, std::shared_ptr<const void>>>> rows;
    std::size_t columns;
  };
  struct Span {
    Stored first;
    std::vector<Stored> choice;
  };
  /// The spans that share their invariants so far. A crowded node hands them to its children.
  struct Node {
    std::vector<Span> spans;
    std::map<std::string, Node> children;
  };

  static Stored stored(const Matrix& A) {
    Stored values{{}, A.columns()};
    for (const SparseRow& row : A.sparse_rows()) {
      values.rows.emplace_back();
      for (const Entry& entry : row) values.rows.back().emplace_back(entry.column, entry.value.value_);
    }
    return values;
  }

  static Matrix restored(const Stored& values, const Ring& R) {
    std::vector<SparseRow> rows(values.rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (const auto& [column, value] : values.rows[i]) rows[i].push_back({column, Element(R, value)});
    }
    return {R, std::move(rows), values.columns};
  }

  /// The entry for the span of A, and its first matrix unless that is A.
  std::pair<Span*, std::optional<Matrix>> find(const Matrix& A) {
    Node* node = &roots_[A.columns()];
    for (std::size_t level = 0; split(*node, A.ring(), level); ++level)
      node = &node->children[A.ring()->span_invariant(A, level).value()];
    for (Span& span : node->spans) {
      Matrix B = restored(span.first, A.ring());
      if (A == B || (spans(A, B) && spans(B, A))) return {&span, std::move(B)};
    }
    node->spans.push_back({stored(A), {}});
    return {&node->spans.back(), std::nullopt};
  }

  /// Whether the node has children, after giving it some if it is crowded. Invariants need normal forms.
  static bool split(Node& node, const Ring& R, std::size_t level) {
    if (node.spans.size() < (lacks_normal_forms(R) ? 64 : 4)) return !node.children.empty();
    std::map<std::string, Node> children;
    for (const Span& span : node.spans) {
      const std::optional<std::string> invariant = R->span_invariant(restored(span.first, R), level);
      if (!invariant) return false;
      children[*invariant].spans.push_back(span);
    }
    node = {{}, std::move(children)};
    return true;
  }

  WorkMutex mutex_;
  std::map<std::size_t, Node> roots_;
  bool has_choices_ = false;
};

Matrix representative(const Matrix& A) {
  struct Key {};
  const Ring& R = A.ring();
  const auto find = [&]() -> std::optional<Matrix> {
    if (is_zero(A)) return zero_matrix(R, 0, A.columns());
    find_normal_forms(R);
    const Matrix B = afresh(A);
    const std::optional<Matrix> canonical = R->canonical_presentation(A);
    if (canonical) return canonical->unshared();
    const std::optional<Matrix> first = SpanRegistry::of(R)->first(A);
    return first || B.serial() == A.serial() ? first : B;
  };
  return A.remember<Key, std::optional<Matrix>>(find).value_or(A);
}

std::optional<std::vector<Matrix>> early_choice(const Matrix& A, const MakeChoice& make) {
  const Ring& R = A.ring();
  if (R->local() == nullptr || !R->base_ring() || current_options().certify || is_zero(A))
    return std::nullopt;
  return SpanRegistry::of(R)->early_choice(A, make);
}

void share_representatives_with_opposite(const Ring& R) {
  if (R->is_commutative()) return;
  SpanRegistry::keep(R, opposite(R));
  SpanRegistry::keep(opposite(R), R);
}

}  // namespace freyd::detail
