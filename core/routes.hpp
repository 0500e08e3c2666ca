#pragma once

#include <string>
#include <string_view>
#include <vector>

// Where an operation has several algorithms, one short function chooses. Tests and benchmarks can force each,
// through Options::routes.

namespace freyd {

struct RoutedOperation {
  std::string_view name;
  /// In the order in which they are tried. The last is the reference, and applies most widely.
  std::vector<std::string_view> routes;
};

const std::vector<RoutedOperation>& routed_operations();

/// Throws InvalidInput, with the choices, unless the text is "operation=route".
void require_known_route(const std::string& choice);

namespace detail {
/// For a route that applies to the input: whether it is the forced one, or none is forced and it promises to
/// pay.
bool takes_route(std::string_view operation, std::string_view route, bool promising = true);
bool is_forced(std::string_view operation, std::string_view route);
}  // namespace detail

}  // namespace freyd
