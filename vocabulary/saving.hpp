#pragma once

#include "freyd/storage/saved_values.hpp"
#include "freyd/vocabulary/value.hpp"

namespace freyd::vocabulary {

/// Throws Unsupported for a type that the format lacks.
SavedValue to_saved(const Value& value);
Value from_saved(const SavedValue& saved);

}  // namespace freyd::vocabulary
