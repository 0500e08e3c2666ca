#pragma once

#include <string>
#include <vector>

namespace freyd::vocabulary {

/// The type of a parameter or a result, in enough detail for a type stub.
struct Shape {
  enum class Kind { plain, list, tuple, either };
  Kind kind;
  /// Of a plain type: a name that `type_of` gives, or one of "anything", "integer", "natural number", "name"
  /// and "path". An element may be given as a number or a formula.
  std::string name;
  /// The items of a list, the members of a tuple, or the alternatives.
  std::vector<Shape> parts = {};
};

/// Such as "list of [element, integer]", or "matrix or none".
std::string to_string(const Shape& shape);

}  // namespace freyd::vocabulary
