#pragma once

#include <optional>
#include <string>

namespace freyd::vocabulary {

/// What to write here for a word of Singular, Macaulay2 or a programming language.
std::optional<std::string> advice_for(const std::string& word);

}  // namespace freyd::vocabulary
