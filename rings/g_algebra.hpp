#pragma once

#include "freyd/rings/polynomial_ring.hpp"

namespace freyd {

/// A relation between two variables, such as {"f*e", "e*f - h"}. One side is a later variable times an
/// earlier one. The other is in standard monomials, whose variables stand in the order listed.
struct Commutation {
  std::string left;
  std::string right;
};

/// The algebra over K with these relations. Pairs without one commute. Throws InvalidInput, naming the place,
/// if no admissible ordering exists or the non-degeneracy condition fails.
Ring g_algebra(const Ring& K, const std::vector<std::string>& variables,
               const std::vector<Commutation>& relations,
               const std::optional<MonomialOrder>& order = std::nullopt);

// In these, the i-th operator d and the i-th position x obey the relation shown, and all other pairs commute.

/// d·x = x·d + 1.
Ring weyl_algebra(const Ring& K, const std::vector<std::string>& positions,
                  const std::vector<std::string>& operators, const std::vector<std::string>& central = {});
/// d·x = x·d + d.
Ring shift_algebra(const Ring& K, const std::vector<std::string>& positions,
                   const std::vector<std::string>& operators, const std::vector<std::string>& central = {});
/// d·x = x·d + d².
Ring integration_algebra(const Ring& K, const std::vector<std::string>& positions,
                         const std::vector<std::string>& operators,
                         const std::vector<std::string>& central = {});
/// d·x = q·x·d + 1, with one unit q of K for all pairs, or one for each.
Ring q_weyl_algebra(const Ring& K, const std::vector<std::string>& positions,
                    const std::vector<std::string>& operators, const ElementList& q,
                    const std::vector<std::string>& central = {});
/// d·x = q·x·d.
Ring q_shift_algebra(const Ring& K, const std::vector<std::string>& positions,
                     const std::vector<std::string>& operators, const ElementList& q,
                     const std::vector<std::string>& central = {});

}  // namespace freyd
