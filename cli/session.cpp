#include "freyd/cli/session.hpp"

#include <ostream>

#include "freyd/core/options.hpp"
#include "freyd/files/text_files.hpp"

namespace freyd::cli {

namespace {

/// A long formula can stand in the middle of a message, and the cause at its end.
std::string shortened(const std::string& line) {
  if (line.size() <= 1000) return line;
  const auto boundary = [&](std::size_t k) {
    while (k > 0 && (line[k] & 0xC0) == 0x80) --k;
    return k;
  };
  return line.substr(0, boundary(500)) + " ... " + line.substr(boundary(line.size() - 300));
}

}  // namespace

void Session::print(const Value& value, Location place) {
  Style style = interpreter.style();
  style.aligned = aligned && format == Format::text;
  const std::string text = format == Format::json    ? to_json(value, style, place.line)
                           : format == Format::latex ? to_latex(value, style)
                           : value.is<std::string>() ? value.as<std::string>()
                                                     : to_text(value, style);
  interpreter.last_printed = value;
  if (format == Format::silent) return;
  if (before_output) before_output();
  if (!(out_ << text + "\n" << std::flush)) throw InvalidInput("cannot write the result to standard output");
}

ExitStatus Session::load(const std::filesystem::path& path) {
  const Source source{path.string(), read_text_file(path), path.parent_path()};
  std::error_code unknown;
  for (const std::filesystem::path& outer : loading_) {
    if (std::filesystem::equivalent(outer, path, unknown)) throw InvalidInput(source.name + " loads itself");
  }
  if (loading_.size() >= 100) throw Interrupted("the nesting of loaded files is past the limit of 100");
  loading_.push_back(path);
  const ExitStatus status = run(source);
  loading_.pop_back();
  return status;
}

ExitStatus Session::run(const Source& source) {
  Location place;
  const auto fail = [&](ExitStatus status, const std::string& message,
                        const std::optional<Location>& where = std::nullopt) {
    if (before_output) before_output();
    const std::size_t end = std::min(message.find('\n'), message.size());
    errors_ << report(source, where.value_or(place), shortened(message.substr(0, end)))
            << (end < message.size() ? message.substr(end + 1) + "\n" : "") << std::flush;
    return status;
  };
  try {
    interpreter.directory = source.directory;
    ExitStatus status = ExitStatus::done;
    for (const Statement& statement : parse_worksheet(source.text)) {
      place = statement.location;
      if (on_statement) on_statement(source, place);
      try {
        if (const std::optional<std::filesystem::path> path = interpreter.file_to_load(statement)) {
          const ExitStatus loaded = load(*path);
          if (on_statement) on_statement(source, place);
          interpreter.directory = source.directory;
          if (loaded == ExitStatus::done) continue;
          status = fail(loaded, "that file was loaded here");
          if (loaded != ExitStatus::false_assertion || !on_false_assertion) break;
        } else if (const std::optional<Value> value = interpreter.execute(statement)) {
          print(*value, place);
        }
      } catch (const FalseAssertion& error) {
        status = fail(ExitStatus::false_assertion, error.what());
        if (!on_false_assertion) break;
        on_false_assertion();
      }
    }
    return status;
  } catch (const InvalidInput& error) {
    return fail(ExitStatus::bad_input, error.what(), error.location());
  } catch (const Error& error) {
    return fail(
        current_options().cancellation.requested() ? ExitStatus::interrupted : ExitStatus::unsupported,
        error.what(), error.location());
  } catch (const std::bad_alloc&) {
    return fail(ExitStatus::unsupported, "the machine's memory is used up");
  } catch (const std::exception& error) {
    return fail(ExitStatus::unsupported, std::string("internal error, please report it: ") + error.what());
  }
}

}  // namespace freyd::cli
