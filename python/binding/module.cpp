#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/python/binding/definitions.hpp"
#include "freyd/python/binding/running.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/exhaustion.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/vocabulary/front_ends.hpp"
#include "freyd/vocabulary/saving.hpp"

// The module freyd._core. Its types are in _core.pyi.

namespace freyd::python {
namespace {

using vocabulary::Arguments;
using vocabulary::Function;
using vocabulary::List;
using vocabulary::to_value;

const Function& entry_of(const std::string& name) {
  return vocabulary::function_table().functions().at(name);
}

/// A function or an operator of the table. Subtraction is the sum with the negative.
class Caller {
 public:
  explicit Caller(const std::string& name)
      : subtracts_(name == "subtract"), function_(&entry_of(subtracts_ ? "+" : name)) {
    for (const vocabulary::Form& form : function_->forms) {
      if (to_string(form.result()).find('[') != std::string::npos) result_ = form.result();
    }
  }

  nb::object call(const nb::tuple& positional, const nb::dict* keywords) {
    Findings findings;
    Arguments arguments;
    arguments.positional.reserve(positional.size());
    for (const nb::handle item : positional)
      arguments.positional.push_back(from_python(item, positional, findings));
    if (keywords != nullptr) {
      for (const auto& [name, item] : *keywords) {
        if (!item.is_none())
          arguments.keywords.emplace(nb::cast<std::string>(name), from_python(item, positional, findings));
      }
    }
    if (findings.has_huge_number) was_long_ = true;
    const Value result = run(
        [function = function_, subtracts = subtracts_, parses = findings.has_string,
         given = std::move(arguments)] {
          Arguments taken = parses ? with_formulas(*function, given) : given;
          static const Function& negation = entry_of("-");
          if (subtracts) taken.positional.at(1) = vocabulary::call(negation, {{taken.positional.at(1)}});
          return vocabulary::call(*function, std::move(taken));
        },
        was_long_);
    return to_python(result, result_ ? &*result_ : nullptr);
  }

 private:
  bool subtracts_;
  const Function* function_;
  /// If it has tuples.
  std::optional<vocabulary::Shape> result_;
  Habit was_long_ = false;
};

/// Defines a function of one value, which runs like any computation.
template <class Body>
void define_on_value(nb::module_& module, const char* name, Body body) {
  module.def(
      name,
      [body](nb::handle object) {
        static Habit was_long = false;
        Findings findings;
        return to_python(
            run([body, value = from_python(object, nb::tuple(), findings)] { return to_value(body(value)); },
                was_long));
      },
      nb::arg().none());
}

/// An integer, a name, or a list of a sign and its operands.
Value formula_tree(const Expression& e) {
  using Kind = Expression::Kind;
  if (e.kind == Kind::number) {
    Integer n;
    mpz_set_str(n.backend().data(), e.text.c_str(), 10);
    return to_value(n);
  }
  if (e.kind == Kind::name) return Value::of(e.text);
  const std::map<Kind, std::string> signs{{Kind::sum, "+"},
                                          {Kind::product, "*"},
                                          {Kind::negation, "-"},
                                          {Kind::reciprocal, "/"},
                                          {Kind::power, "^"}};
  if (!signs.contains(e.kind))
    throw InvalidInput("a formula holds only numbers, variables and + - * / ^", e.location);
  List items{Value::of(signs.at(e.kind))};
  for (const Expression::Pointer& operand : e.operands) items.push_back(formula_tree(*operand));
  return Value::of(std::move(items));
}

nb::object described(nb::handle ring) {
  const auto R = expect<Ring>(ring, "the argument");
  const std::optional<AlgebraDescription> A = algebra_description(R);
  if (!A || !R->is_commutative() || A->minimal_polynomial) return nb::none();
  return nb::make_tuple(A->characteristic, A->over_field, A->parameters, A->variables);
}

void raise_error(const char* name, const Error& error) {
  std::string message = error.what();
  if (const std::optional<Location>& place = error.location();
      place && message.find("line ") == std::string::npos)
    message += " (" + (place->line > 1 ? "line " + std::to_string(place->line) + ", " : "") + "column " +
               std::to_string(place->column) + ")";
  PyErr_SetObject(nb::object(nb::module_::import_("freyd._errors").attr(name)).ptr(),
                  to_python(Value::of(message)).ptr());
}

void translate(const std::exception_ptr& exception, void* /*payload*/) {
  try {
    std::rethrow_exception(exception);
  } catch (const vocabulary::WrongArguments& error) {
    raise_error("WrongArguments", error);
  } catch (const InvalidInput& error) {
    raise_error("InvalidInput", error);
  } catch (const Unsupported& error) {
    raise_error("Unsupported", error);
  } catch (const Interrupted& error) {
    raise_error("Interrupted", error);
  }
}

void define_settings(nb::module_& module) {
  nb::class_<Settings>(module, "Settings")
      .def(
          "__init__",
          [](Settings* self, bool certify, unsigned threads, std::optional<double> seconds,
             std::optional<std::size_t> megabytes, const std::vector<std::string>& routes,
             nb::object progress) {
            for (const std::string& route : routes) require_known_route(route);
            Settings settings{{}, {}, std::move(progress)};
            settings.options.certify = certify;
            settings.options.threads = threads;
            settings.options.memory_limit = megabytes;
            settings.options.routes = routes;
            using Clock = std::chrono::steady_clock;
            if (seconds)
              settings.deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                                     std::chrono::duration<double>(std::min(*seconds, 1e9)));
            new (self) Settings(std::move(settings));
          },
          nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none(), nb::arg(), nb::arg().none());
  module.def("use_settings_from", use_settings_from);
}

void define_views(nb::module_& module) {
  define_on_value(module, "text", [](const Value& value) { return to_text(value); });
  define_on_value(module, "aligned_text",
                  [](const Value& value) { return to_text(value, {.aligned = true}); });
  define_on_value(module, "latex", [](const Value& value) { return vocabulary::typeset(value); });
  define_on_value(module, "ring_of", [](const Value& value) { return ring_of(value); });
  define_on_value(module, "saved_text", [](const Value& value) { return saved_text(to_saved(value)); });
  const auto on = [&]<class T, class Result>(const char* name, Result (*body)(const T&)) {
    define_on_value(module, name, [body](const Value& value) {
      return value.is<T>() ? body(value.as<T>()) : throw InvalidInput("the argument has the wrong type");
    });
  };
  on(
      "parse_saved_text",
      +[](const std::string& text) { return vocabulary::from_saved(parse_saved_text(text)); });
  on(
      "formula_tree", +[](const std::string& text) { return formula_tree(*parse_expression(text)); });
  on(
      "is_name", +[](const std::string& text) { return is_name(text); });
  on("invariant_text", vocabulary::invariant_text);
  on(
      "identity", +[](const Ring& R) { return R->identity(); });
  on(
      "fraction_base",
      +[](const Ring& R) { return R->fractions() != nullptr ? R->base_ring() : std::nullopt; });
  on(
      "bernstein_element", +[](const BernsteinPolynomial& b) { return b.polynomial; });
  module.def("polynomial_description", described);
}

}  // namespace
}  // namespace freyd::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro declares the parameter.
NB_MODULE(_core, module) {
  using namespace freyd;
  using namespace freyd::python;
  // Values in global variables are alive at exit, which is no leak.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  on_exhausted_memory([] { throw std::bad_alloc(); });
  module.attr("version") = FREYD_VERSION;

  const nb::class_<Value> value(module, "Value");
  nb::class_<Caller>(module, "Caller")
      .def(nb::init<const std::string&>())
      .def("call", [](Caller& entry, const nb::tuple& positional) { return entry.call(positional, nullptr); })
      .def("call_with", [](Caller& entry, const nb::tuple& positional, const nb::dict& keywords) {
        return entry.call(positional, &keywords);
      });
  module.def("register_class", register_class);
  module.def("set_simplifier", set_simplifier);
  define_settings(module);
  define_views(module);

  module.def("rationals", [] { return to_python(Value::of(rationals())); });
  module.def("integers", [] { return to_python(Value::of(integers())); });
  module.def("make_ring",
             [](nb::handle definition) { return to_python(Value::of(ring_from_definition(definition))); });
  module.def("make_set", [](nb::handle R, nb::handle definition) {
    return to_python(Value::of(set_from_definition(expect<Ring>(R, "the first argument"), definition)));
  });
  module.def(
      "make_element",
      [](nb::handle R, nb::handle content) {
        return to_python(Value::of(element_holding(expect<Ring>(R, "the first argument"), content)));
      },
      nb::arg(), nb::arg().none());
  module.def("content_of", [](nb::handle a) { return content_of(expect<Element>(a, "the argument")); });
}
