#pragma once

namespace freyd::cli {

/// Sets up the C library's heap for the engine. Only a program may do this, and never the library.
void tune_heap();

/// Makes FLINT and GMP end the program with a message and status 3 when memory runs out. They would abort.
void report_exhausted_memory();

}  // namespace freyd::cli
