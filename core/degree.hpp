#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

namespace freyd {

/// An element of Z^r. An integer is one of Z.
struct Degree {
  Degree(std::int64_t d) : parts{d} {}
  Degree(std::initializer_list<std::int64_t> list) : parts(list) {}
  explicit Degree(std::vector<std::int64_t> list) : parts(std::move(list)) {}

  std::vector<std::int64_t> parts;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 of the generated comparison for a pointer.
  auto operator<=>(const Degree&) const = default;
};

/// These throw InvalidInput for degrees of different lengths.
Degree operator+(Degree a, const Degree& b);
Degree operator-(Degree a, const Degree& b);
Degree operator*(std::int64_t n, Degree a);
/// An integer, or a list of them.
std::string to_string(const Degree& d);

namespace detail {
/// a += n·b.
void add_multiple(Degree& a, std::int64_t n, const Degree& b);
}  // namespace detail

/// A grading of a ring by Z^r.
struct VariableDegrees {
  /// Of the constants, which is 0.
  Degree zero;
  std::vector<Degree> variables;

  bool operator==(const VariableDegrees&) const = default;
};

}  // namespace freyd
