#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace freyd::detail {

/// Turns UTF-16, with or without a byte-order mark, into UTF-8, and drops the mark.
std::string decode(const std::string& bytes);
/// Throws InvalidInput with the path and the cause.
std::string read_text(const std::filesystem::path& path);
/// Replaces the files only once all the new ones are whole.
void write_texts(const std::vector<std::pair<std::filesystem::path, std::string>>& files);

}  // namespace freyd::detail
