#pragma once

#include <functional>

#include "freyd/core/ring.hpp"

namespace freyd {

/// How values are written for a worksheet.
struct TextStyle {
  /// The name that a ring goes by.
  std::function<std::string(const Ring&)> ring_name = [](const Ring& R) { return to_string(R); };
  /// Whether the text is laid out for a person: one line for each row, and comments that show ranks and
  /// arrows.
  bool aligned = false;
};

}  // namespace freyd
