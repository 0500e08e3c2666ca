#include "freyd/files/matrix_files.hpp"

#include <algorithm>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/detail/text.hpp"
#include "freyd/files/detail/text_files.hpp"

namespace freyd {
namespace {

namespace fs = std::filesystem;

fs::path with_suffix(const fs::path& path, const char* suffix) { return path.string() + suffix; }

Matrix read_file(const Ring& R, const fs::path& path, std::optional<std::size_t> columns) {
  const std::string text = detail::read_text(path);
  try {
    return parse_matrix(R, text, columns);
  } catch (const Error& error) {
    const Location place = error.location().value_or(Location());
    const std::string message = "in " + path.string() + ", line " + std::to_string(place.line) + ", column " +
                                std::to_string(place.column) + ": " + error.what();
    if (dynamic_cast<const InvalidInput*>(&error) != nullptr) throw InvalidInput(message);
    throw Interrupted(message);
  }
}

std::string without_spaces(std::string text) {
  std::erase(text, ' ');
  return text;
}

std::string homalg_text(const Matrix& A) { return without_spaces(to_string(A)) + "\n"; }

}  // namespace

Matrix read_matrix(const Ring& R, const fs::path& path, std::optional<std::size_t> columns) {
  std::error_code ignored;
  const fs::path top = with_suffix(path, "_numerator");
  const fs::path bottom = with_suffix(path, "_denominator");
  if (!fs::exists(top, ignored) || (fs::exists(path, ignored) && R->fractions() == nullptr))
    return read_file(R, path, columns);
  if (fs::exists(path, ignored))
    throw InvalidInput("both " + path.string() + " and " + top.string() +
                       " exist: remove the one that is not meant");
  const Matrix s = read_file(R, bottom, 1);
  if (s.rows() != 1)
    throw InvalidInput(bottom.string() + " must hold one denominator, and has " +
                       detail::counted(s.rows(), "row"));
  if (!is_unit(s(0, 0)))
    throw InvalidInput("the denominator " + to_string(s(0, 0)) + " in " + bottom.string() +
                       " is not a unit of " + to_string(R));
  return inverse(s(0, 0)) * read_file(R, top, columns);
}

MatrixFormat matrix_format(const std::string& name) {
  if (name == "homalg" || name == "gap") return MatrixFormat::homalg;
  if (name == "singular") return MatrixFormat::singular;
  if (name == "macaulay2") return MatrixFormat::macaulay2;
  throw InvalidInput("the format is homalg, singular or macaulay2, and not " + name);
}

void write_matrix(const Matrix& A, const fs::path& path, MatrixFormat format) {
  const Ring& R = A.ring();
  const Fractions* fractions = R->fractions();
  if (format == MatrixFormat::homalg && fractions != nullptr && R->is_commutative()) {
    const Matrix cleared =
        fractions->numerators(augment(identity_matrix(R, 1), reshape(A, 1, A.rows() * A.columns())));
    return detail::write_texts(
        {{with_suffix(path, "_numerator"),
          homalg_text(reshape(column_range(cleared, 1, cleared.columns()), A.rows(), A.columns()))},
         {with_suffix(path, "_denominator"), homalg_text(column_range(cleared, 0, 1))}});
  }
  std::string text = homalg_text(A);
  if (format != MatrixFormat::homalg && fractions != nullptr &&
      (format == MatrixFormat::singular || !R->is_commutative())) {
    const auto is_polynomial = [&](const Element& a) {
      return is_unit(fractions->left_fraction(a).denominator);
    };
    if (!std::ranges::all_of(entries(A), is_polynomial))
      throw Unsupported(
          "this format has no fractions: write the matrix for homalg, or clear its denominators");
  }
  if (format == MatrixFormat::macaulay2) {
    std::ranges::replace(text, '[', '{');
    std::ranges::replace(text, ']', '}');
    text.insert(0, "matrix ");
  } else if (format == MatrixFormat::singular) {
    if (A.rows() == 0 || A.columns() == 0)
      throw Unsupported("Singular has no matrices without rows or columns");
    std::erase_if(text, [](char c) { return c == '[' || c == ']' || c == '\n'; });
    text =
        "matrix A[" + std::to_string(A.rows()) + "][" + std::to_string(A.columns()) + "] = " + text + ";\n";
  }
  detail::write_texts({{path, text}});
}

}  // namespace freyd
