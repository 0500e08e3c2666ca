#include "freyd/core/parsing/ranges.hpp"

#include <cctype>

namespace freyd::detail {

std::vector<Expression::Pointer> expand_range(const Expression& first, const Expression& last) {
  const auto refuse = [&](const std::string& cause) {
    return InvalidInput("this range " + cause, first.location);
  };
  const std::string form =
      "needs ends that differ in their last number or letter alone, as in x_1..x_4 or a..d";
  if (first.kind != last.kind ||
      (first.kind != Expression::Kind::name && first.kind != Expression::Kind::number))
    throw refuse(form);
  const std::string& a = first.text;
  const std::string& b = last.text;
  const bool letters = a.size() == 1 && b.size() == 1 && std::isalpha(a[0]) != 0 && std::isalpha(b[0]) != 0 &&
                       (a[0] >= 'a') == (b[0] >= 'a');
  const std::size_t stem = a.find_last_not_of("0123456789") + 1;
  if (!letters && (stem == a.size() || stem == b.size() || b.find_last_not_of("0123456789") + 1 != stem ||
                   !b.starts_with(a.substr(0, stem))))
    throw refuse(form);
  if (std::max(a.size(), b.size()) - stem > 18) throw refuse("has numbers of more than 18 digits");
  const long long low = letters ? static_cast<unsigned char>(a[0]) : std::stoll(a.substr(stem));
  const long long high = letters ? static_cast<unsigned char>(b[0]) : std::stoll(b.substr(stem));
  if (high < low) throw refuse("runs backwards");
  if (high - low >= 100000) throw Interrupted("a range is past the limit of 100000 items", first.location);
  std::vector<Expression::Pointer> items;
  for (long long k = low; k <= high; ++k) {
    std::string text = letters ? std::string(1, static_cast<char>(k)) : a.substr(0, stem) + std::to_string(k);
    // Leading zeros stay.
    if (text.size() < a.size()) text.insert(stem, a.size() - text.size(), '0');
    items.push_back(make_expression(first.kind, first.location, {}, std::move(text)));
  }
  if (items.back()->text != b) throw refuse("has ends with unequally many leading zeros");
  return items;
}

}  // namespace freyd::detail
