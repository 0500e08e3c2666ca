#pragma once

#include <map>
#include <memory>
#include <vector>

#include "freyd/categories/modules.hpp"

namespace freyd {

struct DiagramGraph;

/// Two paths with the same ends and different products, each as the names of its arrows. An empty path is an
/// identity.
struct FailingPaths {
  std::vector<std::string> first;
  std::vector<std::string> second;
};

/// Such as "f * g != h".
std::string to_string(const FailingPaths& paths);

/// The names and incidences of a diagram, without its morphisms.
class DiagramShape {
 public:
  /// Include diagram_graph.hpp to use it.
  std::shared_ptr<const DiagramGraph> graph() const;

 protected:
  struct Arrow {
    std::string name;
    std::string source;
    std::string target;
  };
  using Path = std::vector<std::size_t>;

  /// Pairs of paths, as the numbers of their arrows, whose agreement implies that of all parallel paths.
  std::vector<std::pair<Path, Path>> critical_paths() const;
  std::vector<std::string> names(const Path& path) const;

  std::vector<Arrow> arrows_;
};

/// In the DOT language.
std::string graphviz(const DiagramShape& diagram);

template <AdditiveCategory C>
class Diagram : public DiagramShape {
 public:
  using Morphism = typename C::Morphism;

  /// Adds an arrow between two named vertices. Throws InvalidInput if a vertex already holds another object.
  Diagram& add(const std::string& source, const std::string& name, const Morphism& f,
               const std::string& target) {
    std::map<std::string, typename C::Object> objects = objects_;
    for (const auto& [vertex, object] :
         {std::pair<std::string, typename C::Object>(source, C::source(f)), {target, C::target(f)}}) {
      if (!C::same(objects.try_emplace(vertex, object).first->second, object)) {
        throw InvalidInput(("the arrow " + name).append(" does not fit the object at ").append(vertex));
      }
    }
    objects_ = std::move(objects);
    arrows_.push_back({name, source, target});
    morphisms_.push_back(f);
    return *this;
  }

  std::vector<FailingPaths> failing_paths() const {
    std::vector<FailingPaths> failures;
    for (const auto& [first, second] : critical_paths()) {
      const typename C::Object start = C::source(morphisms_[second[0]]);
      if (!C::is_zero(C::add(product(start, first), C::negate(product(start, second)))))
        failures.push_back({names(first), names(second)});
    }
    return failures;
  }

 private:
  Morphism product(const typename C::Object& start, const Path& path) const {
    Morphism result = C::identity(start);
    for (const std::size_t arrow : path) result = C::compose(result, morphisms_[arrow]);
    return result;
  }

  std::map<std::string, typename C::Object> objects_;
  std::vector<Morphism> morphisms_;
};

template <AdditiveCategory C>
struct DiagramArrow {
  std::string source;
  std::string name;
  typename C::Morphism morphism;
  std::string target;
};

/// The diagram of these arrows, by default between modules.
template <AdditiveCategory C = Modules>
Diagram<C> diagram(const std::vector<DiagramArrow<C>>& arrows) {
  Diagram<C> result;
  for (const DiagramArrow<C>& arrow : arrows)
    result.add(arrow.source, arrow.name, arrow.morphism, arrow.target);
  return result;
}

template <class C>
std::vector<FailingPaths> failing_paths(const Diagram<C>& diagram) {
  return diagram.failing_paths();
}
template <class C>
bool is_commutative(const Diagram<C>& diagram) {
  return diagram.failing_paths().empty();
}

}  // namespace freyd
