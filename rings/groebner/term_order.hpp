#pragma once

#include "freyd/rings/groebner/monomial_table.hpp"
#include "freyd/rings/groebner/problem.hpp"

namespace freyd::detail {

/// Sorts monomials with columns, greatest first, by the order of the problem.
void sort_descending(std::vector<Monomial>& monomials, const MonomialTable& table, const Problem& problem);

}  // namespace freyd::detail
