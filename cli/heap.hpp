#pragma once

namespace freyd::cli {

/// Sets up the C library's heap for the engine. Only a program may do this, and never the library.
void tune_heap();

}  // namespace freyd::cli
