#pragma once

namespace freyd::cli {

/// Makes FLINT and GMP end the program with a message and status 3 when memory runs out. They would abort.
void report_exhausted_memory();

}  // namespace freyd::cli
