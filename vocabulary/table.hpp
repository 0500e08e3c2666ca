#pragma once

#include "freyd/vocabulary/conversion.hpp"

/// All functions of this name, for Function::of to choose from.
#define FREYD_OVERLOADS(function) [](const auto&... arguments) { return function(arguments...); }

namespace freyd::vocabulary {

template <std::size_t n>
struct Label {
  constexpr Label(const char (&literal)[n]) { std::copy_n(literal, n, text); }
  char text[n]{};
};

/// A parameter that is given as label=value, or left out. Keywords follow all other parameters.
template <Label label, class T>
struct Keyword : std::optional<T> {};

struct Parameter {
  std::string name;
  /// Whether it is given as name=value, or left out.
  bool is_keyword;
  Shape (*shape)();
  bool (*accepts)(const Value&);
};

/// One way to call a function.
struct Form {
  std::vector<Parameter> parameters;
  Shape (*result)();
  Value (*invoke)(void (*)(), const Arguments&);
  void (*body)();
};

/// What the type of a parameter tells. The keyword is null for a positional one.
struct ParameterType {
  const char* keyword;
  Shape (*shape)();
  bool (*accepts)(const Value&);
};

template <class T>
struct Pass {
  static constexpr ParameterType type{nullptr, Convert<T>::shape, Convert<T>::accepts};
  static decltype(auto) take(const Arguments& call, std::size_t i) {
    return Convert<T>::from(call.positional[i], call);
  }
};

template <Label label, class T>
struct Pass<Keyword<label, T>> {
  static constexpr ParameterType type{label.text, Convert<T>::shape, Convert<T>::accepts};
  static Keyword<label, T> take(const Arguments& call, std::size_t /*i*/) {
    const auto given = call.keywords.find(label.text);
    if (given == call.keywords.end()) return {};
    return {Convert<T>::from(given->second, call)};
  }
};

template <class Indices, class Result, class... Parameters>
struct Invoker;
template <std::size_t... i, class Result, class... Parameters>
struct Invoker<std::index_sequence<i...>, Result, Parameters...> {
  static Value call(void (*erased)(), const Arguments& arguments) {
    return to_value(reinterpret_cast<Result (*)(Parameters...)>(erased)(
        Pass<std::decay_t<Parameters>>::take(arguments, i)...));
  }
};

/// A row of the table, from which calls, help and the signatures of other front ends follow.
struct Function {
  std::string name;
  std::string topic;
  std::string usage;
  std::string summary;
  /// Statements that may use the shared definitions of help.cpp.
  std::string example;
  std::vector<Form> forms;

  /// Adds a form, with the names of its positional parameters. Their types say which values it takes, and the
  /// first form that fits is called.
  template <class Result, class... Parameters>
  Function& add(std::string_view names, Result (*body)(Parameters...)) {
    return add_form(names, {Pass<std::decay_t<Parameters>>::type...}, Return<std::decay_t<Result>>::shape,
                    Invoker<std::index_sequence_for<Parameters...>, Result, Parameters...>::call,
                    reinterpret_cast<void (*)()>(body));
  }
  /// Adds a lambda without captures.
  template <class Lambda>
  Function& add(std::string_view names, Lambda body) {
    return add(names, +body);
  }

  /// Adds the overload of a library function that has these parameters.
  template <class... Parameters, class Overloads>
  Function& of(std::string_view names, Overloads /*function*/) {
    return add(names, [](const Parameters&... arguments) { return Overloads()(arguments...); });
  }
  Function& add_form(std::string_view names, std::initializer_list<ParameterType> types, Shape (*result)(),
                     Value (*invoke)(void (*)(), const Arguments&), void (*body)());
};

/// Such as "lift(B: matrix, A: matrix) -> matrix or none".
std::string signature(const Function& function, const Form& form);

class Vocabulary {
 public:
  /// Later functions belong to this topic.
  void begin(std::string topic) { topics_.push_back(std::move(topic)); }
  Function& define(const char* name, const char* usage, const char* summary, const char* example);
  /// For more forms of a function, or for an operator, which has no help.
  Function& operator[](const char* name);

  const std::vector<std::string>& topics() const { return topics_; }
  const std::map<std::string, Function>& functions() const { return functions_; }

 private:
  std::vector<std::string> topics_;
  std::map<std::string, Function> functions_;
};

const Vocabulary& function_table();

/// The error for arguments that no form of a function takes.
class WrongArguments : public InvalidInput {
 public:
  using InvalidInput::InvalidInput;
};

/// Throws InvalidInput if there is no such function, and WrongArguments if no form fits.
Value call(const std::string& name, Arguments arguments);
Value call(const Function& function, Arguments arguments);
/// Mathematical equality, through lists and sets.
bool equal(const Value& a, const Value& b);
/// ": did you mean ...?" if a candidate is close to the name, and otherwise nothing.
std::string suggestion(const std::string& name, const std::vector<std::string>& candidates);
[[noreturn]] void throw_unknown_function(const std::string& name, const std::vector<std::string>& known);

void define_language(Vocabulary& v);
void define_rings(Vocabulary& v);
void define_linear_algebra(Vocabulary& v);
void define_localization(Vocabulary& v);
void define_modules(Vocabulary& v);
void define_homology(Vocabulary& v);
void define_algebra(Vocabulary& v);
void define_graded(Vocabulary& v);
void define_categories(Vocabulary& v);
void define_spectral_sequences(Vocabulary& v);
void define_dmodules(Vocabulary& v);
void define_storage(Vocabulary& v);

}  // namespace freyd::vocabulary
