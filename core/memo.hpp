#pragma once

#include <map>

#include "freyd/core/lazy.hpp"

namespace freyd::detail {

/// One Lazy for each key. A computation may ask for other keys.
template <class Key, class T>
class Memo {
 public:
  template <class Compute>
  const T& get(const Key& key, Compute compute) const {
    std::unique_lock lock(mutex_);
    const Lazy<T>& value = values_[key];
    lock.unlock();
    return value.get(compute);
  }

 private:
  mutable std::mutex mutex_;
  mutable std::map<Key, Lazy<T>> values_;
};

}  // namespace freyd::detail
