#pragma once

#include <nanobind/nanobind.h>

#include "freyd/vocabulary/conversion.hpp"

// Between Python objects and the values of the vocabulary.

namespace freyd::python {

namespace nb = nanobind;
using vocabulary::Value;

/// Makes instances of this subclass of Value stand for the type of this name.
void register_class(const std::string& type_name, nb::handle subclass);
/// A function of an object and all arguments of its call, which gives something simpler or raises TypeError.
void set_simplifier(nb::handle simplify);

/// What a conversion met.
struct Findings {
  bool has_string = false;
  bool has_huge_number = false;
};
Value from_python(nb::handle object, nb::handle arguments, Findings& findings, std::size_t depth = 0);

/// Lists become tuples where the shape says so.
nb::object to_python(const Value& value, const vocabulary::Shape* shape = nullptr);

/// Throws InvalidInput, naming the role of the object, unless it stands for a T.
template <class T>
T expect(nb::handle object, const std::string& role) {
  const Value* value =
      nb::isinstance<Value>(object) && nb::inst_ready(object) ? nb::inst_ptr<Value>(object) : nullptr;
  if (value != nullptr && value->is<T>()) return value->as<T>();
  throw InvalidInput(role + " must be of the type " + vocabulary::type_of(typeid(T)).name);
}

}  // namespace freyd::python
