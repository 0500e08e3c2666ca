#include "freyd/python/binding/values.hpp"

#include <nanobind/stl/string.h>

#include <cmath>
#include <cstring>
#include <unordered_map>

namespace freyd::python {
namespace {

using vocabulary::List;
using vocabulary::Shape;

// These references are never given back, since the interpreter may end before this library does.
std::map<std::string, nb::handle> classes_by_name;
std::unordered_map<std::type_index, nb::handle> classes;
nb::handle simplifier;

nb::handle fraction_class() {
  static nb::handle found;
  if (!found) found = nb::object(nb::module_::import_("fractions").attr("Fraction")).release();
  return found;
}

nb::object checked(PyObject* result) {
  return result != nullptr ? nb::steal(result) : throw nb::python_error();
}

// Python limits the length of decimal numbers, and not of hexadecimal ones.
Integer integer_from(nb::handle number, Findings& findings) {
  int overflow = 0;
  const long small = PyLong_AsLongAndOverflow(number.ptr(), &overflow);
  if (overflow == 0) return small;
  const auto digits = nb::cast<std::string>(checked(PyNumber_ToBase(number.ptr(), 16)));
  findings.has_huge_number = findings.has_huge_number || digits.size() > 10000;
  Integer n;
  mpz_set_str(n.backend().data(), digits.c_str(), 0);
  return n;
}

nb::object python_integer(const Integer& n) {
  const mpz_srcptr z = n.backend().data();
  if (mpz_fits_slong_p(z) != 0) return nb::int_(mpz_get_si(z));
  std::string digits(mpz_sizeinbase(z, 16) + 2, '\0');
  return checked(PyLong_FromString(mpz_get_str(digits.data(), 16, z), nullptr, 16));
}

nb::object python_list(const List& items, const Shape* shape) {
  if (shape != nullptr && shape->kind == Shape::Kind::either) shape = shape->parts.data();
  const bool is_tuple =
      shape != nullptr && shape->kind == Shape::Kind::tuple && shape->parts.size() == items.size();
  const bool is_list = shape != nullptr && shape->kind == Shape::Kind::list;
  nb::list list;
  for (std::size_t i = 0; i < items.size(); ++i)
    list.append(to_python(items[i], is_tuple ? &shape->parts[i] : is_list ? shape->parts.data() : nullptr));
  return is_tuple ? checked(PyList_AsTuple(list.ptr())) : std::move(list);
}

}  // namespace

void register_class(const std::string& type_name, nb::handle subclass) {
  classes_by_name[type_name] = subclass.inc_ref();
}
void set_simplifier(nb::handle simplify) { simplifier = simplify.inc_ref(); }

Value from_python(nb::handle object, nb::handle arguments, Findings& findings, std::size_t depth) {
  PyObject* raw = object.ptr();
  if (PyObject_TypeCheck(raw, reinterpret_cast<PyTypeObject*>(nb::type<Value>().ptr()))) {
    if (!nb::inst_ready(object)) throw nb::type_error("this value was never made by a function of freyd");
    return *nb::inst_ptr<Value>(object);
  }
  if (PyBool_Check(raw)) return Value::of(raw == Py_True);
  if (PyLong_Check(raw)) return Value::of(Rational(integer_from(object, findings)));
  if (object.is_none()) return Value::of(vocabulary::None());
  if (PyFloat_Check(raw) && PyFloat_AS_DOUBLE(raw) == INFINITY) return Value::of(vocabulary::Infinity());
  if (PyUnicode_Check(raw)) {
    findings.has_string = true;
    const nb::bytes bytes =
        nb::borrow<nb::bytes>(checked(PyUnicode_AsEncodedString(raw, "utf-8", "surrogateescape")));
    if (std::memchr(bytes.c_str(), 0, bytes.size()) != nullptr)
      throw InvalidInput("a string may not hold a null character");
    return Value::of(std::string(bytes.c_str(), bytes.size()));
  }
  if (depth >= max_nesting)
    throw Interrupted("the nesting is past the limit of " + std::to_string(max_nesting));
  if (PyList_Check(raw) || PyTuple_Check(raw)) {
    List items;
    // A copy, since simplifying an item runs code that could change the list.
    for (const nb::handle item : checked(PySequence_Tuple(raw)))
      items.push_back(from_python(item, arguments, findings, depth + 1));
    return Value::of(std::move(items));
  }
  if (object.type().is(fraction_class())) {
    const Integer top = integer_from(object.attr("numerator"), findings);
    const Integer bottom = integer_from(object.attr("denominator"), findings);
    return Value::of(Rational(top, bottom));
  }
  return from_python(simplifier(object, arguments), arguments, findings, depth + 1);
}

nb::object to_python(const Value& value, const Shape* shape) {
  auto known = classes.find(value.type());
  if (known == classes.end()) {
    if (value.is<bool>()) return nb::bool_(value.as<bool>());
    if (value.is<Rational>()) {
      const auto& number = value.as<Rational>();
      nb::object top = python_integer(numerator(number));
      return denominator(number) == 1 ? top : fraction_class()(top, python_integer(denominator(number)));
    }
    if (value.is<List>()) return python_list(value.as<List>(), shape);
    if (value.is<vocabulary::None>()) return nb::none();
    if (value.is<vocabulary::Infinity>()) return nb::float_(INFINITY);
    if (value.is<std::string>()) {
      const auto& text = value.as<std::string>();
      return checked(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape"));
    }
    known = classes.emplace(value.type(), classes_by_name.at(vocabulary::type_of(value.type()).name)).first;
  }
  nb::object instance = nb::inst_alloc(known->second);
  new (nb::inst_ptr<Value>(instance)) Value(value);
  nb::inst_mark_ready(instance);
  return instance;
}

}  // namespace freyd::python
