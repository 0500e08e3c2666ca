#include <regex>

#include "freyd/vocabulary/help.hpp"
#include "support.hpp"

// Keeps the manual true: its worksheets run, its outputs and C++ are real, and its tables are checked.

namespace freyd::test {
namespace {

namespace fs = std::filesystem;

fs::path in_project(const std::string& path) { return fs::path(FREYD_SOURCE_DIR) / path; }

std::vector<fs::path> files_in(const std::string& directory, const std::string& extension) {
  std::vector<fs::path> found;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(in_project(directory))) {
    if (entry.path().extension() == extension) found.push_back(entry.path());
  }
  return found;
}

std::string without_indentation(const std::string& text) {
  return std::regex_replace("\n" + text, std::regex("\n +"), "\n");
}

/// The fenced blocks of a page, each with its language.
std::vector<std::pair<std::string, std::string>> blocks_of(const std::string& page) {
  std::vector<std::pair<std::string, std::string>> blocks;
  std::istringstream lines(page);
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      if ((inside = !inside)) blocks.emplace_back(line.substr(3), "");
    } else if (inside) {
      blocks.back().second += line + "\n";
    }
  }
  return blocks;
}

/// The cells of the rows of the table under this heading.
std::vector<std::vector<std::string>> table_of(const std::string& page, const std::string& heading) {
  const std::string text = read_text_file(in_project(page));
  std::istringstream lines(text.substr(text.find("\n| ---", text.find(heading)) + 1));
  std::vector<std::vector<std::string>> rows;
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line) && line.starts_with('|');) {
    std::erase(line, '`');
    std::istringstream cells(line.substr(1));
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, '|');)
      rows.back().push_back(cell.substr(1, cell.size() - 2));
  }
  return rows;
}

}  // namespace

TEST_CASE("the example of each function runs", "[manual]") {
  const Scratch scratch;
  for (const auto& [name, function] : vocabulary::function_table().functions()) {
    CHECK(!function.forms.empty());
    if (function.topic.empty()) {
      CHECK((name == "not" || !is_name(name)));
      continue;
    }
    const std::string worksheet = vocabulary::example_worksheet(function);
    const Outcome outcome = run(worksheet, cli::Session::Format::text, scratch.path);
    CAPTURE(worksheet, outcome.errors);
    CHECK(outcome.status == 0);
    CHECK(worksheet.find(name + "(") != std::string::npos);
  }
}

TEST_CASE("the vocabulary page is the table of functions", "[manual]") {
  CHECK(read_text_file(in_project("docs/vocabulary.md")) == vocabulary::vocabulary_page());
}

TEST_CASE("the examples of the manual run, and print what it shows", "[manual]") {
  std::string programs;
  for (const fs::path& path : files_in("examples", ".cpp"))
    programs += without_indentation(read_text_file(path));
  std::vector<fs::path> pages = files_in("docs", ".md");
  pages.push_back(in_project("README.md"));
  for (const fs::path& page : pages) {
    const Scratch scratch;
    std::ostringstream output;
    cli::Session session(output, output);
    for (const auto& [language, text] : blocks_of(read_text_file(page))) {
      const std::string block = text;
      CAPTURE(page, block);
      if (language == "cpp") CHECK(programs.find(without_indentation(block)) != std::string::npos);
      if (language == "output") CHECK(output.str() == block);
      if (language != "freyd") continue;
      output.str("");
      const cli::ExitStatus status = session.run({"page", block, scratch.path});
      CAPTURE(output.str());
      CHECK(status == cli::ExitStatus::done);
    }
  }
}

TEST_CASE("the table of what works is true", "[manual]") {
  const auto rows = table_of("docs/closure.md", "## What works");
  REQUIRE(rows.size() >= 20);
  for (const std::vector<std::string>& row : rows) {
    const std::string setting = "R = " + row[0] + "; S = " + row[1] + "; s = element(R, " + row[2] +
                                "); v = variables(R)[1]; w = variables(R)[size(variables(R))]\n";
    const std::string fractions = setting + "L = localize(R, S); u = element(L, w) / s\n";
    const auto check = [&](const std::string& worksheet, const std::string& claim) {
      const Outcome outcome = run(worksheet);
      CAPTURE(worksheet, claim, outcome.errors);
      CHECK(outcome.status == (claim == "not Ore" ? 2 : claim == "unsupported" ? 3 : 0));
    };
    check(fractions + "assert (u + v) * s == w + v * s", row[3]);
    check(fractions + "A = matrix(L, [[s * w]]); assert lift(matrix(L, [[w]]), A) * A == matrix(L, [[w]])",
          row[4]);
    check(setting + "assert contains(closure(ideal(R, [s * w]), S), w)", row[5]);
  }
}

TEST_CASE("each algorithm of the papers names a function and a test that exist", "[manual]") {
  std::string tests;
  for (const char* extension : {".cpp", ".freyd"}) {
    for (const fs::path& path : files_in("tests", extension))
      tests += path.filename().string() + read_text_file(path);
  }
  const auto rows = table_of("docs/papers.md", "## Algorithms");
  REQUIRE(rows.size() >= 20);
  for (const std::vector<std::string>& row : rows) {
    CAPTURE(row[0]);
    CHECK(vocabulary::function_table().functions().contains(row[2]));
    CHECK(fs::exists(in_project(row[3])));
    CHECK(tests.find(row[4]) != std::string::npos);
  }
}

}  // namespace freyd::test
