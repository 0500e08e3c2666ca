#pragma once

namespace freyd {

/// FLINT keeps integers and tables for each thread, which are otherwise lost when it ends. Values that the
/// thread made stay valid. Repeated calls cost nothing.
void free_pools_when_thread_ends();

}  // namespace freyd
