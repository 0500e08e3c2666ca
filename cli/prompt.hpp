#pragma once

#include "freyd/cli/supervisor.hpp"

namespace freyd::cli {

/// Reads statements from the terminal until the input ends. An error or Ctrl-C keeps the definitions.
void run_prompt(Session& session, Supervisor::Settings settings);

}  // namespace freyd::cli
