#pragma once

#include <set>

#include "freyd/vocabulary/statements.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {

class FalseAssertion : public Error {
 public:
  using Error::Error;
};

/// The definitions of a worksheet, and the evaluation of its statements.
class Interpreter {
 public:
  Interpreter();

  /// Returns the value to print, if there is one. After an exception the definitions are as before.
  std::optional<Value> execute(const Statement& statement);

  /// Calls each ring by the first name that is bound to it.
  Style style() const;
  std::vector<std::string> bound_names() const;

  /// The file that a statement load(...) names, which is for the caller to run. Nothing for other statements.
  std::optional<std::filesystem::path> file_to_load(const Statement& statement);

  std::filesystem::path directory;
  /// The value of _, unless that name is bound or a variable.
  std::optional<Value> last_printed;
  /// Told of each call of a function or an operator, with its place and its result.
  std::function<void(Location, const std::string&, const List&, const Value&)> observer;

 private:
  Value evaluate(const Expression::Pointer& e);
  Value evaluate_unlocated(const Expression::Pointer& e);
  bool is_closed_formula(const Expression& e, bool& has_name) const;
  Value arithmetic(const Expression& e);
  Value fold(const Expression& e, List operands);
  Value evaluate_call(const Expression& e);
  Value evaluate_index(const Expression& e);
  Value compare(const Expression& e, const Value& a, const Value& b);
  Value invoke(Location place, const std::string& name, Arguments arguments);
  const Value* find(const std::string& name) const;
  Value evaluate_replacements(const Expression& list);
  void require_unbound(const Expression& e);
  void check(const Statement& assertion);
  void bind(const Statement& definition);

  std::map<std::string, Value> bindings_;
  std::vector<std::pair<std::string, Ring>> ring_names_;
  std::set<std::string> variables_;
  /// The ring that the enclosing call names first, where divisions take place.
  std::optional<Ring> surrounding_ring_;
};

}  // namespace freyd::vocabulary
