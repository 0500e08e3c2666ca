#include "freyd/files/reading/layouts.hpp"

#include <algorithm>
#include <span>

namespace freyd::detail {
namespace {

using Line = EditedText::Line;
constexpr std::size_t nowhere = std::string::npos;
constexpr std::string_view digits = "0123456789";

std::size_t indentation(std::string_view line) {
  return std::min(line.find_first_not_of(" \t"), line.size());
}

std::vector<Line> words(const EditedText& text, Line line) {
  std::vector<Line> found;
  while ((line.first += indentation(text.view(line))) < line.last) {
    found.push_back(
        {line.first, line.first + std::min(text.view(line).find_first_of(" \t"), line.last - line.first)});
    line.first = found.back().last;
  }
  return found;
}

std::vector<Line> filled_lines(const EditedText& text) {
  std::vector<Line> lines = text.lines();
  std::erase_if(lines, [&](Line line) { return indentation(text.view(line)) == line.last - line.first; });
  return lines;
}

EditedText as_list(const EditedText& text, const std::vector<std::vector<Line>>& rows) {
  EditedText list = text.blank();
  for (const std::vector<Line>& row : rows) {
    for (const Line& entry : row) {
      list.insert(&entry != row.data() ? "," : &row != rows.data() ? "],[" : "[[", text, entry.first);
      text.view(entry) == "." ? list.insert("0", text, entry.first)
                              : list.copy(text, entry.first, entry.last);
    }
  }
  list.insert("]]", text, text.text().size());
  return list;
}

/// The length of "o12 = " or "o12 : " at the start of the line, with this sign; else 0.
std::size_t label_length(std::string_view line, char sign) {
  const std::size_t end = line.find_first_not_of(digits, 1);
  return line.starts_with('o') && end > 1 && end != nowhere &&
                 line.substr(end, 3) == std::string{' ', sign, ' '}
             ? end + 3
             : 0;
}

/// Whether Macaulay2 dropped a space where it broke a display between two parts. It breaks at the last blank
/// column beyond a third of the width, and inside an entry only if there is none.
bool breaks_between_entries(const EditedText& text, std::span<const Line> before, std::span<const Line> after,
                            std::size_t width) {
  const auto at = [&](Line line, std::size_t column) {
    return column < line.last - line.first ? text.view(line)[column] : ' ';
  };
  std::size_t used = 0;
  for (const Line line : before) used = std::max(used, text.view(line).find_last_not_of(' ') + 1);
  for (std::size_t column = width / 3; column < used; ++column) {
    if (std::ranges::all_of(before, [&](Line line) { return at(line, column) == ' '; })) return true;
  }
  bool between = false;
  for (std::size_t i = 0; i < before.size(); ++i) {
    const char left = at(before[i], used - 1);
    const char right = at(after[i], 0);
    if (std::string_view("+-^/_(,").find(left) != nowhere ||
        std::string_view(" +^/_),").find(right) != nowhere)
      return false;
    between = between || left == ' ' || right == '|';
  }
  if (between) return true;
  throw InvalidInput(
      "it is unclear whether this line starts an entry or continues one: save the matrix with toString",
      text.origin(after[0].first));
}

/// A line of Singular's display.
struct DisplayLine {
  Line line;
  /// Where its entries start and end, counted from the start of the line.
  std::vector<std::size_t> starts;
  std::vector<std::size_t> ends;
  bool ends_in_comma = false;
};

DisplayLine display_line(const EditedText& text, Line line) {
  const std::string_view view = text.view(line);
  DisplayLine result{line, {}, {}};
  int depth = 0;
  for (std::size_t k = 0; k < view.size(); ++k) {
    if (view[k] == ' ') continue;
    depth += view[k] == '(' || view[k] == '[' ? 1 : view[k] == ')' || view[k] == ']' ? -1 : 0;
    if (result.starts.empty() || result.ends_in_comma) {
      result.starts.push_back(k);
      result.ends.emplace_back();
    }
    result.ends_in_comma = view[k] == ',' && depth == 0;
    if (!result.ends_in_comma) result.ends.back() = k + 1;
  }
  return result;
}

/// Whether Singular could have written these lines as rows of `height` lines. It starts an entry right after
/// the widest entry of the column before it.
bool has_singular_spacing(const std::vector<DisplayLine>& lines, std::size_t height) {
  for (std::size_t i = 0; i < height; ++i) {
    for (std::size_t j = 1; j < lines[i].starts.size(); ++j) {
      bool tight = false;
      for (std::size_t k = i; k < lines.size(); k += height) {
        if (lines[k].starts != lines[i].starts) return false;
        tight = tight || lines[k].ends[j - 1] + 1 == lines[k].starts[j];
      }
      if (!tight) return false;
    }
  }
  return true;
}

}  // namespace

EditedText without_session_layout(const EditedText& text) {
  const auto is_blank = [&](Line line) { return indentation(text.view(line)) == line.last - line.first; };
  std::vector<Line> lines = text.lines();
  lines.erase(lines.begin(), std::ranges::find_if_not(lines, is_blank));
  const std::size_t margin = lines.empty() ? 0 : label_length(text.view(lines[0]), '=');
  if (margin > 0) {
    auto type =
        std::ranges::find_if(lines, [&](Line line) { return label_length(text.view(line), ':') > 0; });
    // The ranks in the type stand on a line of their own, above it.
    if (type != lines.end() && text.view(*std::prev(type)).find_first_not_of(" 0123456789") == nowhere)
      --type;
    lines.erase(type, lines.end());
    lines[0].first += margin;
    for (std::size_t i = 1; i < lines.size(); ++i)
      lines[i].first += std::min(margin, indentation(text.view(lines[i])));
  }
  while (!lines.empty() && is_blank(lines.back())) lines.pop_back();
  const auto is_rule = [&](Line line) {
    return line.last - line.first > 3 && text.view(line).find_first_not_of('-') == nowhere;
  };
  const auto rule = std::ranges::find_if(lines, is_rule);
  if (margin == 0 && rule == lines.end()) return text;
  const std::size_t height = rule - lines.begin();
  for (std::size_t i = height; i < lines.size(); i += height + 1) {
    if (height == 0 || !is_rule(lines[i]) || i + height >= lines.size())
      throw InvalidInput("the parts between the rules of dashes must have equally many lines",
                         text.origin(lines[i].first));
  }
  const bool has_bars = height > 0 && text.view(lines[0]).find("| ") != nowhere;
  std::vector<bool> spaced;
  for (std::size_t k = height; k < lines.size(); k += height + 1) {
    spaced.push_back(has_bars && breaks_between_entries(text, {&lines[k - height], height},
                                                        {&lines[k + 1], height}, text.view(*rule).size()));
  }
  EditedText joined = text.blank();
  for (std::size_t i = 0; i < height; ++i) {
    for (std::size_t k = i, part = 0; k < lines.size(); k += height + 1, ++part) {
      if (part > 0 && spaced[part - 1]) joined.insert(" ", text, lines[k].first);
      joined.copy(text, lines[k].first, lines[k].first + (text.view(lines[k]).find_last_not_of(' ') + 1));
      // A blank line may have lost its spaces, and still ends an entry.
      if (is_blank(lines[k])) joined.insert(" ", text, lines[k].first);
    }
    joined.insert("\n", text, lines[i].last);
  }
  return joined;
}

EditedText without_gap_heading(const EditedText& text) {
  const std::string& s = text.text();
  const std::string_view residues = "matrix over Integers mod ";
  const std::size_t colon = s.find(':');
  if (colon == nowhere || (!s.starts_with("ZmodnZ matrix:") && !s.starts_with(residues))) return text;
  EditedText list = text.blank();
  list.copy(text, colon + 1, s.size());
  if (s.starts_with(residues)) {
    list.insert("\nmodulo ", text, 0);
    list.copy(text, residues.size(), colon);
  }
  return list;
}

std::optional<EditedText> rows_between_bars(const EditedText& text) {
  std::vector<std::vector<Line>> rows;
  for (Line line : filled_lines(text)) {
    const std::size_t start = line.first + indentation(text.view(line));
    // The degree of the row may come first.
    if (text.text()[start] == '{' && text.view(line).find('}') != nowhere)
      line.first += text.view(line).find('}') + 1;
    const std::vector<Line> all = words(text, line);
    const bool opens = !all.empty() && text.view(all[0]) == "|";
    if (!opens && rows.empty()) return std::nullopt;
    if (!opens || all.size() < 3 || text.view(all.back()) != "|")
      throw InvalidInput("a row between two bars is needed here: the display seems to be cut off",
                         text.origin(start));
    rows.emplace_back(all.begin() + 1, all.end() - 1);
  }
  return rows.empty() ? std::nullopt : std::optional(as_list(text, rows));
}

std::optional<EditedText> rows_of_integers(const EditedText& text) {
  std::vector<std::vector<Line>> rows;
  for (const Line line : filled_lines(text)) {
    // Both systems indent each row. A line that starts with a sign might otherwise continue a sum.
    if (text.view(line).starts_with('-') && !rows.empty() && rows[0].size() == 1) return std::nullopt;
    for (const Line word : rows.emplace_back(words(text, line))) {
      std::string_view number = text.view(word);
      if (number.size() > 1 && number[0] == '-') number.remove_prefix(1);
      if (text.view(word) != "." && number.find_first_not_of(digits) != nowhere) return std::nullopt;
    }
  }
  return rows.empty() ? std::nullopt : std::optional(as_list(text, rows));
}

EditedText with_whole_rows(const EditedText& text, std::optional<std::size_t> columns) {
  std::vector<DisplayLine> lines;
  for (const Line line : filled_lines(text)) {
    if (!lines.emplace_back(display_line(text, line)).ends_in_comma) break;
  }
  std::size_t height = 1;
  while (height < lines.size() && lines[height].starts[0] == 2) ++height;
  if (height == 1 || lines[0].starts[0] != 0 || lines.size() % height != 0) return text;
  bool are_rows = true;
  bool flush_right = true;
  std::size_t width = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const DisplayLine& model = lines[i % height];
    if (lines[i].starts.size() != model.starts.size() || lines[i].starts[0] != model.starts[0]) return text;
    are_rows = are_rows && lines[i].starts.size() == lines[0].starts.size();
    flush_right = flush_right && lines[i].ends == lines[0].ends;
    width = std::max(width, lines[i].ends.back());
  }
  if (are_rows && (columns ? columns == lines[0].starts.size() : !has_singular_spacing(lines, height)))
    return text;
  if (are_rows && !columns && (flush_right || width < 40)) {
    throw InvalidInput(
        "it is unclear whether this indented line starts a row or continues one: give columns=n",
        text.origin(lines[1].line.first + 2));
  }
  EditedText joined = text.blank();
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i > 0 && i % height == 0) joined.insert("\n", text, lines[i].line.first);
    joined.copy(text, lines[i].line.first, lines[i].line.last);
  }
  joined.copy(text, lines.back().line.last, text.text().size());
  return joined;
}

}  // namespace freyd::detail
