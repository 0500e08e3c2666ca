#include "freyd/core/spans/deferred_rings.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/denominator_set.hpp"

namespace freyd::detail {
namespace {

bool is_derived(const Ring& R) {
  return (R->residues() != nullptr || R->fractions() != nullptr) && R->base_ring();
}

bool holds_for_a_quotient(const Ring& R, bool (Residues::*property)() const) {
  if (R->residues() != nullptr && (R->residues()->*property)()) return true;
  return is_derived(R) && holds_for_a_quotient(*R->base_ring(), property);
}

/// The steps by which the ring was built, without their ideals and sets.
std::string outline(const Ring& R) {
  return is_derived(R) ? outline(*R->base_ring()) + (R->residues() != nullptr ? "/J" : "/S") : R->identity();
}

/// The living rings with one outline.
struct Family {
  /// By identity. The empty one is that of the pioneers, and stands alone.
  std::map<std::string, std::weak_ptr<void>> values;
  std::vector<std::weak_ptr<const ComputableRing>> pioneers;
};

/// Returns whether none are left.
bool forget_the_dead(Family& family) {
  std::erase_if(family.pioneers, [](const auto& ring) { return ring.expired(); });
  std::erase_if(family.values, [&](const auto& entry) {
    return entry.second.expired() || (entry.first.empty() && family.pioneers.empty());
  });
  return family.values.empty();
}

}  // namespace

bool lacks_normal_forms(const Ring& R) { return holds_for_a_quotient(R, &Residues::has_deferred_basis); }

void find_normal_forms(const Ring& R) {
  if (lacks_normal_forms(R)) R->identity();
}

Matrix afresh(const Matrix& A) {
  return holds_for_a_quotient(A.ring(), &Residues::was_deferred) ? A.unshared() : A;
}

bool are_evidently_equal(const Ring& R, const Ring& S) {
  const ComputableRing& first = *R;
  const ComputableRing& second = *S;
  if (&first == &second) return true;
  return R->fractions() != nullptr && S->fractions() != nullptr && typeid(first) == typeid(second) &&
         &*R->fractions()->denominators() == &*S->fractions()->denominators() && lacks_normal_forms(R);
}

std::shared_ptr<void> shared_by_equal_rings(const Ring& R,
                                            const std::function<std::shared_ptr<void>()>& make) {
  static std::mutex mutex;
  static std::map<std::string, Family> families;
  const std::string key = outline(R);
  std::string identity = lacks_normal_forms(R) ? "" : R->identity();
  // Identities take long, and are found outside the lock.
  std::shared_ptr<const ComputableRing> named;
  while (true) {
    std::unique_lock lock(mutex);
    for (auto entry = families.begin(); entry != families.end();)
      entry = forget_the_dead(entry->second) ? families.erase(entry) : std::next(entry);
    Family& family = families[key];
    std::shared_ptr<const ComputableRing> pioneer;
    for (const auto& ring : family.pioneers) pioneer = pioneer ? pioneer : ring.lock();
    if (pioneer && pioneer == named) {
      family = {{{named->identity(), family.values[""]}}, {}};
      pioneer = nullptr;
    }
    const bool joins = pioneer ? are_evidently_equal(R, Ring(pioneer)) : family.values.empty();
    if (identity.empty() ? joins : !pioneer) {
      if (identity.empty()) family.pioneers.push_back(R->weak_from_this());
      std::shared_ptr<void> value = family.values[identity].lock();
      if (!value) family.values[identity] = value = make();
      return value;
    }
    lock.unlock();
    identity = R->identity();
    if (pioneer) pioneer->identity();
    named = std::move(pioneer);
  }
}

}  // namespace freyd::detail
