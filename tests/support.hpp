#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <cstdlib>
#include <random>
#include <sstream>

#include "freyd/cli/session.hpp"
#include "freyd/files/text_files.hpp"
#include "freyd/freyd.hpp"

namespace freyd::test {

/// The value of the last statement of a worksheet.
template <class T>
T value_of(const std::string& worksheet) {
  vocabulary::Interpreter interpreter;
  std::optional<vocabulary::Value> last;
  for (const vocabulary::Statement& statement : vocabulary::parse_worksheet(worksheet))
    last = interpreter.execute(statement);
  if (!last || !last->is<T>()) throw std::logic_error("this worksheet ends in another type: " + worksheet);
  return last->as<T>();
}

/// Whether the task was still running at this report of progress, where it is cancelled.
inline bool is_cancelled_at(int step, const std::function<void()>& task) {
  Options options;
  options.routes = current_options().routes;
  int reports = 0;
  options.progress = [&, cancellation = options.cancellation](const Progress& /*progress*/) {
    if (++reports == step) cancellation.request();
  };
  try {
    const OptionScope scope(options);
    task();
    return false;
  } catch (const Interrupted&) {
    return true;
  }
}

template <class Task>
auto by_route(const std::string& route, Task task) {
  Options options;
  options.routes = {route};
  const OptionScope scope(options);
  return task();
}

struct Outcome {
  int status;
  std::string output;
  std::string errors;
};

inline Outcome run(const std::string& worksheet, cli::Session::Format format = cli::Session::Format::text,
                   const std::filesystem::path& directory = {}) {
  std::ostringstream output;
  std::ostringstream errors;
  cli::Session session(output, errors);
  session.format = format;
  const cli::ExitStatus status = session.run({"sheet", worksheet, directory});
  return {static_cast<int>(status), output.str(), errors.str()};
}

/// A directory that is removed afterwards.
struct Scratch {
  Scratch() { std::filesystem::create_directory(path); }
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
  std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("freyd-test-" + std::to_string(std::random_device()()));
};

/// Seeded inputs over one ring. FREYD_SEED in the environment moves all seeds, to explore further.
class Random {
 public:
  Random(const Ring& R, unsigned seed, const std::vector<std::string>& denominators = {})
      : R_(R),
        variables_(variables(R)),
        denominators_(ElementList(denominators).in(R)),
        generator_(seed + 1000 * offset()) {}

  std::size_t below(std::size_t bound) { return generator_() % bound; }

  /// Up to `terms` terms, with degrees from `low` to `high`.
  Element polynomial(std::size_t terms, std::size_t high, std::size_t low = 0) {
    Element total = R_.zero();
    for (std::size_t k = 0; k < terms; ++k) {
      const auto magnitude = static_cast<long>(1 + below(variables_.empty() ? 12 : 3));
      Element term = R_->from_integer(below(2) == 0 ? magnitude : -magnitude);
      for (std::size_t d = low + below(high - low + 1); d > 0 && !variables_.empty(); --d)
        term = term * variables_[below(variables_.size())];
      total = total + term;
    }
    return total;
  }

  Element element(std::size_t high = 2, std::size_t low = 0) {
    const Element r = polynomial(2, high, low);
    return denominators_.empty() || below(3) > 0 ? r
                                                 : inverse(denominators_[below(denominators_.size())]) * r;
  }

  Matrix matrix(std::size_t rows, std::size_t columns, std::size_t high = 2, std::size_t low = 0) {
    std::vector<Element> list;
    for (std::size_t k = 0; k < rows * columns; ++k)
      list.push_back(columns > 1 && below(4) == 0 ? R_.zero() : element(high, low));
    return reshape(column_matrix(R_, list), rows, columns);
  }

  /// A morphism between modules that have relations of their own.
  ModuleMorphism morphism(std::size_t high = 2, std::size_t low = 0) {
    const Matrix relations = matrix(1, 2, high, low);
    const Matrix datum = matrix(2, 1 + below(2), 1);
    return freyd::morphism(cokernel(relations), datum,
                           cokernel(stack(relations * datum, matrix(1, datum.columns(), high, low))));
  }

 private:
  static unsigned offset() {
    const char* text = std::getenv("FREYD_SEED");
    return text != nullptr ? std::stoul(text) : 0;
  }

  Ring R_;
  std::vector<Element> variables_;
  std::vector<Element> denominators_;
  std::mt19937 generator_;
};

}  // namespace freyd::test
