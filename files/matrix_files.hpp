#pragma once

#include <filesystem>

#include "freyd/core/matrix.hpp"

namespace freyd {

/// A matrix as homalg saves, lists or displays it, as Singular prints it, or as Macaulay2 shows or
/// saves it. If the path does not exist, the files PATH_numerator and PATH_denominator of a localized matrix
/// are read. A file without rows needs `columns`; otherwise that is checked. Throws InvalidInput with the
/// file, the place and the cause.
Matrix read_matrix(const Ring& R, const std::filesystem::path& path,
                   std::optional<std::size_t> columns = std::nullopt);
/// The same for text in UTF-8. Errors carry their place in it.
Matrix parse_matrix(const Ring& R, const std::string& text,
                    std::optional<std::size_t> columns = std::nullopt);

enum class MatrixFormat { homalg, singular, macaulay2 };
/// Throws InvalidInput for another name.
MatrixFormat matrix_format(const std::string& name);

/// Old files are replaced only once the new ones are whole. For homalg, a matrix over a localized ring goes
/// to PATH_numerator and PATH_denominator.
void write_matrix(const Matrix& A, const std::filesystem::path& path,
                  MatrixFormat format = MatrixFormat::homalg);

}  // namespace freyd
