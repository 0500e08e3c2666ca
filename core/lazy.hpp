#pragma once

#include <memory>
#include <mutex>

namespace freyd::detail {

/// A value computed on first use. Threads may race to compute it, and all see the first result.
/// A computation that throws leaves it unset.
template <class T>
class Lazy {
 public:
  template <class Compute>
  const T& get(Compute compute) const {
    {
      const std::lock_guard lock(mutex_);
      if (value_) return *value_;
    }
    auto fresh = std::make_unique<const T>(compute());
    const std::lock_guard lock(mutex_);
    if (!value_) value_ = std::move(fresh);
    return *value_;
  }

  bool is_known() const {
    const std::lock_guard lock(mutex_);
    return value_ != nullptr;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::unique_ptr<const T> value_;
};

}  // namespace freyd::detail
