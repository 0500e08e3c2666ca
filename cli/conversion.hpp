#pragma once

#include <algorithm>
#include <filesystem>
#include <map>

#include "freyd/cli/value.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/count.hpp"
#include "freyd/core/detail/text.hpp"
#include "freyd/rings/monomial_order.hpp"

// Between the values of worksheets and the parameters and results of library functions.

namespace freyd::cli {

struct Arguments {
  List positional;
  std::map<std::string, Value> keywords = {};
  /// What formulas among them are evaluated in.
  std::optional<Ring> ring = {};
  /// What paths are relative to.
  std::filesystem::path directory = {};
};

/// The name of a variable, written bare or as a string.
struct Name {
  std::string text;
};
using Names = std::vector<std::string>;

/// A number or a formula or an element, for a function that chooses the ring itself.
struct Scalar {
  Value value;
};

template <class T>
struct Convert {
  static std::string name() { return type_of(typeid(T)).name; }
  static bool accepts(const Value& value) { return value.is<T>(); }
  static const T& from(const Value& value, const Arguments& /*call*/) { return value.as<T>(); }
};

#define FREYD_CONVERSION(T, description)                                                    \
  template <>                                                                               \
  struct Convert<T> {                                                                       \
    static std::string name() { return description; }                                       \
    static bool accepts(const Value& value);                                                \
    static auto from(const Value& value, const Arguments& call) -> std::type_identity_t<T>; \
  }

FREYD_CONVERSION(Value, "anything");
FREYD_CONVERSION(Element, "element");
FREYD_CONVERSION(Scalar, "element");
FREYD_CONVERSION(std::int64_t, "integer");
FREYD_CONVERSION(std::size_t, "natural number");
FREYD_CONVERSION(Name, "name");
FREYD_CONVERSION(Names, "list of unbound names");
FREYD_CONVERSION(MonomialOrder, "ordering");
FREYD_CONVERSION(std::filesystem::path, "path");

#undef FREYD_CONVERSION

template <class T>
struct Convert<std::vector<T>> {
  static std::string name() { return std::is_same_v<T, Value> ? "list" : "list of " + Convert<T>::name(); }
  static bool accepts(const Value& value) {
    return value.is<List>() && std::ranges::all_of(value.as<List>(), Convert<T>::accepts);
  }
  static std::vector<T> from(const Value& value, const Arguments& call) {
    std::vector<T> items;
    for (const Value& item : value.as<List>()) items.push_back(Convert<T>::from(item, call));
    return items;
  }
};

template <class T>
Value to_value(const T& result) {
  if constexpr (std::is_same_v<T, Value>) {
    return result;
  } else if constexpr (std::is_same_v<T, Integer> || (std::is_integral_v<T> && !std::is_same_v<T, bool>)) {
    return Value::of(Rational(result));
  } else if constexpr (std::is_same_v<T, Count>) {
    return result.is_finite() ? to_value(result.value()) : Value::of(Infinity());
  } else if constexpr (std::is_same_v<T, Fraction>) {
    return to_value(std::pair(result.denominator, result.numerator));
  } else if constexpr (std::is_same_v<T, Factor>) {
    return to_value(std::pair(result.base, result.exponent));
  } else if constexpr (requires { result.has_value(); }) {
    return result ? to_value(*result) : Value::of(None());
  } else if constexpr (requires { result.second; }) {
    return Value::of(List{to_value(result.first), to_value(result.second)});
  } else if constexpr (requires { result.capacity(); } && !std::is_same_v<T, std::string>) {
    List items;
    for (const auto& item : result) items.push_back(to_value(item));
    return Value::of(std::move(items));
  } else {
    return Value::of(result);
  }
}

}  // namespace freyd::cli
