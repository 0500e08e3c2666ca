#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>

namespace freyd::detail {

/// Values under up to three indices, each computed on first use. A computation may ask for other indices.
/// Threads may race to compute one, and all see the first result.
class UntypedMemo {
 public:
  using Key = std::array<std::int64_t, 3>;

 protected:
  const void* find(const Key& key) const;
  /// Takes the value over, and returns the one that stays.
  const void* keep(const Key& key, const void* value, void (*destroy)(const void*)) const;

 private:
  mutable std::mutex mutex_;
  mutable std::map<Key, std::unique_ptr<const void, void (*)(const void*)>> values_;
};

template <class T>
class Memo : public UntypedMemo {
 public:
  template <class Compute>
  const T& get(const Key& key, Compute compute) const {
    const void* value = find(key);
    if (value == nullptr)
      value = keep(key, new T(compute()), [](const void* held) { delete static_cast<const T*>(held); });
    return *static_cast<const T*>(value);
  }
};

}  // namespace freyd::detail
