#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace freyd::detail {

/// The processors' worth of time, rounded up, that Linux's control groups grant this process, if they set a
/// limit. `root` holds /proc and /sys.
std::optional<std::size_t> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace freyd::detail
