#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace freyd {

/// Turns UTF-16, with or without a byte-order mark, into UTF-8, and drops the mark.
std::string decode_text(const std::string& bytes);
/// The decoded file. Throws InvalidInput with the path and the cause.
std::string read_text_file(const std::filesystem::path& path);
/// Replaces the files only once all the new ones are whole.
void write_text_files(const std::vector<std::pair<std::filesystem::path, std::string>>& files);

}  // namespace freyd
