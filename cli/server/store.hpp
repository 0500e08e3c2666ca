#pragma once

#include <mutex>

#include "freyd/vocabulary/table.hpp"

namespace freyd::cli {

/// The values that a client has named. Unlike in a worksheet, names and formulas are always strings, so that
/// no text of a user can meet a name of the client.
class Store {
 public:
  struct Outcome {
    /// A name that is bound to none is forgotten.
    std::map<std::string, vocabulary::Value> definitions;
    std::string output;
  };

  /// Changes nothing, so that a request that fails or is stopped leaves no trace.
  Outcome evaluate(const std::string& request) const;
  void commit(const Outcome& outcome);

 private:
  vocabulary::Value value(const Expression& e, const Outcome& outcome) const;
  vocabulary::Value call(const Expression& e, const Outcome& outcome) const;
  std::optional<vocabulary::Value> find(const std::string& name) const;
  /// An entry that homalg gives as text: a formula, or the name of an element.
  Element entry(const Ring& R, const std::string& text) const;

  mutable std::mutex mutex_;
  std::map<std::string, vocabulary::Value> values_;
};

}  // namespace freyd::cli
