#pragma once

#include "freyd/cli/exchange/checks.hpp"
#include "freyd/cli/session.hpp"

namespace freyd::cli {

/// Listens to a session, and writes a check for each answer that it gives.
class Export {
 public:
  Export(const Peer& peer, Session& session);

  /// The checks in the peer's own local rings come last, since they can be slow.
  std::string text() const { return peer_.prelude + script_.text() + local_script_.text() + peer_.ending; }

 private:
  void observe(Location place, const std::string& name, const List& arguments, const Value& result);

  const Peer& peer_;
  Script script_;
  Script local_script_;
  /// For the last call, if its answer was true or false: its line, and the condition for the peer to agree.
  std::size_t last_line_ = 0;
  std::optional<std::string> last_condition_;
};

}  // namespace freyd::cli
