#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

namespace freyd {

/// A place in parsed text. Both numbers start at 1, and columns count characters, not bytes.
struct Location {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// The base of the three errors. Every value is still valid after one is thrown.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, std::optional<Location> location = std::nullopt)
      : std::runtime_error(message), location_(location) {}

  /// Where the cause lies, if it lies in parsed text.
  const std::optional<Location>& location() const { return location_; }

  /// Records a place, unless a more precise one is known.
  void locate(Location location) {
    if (!location_) location_ = location;
  }

 private:
  std::optional<Location> location_;
};

/// The question makes no sense: wrong shapes, mixed rings, division by a non-unit.
class InvalidInput : public Error {
 public:
  using Error::Error;
};

/// The question makes sense, and there is no algorithm for it. The message names what is missing.
class Unsupported : public Error {
 public:
  using Error::Error;
};

/// A limit was reached, or the computation was cancelled.
class Interrupted : public Error {
 public:
  using Error::Error;
};

}  // namespace freyd
