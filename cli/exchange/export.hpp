#pragma once

#include "freyd/cli/exchange/script.hpp"
#include "freyd/cli/session.hpp"

namespace freyd::cli {

/// Listens to a session, and writes a check for each answer that it gives.
class Export {
 public:
  Export(const Peer& peer, Session& session);

  std::string text() const { return script_.text(); }

 private:
  void observe(Location place, const std::string& name, const List& arguments, const Value& result);

  Script script_;
  /// For the last call, if its answer was true or false: its line, and the condition for the peer to agree.
  std::size_t last_line_ = 0;
  std::optional<std::string> last_condition_;
};

/// The condition under which the peer agrees that this call has this result. Throws Unexportable if there is
/// none.
std::string agreement(Script& script, const std::string& name, const List& arguments, const Value& result);

}  // namespace freyd::cli
