#pragma once

#include <string>

#include <boost/graph/adjacency_list.hpp>

// Kept apart from diagram.hpp because it is slow to compile.

namespace freyd {

struct DiagramVertex {
  std::string name;
};

struct DiagramEdge {
  std::string name;
  /// Arrows are numbered in the order in which they were added.
  std::size_t index;
};

/// The shape of a diagram, for use with the algorithms of Boost.Graph.
struct DiagramGraph
    : boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, DiagramVertex, DiagramEdge> {};

}  // namespace freyd
