#pragma once

#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {

/// All names, by topic.
std::string help_overview();
/// The usage, the summary, the signatures and an example. Throws InvalidInput for an unknown name.
std::string help_text(const std::string& name);
/// The example of a function as a whole worksheet, with the definitions that it needs.
std::string example_worksheet(const Function& function);
/// The page docs/vocabulary.md.
std::string vocabulary_page();
/// The whole table, operators included, for programs that write bindings.
std::string vocabulary_json();

}  // namespace freyd::vocabulary
