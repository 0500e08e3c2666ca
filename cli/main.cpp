#include <unistd.h>

#include <iostream>

#include <CLI/CLI.hpp>

#include "freyd/cli/exchange/export.hpp"
#include "freyd/cli/heap.hpp"
#include "freyd/cli/prompt.hpp"
#include "freyd/cli/server/server.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/files/text_files.hpp"
#include "freyd/rings/exhaustion.hpp"
#include "freyd/vocabulary/help.hpp"

namespace {

using namespace freyd;
using namespace freyd::cli;
using namespace freyd::vocabulary;

Source load(const std::string& path) {
  if (path != "-") return {path, read_text_file(path), std::filesystem::path(path).parent_path()};
  return {"<stdin>", decode_text({std::istreambuf_iterator<char>(std::cin), {}})};
}

int run_program(int argc, char** argv) {
  CLI::App app("Constructive homological algebra. Without a command it opens a prompt.", "freyd");
  app.set_version_flag("--version", "freyd " FREYD_VERSION);
  app.fallthrough()->require_subcommand(0, 1);
  Supervisor::Settings settings;
  bool json = false;
  bool latex = false;
  bool quiet = false;
  bool show_routes = false;
  double seconds = 0;
  std::size_t megabytes = 0;
  CLI::Option* json_flag =
      app.add_flag("--json", json, "Write each result as one line of JSON; with help, the whole vocabulary");
  app.add_flag("--latex", latex, "Write results in LaTeX")->excludes(json_flag);
  app.add_flag("--quiet", quiet, "Show no progress");
  app.add_flag("--certify", settings.options.certify, "Trust no probabilistic step");
  app.add_option("--threads", settings.options.threads,
                 "The most threads to use (default: one for each core, within the CPU quota)")
      ->check(CLI::Range(1, 1 << 16));
  app.add_option("--time-limit", seconds, "Stop after this long, with status 3")
      ->type_name("SECONDS")
      ->check(CLI::Range(1e-6, 1e9));
  app.add_option("--memory-limit", megabytes, "Stop above this much memory, with status 3")
      ->type_name("MB")
      ->check(CLI::Range(1, 1 << 30));
  app.add_option("--route", settings.options.routes,
                 "Force an algorithm wherever it applies, for a test or a benchmark")
      ->type_name("OPERATION=ROUTE")
      ->allow_extra_args(false);
  app.add_flag("--show-routes", show_routes, "Name each route that is tried in place of a reference");

  std::string argument;
  std::string system;
  bool markdown = false;
  CLI::App* run = app.add_subcommand("run", "Run a worksheet");
  run->add_option("FILE", argument, "A worksheet, or - for standard input")->required();
  CLI::App* eval = app.add_subcommand("eval", "Run the statements given");
  eval->add_option("TEXT", argument, "Statements, separated by ;")->required();
  CLI::App* help = app.add_subcommand("help", "List the vocabulary, or explain one name");
  help->add_option("NAME", argument, "A function");
  help->add_flag("--markdown", markdown, "Write the whole vocabulary as a page");
  CLI::App* exporting =
      app.add_subcommand("export", "Write a script that checks a worksheet in another system");
  exporting->add_option("--to", system, "gap (for homalg and CAP) or singular")
      ->required()
      ->check(CLI::IsMember({"gap", "singular"}));
  exporting->add_option("FILE", argument, "A worksheet, or - for standard input")->required();
  CLI::App* serving = app.add_subcommand("serve", "Answer the requests of another program, such as GAP");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : static_cast<int>(ExitStatus::bad_input);
  }
  if (help->parsed()) {
    std::cout << (markdown                   ? vocabulary_page()
                  : json && argument.empty() ? vocabulary_json()
                  : argument.empty()         ? help_overview()
                                             : help_text(argument));
    return 0;
  }

  tune_heap();
  for (const std::string& choice : settings.options.routes) require_known_route(choice);
  if (show_routes)
    settings.options.on_route = [](const std::string& route) {
      std::fputs(("route " + route + "\n").c_str(), stderr);
    };
  if (seconds > 0) settings.options.time_limit = std::chrono::duration<double>(seconds);
  if (megabytes > 0) settings.options.memory_limit = megabytes;
  if (serving->parsed()) {
    // The client's values are worth more than the memory of one step.
    on_exhausted_memory([] { throw std::bad_alloc(); });
    serve(settings.options);
  }
  settings.show_progress = !quiet && isatty(STDERR_FILENO) != 0;
#ifdef __SANITIZE_ADDRESS__
  // The leak checker cannot follow FLINT's tagged pointers, and would take live integers for lost.
  static Session session(std::cout, std::cerr);
#else
  // The session is never destroyed: freeing large results one by one would only delay the exit.
  static Session& session = *new Session(std::cout, std::cerr);
#endif
  session.format = json ? Session::Format::json : latex ? Session::Format::latex : Session::Format::text;
  session.aligned = isatty(STDOUT_FILENO) != 0;
  const bool bare = app.get_subcommands().empty();
  if (bare && isatty(STDIN_FILENO) != 0) {
    Supervisor::catch_interrupts();
    run_prompt(session, settings);
    return 0;
  }
  const Source source = eval->parsed() ? Source{"<eval>", argument} : load(bare ? "-" : argument);
  Supervisor::catch_interrupts();
  if (!exporting->parsed()) return static_cast<int>(Supervisor::run(session, source, settings));
  Export script(system == "gap" ? gap_peer() : singular_peer(), session);
  const ExitStatus status = Supervisor::run(session, source, settings);
  if (status <= ExitStatus::false_assertion && !(std::cout << script.text() << std::flush))
    throw InvalidInput("cannot write the script to standard output");
  return static_cast<int>(status);
}

}  // namespace

int main(int argc, char** argv) {
  on_exhausted_memory([] {
    std::fputs("freyd: the machine's memory is used up\n", stderr);
    std::_Exit(static_cast<int>(ExitStatus::unsupported));
  });
  try {
    return run_program(argc, argv);
  } catch (const InvalidInput& error) {
    std::cerr << "freyd: " << error.what() << '\n';
    return static_cast<int>(ExitStatus::bad_input);
  } catch (const std::exception& error) {
    std::cerr << "freyd: " << error.what() << '\n';
    return static_cast<int>(ExitStatus::unsupported);
  }
}
