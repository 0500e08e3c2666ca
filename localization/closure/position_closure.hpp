#pragma once

#include "freyd/localization/closure/operator_pair.hpp"

// Closure by the V-filtration, with no condition on the module. docs/closure.md has the proof.

namespace freyd::detail {

/// The sum, with few generators. It keeps those of N where the rows add nothing.
Submodule with_rows(const Submodule& N, const Matrix& rows);

/// The closure at the powers of x, where y·x = q·x·y + d with d ≠ 0. Either q is 1 and the characteristic is
/// 0, or the powers of q grow.
Submodule closure_at_position(const Submodule& N, const PairModel& model);

/// F/N carried onto the graph t = f. Commutators with f must kill each variable at last, over a field of
/// characteristic 0.
struct Graph {
  Graph(const Submodule& N, const Element& f);

  /// The algebra with t and its derivation.
  OperatorPair pair;
  Submodule relations;
};

/// The closure at the powers of such an f.
Submodule closure_by_graph(const Submodule& N, const Element& f);

}  // namespace freyd::detail
