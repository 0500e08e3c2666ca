#pragma once

#include <compare>
#include <cstdint>
#include <ostream>
#include <string>

#include "freyd/core/errors.hpp"

namespace freyd {

/// An integer or infinity: a length, a rank, a grade.
class Count {
 public:
  constexpr Count(std::int64_t value) : value_(value) {}

  constexpr bool is_finite() const { return value_ != INT64_MAX; }
  /// Throws InvalidInput if it is infinite.
  std::int64_t value() const { return is_finite() ? value_ : throw InvalidInput("the number is infinite"); }

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 of the generated comparison for a pointer.
  friend constexpr auto operator<=>(const Count&, const Count&) = default;

 private:
  std::int64_t value_;
};

inline constexpr Count infinity = INT64_MAX;

inline std::string to_string(const Count& n) {
  return n.is_finite() ? std::to_string(n.value()) : "infinity";
}
inline std::ostream& operator<<(std::ostream& out, const Count& n) { return out << to_string(n); }

}  // namespace freyd
