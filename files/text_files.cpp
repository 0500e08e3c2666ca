#include "freyd/files/text_files.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "freyd/core/errors.hpp"

namespace freyd {
namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void throw_file_error(const std::string& action, const std::filesystem::path& path) {
  throw InvalidInput("cannot " + action + " " + path.string() + ": " + std::strerror(errno));
}

/// Where a chain of symbolic links ends, whether or not a file is there.
std::filesystem::path behind_links(std::filesystem::path path) {
  std::error_code ignored;
  for (int count = 0; std::filesystem::is_symlink(path, ignored); ++count) {
    if (count == 40) throw InvalidInput("cannot write " + path.string() + ": its links go round in a circle");
    path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
  }
  return path;
}

std::string convert(std::string bytes, const char* encoding) {
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open("UTF-8", encoding), iconv_close);
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  if (in_left > 0)
    throw InvalidInput(std::string("the text starts as ") + encoding + " and is damaged at byte " +
                       std::to_string(bytes.size() - in_left));
  text.resize(text.size() - out_left);
  return text;
}

}  // namespace

std::string decode_text(const std::string& bytes) {
  const auto starts = [&](std::string_view mark) { return bytes.starts_with(mark); };
  const char* encoding = nullptr;
  if (starts("\xFF\xFE") || (bytes.size() > 1 && bytes[0] != 0 && bytes[1] == 0)) encoding = "UTF-16LE";
  if (starts("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0 && bytes[1] != 0)) encoding = "UTF-16BE";
  if (starts({"\xFF\xFE\0\0", 4})) encoding = "UTF-32LE";
  if (starts({"\0\0\xFE\xFF", 4})) encoding = "UTF-32BE";
  std::string text = encoding != nullptr ? convert(bytes, encoding) : bytes;
  while (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  // DOS editors end a file with Ctrl-Z.
  if (text.ends_with('\x1A')) text.pop_back();
  return text;
}

std::string read_text_file(const std::filesystem::path& path) {
  const File file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) throw_file_error("read", path);
  std::string bytes;
  std::vector<char> buffer(1 << 16);
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get()))
    bytes.append(buffer.data(), count);
  if (std::ferror(file.get()) != 0) throw_file_error("read", path);
  try {
    return decode_text(bytes);
  } catch (const InvalidInput& error) {
    throw InvalidInput("cannot read " + path.string() + ": " + error.what());
  }
}

void write_text_files(const std::vector<std::pair<std::filesystem::path, std::string>>& files) {
  namespace fs = std::filesystem;
  struct Drafts : std::vector<std::pair<fs::path, fs::path>> {
    ~Drafts() {
      for (const auto& [draft, place] : *this) std::remove(draft.c_str());
    }
  } drafts;
  std::error_code ignored;
  for (const auto& [path, text] : files) {
    // A link stays a link, and an old file keeps its permissions.
    const fs::file_status old = fs::status(path, ignored);
    if (fs::exists(old) && !fs::is_regular_file(old))
      throw InvalidInput("cannot write " + path.string() + ": it is not a regular file");
    const fs::path place = behind_links(path);
    // Renaming would get round the permissions of the file itself.
    if (fs::exists(old) && faccessat(AT_FDCWD, place.c_str(), W_OK, AT_EACCESS) != 0)
      throw_file_error("write", path);
    const fs::path draft = place.string() + ".part" + std::to_string(getpid());
    const File file(std::fopen(draft.c_str(), "wbx"), std::fclose);
    if (!file) throw_file_error("write", path);
    drafts.emplace_back(draft, place);
    const bool whole = std::fwrite(text.data(), 1, text.size(), file.get()) == text.size() &&
                       std::fflush(file.get()) == 0 && fsync(fileno(file.get())) == 0;
    if (!whole) throw_file_error("write", path);
    if (fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
  }
  for (const auto& [draft, place] : drafts) {
    if (std::rename(draft.c_str(), place.c_str()) != 0) throw_file_error("write", place);
  }
}

}  // namespace freyd
