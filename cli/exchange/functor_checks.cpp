#include "freyd/categories/global_invariants.hpp"
#include "freyd/categories/graded_invariants.hpp"
#include "freyd/categories/local_invariants.hpp"
#include "freyd/cli/exchange/checks.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::cli {
namespace {

using namespace vocabulary;

bool is_module(const Value& value) { return value.is<Module>() || value.is<GradedModule>(); }

Matrix relations_of(const Value& value) {
  if (!is_module(value)) throw Unexportable();
  return value.is<Module>() ? value.as<Module>().relations() : relations(value.as<GradedModule>());
}

std::string numbers(const std::vector<Degree>& list) {
  std::vector<std::string> texts;
  texts.reserve(list.size());
  for (const Degree& d : list) texts.push_back(to_string(d));
  return peer_call("numbers", comma_separated(texts));
}

/// The value of an invariant, or nothing where this ring has none.
template <class Invariant, class M>
std::optional<Invariant> where_defined(Invariant (*invariant)(const M&), const M& module) {
  try {
    return invariant(module);
  } catch (const Unsupported&) {
    return std::nullopt;
  } catch (const InvalidInput&) {
    return std::nullopt;
  }
}

std::optional<Integer> finite(Count (*invariant)(const Module&), const Module& M) {
  const std::optional<Count> count = where_defined(invariant, M);
  return count && count->is_finite() ? std::optional<Integer>(count->value()) : std::nullopt;
}

/// A call Ext^i(M, N) or Tor_i(M, N).
struct DerivedFunctor {
  std::string name;
  std::string i;
  Value M;
  std::optional<Value> N;
  Value result;

  std::string second(Script& script) const {
    return script.define(N ? relations_of(*N) : zero_matrix(relations_of(M).ring(), 0, 1));
  }

  /// The names of the peer's presentation and of ours.
  std::pair<std::string, std::string> presentations(Script& script) const {
    const Matrix ours = relations_of(result);
    script.enter(ours.ring());
    const std::string first = script.define(relations_of(M));
    const std::string theirs = script.name(peer_call(name, i, first, second(script)));
    return {theirs, script.define(ours.columns() == 0 ? identity_matrix(ours.ring(), 1) : ours)};
  }

  std::string has_hilbert_series(Script& script, const HilbertSeries& H) const {
    const auto& G = result.as<GradedModule>();
    script.enter(relations(G).ring());
    if (!M.is<GradedModule>() || (N && !N->is<GradedModule>())) throw Unexportable();
    std::vector<std::string> terms{"0,0"};
    for (const auto& [degree, c] : H.numerator) terms.push_back(std::to_string(degree) + "," + c.str());
    const std::string first = script.define(relations_of(M));
    return peer_call(name + "_has_series", i, first, numbers(degrees(M.as<GradedModule>())), second(script),
                     numbers(N ? degrees(N->as<GradedModule>()) : std::vector<Degree>{0}),
                     numbers(weights(G)), peer_call("numbers", comma_separated(terms)),
                     numbers({H.denominator.begin(), H.denominator.end()}));
  }
};

/// For one grading with positive weights, which is what both peers have.
std::optional<HilbertSeries> series_of(const Value& value) {
  const auto is_positive = [](const Degree& w) { return w.parts.size() == 1 && w.parts[0] > 0; };
  if (!value.is<GradedModule>()) return std::nullopt;
  const auto& G = value.as<GradedModule>();
  if (weights(G).empty() || !std::ranges::all_of(weights(G), is_positive)) return std::nullopt;
  return where_defined(overloads::hilbert_series, G);
}

}  // namespace

std::vector<Claim> functor_claims(const std::string& name, const List& arguments, const Value& result) {
  const bool has_degree = name == "ext" || name == "tor";
  if ((!has_degree && name != "hom" && name != "tensor") || !is_module(result)) return {};
  const Module E(relations_of(result));
  const Ring R = E.relations().ring();
  if (!R->is_commutative()) return {};
  const std::size_t first = has_degree ? 1 : 0;
  const DerivedFunctor call{name == "ext" || name == "hom" ? "ext" : "tor",
                            has_degree ? to_text(arguments[0]) : "0", arguments[first],
                            arguments.size() > first + 1 ? std::optional(arguments[first + 1]) : std::nullopt,
                            result};
  const auto compared_by = [call](const char* function) {
    return [call, function](Script& script) {
      const auto [theirs, ours] = call.presentations(script);
      return peer_call(function, theirs, ours);
    };
  };
  std::vector<Claim> claims{{"its annihilator", compared_by("same_annihilator")},
                            {"its Fitting ideals", compared_by("same_fitting_ideals")}};
  if (R->fractions() != nullptr) {
    if (const std::optional<Integer> n = prime_of(R) ? finite(length, E) : std::nullopt)
      claims.push_back({"its length",
                        [=](Script& script) { return has_length(R, call.presentations(script).first, *n); }});
  } else if (const std::optional<HilbertSeries> H = series_of(result)) {
    claims.push_back(
        {"its Hilbert series", [=](Script& script) { return call.has_hilbert_series(script, *H); }});
  } else if (const std::optional<Integer> n = finite(vector_dimension, E)) {
    claims.push_back({"its vector dimension", [=](Script& script) {
                        return peer_call("has_dimension", call.presentations(script).first, n->str());
                      }});
  }
  return claims;
}

}  // namespace freyd::cli
