#pragma once

#include "freyd/core/options.hpp"

namespace freyd::cli {

/// Answers the requests of another program on standard input, and ends the process when that is closed or the
/// parent has gone. docs/gap.md has the protocol.
[[noreturn]] void serve(const Options& options);

}  // namespace freyd::cli
