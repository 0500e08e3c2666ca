#include "freyd/vocabulary/help.hpp"

#include <set>

#include "freyd/core/parsing/lexer.hpp"

namespace freyd::vocabulary {
namespace {

/// What examples may use without defining it. Each comes after those that it needs.
const std::vector<std::pair<std::string, std::string>>& shared_definitions() {
  static const std::vector<std::pair<std::string, std::string>> definitions{
      {"R", "QQ[x, y]"},
      {"S", "complement(R, [x, y])"},
      {"L", "localize(R, S)"},
      {"I", "ideal(R, [x^2, x*y])"},
      {"A", "matrix(R, [[x, y], [y, 0], [0, x]])"},
      {"M", "cokernel(matrix(R, [[x^2], [x*y]]))"},
      {"N", "cokernel(matrix(R, [[x]]))"},
      {"f", "morphism(M, matrix(R, [[1]]), N)"},
      {"G", R"(diagram([["M", "f", f, "N"], ["M", "g", 2 * f, "N"]]))"},
      {"D", "weyl_algebra(QQ, [x], [dx])"},
      {"J", "ideal(D, [x*(x - 1)*dx])"},
      {"W", "weyl_algebra(QQ, [x, y], [dx, dy], central=[s])"},
      {"cusp", "element(W, x^2 - y^3)"}};
  return definitions;
}

bool mentions(const std::string& text, const std::string& name) {
  detail::Lexer lexer(text);
  for (detail::Token token = lexer.next(); token.kind != detail::Token::Kind::end; token = lexer.next()) {
    if (token.kind == detail::Token::Kind::name && token.text == name) return true;
  }
  return false;
}

/// Breaks at spaces, and indents each line by two.
std::string wrapped(const std::string& text) {
  std::string result;
  for (std::size_t start = 0; start < text.size();) {
    std::size_t end = std::min(text.find('\n', start), text.size());
    if (const std::size_t space = text.rfind(' ', start + 96);
        end - start > 96 && space > start && space < end)
      end = space;
    result += "  " + text.substr(start, end - start) + "\n";
    start = end + 1;
  }
  return result;
}

}  // namespace

std::string help_overview() {
  std::string text =
      "A worksheet is a list of statements: name = expr, print expr, assert expr, or a bare expr.\n"
      "load(\"file.freyd\") runs another one, _ is the last printed value, and x_1..x_4 is a range.\n"
      "Rings start from QQ, ZZ and GF(p), as in QQ[x, y]. Try: help lift\n";
  for (const std::string& topic : function_table().topics()) {
    std::string names;
    for (const auto& [name, function] : function_table().functions()) {
      if (function.topic == topic) names += (names.empty() ? "" : ", ") + name;
    }
    text += "\n" + topic + "\n" + wrapped(names);
  }
  return text;
}

std::string example_worksheet(const Function& function) {
  std::string text = function.example + "\n";
  for (auto entry = shared_definitions().rbegin(); entry != shared_definitions().rend(); ++entry) {
    if (mentions(text, entry->first)) text.insert(0, entry->first + " = " + entry->second + "\n");
  }
  return text;
}

std::string help_text(const std::string& name) {
  if (name == "load")
    return "load(\"file.freyd\")\n" + wrapped(
                                          "Runs another worksheet, found relative to this one. Its "
                                          "definitions stay. It is a statement of its own.");
  if (name == "QQ" || name == "ZZ") return help_text("GF");
  std::vector<std::string> names;
  for (const auto& [known, function] : function_table().functions()) {
    if (function.topic.empty()) continue;
    names.push_back(known);
    if (known != name) continue;
    std::string example = "\n" + example_worksheet(function);
    for (std::size_t k = 0; (k = example.find('\n', k)) + 1 < example.size(); k += 3)
      example.insert(k + 1, "  ");
    std::string text = function.usage + "\n" + wrapped(function.summary) + "\nForms:\n";
    for (const Form& form : function.forms) text += "  " + signature(function, form) + "\n";
    return text.append("\nExample:").append(example);
  }
  throw_unknown_function(name, names);
}

std::string vocabulary_page() {
  std::string page =
      "# Vocabulary\n\nEach name is a worksheet function, and `freyd help NAME` adds an example. The "
      "mathematical ones are C++ functions\n"
      "too. `freyd help --markdown` writes this page.\n";
  for (const std::string& topic : function_table().topics()) {
    page += "\n## " + topic + "\n\n| Call | Result |\n| --- | --- |\n";
    for (const auto& [name, function] : function_table().functions()) {
      if (function.topic != topic) continue;
      page += "| `" + function.usage + "` | ";
      for (const char c : function.summary) page += c == '*' ? "\\*" : std::string(1, c);
      page += " |\n";
    }
  }
  return page;
}

}  // namespace freyd::vocabulary
