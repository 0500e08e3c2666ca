#include <algorithm>
#include <cstdio>
#include <map>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/detail/parser.hpp"
#include "freyd/core/detail/text.hpp"
#include "freyd/core/integer.hpp"
#include "freyd/files/matrix_files.hpp"

namespace freyd {
namespace {

using detail::Token;

/// Turns other systems' brackets into ours, without moving anything.
std::string with_plain_brackets(std::string text) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '{' || text[k] == '}') text[k] = text[k] == '{' ? '[' : ']';
    if (text[k] != '|') continue;
    // homalg writes a residue class as |[ a ]|, and GAP may break the line between the two signs.
    const std::size_t after = text.find_first_not_of("\\\r\n", k + 1);
    const std::size_t before = k == 0 ? std::string::npos : text.find_last_not_of("\\\r\n", k - 1);
    const bool opens = after != std::string::npos && text[after] == '[';
    if (!opens && (before == std::string::npos || text[before] != ']')) continue;
    text[opens ? after : before] = opens ? '(' : ')';
    text[k] = ' ';
  }
  return text;
}

/// Singular writes 2*x^2*y as 2x2y if all names are single letters, and then uses no ^ at all.
class ShortNotation {
 public:
  ShortNotation(const Ring& R, const std::string& text) {
    std::string letters;
    for (const std::string& name : R->variable_names()) letters += name;
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (letters.size() != R->variable_names().size() || text.find('^') != std::string::npos ||
        text.find("**") != std::string::npos || (first != std::string::npos && text[first] == '[') ||
        text.find("[[") != std::string::npos) {
      text_ = text;
      return;
    }
    Location place;
    for (std::size_t start = 0; start < text.size();) {
      std::size_t end = start;
      while (end < text.size() &&
             (std::isalnum(static_cast<unsigned char>(text[end])) != 0 || text[end] == '_'))
        ++end;
      const std::string word = text.substr(start, std::max<std::size_t>(end - start, 1));
      const bool monomial =
          word.find_first_not_of(letters + "0123456789") == std::string::npos && word != "matrix";
      for (std::size_t k = 0; k < word.size(); ++k) {
        const bool digit = std::isdigit(static_cast<unsigned char>(word[k])) != 0;
        if (monomial && k > 0 && (!digit || std::isdigit(static_cast<unsigned char>(word[k - 1])) == 0)) {
          text_ += digit ? '^' : '*';
          inserted_.push_back({place.line, place.column++});
        }
        text_ += word[k];
        place = word[k] == '\n' ? Location{place.line + 1, 1} : Location{place.line, place.column + 1};
      }
      start += word.size();
    }
  }

  const std::string& text() const { return text_; }
  Location original(Location place) const {
    place.column -= std::ranges::count_if(inserted_, [&](const Location& sign) {
      return sign.line == place.line && sign.column < place.column;
    });
    return place;
  }

 private:
  std::string text_;
  std::vector<Location> inserted_;
};

class MatrixParser {
 public:
  MatrixParser(const Ring& R, const std::string& text, std::optional<std::size_t> columns)
      : R_(R), parser_(text), columns_(columns) {}

  Matrix parse() {
    skip_line_ends();
    if (at_end()) throw InvalidInput("the file holds no matrix", parser_.token().location);
    const bool keyword = is_word("matrix") && !R_->variable("matrix");
    if (keyword) parser_.take();
    if (keyword && parser_.token().kind == Token::Kind::name) {
      read_declaration();
    } else if (keyword || parser_.token().is("[")) {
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
  bool is_word(const char* word) const {
    return parser_.token().kind == Token::Kind::name && parser_.token().text == word;
  }
  bool skip_line_ends() {
    const bool any = parser_.token().kind == Token::Kind::line_end;
    while (parser_.token().kind == Token::Kind::line_end) parser_.take();
    return any;
  }
  bool at_trailer() const {
    return at_end() || parser_.token().is("/") || parser_.token().is(";") ||
           (is_word("modulo") && !R_->variable("modulo"));
  }

  static std::size_t natural(const Tree& e) {
    if (e->kind != Kind::number || e->text.size() > 7)
      throw InvalidInput("a row or column number is needed here", e->location);
    return std::stoul(e->text);
  }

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

  /// Singular's matrix A[m][n] = entries.
  void read_declaration() {
    const Tree head = parser_.expression();
    const bool shaped = head->kind == Kind::index && head->operands.size() == 2 &&
                        head->operands[0]->kind == Kind::index && head->operands[0]->operands.size() == 2;
    if (!shaped || !parser_.accept("=")) parser_.expected("a declaration such as matrix A[2][3] =");
    require_columns(natural(head->operands[1]), head->location);
    std::vector<Tree> entries;
    do {
      skip_line_ends();
      entries.push_back(parser_.expression());
    } while (parser_.accept(","));
    cut(entries);
    if (rows_.size() != natural(head->operands[0]->operands[1]))
      throw InvalidInput("the entries do not fill the declared number of rows", head->location);
  }

  /// Singular's lines A[i,j]=entry, in order.
  void read_assignments(Tree place) {
    while (true) {
      if (place->kind != Kind::index || place->operands.size() != 3)
        throw InvalidInput("a line such as A[1,2]=x is needed here", place->location);
      if (natural(place->operands[2]) == 1 || rows_.empty()) rows_.emplace_back();
      rows_.back().push_back(parser_.expression());
      if (natural(place->operands[1]) != rows_.size() || natural(place->operands[2]) != rows_.back().size())
        throw InvalidInput("an entry is missing before this one", place->location);
      if (skip_line_ends(); at_trailer()) return;
      place = parser_.expression();
      if (!parser_.accept("=")) parser_.expected("'='");
    }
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
    if (rows_.empty() && columns_) return cut(row);
    rows_.push_back(std::move(row));
  }

  static void require_whole(const Expression& e) {
    if (e.kind == Kind::index) {
      throw InvalidInput(
          "an entry was too long to display, and only its place, such as _[1,1], was printed: save the "
          "matrix with SaveHomalgMatrixToFile or write",
          e.location);
    }
    if (e.kind == Kind::call && e.text == "Z")
      throw InvalidInput("GAP's notation Z(p) is not read: convert the entries with Int", e.location);
    for (const Tree& operand : e.operands) require_whole(*operand);
  }

  Element value(const Tree& e) const {
    require_whole(*e);
    return evaluate(*e, R_);
  }

  Matrix assemble() {
    std::vector<SparseRow> rows;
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
};

}  // namespace

Matrix parse_matrix(const Ring& R, const std::string& text, std::optional<std::size_t> columns) {
  std::size_t m = 0;
  std::size_t n = 0;
  char closing = 0;
  if (std::sscanf(text.c_str(), " (an empty %7zu x %7zu matrix%c", &m, &n, &closing) == 3 && m * n == 0 &&
      columns.value_or(n) == n)
    return zero_matrix(R, m, n);
  const ShortNotation expanded(R, with_plain_brackets(text));
  try {
    return MatrixParser(R, expanded.text(), columns).parse();
  } catch (const InvalidInput& error) {
    throw InvalidInput(error.what(), expanded.original(error.location().value_or(Location())));
  }
}

}  // namespace freyd
