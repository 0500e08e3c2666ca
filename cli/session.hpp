#pragma once

#include <iosfwd>

#include "freyd/cli/source.hpp"
#include "freyd/vocabulary/interpreter.hpp"

namespace freyd::cli {

// A front end speaks the vocabulary throughout.
using namespace vocabulary;

enum class ExitStatus { done = 0, false_assertion = 1, bad_input = 2, unsupported = 3, interrupted = 130 };

/// Runs worksheets, writes their results, and turns errors into messages and exit statuses.
class Session {
 public:
  enum class Format { text, json, latex, silent };

  Session(std::ostream& out, std::ostream& errors) : out_(out), errors_(errors) {}

  /// Stops at the first error. Definitions stay for the next call.
  ExitStatus run(const Source& source);

  Interpreter interpreter;
  Format format = Format::text;
  bool aligned = false;
  /// Called before each statement, and before anything is written.
  std::function<void(const Source&, Location)> on_statement;
  std::function<void()> before_output;
  /// If set, a false assertion is reported and passed here, and the run goes on.
  std::function<void()> on_false_assertion;

 private:
  void print(const Value& value, Location place);
  ExitStatus load(const std::filesystem::path& path);

  std::vector<std::filesystem::path> loading_;
  std::ostream& out_;
  std::ostream& errors_;
};

}  // namespace freyd::cli
