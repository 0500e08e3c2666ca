#include "freyd/core/memo.hpp"

namespace freyd::detail {

const void* UntypedMemo::find(const Key& key) const {
  const std::lock_guard lock(mutex_);
  const auto known = values_.find(key);
  return known == values_.end() ? nullptr : known->second.get();
}

const void* UntypedMemo::keep(const Key& key, const void* value, void (*destroy)(const void*)) const {
  std::unique_ptr<const void, void (*)(const void*)> fresh(value, destroy);
  const std::lock_guard lock(mutex_);
  return values_.try_emplace(key, std::move(fresh)).first->second.get();
}

}  // namespace freyd::detail
