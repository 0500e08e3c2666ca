#include <algorithm>
#include <cstdio>
#include <map>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/parsing/parser.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/files/matrix_files.hpp"
#include "freyd/files/reading/entries.hpp"
#include "freyd/files/reading/layouts.hpp"
#include "freyd/files/reading/notations.hpp"

namespace freyd {
namespace {

using detail::Token;

using detail::EditedText;

/// Drops the last argument of Macaulay2's map(..., Degree => {1}), which is no formula.
EditedText without_degree(const EditedText& text) {
  const std::size_t option = text.text().rfind("Degree =>");
  const std::size_t comma = text.text().rfind(',', option);
  if (option == std::string::npos || comma == std::string::npos) return text;
  EditedText result = text.blank();
  result.copy(text, 0, comma);
  result.copy(text, std::min(text.text().find(')', option), text.text().size()), text.text().size());
  return result;
}

/// The text in the brackets and formulas of worksheets, with each row of a display on one line.
EditedText normalized_text(const Ring& R, const std::string& file, std::optional<std::size_t> columns) {
  const EditedText whole = detail::without_gap_heading(detail::without_session_layout(EditedText(file)));
  if (const std::optional<EditedText> rows = detail::rows_between_bars(whole))
    return detail::with_explicit_products(detail::with_plain_indices(*rows, R), R);
  if (const std::optional<EditedText> rows = detail::rows_of_integers(whole)) return *rows;
  const EditedText text = detail::with_plain_indices(
      detail::with_plain_brackets(without_degree(detail::with_whole_rows(whole, columns))), R);
  return detail::may_be_short(text.text(), R) ? detail::with_explicit_products(text, R) : text;
}

class MatrixParser {
 public:
  MatrixParser(const Ring& R, const std::string& text, std::optional<std::size_t> columns)
      : R_(R), parser_(text), columns_(columns) {}

  Matrix parse() {
    skip_line_ends();
    if (at_end()) throw InvalidInput("the file holds no matrix", parser_.token().location);
    if (is_keyword("matrix") || is_keyword("mutableMatrix")) {
      parser_.take();
      parser_.token().kind == Token::Kind::name ? read_declaration() : read_constructor();
    } else if (is_keyword("map")) {
      read_map(*parser_.expression());
    } else if (is_keyword("ideal") || is_keyword("module")) {
      const Tree call = parser_.expression();
      read_generators(call->operands, call->location);
    } else if (parser_.token().is("[")) {
      read_list(*parser_.expression());
    } else {
      read_display();
    }
    return read_trailer(assemble());
  }

 private:
  using Tree = Expression::Pointer;
  using Kind = Expression::Kind;

  bool at_end() const { return parser_.token().kind == Token::Kind::end; }
  bool is_keyword(const char* word) const {
    return parser_.token().kind == Token::Kind::name && parser_.token().text == word && !R_->variable(word);
  }
  bool skip_line_ends() {
    const bool any = parser_.token().kind == Token::Kind::line_end;
    while (parser_.token().kind == Token::Kind::line_end) parser_.take();
    return any;
  }
  bool at_trailer() const {
    return at_end() || parser_.token().is("/") || parser_.token().is(";") || is_keyword("modulo");
  }

  static std::size_t natural(const Tree& e) { return detail::natural_number(*e); }

  void require_columns(std::size_t count, Location place) {
    if (columns_.value_or(count) != count)
      throw InvalidInput("the matrix has " + detail::counted(count, "column") +
                             ", and columns=" + std::to_string(*columns_) + " was given",
                         place);
    columns_ = count;
  }

  /// Cuts a flat list into rows.
  void cut(const std::vector<Tree>& entries) {
    const std::size_t width = columns_.value();
    if (width == 0 || entries.size() % width != 0) {
      throw InvalidInput(
          std::to_string(entries.size()) + " entries do not fill rows of " + detail::counted(width, "column"),
          entries.back()->location);
    }
    for (auto first = entries.begin(); first != entries.end(); first += static_cast<std::ptrdiff_t>(width))
      rows_.emplace_back(first, first + static_cast<std::ptrdiff_t>(width));
  }

  void read_list(const Expression& list) {
    if (list.kind != Kind::list) throw InvalidInput("a list of rows is needed here", list.location);
    if (!list.operands.empty() && list.operands[0]->kind != Kind::list) {
      if (!columns_)
        throw InvalidInput("a flat list does not show where its rows end: give columns=n", list.location);
      return cut(list.operands);
    }
    for (const Tree& row : list.operands) {
      if (row->kind != Kind::list) throw InvalidInput("a row in brackets is needed here", row->location);
      rows_.push_back(row->operands);
    }
    if (rows_.empty() && !columns_)
      throw InvalidInput("a matrix without rows does not show its number of columns: give columns=n",
                         list.location);
  }

  /// Macaulay2's matrix {{...}}, or Singular's matrix(ideal(entries), m, n).
  void read_constructor() {
    if (!parser_.accept("(")) return read_list(*parser_.expression());
    const Tree first = parser_.expression();
    if (first->kind == Kind::call && first->text == "ideal" && !first->operands.empty() &&
        parser_.accept(",")) {
      const Tree height = parser_.expression();
      if (!parser_.accept(",")) parser_.expected("the number of columns");
      fill(first->operands, height, parser_.expression());
    } else {
      read_list(*first);
    }
    if (!parser_.accept(")")) parser_.expected("')'");
  }

  void fill(const std::vector<Tree>& entries, const Tree& height, const Tree& width) {
    require_columns(natural(width), width->location);
    cut(entries);
    if (rows_.size() != natural(height))
      throw InvalidInput("the entries do not fill the declared number of rows", height->location);
  }

  /// Of Macaulay2's R^n, or R^{degrees}.
  static std::size_t free_rank(const Expression& e) {
    if (e.kind != Kind::power) throw InvalidInput("only a map between free modules is a matrix", e.location);
    return e.operands[1]->kind == Kind::list ? e.operands[1]->operands.size() : natural(e.operands[1]);
  }

  /// Macaulay2's map(target, source, rows), with 0 for rows of zeros.
  void read_map(const Expression& map) {
    if (map.kind != Kind::call || map.operands.size() != 3)
      throw InvalidInput("map needs a target, a source and the entries", map.location);
    const std::size_t height = free_rank(*map.operands[0]);
    const Expression& entries = *map.operands[2];
    require_columns(free_rank(*map.operands[1]), map.operands[1]->location);
    if (entries.kind == Kind::number && entries.text == "0") {
      zero_rows_ = height;
      return;
    }
    read_list(entries);
    if (rows_.size() != height)
      throw InvalidInput("the entries do not fill the declared number of rows", map.location);
  }

  /// Those of an ideal or a module in Singular. Each is a row.
  void read_generators(const std::vector<Tree>& generators, Location place) {
    if (!columns_) {
      throw InvalidInput(
          "generators do not show the rank of their free module: give columns=n, which is 1 for an ideal",
          place);
    }
    for (const Tree& g : generators) {
      const bool is_entry = columns_ == 1 && g->kind != Kind::list && !detail::is_vector(*g);
      rows_.push_back(is_entry ? std::vector{g} : detail::vector_entries(g, *columns_));
    }
  }

  /// Singular's lines M[i]=generator, in order.
  void read_listing(Tree place) {
    const Location start = place->location;
    std::vector<Tree> generators;
    do {
      generators.push_back(parser_.expression());
      if (place->kind != Kind::index || place->operands.size() != 2 ||
          natural(place->operands[1]) != generators.size())
        throw InvalidInput("a generator is missing before this one", place->location);
    } while ((place = next_place()));
    read_generators(generators, start);
  }

  /// The left side of the next assignment, or null.
  Tree next_place() {
    if (skip_line_ends(); at_trailer()) return nullptr;
    Tree place = parser_.expression();
    if (!parser_.accept("=")) parser_.expected("'='");
    return place;
  }

  /// Singular's matrix A[m][n] = entries.
  void read_declaration() {
    const Tree head = parser_.expression();
    const bool shaped = head->kind == Kind::index && head->operands.size() == 2 &&
                        head->operands[0]->kind == Kind::index && head->operands[0]->operands.size() == 2;
    if (!shaped || !parser_.accept("=")) parser_.expected("a declaration such as matrix A[2][3] =");
    std::vector<Tree> entries;
    do {
      skip_line_ends();
      entries.push_back(parser_.expression());
    } while (parser_.accept(","));
    fill(entries, head->operands[0]->operands[1], head->operands[1]);
  }

  /// Singular's lines A[i,j]=entry, in order.
  void read_assignments(Tree place) {
    if (place->kind == Kind::index && place->operands.size() == 2) return read_listing(place);
    do {
      if (place->kind != Kind::index || place->operands.size() != 3)
        throw InvalidInput("a line such as A[1,2]=x is needed here", place->location);
      if (natural(place->operands[2]) == 1 || rows_.empty()) rows_.emplace_back();
      rows_.back().push_back(parser_.expression());
      if (natural(place->operands[1]) != rows_.size() || natural(place->operands[2]) != rows_.back().size())
        throw InvalidInput("an entry is missing before this one", place->location);
    } while ((place = next_place()));
  }

  /// One row on each line. All lines but the last end in a comma, or none does.
  void read_display() {
    std::optional<bool> commas;
    std::vector<Tree> row{parser_.expression()};
    if (parser_.accept("=")) return read_assignments(row[0]);
    while (true) {
      const bool comma = parser_.accept(",");
      const bool line_end = skip_line_ends();
      if (at_trailer()) {
        if (comma)
          throw InvalidInput("the matrix ends in a comma: it seems to be cut off", row.back()->location);
        break;
      }
      if (!comma && !line_end) parser_.expected("',' or the end of the line");
      const bool may_continue = parser_.token().is("+") || (parser_.token().is("-") && row.size() == 1);
      if (line_end && (commas.value_or(comma) != comma || (!comma && may_continue))) {
        throw InvalidInput(
            "it is unclear whether this line starts a row or continues an entry: end each row but the last "
            "with a comma",
            parser_.token().location);
      }
      if (line_end) {
        commas = comma;
        rows_.push_back(std::exchange(row, {}));
      }
      row.push_back(parser_.expression());
    }
    if (rows_.empty() && std::ranges::any_of(row, [](const Tree& e) { return detail::is_vector(*e); }))
      return read_generators(row, row[0]->location);
    if (rows_.empty() && columns_) return cut(row);
    rows_.push_back(std::move(row));
  }

  Element value(const Tree& e) const { return detail::entry_value(e, R_); }

  Matrix assemble() {
    std::vector<SparseRow> rows(zero_rows_);
    for (const std::vector<Tree>& trees : rows_) {
      const Location place = trees.empty() ? Location() : trees[0]->location;
      if (rows.empty()) require_columns(trees.size(), place);
      if (trees.size() != columns_) {
        throw InvalidInput("row " + std::to_string(rows.size() + 1) + " has " +
                               detail::counted(trees.size(), "column") + ", and row 1 has " +
                               std::to_string(rows_[0].size()),
                           place);
      }
      SparseRow& row = rows.emplace_back();
      for (std::size_t j = 0; j < trees.size(); ++j) {
        if (trees[j]->kind != Kind::number || trees[j]->text != "0") row.push_back({j, value(trees[j])});
      }
    }
    return Matrix(R_, std::move(rows), columns_.value());
  }

  /// What homalg displays below a matrix: its denominator, or the ideal of its residue class ring.
  Matrix read_trailer(Matrix A) {
    while (skip_line_ends(), !at_end()) {
      if (!at_trailer()) parser_.expected("the end of the matrix");
      const Token sign = parser_.take();
      if (sign.is(";")) continue;
      const Tree operand = parser_.expression();
      if (sign.is("/")) {
        A = value(make_expression(Kind::reciprocal, sign.location, {operand})) * A;
        continue;
      }
      for (const Tree& relation : operand->kind == Kind::list ? operand->operands : std::vector{operand}) {
        if (!is_zero(value(relation)))
          throw InvalidInput("the matrix is given modulo an element that is not zero in " + to_string(R_),
                             relation->location);
      }
    }
    return A;
  }

  const Ring& R_;
  detail::Parser parser_;
  std::optional<std::size_t> columns_;
  std::vector<std::vector<Tree>> rows_;
  std::size_t zero_rows_ = 0;
};

}  // namespace

Matrix parse_matrix(const Ring& R, const std::string& text, std::optional<std::size_t> columns) {
  std::size_t m = 0;
  std::size_t n = 0;
  char closing = 0;
  if (std::sscanf(text.c_str(), " (an empty %7zu x %7zu matrix%c", &m, &n, &closing) == 3 && m * n == 0 &&
      columns.value_or(n) == n)
    return zero_matrix(R, m, n);
  const EditedText expanded = normalized_text(R, text, columns);
  try {
    return MatrixParser(R, expanded.text(), columns).parse();
  } catch (const InvalidInput& error) {
    throw InvalidInput(error.what(), expanded.origin(error.location().value_or(Location())));
  }
}

}  // namespace freyd
