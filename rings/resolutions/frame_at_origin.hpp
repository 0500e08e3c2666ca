#pragma once

#include "freyd/rings/resolutions/schreyer.hpp"

namespace freyd::detail {

/// The Betti numbers 0 to n over the local ring at the origin, where the modulus must vanish. They are the
/// homology of the constant terms of any global resolution, so the frame need not be minimized.
std::vector<std::size_t> betti_numbers_of_frame(const FrameInput& input, std::size_t n);

}  // namespace freyd::detail
