#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "freyd/core/errors.hpp"

namespace freyd::cli {

/// Text in UTF-8, with the name that messages call it by.
struct Source {
  std::string name;
  std::string text;
  /// What the paths in it are relative to.
  std::filesystem::path directory = {};
};

/// Turns UTF-16, with or without a byte-order mark, into UTF-8, and drops the mark.
std::string decode(const std::string& bytes);
/// Throws InvalidInput with the path and the cause.
std::string read_text(const std::filesystem::path& path);
/// Replaces the files only once all the new ones are whole.
void write_texts(const std::vector<std::pair<std::filesystem::path, std::string>>& files);

/// "NAME:LINE:COLUMN: message", then the line with a caret.
std::string report(const Source& source, Location place, const std::string& message);

}  // namespace freyd::cli
