#include "freyd/categories/diagram.hpp"

#include <iomanip>
#include <sstream>

#include "freyd/categories/diagram_graph.hpp"

namespace freyd {

std::string to_string(const FailingPaths& paths) {
  const auto product = [](const std::vector<std::string>& names) {
    std::string text;
    for (const std::string& name : names) text += (text.empty() ? "" : " * ") + name;
    return names.empty() ? "identity" : text;
  };
  return product(paths.first) + " != " + product(paths.second);
}

std::shared_ptr<const DiagramGraph> DiagramShape::graph() const {
  auto result = std::make_shared<DiagramGraph>();
  std::map<std::string, std::size_t> vertices;
  const auto vertex = [&](const std::string& name) {
    return vertices.contains(name) ? vertices[name] : vertices[name] = boost::add_vertex({name}, *result);
  };
  for (std::size_t k = 0; k < arrows_.size(); ++k) {
    const std::size_t from = vertex(arrows_[k].source);
    boost::add_edge(from, vertex(arrows_[k].target), {arrows_[k].name, k}, *result);
  }
  return result;
}

// From each vertex, a search tree gives one path to each other. All paths agree with these if each further
// edge does.
std::vector<std::pair<DiagramShape::Path, DiagramShape::Path>> DiagramShape::critical_paths() const {
  const std::shared_ptr<const DiagramGraph> G = graph();
  std::vector<std::pair<Path, Path>> pairs;
  for (std::size_t root = 0; root < boost::num_vertices(*G); ++root) {
    std::map<std::size_t, Path> tree{{root, {}}};
    std::vector<std::size_t> queue{root};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const auto& edge : boost::make_iterator_range(boost::out_edges(queue[next], *G))) {
        Path path = tree[queue[next]];
        path.push_back((*G)[edge].index);
        const auto [known, is_new] = tree.try_emplace(boost::target(edge, *G), path);
        if (is_new) {
          queue.push_back(known->first);
        } else if (known->second.empty() || known->second[0] != path[0]) {
          // Paths with the same first arrow are compared from its end.
          pairs.emplace_back(known->second, path);
        }
      }
    }
  }
  return pairs;
}

std::vector<std::string> DiagramShape::names(const Path& path) const {
  std::vector<std::string> result;
  for (const std::size_t arrow : path) result.push_back(arrows_[arrow].name);
  return result;
}

std::string graphviz(const DiagramShape& diagram) {
  const std::shared_ptr<const DiagramGraph> G = diagram.graph();
  std::ostringstream out;
  out << "digraph {\n";
  for (std::size_t v = 0; v < boost::num_vertices(*G); ++v) {
    for (const auto& edge : boost::make_iterator_range(boost::out_edges(v, *G))) {
      out << "  " << std::quoted((*G)[v].name) << " -> " << std::quoted((*G)[boost::target(edge, *G)].name)
          << " [label=" << std::quoted((*G)[edge].name) << "];\n";
    }
  }
  return out.str() + "}";
}

}  // namespace freyd
