#pragma once

#include <string>

namespace freyd::detail {

/// "[a, b, c]", where `show` gives the text of an item.
template <class Range, class Show>
std::string bracketed(const Range& items, Show show) {
  std::string text = "[";
  bool first = true;
  for (const auto& item : items) {
    if (!first) text += ", ";
    text += show(item);
    first = false;
  }
  return text + "]";
}

template <class Range>
std::string bracketed(const Range& items) {
  return bracketed(items, [](const auto& item) {
    if constexpr (requires { std::to_string(item); }) {
      return std::to_string(item);
    } else if constexpr (requires { to_string(item); }) {
      return to_string(item);
    } else {
      return std::string(item);
    }
  });
}

/// "1 row", "2 rows".
inline std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// The text, in parentheses if it holds one of the given operator characters.
inline std::string parenthesized(const std::string& text, const char* operators = " ") {
  return text.find_first_of(operators) == std::string::npos ? text : "(" + text + ")";
}

/// The name of the opposite ring. Taking it twice gives the name back.
inline std::string opposite_name(const std::string& name) {
  const std::string prefix = "opposite(";
  return name.starts_with(prefix) && name.ends_with(")")
             ? name.substr(prefix.size(), name.size() - prefix.size() - 1)
             : prefix + name + ")";
}

}  // namespace freyd::detail
