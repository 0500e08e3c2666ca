#pragma once

#include <nlohmann/json.hpp>

#include "freyd/storage/saved_values.hpp"

namespace freyd::detail {

using Json = nlohmann::json;

/// The name of the type of a value in a file.
std::string saved_type(const SavedValue& value);

/// The fields "rings" and "value".
Json write_document(const SavedValue& value);
/// Primes are tested unless the checksum shows that the file is as it was written.
SavedValue read_document(const Json& document, bool is_untouched);

/// The ring that a call such as QQ[x, y] or weyl_algebra(GF(7), [x], [dx]) makes. No other function can be
/// named.
Ring read_algebra(const std::string& call);

}  // namespace freyd::detail
