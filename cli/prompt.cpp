#include "freyd/cli/prompt.hpp"

#include <langinfo.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <cstring>
#include <cwchar>
#include <iostream>
#include <sstream>

#include <editline/readline.h>

#include "freyd/vocabulary/help.hpp"

namespace freyd::cli {
namespace {

/// libedit's callback takes no argument of ours.
const Interpreter* completing = nullptr;

char* next_completion(const char* prefix, int state) {
  static std::vector<std::string> matches;
  if (state == 0) {
    matches = completing->bound_names();
    matches.insert(matches.end(), {"help", "print", "assert", "load", "quit"});
    for (const auto& [name, function] : function_table().functions()) {
      if (!function.topic.empty()) matches.push_back(name);
    }
    std::erase_if(matches, [&](const std::string& name) { return !name.starts_with(prefix); });
  }
  return state < std::ssize(matches) ? strdup(matches[state].c_str()) : nullptr;
}

char** complete(const char* prefix, int /*start*/, int /*end*/) {
  rl_attempted_completion_over = 1;
  rl_completion_append_character = '\0';
  return rl_completion_matches(prefix, next_completion);
}

/// Decodes UTF-8. Other bytes become a sign that the lexer refuses, where the editor would drop them.
int next_character(std::FILE* /*input*/) {
  constexpr int replacement = 0xFFFD;
  std::mbstate_t state{};
  for (char byte = 0; read(STDIN_FILENO, &byte, 1) == 1;) {
    wchar_t character = 0;
    const std::size_t used = std::mbrtowc(&character, &byte, 1, &state);
    if (used == static_cast<std::size_t>(-1)) return replacement;
    if (used != static_cast<std::size_t>(-2)) return character;
  }
  return EOF;
}

std::optional<std::string> read_line(const char* prompt, bool editing) {
  if (editing) {
    const std::unique_ptr<char, void (*)(void*)> line(readline(prompt), std::free);
    return line ? std::optional<std::string>(line.get()) : std::nullopt;
  }
  std::cout << prompt << std::flush;
  std::cin.clear();
  std::string line;
  return std::getline(std::cin, line) ? std::optional(line) : std::nullopt;
}

/// Empty after Ctrl-C, and nothing at the end of the input.
std::optional<std::string> read_statement(const std::string& history, bool editing) {
  std::string text;
  do {
    errno = 0;
    const std::optional<std::string> line = read_line(text.empty() ? "freyd> " : "  ...> ", editing);
    if (!line) {
      const bool interrupted = errno == EINTR;
      std::cout << '\n';
      return interrupted ? std::optional<std::string>("") : std::nullopt;
    }
    text += *line + "\n";
    if (line->empty() || !editing) continue;
    add_history(line->c_str());
    if (!history.empty()) write_history(history.c_str());
  } while (has_open_bracket(text));
  return text;
}

}  // namespace

void run_prompt(Session& session, Supervisor::Settings settings) {
  // The editor drops what its locale cannot decode, and worksheets are UTF-8 in any locale.
  const bool editing = std::ranges::any_of(std::array{"", "C.UTF-8", "en_US.UTF-8"}, [](const char* name) {
    return std::setlocale(LC_CTYPE, name) != nullptr && nl_langinfo(CODESET) == std::string_view("UTF-8");
  });
  rl_getc_function = next_character;
  static char separators[] = " \t\n()[],;=+-*/^<!";
  rl_basic_word_break_characters = rl_completer_word_break_characters = separators;
  rl_attempted_completion_function = complete;
  completing = &session.interpreter;
  const char* home = std::getenv("HOME");
  const std::string history = home != nullptr ? std::string(home) + "/.freyd_history" : "";
  using_history();
  stifle_history(2000);
  if (!history.empty()) read_history(history.c_str());
  settings.patient = true;
  std::cout << "Freyd. Type help for the vocabulary, and quit to leave.\n";
  while (const std::optional<std::string> text = read_statement(history, editing)) {
    std::string command;
    std::string name;
    std::istringstream(*text) >> command >> name;
    if ((command == "quit" || command == "exit") && name.empty()) break;
    if (command != "help" || name.starts_with("=")) {
      Supervisor::run(session, {"<prompt>", *text}, settings);
      continue;
    }
    try {
      std::cout << (name.empty() ? help_overview() : help_text(name));
    } catch (const InvalidInput& error) {
      std::cerr << error.what() << '\n';
    }
  }
}

}  // namespace freyd::cli
