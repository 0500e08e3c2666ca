#pragma once

#include "freyd/core/homological.hpp"
#include "freyd/core/parallel/waiting.hpp"
#include "freyd/rings/resolutions/minimal_resolution.hpp"

namespace freyd::detail {

/// A minimized Schreyer resolution, as matrices over a polynomial ring or its quotient.
class FrameResolver final : public Resolver {
 public:
  FrameResolver(Ring R, FrameInput input) : ring_(std::move(R)), input_(std::move(input)) {}

  bool serves(std::size_t i) const override;
  std::size_t rank(std::size_t i) const override;
  Matrix differential(std::size_t i) const override;
  /// The number of generators of a step in each degree.
  std::map<std::int64_t, std::size_t> degrees(std::size_t i) const;

 private:
  template <class Task>
  auto run(Task task) const;

  Ring ring_;
  FrameInput input_;
  mutable WorkMutex mutex_;
  mutable std::unique_ptr<MinimalResolution> state_;
  /// The steps up to this one are known to be served.
  mutable std::size_t served_ = 1;
};

}  // namespace freyd::detail
