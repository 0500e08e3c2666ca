#include "freyd/files/matrix_files.hpp"

#include <algorithm>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/parsing/lexer.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/files/text_files.hpp"

namespace freyd {
namespace {

namespace fs = std::filesystem;

fs::path with_suffix(const fs::path& path, const char* suffix) { return path.string() + suffix; }

Matrix read_file(const Ring& R, const fs::path& path, std::optional<std::size_t> columns) {
  const std::string text = read_text_file(path);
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

/// Macaulay2 writes y_1_2 as y_(1,2).
std::string macaulay2_name(std::string name) {
  const std::size_t first = name.find('_');
  if (std::ranges::count(name, '_') < 2 || name.find_first_not_of("_0123456789", first) != std::string::npos)
    return name;
  std::replace(name.begin() + first + 1, name.end(), '_', ',');
  return name.insert(first + 1, "(") + ")";
}

/// The name in Macaulay2 of a ring without variables. A variable that is in use names any other.
std::string macaulay2_ring(const Ring& R) {
  if (!R->variable_names().empty()) return "ring(" + macaulay2_name(R->variable_names()[0]) + ")";
  if (R->fractions() != nullptr)
    return to_string(*R->base_ring()) == "ZZ" ? "QQ" : macaulay2_ring(*R->base_ring());
  if (R->residues() != nullptr)
    return macaulay2_ring(*R->base_ring()) + "/ideal(" +
           to_string(sum(*R->base_ring(), entries(R->residues()->modulus().generators()))) + ")";
  const std::string name = to_string(R);
  return name.starts_with("GF(") ? "ZZ/" + name.substr(2) : name;
}

std::string macaulay2_text(const Matrix& A) {
  const Ring& R = A.ring();
  const std::string list = to_string(A);
  std::string rows;
  // Macaulay2 takes the ring from the entries, so these must show a variable, or the ring must be named.
  bool shows_ring = false;
  detail::Lexer lexer(list);
  for (detail::Token token = lexer.next(); token.kind != detail::Token::Kind::end; token = lexer.next()) {
    const std::optional<Element> x =
        token.kind == detail::Token::Kind::name ? R->variable(token.text) : std::nullopt;
    shows_ring = shows_ring || (x && (R->fractions() != nullptr || !R->is_evident_unit(*x)));
    rows += token.is("[") ? "{" : token.is("]") ? "}" : x ? macaulay2_name(token.text) : token.text;
  }
  if (shows_ring) return "matrix " + rows + "\n";
  const std::string power = "(" + macaulay2_ring(R) + ")^";
  return "map(" + power + std::to_string(A.rows()) + "," + power + std::to_string(A.columns()) + "," +
         (is_zero(A) ? "0" : rows) + ")\n";
}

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
    return write_text_files(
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
    text = macaulay2_text(A);
  } else if (format == MatrixFormat::singular) {
    if (A.rows() == 0 || A.columns() == 0)
      throw Unsupported("Singular has no matrices without rows or columns");
    std::erase_if(text, [](char c) { return c == '[' || c == ']' || c == '\n'; });
    text =
        "matrix A[" + std::to_string(A.rows()) + "][" + std::to_string(A.columns()) + "] = " + text + ";\n";
  }
  write_text_files({{path, text}});
}

}  // namespace freyd
