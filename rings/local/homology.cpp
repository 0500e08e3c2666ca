#include "freyd/rings/local/homology.hpp"

#include <algorithm>

#include "freyd/core/homological.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/lifted_resolution.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/resolutions/betti_table.hpp"
#include "freyd/rings/resolutions/frame.hpp"

namespace freyd::detail {
namespace {

using Laurent = std::map<std::int64_t, Integer>;

/// A change of coordinates makes terms of high degree dense, so jets are tried first, within a bound on the
/// work.
constexpr std::array<std::int64_t, 4> jet_levels{6, 9, 13, 19};
constexpr std::size_t jet_work = 200000;
/// Random forms may be special, in a small field above all.
constexpr int attempts = 6;

/// F/N modulo a longest regular sequence of linear forms, over the ring of the other variables.
struct Section {
  Matrix rows;
  std::vector<LeadingMonomial> leads;
  std::int64_t depth;
  /// The rows are right below this degree.
  std::int64_t precision = INT64_MAX;
};

const Names& names(const Matrix& A) { return algebra_of(A.ring()).names(); }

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
  const HilbertSeries H = cone_series(leads, A);
  for (std::size_t v = names(A).size(); v-- > 0;) {
    std::vector<LeadingMonomial> quotient = leads;
    for (LeadingMonomial& lead : quotient) lead.exponents[v] = 0;
    if (dimension(difference(H, cone_series(quotient, A))) <= 0) return names(A)[v];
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
    if (!basis.completes_within(jet_work)) break;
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
    if (!whole.completes_within(jet_work) || cone_series(whole.leading_monomials(), *general) != H)
      return std::nullopt;
    const std::optional<std::string> x = superficial_variable(whole.leading_monomials(), *general);
    if (!x) return std::nullopt;
    const Matrix rows = cut_by(*general, {*x});
    const Basis cut(truncated_problem(rows, k));
    if (!cut.completes_within(jet_work)) return std::nullopt;
    if (!has_finite_defect(H, cone_series(cut.leading_monomials(), rows)))
      return cut.corner() ? std::optional(section) : std::nullopt;
    section = {rows, cut.leading_monomials(), section.depth + 1, k};
  }
  return section;
}

/// One that needs no standard basis beyond that of N. Its precision is at least the given one.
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

/// With a standard basis of each section.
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

using FindSection = std::optional<Section> (*)(const StandardBasis&, std::int64_t);

Integer length_below(const Matrix& A, std::int64_t k) {
  return truncated_length(Basis(truncated_problem(A, k)));
}

/// Those of T = F/(N + m^k·F), as the lengths of the homology of its Koszul complex.
std::vector<Integer> truncated_betti_numbers(const Matrix& N, std::int64_t k) {
  const Ring& R = N.ring();
  const std::vector<Element> x = algebra_of(R).named(names(N));
  const Integer length = length_below(N, k);
  std::vector<Integer> betti;
  Integer rank = 0;
  for (int i = 0; i <= std::ssize(names(N)); ++i) {
    const Matrix d = koszul_differential(R, x, i + 1);
    const Integer cokernel = d.rows() == 0
                                 ? length
                                 : length_below(stack(kronecker_product(identity_matrix(R, d.columns()), N),
                                                      kronecker_product(d, identity_matrix(R, N.columns()))),
                                                k);
    betti.push_back(cokernel - rank);
    rank = length * d.columns() - cokernel;
  }
  return betti;
}

/// The corner, or else a degree above the regularity of the cone.
std::int64_t level_of_koszul_complex(const Section& section) {
  const Weights ones(names(section.rows).size(), 1);
  const Weights shifts(section.rows.columns());
  if (const std::optional<std::int64_t> corner = covered_degree(section.leads, ones, shifts)) return *corner;
  std::int64_t k = 1;
  Frame frame(section.leads, {ones, shifts});
  for (std::int64_t i = 0; i <= std::ssize(ones) && !frame.level(i).empty(); ++i)
    k = std::max(k, frame.counts(i).rbegin()->first - i + 1);
  return k;
}

// If k exceeds the regularity of the cone, m^k·M has a linear resolution and Tor(m^k·M, K) → Tor(M, K) is
// zero (Şega, Homological properties of powers of the maximal ideal of a local ring). So the Poincaré series
// of M is that of M/m^k·M less t times that of m^k·M, which the Hilbert series gives.
std::optional<std::vector<Integer>> koszul_betti_numbers(const StandardBasis& N, FindSection find_section) {
  std::optional<Section> section;
  std::int64_t k = 0;
  do {
    section = find_section(N, k);
    if (!section || names(section->rows).size() > 10) return std::nullopt;
    k = level_of_koszul_complex(*section);
  } while (section->precision < k);
  const std::size_t n = names(section->rows).size();
  const Weights ones(n, 1);
  const Weights shifts(section->rows.columns());
  if (covered_degree(section->leads, ones, shifts)) return truncated_betti_numbers(section->rows, k);
  if (monomials_below(k, n) * static_cast<double>(shifts.size() << n) > 2e6) return std::nullopt;
  std::vector<Integer> betti = truncated_betti_numbers(section->rows, k);
  const HilbertSeries high = standard_monomial_series(section->leads, ones, shifts);
  const std::vector<Integer> h = coefficients(high, k + n + 1);
  std::vector<Integer> linear(h.begin() + k, h.end());
  for (std::size_t round = 0; round < n; ++round) {
    for (std::size_t i = n; i > 0; --i) linear[i] -= linear[i - 1];
  }
  for (std::size_t i = 1; i <= n; ++i) betti[i] -= abs(linear[i - 1]);
  return betti;
}

Integer binomial(std::size_t n, std::size_t k) {
  Integer value = 1;
  for (std::size_t i = 0; i < k && value != 0; ++i) value = value * (n - i) / (i + 1);
  return value;
}

/// The ranks in the complex of Buchsbaum and Rim, for a minimal presentation.
std::vector<Integer> betti_numbers_of_perfect(const StandardBasis& N, std::size_t n) {
  const std::size_t g = length_below(N.rows(), 1).convert_to<std::size_t>() / N.copies();
  const std::size_t r = g + (N.rows().rows() - N.rows().columns()) / N.copies();
  std::vector<Integer> betti{g, r};
  for (std::size_t i = 2; i <= n; ++i) betti.push_back(binomial(r, g + i - 1) * binomial(g + i - 3, g - 1));
  for (Integer& b : betti) b *= N.copies();
  return betti;
}

/// Sections make sparse rows dense, and the cone can have far more syzygies than the module. So both are
/// tried with growing bounds. The cheap sections have the larger share, and once they decline the cone has.
template <class T>
std::optional<T> in_turns(const std::function<std::optional<T>()>& by_cone,
                          const std::function<std::optional<T>(FindSection)>& by_sections) {
  const std::array<FindSection, 2> sections{cheap_section, section_of_whole_rows};
  std::optional<T> result;
  bool cone_declined = false;
  std::size_t kind = 0;
  for (std::size_t work = 100000; !result && (!cone_declined || kind < sections.size()); work *= 3) {
    const std::size_t lesser = std::min(work, 300000 + work / 4);
    if (!cone_declined)
      cone_declined = ends_within(std::array{lesser, work, SIZE_MAX}[kind], [&] { result = by_cone(); });
    if (result || kind == sections.size()) continue;
    const std::size_t share = cone_declined ? SIZE_MAX : kind == 0 ? work : lesser;
    if (ends_within(share, [&] { result = by_sections(sections[kind]); })) ++kind;
  }
  return result;
}

}  // namespace

std::optional<std::int64_t> depth_at_origin(const StandardBasis& N) {
  if (N.is_perfect()) return N.dimension();
  if (N.dimension() == 0) return 0;
  const std::int64_t n = std::ssize(names(N.rows()));
  if (N.is_graded() && takes_route("depth", "frame")) {
    if (const std::optional<std::size_t> length = length_of_small_resolution(N.rows(), 20000))
      return n - *length;
  }
  const auto by_cone = [&]() -> std::optional<std::int64_t> {
    const std::optional<std::size_t> length =
        takes_route("depth", "cones", !N.is_graded()) ? projective_dimension_from_cone(N) : std::nullopt;
    return length ? std::optional<std::int64_t>(n - *length) : std::nullopt;
  };
  const auto by_sections = [&](FindSection find_section) {
    const std::optional<Section> section =
        takes_route("depth", "sections") ? find_section(N, 0) : std::nullopt;
    return section ? std::optional(section->depth) : std::nullopt;
  };
  return in_turns<std::int64_t>(by_cone, by_sections);
}

std::optional<std::vector<Integer>> betti_numbers_at_origin(const StandardBasis& N, std::size_t n) {
  using Numbers = std::optional<std::vector<Integer>>;
  const auto by_cone = [&]() -> Numbers {
    const std::optional<std::vector<std::size_t>> numbers =
        takes_route("local_betti_numbers", "cones") ? betti_numbers_from_cone(N, n) : std::nullopt;
    return numbers ? Numbers(std::in_place, numbers->begin(), numbers->end()) : std::nullopt;
  };
  const auto by_sections = [&](FindSection find_section) {
    return takes_route("local_betti_numbers", "koszul") ? koszul_betti_numbers(N, find_section)
                                                        : std::nullopt;
  };
  Numbers numbers;
  if (N.dimension() < 0) {
    numbers.emplace();
  } else if (N.is_perfect() && takes_route("local_betti_numbers", "perfect")) {
    numbers = betti_numbers_of_perfect(N, n);
  } else {
    N.cone();
    numbers = in_turns<std::vector<Integer>>(by_cone, by_sections);
  }
  if (numbers) numbers->resize(n + 1);
  return numbers;
}

}  // namespace freyd::detail
