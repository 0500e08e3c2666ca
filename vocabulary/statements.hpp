#pragma once

#include <vector>

#include "freyd/core/formula.hpp"

namespace freyd::vocabulary {

struct Statement {
  enum class Kind { definition, print, bare, assertion };
  Kind kind;
  Location location;
  /// What a definition binds.
  std::string name;
  Expression::Pointer expression;
};

/// Throws InvalidInput at the first mistake, so that none waits behind a long computation.
std::vector<Statement> parse_worksheet(const std::string& text);

/// Whether a statement goes on in the next line.
bool has_open_bracket(const std::string& text);

}  // namespace freyd::vocabulary
