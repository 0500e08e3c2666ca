#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <variant>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/count.hpp"
#include "freyd/core/degree.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/monomial_order.hpp"
#include "freyd/vocabulary/shape.hpp"
#include "freyd/vocabulary/value.hpp"

// Between the values of worksheets and the parameters and results of library functions.

namespace freyd::vocabulary {

struct Arguments {
  List positional;
  std::map<std::string, Value> keywords = {};
  /// What formulas among them are evaluated in.
  std::optional<Ring> ring = {};
  /// What paths are relative to.
  std::filesystem::path directory = {};
};

/// The name of a variable, written bare or as a string, or the variable itself.
struct Name {
  std::string text;
};
using Names = std::vector<std::string>;

/// A number or a formula or an element, for a function that chooses the ring itself.
struct Scalar {
  Value value;
};

/// Any list, for a function that checks the items itself and names the place of a wrong one. The shape tells
/// other front ends what they should be.
template <Shape (*item)()>
struct ListOf : List {};

/// Written x == value, or [x, value].
struct Replacement {
  std::string name;
  Value image;
};

template <class T>
struct Convert {
  static Shape shape() { return {Shape::Kind::plain, type_of(typeid(T)).name}; }
  static bool accepts(const Value& value) { return value.is<T>(); }
  static const T& from(const Value& value, const Arguments& /*call*/) { return value.as<T>(); }
};

#define FREYD_CONVERSION(T, ...)                                                            \
  template <>                                                                               \
  struct Convert<T> {                                                                       \
    static Shape shape() { return __VA_ARGS__; }                                            \
    static bool accepts(const Value& value);                                                \
    static auto from(const Value& value, const Arguments& call) -> std::type_identity_t<T>; \
  }

FREYD_CONVERSION(Value, {Shape::Kind::plain, "anything"});
FREYD_CONVERSION(Element, {Shape::Kind::plain, "element"});
FREYD_CONVERSION(Scalar, {Shape::Kind::plain, "element"});
FREYD_CONVERSION(std::int64_t, {Shape::Kind::plain, "integer"});
FREYD_CONVERSION(std::size_t, {Shape::Kind::plain, "natural number"});
FREYD_CONVERSION(Count, {Shape::Kind::either,
                         {},
                         {{Shape::Kind::plain, "natural number"}, {Shape::Kind::plain, "infinity"}}});
FREYD_CONVERSION(Name, {Shape::Kind::plain, "name"});
FREYD_CONVERSION(Names, {Shape::Kind::list, {}, {{Shape::Kind::plain, "name"}}});
FREYD_CONVERSION(Degree, {Shape::Kind::either,
                          {},
                          {{Shape::Kind::plain, "integer"},
                           {Shape::Kind::list, {}, {{Shape::Kind::plain, "integer"}}}}});
FREYD_CONVERSION(Replacement,
                 {Shape::Kind::tuple, {}, {{Shape::Kind::plain, "name"}, {Shape::Kind::plain, "element"}}});
FREYD_CONVERSION(MonomialOrder, {Shape::Kind::plain, "ordering"});
FREYD_CONVERSION(std::filesystem::path, {Shape::Kind::plain, "path"});

#undef FREYD_CONVERSION

template <class T>
struct Convert<std::vector<T>> {
  static Shape shape() { return {Shape::Kind::list, {}, {Convert<T>::shape()}}; }
  static bool accepts(const Value& value) {
    return value.is<List>() && std::ranges::all_of(value.as<List>(), Convert<T>::accepts);
  }
  static std::vector<T> from(const Value& value, const Arguments& call) {
    std::vector<T> items;
    for (const Value& item : value.as<List>()) items.push_back(Convert<T>::from(item, call));
    return items;
  }
};

template <Shape (*item)()>
struct Convert<ListOf<item>> {
  static Shape shape() { return {Shape::Kind::list, {}, {item()}}; }
  static bool accepts(const Value& value) { return value.is<List>(); }
  static ListOf<item> from(const Value& value, const Arguments& /*call*/) { return {value.as<List>()}; }
};
using Scalars = ListOf<Convert<Scalar>::shape>;
using ScalarRows = ListOf<Convert<Scalars>::shape>;

/// The same for results.
template <class T>
struct Return {
  static constexpr bool is_integer =
      std::is_same_v<T, Integer> || (std::is_integral_v<T> && !std::is_same_v<T, bool>);
  static Shape shape() {
    if constexpr (is_integer) {
      return Convert<std::int64_t>::shape();
    } else {
      return {Shape::Kind::plain, std::is_same_v<T, Value> ? "anything" : type_of(typeid(T)).name};
    }
  }
  static Value value(const T& result) {
    if constexpr (std::is_same_v<T, Value>) {
      return result;
    } else if constexpr (is_integer) {
      return Value::of(Rational(result));
    } else {
      return Value::of(result);
    }
  }
};

template <class T>
Value to_value(const T& result) {
  return Return<T>::value(result);
}

template <class T>
struct Return<std::vector<T>> {
  static Shape shape() { return {Shape::Kind::list, {}, {Return<T>::shape()}}; }
  static Value value(const std::vector<T>& result) {
    List items;
    for (const T& item : result) items.push_back(to_value(item));
    return Value::of(std::move(items));
  }
};

/// For a pair, or a struct with two members.
template <class Pair, class T, class U>
struct ReturnPair {
  static Shape shape() { return {Shape::Kind::tuple, {}, {Return<T>::shape(), Return<U>::shape()}}; }
  static Value value(const Pair& result) {
    const auto& [first, second] = result;
    return Value::of(List{to_value(first), to_value(second)});
  }
};
template <class T, class U>
struct Return<std::pair<T, U>> : ReturnPair<std::pair<T, U>, T, U> {};
template <>
struct Return<Fraction> : ReturnPair<Fraction, Element, Element> {};
template <>
struct Return<Factor> : ReturnPair<Factor, Element, std::int64_t> {};
template <>
struct Return<Combination> : ReturnPair<Combination, Element, Matrix> {};

template <class... T>
struct Return<std::variant<T...>> {
  static Shape shape() { return {Shape::Kind::either, {}, {Return<T>::shape()...}}; }
  static Value value(const std::variant<T...>& result) {
    return std::visit([](const auto& held) { return to_value(held); }, result);
  }
};
template <class T>
struct Return<std::optional<T>> : Return<std::variant<T, None>> {
  static Value value(const std::optional<T>& result) {
    return result ? to_value(*result) : Value::of(None());
  }
};
template <>
struct Return<Degree> : Return<std::variant<std::int64_t, std::vector<std::int64_t>>> {
  static Value value(const Degree& d) {
    return d.parts.size() == 1 ? to_value(d.parts[0]) : to_value(d.parts);
  }
};
template <>
struct Return<Count> : Return<std::variant<std::int64_t, Infinity>> {
  static Value value(const Count& n) { return n.is_finite() ? to_value(n.value()) : Value::of(Infinity()); }
};

}  // namespace freyd::vocabulary
