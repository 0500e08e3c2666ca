#include "freyd/categories/graded_modules.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/geometry.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {

template struct Freyd<GradedRows>;

namespace {

GradedRows::Object given_generators(const Ring& R, std::size_t rank, const GivenDegrees& given) {
  const detail::Geometry& geometry = detail::geometry(R, "a grading");
  const std::size_t n = geometry.variables(R).size();
  const std::vector<Degree> weights = given.weights.value_or(std::vector<Degree>(n, 1));
  if (weights.size() != n)
    throw InvalidInput("the ring has " + detail::counted(n, "variable") + ", and the weights are " +
                       std::to_string(weights.size()));
  const Degree zero = 0 * (n > 0                                      ? weights[0]
                           : given.degrees && !given.degrees->empty() ? given.degrees->front()
                                                                      : Degree(0));
  if (zero.parts.empty()) throw InvalidInput("a degree is an integer, or a list of at least one");
  const std::vector<Degree> degrees = given.degrees.value_or(std::vector<Degree>(rank, zero));
  if (degrees.size() != rank)
    throw InvalidInput("there are " + detail::counted(rank, "generator") + ", and " +
                       detail::counted(degrees.size(), "degree") + " for them");
  for (const std::vector<Degree>* list : {&weights, &degrees}) {
    for (const Degree& d : *list) {
      if (d.parts.size() != zero.parts.size())
        throw InvalidInput("all degrees and weights need " + detail::counted(zero.parts.size(), "component") +
                           ", unlike " + to_string(d));
    }
  }
  const VariableDegrees grading{zero, weights};
  geometry.require_grading(R, grading);
  return {R, grading, degrees};
}

[[noreturn]] void throw_inhomogeneous(const std::string& noun, const Matrix& row,
                                      const GradedRows::Object& F) {
  const std::vector<Element> items = entries(row);
  throw InvalidInput("the " + noun + " " +
                     (items.size() == 1 ? to_string(items[0]) : detail::bracketed(items)) +
                     " is not homogeneous: it has parts of the degrees " +
                     detail::bracketed(detail::homogeneous_parts(row, F).source.degrees()));
}

/// The homogeneous parts of the rows, which must span no more than they.
GradedRows::Morphism homogeneous_span(const Matrix& A, const GradedRows::Object& F, const std::string& noun) {
  GradedRows::Morphism parts = detail::homogeneous_parts(A, F);
  for (std::size_t i = 0; parts.matrix.rows() > A.rows() && i < A.rows(); ++i) {
    const Matrix row = row_range(A, i, i + 1);
    const Matrix own = detail::homogeneous_parts(row, F).matrix;
    if (own.rows() > 1 && !spans(A, own)) throw_inhomogeneous(noun, row, F);
  }
  return parts;
}

GradedRows::Morphism twisted(const GradedRows::Morphism& f, const Degree& d) {
  const GradedRows::Object shift = f.target.with({-1 * d});
  return {detail::tensor_product(f.source, shift), f.matrix, detail::tensor_product(f.target, shift)};
}

}  // namespace

void detail::require_degree(const Degree& d, const GradedModule& G) {
  const std::size_t r = G.generators().weights().zero.parts.size();
  if (d.parts.size() != r)
    throw InvalidInput("a degree of this module has " + counted(r, "component") + ", unlike " + to_string(d));
}

GradedModule detail::with_degrees(const Module& M, const GradedRows::Object& generators) {
  return {generators, [M, generators] { return homogeneous_parts(M.relations(), generators); }};
}

GradedMorphism detail::with_degrees(const GradedModule& G, const ModuleMorphism& f, const GradedModule& H) {
  return GradedModules::unchecked(G, part_of_degree_zero(G.generators(), f.datum(), H.generators()), H);
}

GradedMorphism detail::graded_embedding(const ModuleMorphism& e, const GradedModule& H) {
  const GradedRows::Morphism rows = with_row_degrees(e.datum(), H.generators());
  return GradedModules::unchecked(with_degrees(e.source(), rows.source), rows, H);
}

GradedModule graded(const Module& M, const GivenDegrees& given) {
  return GradedModule(
      homogeneous_span(M.relations(), given_generators(ring_of(M), M.generators().rank, given), "relation"));
}

GradedModule graded(const Submodule& N, const GivenDegrees& given) {
  const GradedRows::Object F = given_generators(N.ring(), N.columns(), given);
  return GradedModules::subobject(homogeneous_span(N.generators(), F, "generator"), GradedModules::embed(F))
      .source();
}

ModuleMorphism ungraded(const GradedMorphism& f) {
  return Modules::unchecked(ungraded(f.source()), matrix(f), ungraded(f.target()));
}

GradedMorphism morphism(const GradedModule& G, const Matrix& A, const GradedModule& H) {
  detail::require_same_grading(G.generators(), H.generators());
  GradedMorphism f = detail::with_degrees(G, morphism(ungraded(G), A, ungraded(H)), H);
  const Matrix rest = A - matrix(f);
  for (std::size_t i = 0; i < A.rows(); ++i) {
    const Matrix row = row_range(rest, i, i + 1);
    if (rest.row(i).empty() || spans(relations(H), row)) continue;
    throw InvalidInput("a morphism of graded modules has degree 0, and this one takes generator " +
                       std::to_string(i + 1) + " from degree " + to_string(degrees(G)[i]) + " to degree " +
                       to_string(detail::homogeneous_parts(row, H.generators()).source.degrees()[0]) +
                       ": twist the source");
  }
  return f;
}

GradedMorphism operator*(const Element& a, const GradedMorphism& f) {
  return morphism(f.source(), (a * ungraded(f)).datum(), f.target());
}

GradedModule twist(const GradedModule& G, const Degree& d) {
  detail::require_degree(d, G);
  return GradedModule(twisted(G.relations(), d));
}

GradedMorphism twist(const GradedMorphism& f, const Degree& d) {
  const GradedModule G = twist(f.source(), d);
  return GradedModules::unchecked(G, twisted(f.datum(), d), twist(f.target(), d));
}

GradedModule prune(const GradedModule& G) { return GradedModules::simplification(G).target(); }

GradedMorphism prune(const GradedMorphism& f) {
  return pruning_maps(f.source()).second * f * pruning_maps(f.target()).first;
}

std::pair<GradedMorphism, GradedMorphism> overloads::pruning_maps(const GradedModule& G) {
  const auto [relations, forth, back] = GradedRows::simplified(G.relations());
  const GradedModule P(relations);
  return {GradedModules::unchecked(G, forth, P), GradedModules::unchecked(P, back, G)};
}

GradedMorphism overloads::submodule(const GradedModule& G, const Matrix& A) {
  detail::require_same_columns(A, relations(G));
  for (std::size_t i = 0; i < A.rows(); ++i) {
    const Matrix row = row_range(A, i, i + 1);
    if (detail::homogeneous_parts(row, G.generators()).matrix.rows() > 1)
      throw_inhomogeneous("generator", row, G.generators());
  }
  return GradedModules::subobject(detail::homogeneous_parts(A, G.generators()), G);
}

GradedModule base_change(const GradedModule& G, const Ring& R) {
  const Module M = base_change(ungraded(G), R);
  if (R->variable_names() != ring_of(G)->variable_names())
    throw InvalidInput("the new variables of " + to_string(R) +
                       " have no weights: change the ring of the ungraded module, and grade that");
  return graded(M, {degrees(G), weights(G)});
}

GradedMorphism base_change(const GradedMorphism& f, const Ring& R) {
  const GradedModule G = base_change(f.source(), R);
  return detail::with_degrees(G, base_change(ungraded(f), R), base_change(f.target(), R));
}

}  // namespace freyd
