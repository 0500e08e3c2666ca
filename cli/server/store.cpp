#include "freyd/cli/server/store.hpp"

#include <sys/resource.h>

#include <ctime>

#include "freyd/cli/server/operations.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/files/matrix_files.hpp"
#include "freyd/vocabulary/front_ends.hpp"
#include "freyd/vocabulary/statements.hpp"

namespace freyd::cli {
namespace {

const Vocabulary& homalg_table() {
  static const Vocabulary table = [] {
    Vocabulary v;
    define_matrix_operations(v);
    define_module_operations(v);
    define_polynomial_operations(v);
    v["milliseconds"].add("",
                          [] { return static_cast<std::int64_t>(std::clock() / (CLOCKS_PER_SEC / 1000)); });
    v["peak_bytes"].add("", [] {
      rusage usage{};
      getrusage(RUSAGE_SELF, &usage);
      return std::int64_t{1024} * usage.ru_maxrss;
    });
    return v;
  }();
  return table;
}

/// The entries of a list, or of a list of lists.
std::vector<std::string> split_entries(const std::string& text) {
  std::vector<std::string> items(1);
  for (const char c : text) {
    if (c == ',') items.emplace_back();
    if (std::string_view(",[]\\").find(c) == std::string::npos && (c != ' ' || !items.back().empty()))
      items.back() += c;
  }
  for (std::string& item : items) item.erase(item.find_last_not_of(' ') + 1);
  return items;
}

/// Scripts that were written for Singular have 3x2y for 3*x^2*y.
std::string with_long_monomials(const std::string& text, const Ring& R) {
  const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  std::string result;
  for (auto first = text.begin(); first != text.end();) {
    const auto letters = std::find_if_not(first, text.end(), [](char c) { return c >= '0' && c <= '9'; });
    const auto last = std::find_if_not(letters, text.end(), in_word);
    const auto next = std::find_if(last, text.end(), [](char c) { return c != ' '; });
    const std::string word(letters, last);
    // A power of such a monomial has two readings, and stays an error.
    if (word.empty() || (next != text.end() && *next == '^')) {
      result.append(first, last);
    } else {
      result.append(first, letters).append(first == letters ? "(" : "*(");
      result.append(to_string(parse_matrix(R, word, 1)(0, 0))).append(")");
    }
    first = last;
    if (first != text.end()) result += *first++;
  }
  return result;
}

}  // namespace

Store::Outcome Store::evaluate(const std::string& request) const {
  Outcome outcome;
  for (const Statement& statement : parse_worksheet(request)) {
    const Value result = value(*statement.expression, outcome);
    if (statement.kind == Statement::Kind::definition) {
      outcome.definitions.insert_or_assign(statement.name, result);
    } else {
      outcome.output += result.is<std::string>() ? result.as<std::string>() : to_text(result);
    }
  }
  return outcome;
}

void Store::commit(const Outcome& outcome) {
  const std::lock_guard lock(mutex_);
  for (const auto& [name, result] : outcome.definitions) {
    values_.erase(name);
    if (!result.is<None>()) values_.emplace(name, result);
  }
}

std::optional<Value> Store::find(const std::string& name) const {
  const std::lock_guard lock(mutex_);
  const auto found = values_.find(name);
  return found != values_.end() ? std::optional(found->second) : std::nullopt;
}

Element Store::entry(const Ring& R, const std::string& text) const {
  if (const std::optional<Value> named = R->variable(text) ? std::nullopt : find(text);
      named && named->is<Element>())
    return carried(scalar_matrix(named->as<Element>(), 1), R)(0, 0);
  try {
    return element(R, text);
  } catch (const InvalidInput& error) {
    try {
      return element(R, with_long_monomials(text, R));
    } catch (const InvalidInput&) {
      throw InvalidInput("in " + text.substr(0, 80) + ": " + error.what());
    }
  }
}

Value Store::call(const Expression& e, const Outcome& outcome) const {
  Arguments arguments;
  for (const Expression::Pointer& operand : e.operands) {
    if (operand->kind == Expression::Kind::keyword) {
      arguments.keywords.emplace(operand->text, value(*operand->operands[0], outcome));
    } else {
      arguments.positional.push_back(value(*operand, outcome));
    }
  }
  const List& given = arguments.positional;
  if (e.text == "stored" && given.empty()) {
    const std::lock_guard lock(mutex_);
    return to_value(values_.size());
  }
  if (e.text == "read" && given.size() == 2 && given[0].is<Ring>() && given[1].is<std::string>()) {
    std::vector<Element> list;
    for (const std::string& text : split_entries(given[1].as<std::string>()))
      list.push_back(entry(given[0].as<Ring>(), text));
    return Value::of(column_matrix(given[0].as<Ring>(), list));
  }
  for (const Vocabulary* table : {&homalg_table(), &function_table()}) {
    if (const auto found = table->functions().find(e.text); found != table->functions().end())
      return vocabulary::call(found->second, with_formulas(found->second, std::move(arguments)));
  }
  throw_unknown_function(e.text, {});
}

Value Store::value(const Expression& e, const Outcome& outcome) const {
  using Kind = Expression::Kind;
  if (e.kind == Kind::call) return call(e, outcome);
  if (e.kind == Kind::string) return Value::of(e.text);
  if (e.kind == Kind::number)
    return Value::of(
        Rational(Integer(e.text.substr(std::min(e.text.find_first_not_of('0'), e.text.size() - 1)))));
  if (e.kind == Kind::name) {
    if (const auto fresh = outcome.definitions.find(e.text); fresh != outcome.definitions.end())
      return fresh->second;
    if (std::optional<Value> found = find(e.text)) return *std::move(found);
    if (e.text == "none" || e.text == "false") return e.text == "none" ? Value::of(None()) : Value::of(false);
    throw InvalidInput(e.text + " is not defined");
  }
  List operands;
  for (const Expression::Pointer& operand : e.operands) operands.push_back(value(*operand, outcome));
  if (e.kind == Kind::list) return Value::of(std::move(operands));
  static const std::map<Kind, std::string> signs{{Kind::sum, "+"},
                                                 {Kind::negation, "-"},
                                                 {Kind::product, "*"},
                                                 {Kind::index, "[]"},
                                                 {Kind::equal, "=="}};
  if (!signs.contains(e.kind)) throw InvalidInput("a request holds only calls, lists, indices, + - * and ==");
  return vocabulary::call(signs.at(e.kind), {std::move(operands)});
}

}  // namespace freyd::cli
