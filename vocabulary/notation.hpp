#pragma once

#include <functional>

#include "freyd/core/formula.hpp"

namespace freyd::vocabulary {

/// How a system writes formulas.
struct Notation {
  std::function<std::string(const std::string&)> name = [](const std::string& text) { return text; };
  std::function<std::string(const std::string&)> number = name;
  bool latex = false;
};

std::string write_formula(const Expression& formula, const Notation& notation);

}  // namespace freyd::vocabulary
