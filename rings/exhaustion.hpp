#pragma once

namespace freyd {

/// For a program: FLINT and GMP call this when memory runs out, where they would abort. It must not return.
/// It may throw, which loses the memory of the step that failed.
void on_exhausted_memory(void (*handler)());

}  // namespace freyd
