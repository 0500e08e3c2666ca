#include "freyd/cli/exchange/export.hpp"

#include "freyd/categories/modules.hpp"
#include "freyd/core/computable_ring.hpp"

namespace freyd::cli {
namespace {

/// Whether a call only builds or takes apart a value, and so gives no answer to check.
bool only_builds(const std::string& name, const List& arguments) {
  static const std::set<std::string> names{"GF",
                                           "field_extension",
                                           "graded",
                                           "ungraded",
                                           "twist",
                                           "rational_functions",
                                           "polynomial_ring",
                                           "weighted",
                                           "block",
                                           "ring",
                                           "variables",
                                           "ring_map",
                                           "element",
                                           "matrix",
                                           "zero_matrix",
                                           "identity_matrix",
                                           "rows",
                                           "columns",
                                           "entries",
                                           "transpose",
                                           "stack",
                                           "augment",
                                           "block_diagonal",
                                           "read_matrix",
                                           "write_matrix",
                                           "save",
                                           "span",
                                           "ideal",
                                           "generators",
                                           "localize",
                                           "base_change",
                                           "cokernel",
                                           "cokernel_projection",
                                           "free_module",
                                           "relations",
                                           "source",
                                           "target",
                                           "identity",
                                           "zero_morphism",
                                           "direct_sum",
                                           "size",
                                           "set",
                                           "not",
                                           "+",
                                           "-",
                                           "/"};
  return names.contains(name) || name.ends_with("_algebra") || !common_ring(arguments);
}

std::optional<std::string> attempt(const std::function<std::string(Script&)>& condition_in, Script& script) {
  try {
    return condition_in(script);
  } catch (const Unexportable&) {
    return std::nullopt;
  }
}

}  // namespace

Export::Export(const Peer& peer, Session& session)
    : peer_(peer),
      script_(peer, Script::Place::below_localization),
      local_script_(peer, Script::Place::own_local_ring) {
  session.format = Session::Format::silent;
  session.interpreter.observer = [this](Location place, const std::string& name, const List& arguments,
                                        const Value& result) { observe(place, name, arguments, result); };
  // The assertion claims the opposite of our answer.
  session.on_false_assertion = [this] {
    const std::string label = "line " + std::to_string(last_line_) + ": the assertion";
    last_condition_ ? script_.check(label, "not (" + *last_condition_ + ")") : script_.skip(label);
  };
}

void Export::observe(Location place, const std::string& name, const List& arguments, const Value& result) {
  if (name == "not") return;
  last_line_ = place.line;
  last_condition_.reset();
  if (result.is<MultiplicativeSet>()) return;
  const auto is_none = [](const Value& value) { return value.is<None>(); };
  if (only_builds(name, arguments) || std::ranges::any_of(arguments, is_none)) return;
  std::vector<Claim> claims = functor_claims(name, arguments, result);
  if (claims.empty()) claims.push_back(call_claim(name, arguments, result));
  for (const auto& [part, condition_in] : claims) {
    const std::string label =
        "line " + std::to_string(place.line) + ": " + name + (part.empty() ? "" : " (" + part + ")");
    const std::optional<std::string> condition = attempt(condition_in, script_);
    condition ? script_.check(label, *condition) : script_.skip(label);
    if (result.is<bool>()) last_condition_ = condition;
    // A call that takes a set asks about the ring below.
    if (arguments.back().is<MultiplicativeSet>()) continue;
    if (const std::optional<std::string> local = attempt(condition_in, local_script_))
      local_script_.check(label + " in LocalizeAt", *local);
  }
}

}  // namespace freyd::cli
