#pragma once

#include <filesystem>
#include <string>

#include "freyd/core/errors.hpp"

namespace freyd::cli {

/// Text in UTF-8, with the name that messages call it by.
struct Source {
  std::string name;
  std::string text;
  /// What the paths in it are relative to.
  std::filesystem::path directory = {};
};

/// "NAME:LINE:COLUMN: message", then the line with a caret.
std::string report(const Source& source, Location place, const std::string& message);

}  // namespace freyd::cli
