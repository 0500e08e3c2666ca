#pragma once

#include <functional>
#include <typeindex>

#include "freyd/core/formula.hpp"
#include "freyd/core/integer.hpp"
#include "freyd/core/matrix.hpp"
#include "freyd/core/text_style.hpp"

namespace freyd::vocabulary {

class Value;
using List = std::vector<Value>;

struct None {};
struct Infinity {};
/// An expression in unbound names, waiting for a ring.
struct Formula {
  Expression::Pointer tree;
};
/// A comparison of formulas, which only g_algebra can use.
struct Equation {
  Expression::Pointer left;
  Expression::Pointer right;
};
struct Set {
  List items;
};

/// Anything that a worksheet can name.
class Value {
 public:
  template <class T>
  static Value of(T content) {
    return {typeid(T), new T(std::move(content)),
            [](const void* held) { delete static_cast<const T*>(held); }};
  }
  static Value of(List items);
  static Value of(Set set);

  std::type_index type() const { return type_; }
  template <class T>
  bool is() const {
    return type_ == typeid(T);
  }
  /// For the type that it has.
  template <class T>
  const T& as() const {
    return *static_cast<const T*>(content_.get());
  }

 private:
  /// One kind of shared pointer for all types keeps the build short.
  Value(std::type_index type, const void* content, void (*destroy)(const void*))
      : type_(type), content_(content, destroy) {}
  /// Throws Interrupted past the limit on nesting.
  static std::size_t depth_above(const List& items);

  std::type_index type_;
  std::shared_ptr<const void> content_;
  std::size_t depth_ = 0;
};

using Style = TextStyle;

/// What the interpreter knows of a type.
struct Type {
  std::string name;
  std::string (*text)(const Value&, const Style&);
  std::optional<Ring> (*ring)(const Value&);
};

const Type& type_of(std::type_index type);
/// Text that a worksheet reads back, for all but a few types that only report.
std::string to_text(const Value& value, const Style& style = {});
std::string to_text(const Expression& formula);
std::string to_latex(const Value& value, const Style& style);
/// One line, with the fields "line", "type", "text" and "value", and "ring" where there is one.
std::string to_json(const Value& value, const Style& style, std::size_t line);

/// The ring of a value, or of the items of a list or set: the one that is built on the others, or else the
/// first.
std::optional<Ring> ring_of(const Value& value);
std::optional<Ring> common_ring(const List& values);

/// Whether it is a number, a formula or an element.
bool is_scalar(const Value& value);
Element to_element(const Value& value, const Ring& R);
std::vector<Element> to_elements(const List& values, const Ring& R);
/// For a number or a formula.
Expression::Pointer to_expression(const Value& value, Location place);
/// The error for a formula that never meets a ring.
[[noreturn]] void throw_no_ring(const Expression& formula);

}  // namespace freyd::vocabulary
