#include "freyd/rings/local/sections.hpp"

#include <array>

#include "freyd/rings/local/jets.hpp"

namespace freyd::detail {
namespace {

using Laurent = std::map<std::int64_t, Integer>;

/// A change of coordinates makes terms of high degree dense, so jets are tried first, within a bound on the
/// work.
constexpr std::array<std::int64_t, 4> jet_levels{6, 9, 13, 19};
constexpr std::size_t jet_work = 200000;
/// Random forms may be special, in a small field above all.
constexpr int attempts = 6;

/// H − G for series over powers of 1 − t.
HilbertSeries difference(HilbertSeries H, HilbertSeries G) {
  for (const auto& [low, high] : {std::pair(&H, &G), std::pair(&G, &H)}) {
    for (; low->denominator.size() < high->denominator.size(); low->denominator.push_back(1))
      add_shifted(low->numerator, Laurent(low->numerator), 1, -1);
  }
  add_shifted(H.numerator, G.numerator, 0, -1);
  return reduced(std::move(H));
}

/// Whether Σ length((m^(k+1)·M : x) / m^k·M)·t^k is a polynomial, from the series of M and of M/xM (Singh,
/// Effect of a permissible blowing-up on the local Hilbert functions). Then x is regular on M, and for a
/// superficial x the converse holds.
bool has_finite_defect(const HilbertSeries& whole, HilbertSeries cut) {
  cut.denominator.push_back(1);
  return dimension(difference(std::move(cut), whole)) <= 0;
}

/// A variable that kills only a part of finite length modulo the leading monomials, and so is superficial.
std::optional<std::string> superficial_variable(const std::vector<LeadingMonomial>& leads, const Matrix& A) {
  const Names& names = algebra_of(A.ring()).names();
  const HilbertSeries H = cone_series(leads, A);
  for (std::size_t v = names.size(); v-- > 0;) {
    std::vector<LeadingMonomial> quotient = leads;
    for (LeadingMonomial& lead : quotient) lead.exponents[v] = 0;
    if (dimension(difference(H, cone_series(quotient, A))) <= 0) return names[v];
  }
  return std::nullopt;
}

/// The length modulo d parameters is the multiplicity only if the module is Cohen–Macaulay. Terms above the
/// corner of the section do not change it.
std::optional<Section> artinian_section(const StandardBasis& N) {
  const auto d = static_cast<std::size_t>(N.dimension());
  const auto is_too_long = [&](const Rational& length) {
    return !N.is_perfect() && length > multiplicity(N.cone().series);
  };
  const auto section_of = [&](const Matrix& rows) -> std::optional<Matrix> {
    const std::optional<Matrix> general = sheared(rows, d);
    return general ? std::optional(cut_by(*general, last_variables(rows, d))) : std::nullopt;
  };
  for (const std::int64_t k : jet_levels) {
    const Matrix low = jet_matrix(N.rows(), k);
    const std::optional<Matrix> section = low != N.rows() ? section_of(low) : std::nullopt;
    if (!section) break;
    const Basis basis(truncated_problem(*section, k));
    if (!basis.advance(jet_work)) break;
    if (is_too_long(truncated_length(basis))) return std::nullopt;
    if (basis.corner()) return Section{*section, basis.leading_monomials(), N.dimension()};
  }
  const std::optional<Matrix> section = section_of(N.rows());
  if (!section) return std::nullopt;
  const StandardBasis cut(*section, N.copies());
  const HilbertSeries& H = cut.cone().series;
  if (dimension(H) != 0 || is_too_long(multiplicity(H))) return std::nullopt;
  return Section{cut.rows(), cut.cone().leads, N.dimension()};
}

/// The same as far as the terms below degree k show it. Their leading monomials bound the series of a section
/// from above, and that of the module bounds it from below. The bounds meet only if the form is regular, and
/// so nothing comes of it if the depth is below the dimension less 1.
std::optional<Section> section_of_jets(const StandardBasis& N, std::int64_t k) {
  Section section{jet_matrix(N.rows(), k), N.cone().leads, 0, k};
  for (HilbertSeries H = N.cone().series; dimension(H) > 0; H = cone_series(section.leads, section.rows)) {
    const std::optional<Matrix> general = sheared(section.rows, 1);
    if (!general) return std::nullopt;
    const Basis whole(truncated_problem(*general, k));
    if (!whole.advance(jet_work) || cone_series(whole.leading_monomials(), *general) != H)
      return std::nullopt;
    const std::optional<std::string> x = superficial_variable(whole.leading_monomials(), *general);
    if (!x) return std::nullopt;
    const Matrix rows = cut_by(*general, {*x});
    const Basis cut(truncated_problem(rows, k));
    if (!cut.advance(jet_work)) return std::nullopt;
    if (!has_finite_defect(H, cone_series(cut.leading_monomials(), rows)))
      return cut.corner() ? std::optional(section) : std::nullopt;
    section = {rows, cut.leading_monomials(), section.depth + 1, k};
  }
  return section;
}

}  // namespace

std::optional<Section> cheap_section(const StandardBasis& N, std::int64_t precision) {
  if (N.dimension() == 0) return Section{N.rows(), N.cone().leads, 0};
  for (int attempt = 0; attempt < (N.is_perfect() ? attempts : 1); ++attempt) {
    if (std::optional<Section> section = artinian_section(N)) return section;
  }
  if (N.is_perfect()) return std::nullopt;
  for (const std::int64_t k : jet_levels) {
    if (k < precision) continue;
    if (std::optional<Section> section = section_of_jets(N, k)) return section;
  }
  return std::nullopt;
}

std::optional<Section> section_of_whole_rows(const StandardBasis& N, std::int64_t precision) {
  if (N.is_perfect()) return std::nullopt;
  Section section{N.rows(), N.cone().leads, 0};
  while (dimension(cone_series(section.leads, section.rows)) > 0) {
    Section general = section;
    std::optional<std::string> x;
    for (int attempt = 0; !(x = superficial_variable(general.leads, general.rows)); ++attempt) {
      const std::optional<Matrix> changed = attempt < attempts ? sheared(section.rows, 1) : std::nullopt;
      if (!changed) return std::nullopt;
      general = {*changed, StandardBasis(*changed, N.copies()).cone().leads, section.depth};
    }
    const StandardBasis cut(cut_by(general.rows, {*x}), N.copies());
    if (!has_finite_defect(cone_series(general.leads, general.rows), cut.cone().series)) break;
    section = {cut.rows(), cut.cone().leads, section.depth + 1};
    // The leading monomials of a perfect module may be in other coordinates.
    if (cut.is_perfect()) {
      std::optional<Section> rest = cheap_section(cut, precision);
      if (rest) rest->depth += section.depth;
      return rest;
    }
  }
  return section;
}

}  // namespace freyd::detail
