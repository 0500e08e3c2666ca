#include "freyd/files/reading/notations.hpp"

#include <algorithm>
#include <cctype>

#include "freyd/core/computable_ring.hpp"

namespace freyd::detail {
namespace {

bool is_decimal(char c) { return c >= '0' && c <= '9'; }

bool is_word_byte(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '\'' || (c & 0x80) != 0;
}

std::size_t end_of_word(const std::string& text, std::size_t k) {
  return std::find_if_not(text.begin() + k, text.end(), is_word_byte) - text.begin();
}

std::size_t end_of_number(std::string_view text, std::size_t k) {
  return std::find_if_not(text.begin() + k, text.end(), is_decimal) - text.begin();
}

/// A variable in a word, and the digits of its exponent.
struct Power {
  std::string_view name;
  std::string_view exponent;
};

/// Up to two ways to read a word as a product of powers. Only a single letter takes an exponent without a ^,
/// and nobody writes the exponents 0 and 1.
std::vector<std::vector<Power>> readings(std::string_view word, const std::vector<std::string>& names) {
  // Those of each ending of the word, with the last factor first.
  std::vector<std::vector<std::vector<Power>>> endings(word.size() + 1);
  endings.back().emplace_back();
  for (std::size_t k = word.size(); k-- > 0;) {
    for (const std::string& name : names) {
      if (!word.substr(k).starts_with(name)) continue;
      const std::size_t end = name.size() == 1 ? end_of_number(word, k + 1) : k + name.size();
      const std::string_view exponent = word.substr(k + name.size(), end - k - name.size());
      if (exponent == "1" || exponent.starts_with('0')) continue;
      for (const std::vector<Power>& rest : endings[end]) {
        const bool repeats = std::ranges::count(rest, std::string_view(name), &Power::name) > 0;
        if (endings[k].size() < 2 && !repeats) endings[k].emplace_back(rest).push_back({name, exponent});
      }
    }
  }
  for (std::vector<Power>& reading : endings[0]) std::ranges::reverse(reading);
  return endings[0];
}

}  // namespace

EditedText with_plain_brackets(const EditedText& text) {
  const std::string& s = text.text();
  EditedText result = text.blank();
  for (std::size_t k = 0; k < s.size(); ++k) {
    if (s.compare(k, 2, "|[") == 0 || s.compare(k, 2, "]|") == 0) {
      result.insert(s[k] == '|' ? "(" : ")", text, k);
      ++k;
    } else if (s[k] == '{' || s[k] == '}') {
      result.insert(s[k] == '{' ? "[" : "]", text, k);
    } else {
      result.copy(text, k, k + 1);
    }
  }
  return result;
}

EditedText with_plain_indices(const EditedText& text, const Ring& R) {
  const std::string& s = text.text();
  const std::vector<std::string> names = R->variable_names();
  EditedText result = text.blank();
  for (std::size_t k = 0; k < s.size();) {
    std::string indices;
    std::size_t end = k;
    while (end < s.size() && s[end] == '(') {
      const std::size_t closing = s.find_first_not_of("0123456789,", end + 1);
      if (closing == std::string::npos || s[closing] != ')') break;
      indices += "_" + s.substr(end + 1, closing - end - 1);
      end = closing + 1;
    }
    std::ranges::replace(indices, ',', '_');
    if (!indices.empty() && result.text().ends_with('_')) indices.erase(0, 1);
    const auto completes = [&](std::string_view name) {
      return name.size() > indices.size() && name.ends_with(indices) &&
             result.text().ends_with(name.substr(0, name.size() - indices.size()));
    };
    if (!indices.empty() && std::ranges::any_of(names, completes)) {
      result.insert(indices, text, k);
      k = end;
    } else {
      result.copy(text, k, k + 1);
      ++k;
    }
  }
  return result;
}

bool may_be_short(const std::string& text, const Ring& R) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (std::ranges::any_of(R->variable_names(), [](const std::string& name) { return name.size() > 1; }) ||
      text.find('^') != std::string::npos || text.find("[[") != std::string::npos ||
      (first != std::string::npos && text[first] == '[')) {
    return false;
  }
  // The short notation has a * only before gen(i), and after a coefficient in a ring with parameters.
  const bool has_parameters =
      std::ranges::any_of(variables(R), [&](const Element& x) { return R->is_evident_unit(x); });
  for (std::size_t k = 1; (k = text.find('*', k)) != std::string::npos; ++k) {
    const std::size_t before = text.find_last_not_of("0123456789", k - 1);
    const bool after_coefficient =
        has_parameters && text[k - 1] != '*' && (before == std::string::npos || !is_word_byte(text[before]));
    if (!after_coefficient && text.compare(k, 5, "*gen(") != 0) return false;
  }
  return true;
}

EditedText with_explicit_products(const EditedText& text, const Ring& R) {
  const std::string& s = text.text();
  const std::vector<std::string> names = R->variable_names();
  EditedText result = text.blank();
  for (std::size_t k = 0, end = 0; k < s.size(); k = end) {
    end = std::max(end_of_word(s, k), k + 1);
    const std::size_t letters = std::min(end_of_number(s, k), end);
    const std::string_view word = std::string_view(s).substr(letters, end - letters);
    const bool is_keyword =
        word == "matrix" || word == "modulo" || (end < s.size() && (s[end] == '(' || s[end] == '['));
    const auto found = word.empty() || is_keyword ? std::vector<std::vector<Power>>() : readings(word, names);
    if (found.empty()) {
      result.copy(text, k, end);
      continue;
    }
    // Macaulay2 shows both 1/(2*q) and q/2 with the factors side by side.
    const bool divides = k > 0 && s[k - 1] == '/' && (letters > k || found[0].size() > 1) &&
                         R->is_evident_unit(*R->variable(found[0][letters > k ? 0 : 1].name));
    if (found.size() > 1 || divides) {
      throw InvalidInput("without its * signs, " +
                             s.substr(k - (divides ? 1 : 0), end - k + (divides ? 1 : 0)) +
                             " has two readings in " + to_string(R) + ": save the matrix with toString",
                         text.origin(k));
    }
    result.copy(text, k, letters);
    std::size_t place = letters;
    for (const auto& [name, exponent] : found[0]) {
      if (place > k || (k > 0 && s[k - 1] == ')')) result.insert("*", text, place);
      result.insert(std::string(name) + (exponent.empty() ? "" : "^") + std::string(exponent), text, place);
      place += name.size() + exponent.size();
    }
  }
  return result;
}

}  // namespace freyd::detail
