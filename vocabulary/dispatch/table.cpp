#include "freyd/vocabulary/table.hpp"

#include <numeric>

#include "freyd/vocabulary/hints.hpp"

namespace freyd::vocabulary {
namespace {

bool fits(const Form& form, const Arguments& call) {
  std::size_t positional = 0;
  std::size_t keywords = 0;
  for (const Parameter& parameter : form.parameters) {
    if (!parameter.is_keyword) {
      if (positional == call.positional.size() || !parameter.accepts(call.positional[positional++]))
        return false;
    } else if (const auto given = call.keywords.find(parameter.name); given != call.keywords.end()) {
      if (!parameter.accepts(given->second)) return false;
      ++keywords;
    }
  }
  return positional == call.positional.size() && keywords == call.keywords.size();
}

std::string in_parentheses(const std::vector<std::string>& items) {
  const std::string list = detail::bracketed(items);
  return "(" + list.substr(1, list.size() - 2) + ")";
}

[[noreturn]] void throw_mismatch(const Function& function, const Arguments& call) {
  const List& list = call.positional;
  const bool is_foreign =
      (list.size() == 1 && list[0].is<List>()) ||
      (!list.empty() && is_scalar(list.back()) && (list.size() > 1 || function.name == "ideal"));
  if (is_foreign && (function.name == "ideal" || function.name == "matrix"))
    throw WrongArguments(function.name + " takes other arguments: " + *advice_for(function.name));
  std::vector<std::string> given;
  for (const Value& value : call.positional) {
    // A bare name that has no place here is most likely a misspelled definition.
    const auto takes_it = [&, i = given.size()](const Form& form) {
      return i < form.parameters.size() && form.parameters[i].accepts(value);
    };
    if (value.is<Formula>() && Convert<Name>::accepts(value) &&
        std::ranges::none_of(function.forms, takes_it)) {
      throw WrongArguments(value.as<Formula>().tree->text + " is not defined",
                           value.as<Formula>().tree->location);
    }
    given.push_back(type_of(value.type()).name);
  }
  const auto has = [&](const std::string& type) { return std::ranges::count(given, type) > 0; };
  if ((has("module") || has("morphism")) && (has("graded module") || has("graded morphism")))
    throw WrongArguments("graded and ungraded modules do not mix: write graded(M) or ungraded(G)");
  if (function.topic.empty())
    throw WrongArguments("the operator " + function.name + " does not apply to " + in_parentheses(given));
  for (const auto& [keyword, value] : call.keywords)
    given.push_back(keyword + "=" + type_of(value.type()).name);
  std::string expected;
  for (const Form& form : function.forms) {
    std::vector<std::string> types;
    for (const Parameter& p : form.parameters)
      types.push_back((p.is_keyword ? p.name + "=" : "") + to_string(p.shape()));
    expected += (expected.empty() ? "" : " or ") + in_parentheses(types);
  }
  throw WrongArguments(function.name + " takes " + expected + ", and was given " + in_parentheses(given));
}

/// Swapping two neighbours counts as one edit, and case as none.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  const auto same = [&](std::size_t i, std::size_t j) { return (a[i - 1] | 32) == (b[j - 1] | 32); };
  std::vector<std::vector<std::size_t>> d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(d[0].begin(), d[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    d[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      d[i][j] = std::min({d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j))
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
    }
  }
  return d.back().back();
}

}  // namespace

Function& Function::add_form(std::string_view names, std::initializer_list<ParameterType> types,
                             Shape (*result)(), Value (*invoke)(void (*)(), const Arguments&),
                             void (*body)()) {
  Form& form = forms.emplace_back(Form{{}, result, invoke, body});
  form.parameters.reserve(types.size());
  for (const auto& [keyword, shape, accepts] : types) {
    Parameter& parameter = form.parameters.emplace_back(
        Parameter{keyword != nullptr ? keyword : "", keyword != nullptr, shape, accepts});
    if (parameter.is_keyword) continue;
    parameter.name = names.substr(0, names.find(", "));
    if (parameter.name.empty()) throw std::logic_error("a parameter of " + name + " has no name");
    names.remove_prefix(std::min(parameter.name.size() + 2, names.size()));
  }
  if (!names.empty()) throw std::logic_error("a form of " + name + " has too many names");
  return *this;
}

std::string signature(const Function& function, const Form& form) {
  std::vector<std::string> parameters;
  for (const Parameter& p : form.parameters)
    parameters.push_back(p.name + (p.is_keyword ? "=" : ": ") + to_string(p.shape()));
  return function.name + in_parentheses(parameters) + " -> " + to_string(form.result());
}

Function& Vocabulary::define(const char* name, const char* usage, const char* summary, const char* example) {
  Function& function = (*this)[name];
  function = {name, topics_.back(), usage, summary, example, std::move(function.forms)};
  return function;
}

Function& Vocabulary::operator[](const char* name) {
  Function& function = functions_[name];
  function.name = name;
  return function;
}

const Vocabulary& function_table() {
  static const Vocabulary table = [] {
    Vocabulary v;
    for (const auto define :
         {define_language, define_rings, define_linear_algebra, define_localization, define_modules,
          define_homology, define_algebra, define_graded, define_categories, define_spectral_sequences,
          define_dmodules, define_storage}) {
      define(v);
    }
    return v;
  }();
  return table;
}

Value call(const std::string& name, Arguments arguments) {
  const auto found = function_table().functions().find(name);
  if (found == function_table().functions().end()) {
    std::vector<std::string> names;
    for (const auto& [known, function] : function_table().functions()) names.push_back(known);
    throw_unknown_function(name, names);
  }
  return call(found->second, std::move(arguments));
}

Value call(const Function& function, Arguments arguments) {
  arguments.ring = common_ring(arguments.positional);
  for (const Form& form : function.forms) {
    if (fits(form, arguments)) return form.invoke(form.body, arguments);
  }
  throw_mismatch(function, arguments);
}

void throw_unknown_function(const std::string& name, const std::vector<std::string>& known) {
  const std::optional<std::string> advice = advice_for(name);
  throw InvalidInput("there is no function " + name + (advice ? ": " + *advice : suggestion(name, known)));
}

std::string suggestion(const std::string& name, const std::vector<std::string>& candidates) {
  std::string best;
  std::size_t least = 1 + std::min<std::size_t>((name.size() + 1) / 3, 3);
  for (const std::string& candidate : candidates) {
    const std::size_t distance = name.size() > 100 ? least : edit_distance(name, candidate);
    if (distance < least) std::tie(best, least) = std::pair(candidate, distance);
  }
  return best.empty() ? "" : ": did you mean " + best + "?";
}

}  // namespace freyd::vocabulary
