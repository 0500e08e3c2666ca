#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>

#include "freyd/core/spans/blocks.hpp"

namespace freyd::detail {

std::vector<std::size_t> connected_components(std::size_t vertices,
                                              const std::vector<std::pair<std::size_t, std::size_t>>& edges) {
  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
  std::vector<std::size_t> labels(vertices);
  boost::connected_components(Graph(edges.begin(), edges.end(), vertices), labels.data());
  return labels;
}

}  // namespace freyd::detail
