#include "freyd/rings/description.hpp"

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd {

std::optional<AlgebraDescription> algebra_description(const Ring& R) {
  const detail::Algebra* A = detail::as_algebra(R);
  if (A == nullptr) return std::nullopt;
  const detail::Domain& K = A->domain();
  AlgebraDescription result{K.characteristic(), K.is_field(),    K.parameters(), A->names(), {}, {},
                            A->weights(),       A->is_reversed()};
  if (K.extension() != nullptr) result.minimal_polynomial = K.extension()->text;
  for (const detail::Relation& r : A->relations().list())
    result.relations.push_back({r.earlier, r.later, A->term(r.factor), A->from_terms(r.tail)});
  for (const detail::OrderMatrix::Row& row : A->order().rows()) {
    result.ordering.emplace_back(A->size());
    for (const auto& [variable, weight] : row) result.ordering.back()[variable] = weight;
  }
  return result;
}

}  // namespace freyd
