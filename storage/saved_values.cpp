#include "freyd/storage/saved_values.hpp"

#include <boost/crc.hpp>

#include "freyd/core/formula.hpp"
#include "freyd/files/text_files.hpp"
#include "freyd/storage/format/document.hpp"

namespace freyd {
namespace {

using detail::Json;

constexpr int format_version = 1;

/// That of the two fields as they are written here, whatever layout a file has now.
std::uint32_t checksum(const std::string& rings, const std::string& value) {
  boost::crc_32_type sum;
  for (const std::string* text : {&rings, &value}) sum.process_bytes(text->data(), text->size());
  return sum.checksum();
}

/// Before any recursion meets the text.
void require_modest_nesting(const std::string& text) {
  std::size_t depth = 0;
  bool quoted = false;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char c = text[k];
    if (quoted && c == '\\') ++k;
    if (c == '"') quoted = !quoted;
    if (quoted) continue;
    if ((c == '[' || c == '{') && ++depth > max_nesting + 20)
      throw InvalidInput("the nesting is past the limit of " + std::to_string(max_nesting));
    if ((c == ']' || c == '}') && depth > 0) --depth;
  }
}

/// The message without the number of the exception.
std::string cause(const Json::exception& error) {
  const std::string message = error.what();
  return message.substr(message.find("] ") + 2, 200);
}

}  // namespace

SavedValue::SavedValue(const Count& n)
    : content_(n.is_finite() ? SavedValue(n.value()).content_
                             : std::make_shared<const Content>(std::in_place_type<Count>, n)) {}
SavedValue::SavedValue(int n) : SavedValue(Rational(n)) {}
SavedValue::SavedValue(std::int64_t n) : SavedValue(Rational(n)) {}
SavedValue::SavedValue(std::size_t n) : SavedValue(Rational(n)) {}
SavedValue::SavedValue(const char* text) : SavedValue(std::string(text)) {}
SavedValue::SavedValue(List items)
    : content_(std::make_shared<const Content>(std::in_place_type<List>, std::move(items))) {}

void SavedValue::throw_other_type() const {
  throw InvalidInput("the saved value has another type: it is a " + detail::saved_type(*this));
}

std::string saved_text(const SavedValue& value) {
  const Json document = detail::write_document(value);
  try {
    const std::string rings = document["rings"].dump();
    const std::string content = document["value"].dump();
    return R"({"format":"freyd","version":)" + std::to_string(format_version) + R"(,"checksum":)" +
           std::to_string(checksum(rings, content)) + ",\n\"rings\":" + rings + ",\n\"value\":" + content +
           "}\n";
  } catch (const Json::exception& error) {
    throw InvalidInput("a string cannot be saved: " + cause(error));
  }
}

SavedValue parse_saved_text(const std::string& text) {
  require_modest_nesting(text);
  Json document;
  try {
    document = Json::parse(text);
  } catch (const Json::exception& error) {
    throw InvalidInput("the text is damaged, or is no saved value: " + cause(error));
  }
  if (!document.is_object() || document["format"] != "freyd")
    throw InvalidInput(R"(this is no saved value: it lacks the field "format": "freyd")");
  const Json& version = document["version"];
  if (!version.is_number_unsigned() || version == 0)
    throw InvalidInput("the version must be a positive integer");
  if (version.get<std::uint64_t>() > format_version) {
    throw InvalidInput("it has version " + version.dump() + " of the format, which is newer than version " +
                       std::to_string(format_version) + " that this release reads: install a later release");
  }
  if (!document.contains("rings") || !document.contains("value"))
    throw InvalidInput(R"(the field "rings" or "value" is missing)");
  const bool has_checksum = document.contains("checksum");
  const bool is_untouched =
      has_checksum && document["checksum"] == checksum(document["rings"].dump(), document["value"].dump());
  if (has_checksum && !is_untouched)
    throw InvalidInput(
        "the text is damaged, as its checksum shows: if it was edited on purpose, remove that field");
  return detail::read_document(document, is_untouched);
}

void save(const SavedValue& value, const std::filesystem::path& path) {
  write_text_files({{path, saved_text(value)}});
}

SavedValue restore(const std::filesystem::path& path) {
  const std::string text = read_text_file(path);
  try {
    return parse_saved_text(text);
  } catch (const InvalidInput& error) {
    throw InvalidInput("cannot restore " + path.string() + ": " + error.what());
  }
}

}  // namespace freyd
