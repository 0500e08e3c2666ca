#include "freyd/core/routes.hpp"

#include <algorithm>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {

const std::vector<RoutedOperation>& routed_operations() {
  static const std::vector<RoutedOperation> table{
      {"linear_system", {"blocks", "whole"}},
      {"certified_lift", {"guess", "exact"}},
      {"rational_elimination", {"fraction_free", "modular"}},
      {"certified_elimination", {"fraction_free", "fractions"}},
      {"field_extension", {"logarithms", "tower", "restriction", "polynomials"}},
      {"determinant", {"interpolation", "expansion", "fraction_free"}},
      {"product", {"leibniz", "table"}},
      {"order_change", {"fglm", "direct"}},
      {"quotient_basis", {"deferred", "at_once"}},
      {"parameters", {"variables", "coefficients"}},
      {"saturation", {"last_variable", "quotients"}},
      {"relations", {"lattice", "graph"}},
      {"factorizations", {"graded", "ansatz"}},
      {"minimal_primes", {"shortcuts", "general"}},
      {"associated_primes", {"components", "torsion"}},
      {"symbolic_power", {"independent_set", "associated_primes"}},
      {"ore_condition", {"coefficient_rules", "syzygies"}},
      {"denominator", {"truncation", "annihilator"}},
      {"local_coordinates", {"origin", "generators", "given"}},
      {"local_rows", {"jets", "whole"}},
      {"local_generators", {"truncation", "germ", "cancellation"}},
      {"local_membership", {"germ", "denominator"}},
      {"local_lift", {"unit_minor", "corner", "denominator"}},
      {"local_syzygies", {"regular", "truncation", "global"}},
      {"local_series", {"germ", "graph"}},
      {"standard_basis",
       {"initial_forms", "plane_curve", "lazy", "truncation", "simple_rows", "syzygies", "mora",
        "homogenization"}},
      {"multiplicity", {"subspaces", "cone"}},
      {"truncated_step", {"term_table", "sparse", "matrix"}},
      {"graded_coordinates", {"noether", "given"}},
      {"graded_step", {"ternary", "matrix"}},
      {"local_homology", {"primes", "exact"}},
      {"depth", {"frame", "sections", "cones", "global_frame", "ext"}},
      {"ideal_depth", {"duality", "ext"}},
      {"local_betti_numbers",
       {"graded", "perfect", "koszul", "cones", "parameters", "global_frame", "resolution"}},
      {"intersection_multiplicity", {"tangent_cones", "cohen_macaulay", "linkage", "tor"}},
      {"closure", {"elements", "double_dual", "subring", "associated_primes"}},
      {"subring_closure", {"rational", "weyl", "geometric"}},
      {"position_closure", {"direct", "graph"}},
      {"b_function", {"minimal_polynomial", "elimination"}},
      {"resolution", {"complete_intersection", "frame", "minimal_syzygies", "syzygies"}},
      {"betti_table", {"koszul", "frame", "resolution"}},
      {"homology", {"minimal_cycles", "pruning"}},
      {"rank", {"evaluation", "multiplicity", "basis"}},
      {"grade", {"codimension", "ext"}},
      {"projective_dimension", {"depth", "ext"}},
      {"is_projective", {"pruning", "splitting", "ext"}},
      {"grade_submodule", {"torsion", "bounds", "bidual"}}};
  return table;
}

void require_known_route(const std::string& choice) {
  const std::string_view name = std::string_view(choice).substr(0, choice.find('='));
  const auto operation = std::ranges::find(routed_operations(), name, &RoutedOperation::name);
  if (operation == routed_operations().end()) {
    throw InvalidInput(
        "a route is operation=route, for one of " +
        detail::bracketed(routed_operations(), [](const RoutedOperation& known) { return known.name; }));
  }
  if (std::ranges::count(operation->routes, choice.substr(std::min(name.size() + 1, choice.size()))) == 0)
    throw InvalidInput("the routes of " + std::string(name) + " are " + detail::bracketed(operation->routes));
}

bool detail::is_forced(std::string_view operation, std::string_view route) {
  const std::vector<std::string>& choices = current_options().routes;
  return !choices.empty() &&
         std::ranges::count(choices, std::string(operation).append("=").append(route)) > 0;
}

bool detail::takes_route(std::string_view operation, std::string_view route, bool promising) {
  const Options& options = current_options();
  for (const std::string_view choice : options.routes) {
    if (choice.substr(0, choice.find('=')) == operation)
      promising = choice.substr(operation.size() + 1) == route;
  }
  if (promising && options.on_route) options.on_route(std::string(operation) + "=" + std::string(route));
  return promising;
}

}  // namespace freyd
