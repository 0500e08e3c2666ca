#pragma once

#include "freyd/rings/local/standard_basis.hpp"

// They give nothing where the field is too small to hold the general linear forms that they need, or the
// degrees too high to change coordinates.

namespace freyd::detail {

/// F/N modulo a longest regular sequence of linear forms, over the ring of the other variables.
struct Section {
  Matrix rows;
  std::vector<LeadingMonomial> leads;
  std::int64_t depth;
  /// The rows are right below this degree.
  std::int64_t precision = INT64_MAX;
};

/// One that needs no standard basis beyond that of N. Its precision is at least the given one.
std::optional<Section> cheap_section(const StandardBasis& N, std::int64_t precision);
/// With a standard basis of each section.
std::optional<Section> section_of_whole_rows(const StandardBasis& N, std::int64_t precision);

}  // namespace freyd::detail
