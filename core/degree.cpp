#include "freyd/core/degree.hpp"

#include "freyd/core/errors.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {
namespace {

std::int64_t modest_degree(__int128 d) {
  if (d > INT64_MAX / 4 || d < -INT64_MAX / 4) throw Interrupted("a degree is past the limit of 2^61");
  return static_cast<std::int64_t>(d);
}

}  // namespace

void detail::add_multiple(Degree& a, std::int64_t n, const Degree& b) {
  if (a.parts.size() != b.parts.size())
    throw InvalidInput("the degrees " + to_string(a) + " and " + to_string(b) +
                       " belong to different gradings");
  for (std::size_t k = 0; k < a.parts.size(); ++k)
    a.parts[k] = modest_degree(a.parts[k] + __int128{n} * b.parts[k]);
}

Degree operator+(Degree a, const Degree& b) {
  detail::add_multiple(a, 1, b);
  return a;
}

Degree operator-(Degree a, const Degree& b) {
  detail::add_multiple(a, -1, b);
  return a;
}

Degree operator*(std::int64_t n, Degree a) {
  for (std::int64_t& part : a.parts) part = modest_degree(__int128{n} * part);
  return a;
}

std::string to_string(const Degree& d) {
  const auto show = [](std::int64_t part) { return std::to_string(part); };
  return d.parts.size() == 1 ? show(d.parts[0]) : detail::bracketed(d.parts, show);
}

}  // namespace freyd
