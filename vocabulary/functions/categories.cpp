#include "freyd/categories/diagram.hpp"
#include "freyd/categories/functors.hpp"
#include "freyd/categories/sheaves.hpp"
#include "freyd/vocabulary/functions/abelian.hpp"

namespace freyd::vocabulary {
namespace {

Shape arrow_shape() {
  const Shape name = Convert<std::string>::shape();
  return {Shape::Kind::tuple, {}, {name, name, Convert<ModuleMorphism>::shape(), name}};
}

Diagram<Modules> diagram_from(const ListOf<arrow_shape>& arrows) {
  std::vector<DiagramArrow<Modules>> list;
  for (const Value& item : arrows) {
    const List arrow = item.is<List>() ? item.as<List>() : List();
    if (arrow.size() != 4 || !arrow[0].is<std::string>() || !arrow[1].is<std::string>() ||
        !arrow[2].is<ModuleMorphism>() || !arrow[3].is<std::string>()) {
      throw InvalidInput(R"(an arrow of a diagram is ["source", "name", morphism, "target"])");
    }
    list.push_back({arrow[0].as<std::string>(), arrow[1].as<std::string>(), arrow[2].as<ModuleMorphism>(),
                    arrow[3].as<std::string>()});
  }
  return diagram(list);
}

}  // namespace

void define_categories(Vocabulary& v) {
  v.begin("Diagrams");
  v.define("diagram", R"(diagram([["M", "f", f, "N"], ...]))",
           "A diagram of modules, from its arrows. Each lists its source's name, its own name, its morphism "
           "and its target's name.",
           "is_commutative(G)")
      .add("arrows", diagram_from);
  v.define("is_commutative", "is_commutative(G)", "Whether all paths with the same ends agree.",
           "is_commutative(G)")
      .add("diagram", is_commutative<Modules>);
  v.define("failing_paths", "failing_paths(G)",
           "Pairs of paths that disagree, each as the names of its arrows.", "failing_paths(G)")
      .add("G", [](const Diagram<Modules>& G) {
        std::vector<std::pair<Names, Names>> pairs;
        for (const FailingPaths& paths : failing_paths(G)) pairs.emplace_back(paths.first, paths.second);
        return pairs;
      });
  v.define("graphviz", "graphviz(G)", "The diagram in the DOT language.", "graphviz(G)")
      .add("G", [](const Diagram<Modules>& G) { return graphviz(G); });

  v.begin("Serre quotients and functors");
  v.define("killed_by", "killed_by(S)", "The thick subcategory of the S-torsion modules.",
           "is_zero(serre_quotient(M, killed_by(powers(R, [x]))))")
      .add("S", killed_by);
  v.define("supported_on", "supported_on(I)", "The thick subcategory of the modules supported on V(I).",
           "is_zero(serre_quotient(M, supported_on(ideal(R, [x, y]))))")
      .add("I", supported_on);
  v.define("serre_quotient", "serre_quotient(v, T)",
           "A module or a morphism modulo a thick subcategory. Kernels, cokernels, inverses and the like "
           "work there.",
           "is_isomorphism(serre_quotient(f, supported_on(ideal(R, [x, y]))))")
      .add("M, T", [](const Module& M, const ModuleSubcategory& T) { return serre_quotient(M, T); })
      .add("f, T", [](const ModuleMorphism& f, const ModuleSubcategory& T) { return serre_quotient(f, T); });
  define_abelian_operations<SerreQuotient<Modules>>(v);
  v.define("hom_functor", "hom_functor(M)",
           "Hom(M, -), or the natural transformation that a morphism gives. Functors have kernels, cokernels "
           "and the like.",
           "evaluate(cokernel(hom_functor(f)), M)")
      .of<Module>("M", FREYD_OVERLOADS(hom_functor))
      .of<ModuleMorphism>("f", FREYD_OVERLOADS(hom_functor));
  v.define("ext_functor", "ext_functor(i, M)", "Ext^i(M, -) as a finitely presented functor.",
           "prune(evaluate(ext_functor(1, M), N))")
      .add("i, M", ext_functor);
  v.define("tor_functor", "tor_functor(i, M)", "Tor_i(M, -) as a finitely presented functor.",
           "prune(evaluate(tor_functor(1, M), N))")
      .add("i, M", tor_functor);
  v.define("evaluate", "evaluate(F, M)",
           "A functor at a module or a morphism, or a natural transformation at a module.",
           "evaluate(hom_functor(N), M)")
      .of<Functor, Module>("F, X", FREYD_OVERLOADS(evaluate))
      .of<Functor, ModuleMorphism>("F, g", FREYD_OVERLOADS(evaluate))
      .of<NaturalTransformation, Module>("t, X", FREYD_OVERLOADS(evaluate));
  v["morphism"].add("F, f, G", [](const Functor& F, const ModuleMorphism& f, const Functor& G) {
    return morphism(F, f, G);
  });
  define_abelian_operations<Functors>(v);
}

}  // namespace freyd::vocabulary
