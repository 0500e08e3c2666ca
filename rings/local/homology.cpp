#include "freyd/rings/local/homology.hpp"

#include <algorithm>
#include <array>

#include "freyd/core/homological.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/lifted_resolution.hpp"
#include "freyd/rings/local/sections.hpp"
#include "freyd/rings/local/tate_complex.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/rings/resolutions/affine_matrix.hpp"
#include "freyd/rings/resolutions/betti_table.hpp"
#include "freyd/rings/resolutions/frame_at_origin.hpp"

namespace freyd::detail {
namespace {

const Names& names(const Matrix& A) { return algebra_of(A.ring()).names(); }

using FindSection = std::optional<Section> (*)(const StandardBasis&, std::int64_t);

Integer length_below(const Matrix& A, std::int64_t k) {
  return truncated_length(Basis(truncated_problem(A, k)));
}

constexpr std::size_t most_koszul_variables = 10;

std::optional<std::vector<Integer>> koszul_betti_numbers(const StandardBasis& N, FindSection find_section,
                                                         std::size_t n) {
  std::optional<Section> section;
  std::int64_t k = 0;
  do {
    section = find_section(N, k);
    if (!section || names(section->rows).size() > most_koszul_variables) return std::nullopt;
    k = level_of_tate_complex(section->rows, section->leads);
  } while (section->precision < k);
  const Matrix& rows = section->rows;
  const std::size_t variables = names(rows).size();
  if (dimension(cone_series(section->leads, rows)) > 0 &&
      monomials_below(k, variables) * static_cast<double>(rows.columns() << variables) > 2e6)
    return std::nullopt;
  return betti_numbers_from_truncation(rows, section->leads, zero_matrix(rows.ring(), 0, 1),
                                       std::min(n, variables));
}

/// The same over a complete intersection, within this work.
std::optional<std::vector<std::size_t>> tate_betti_numbers(const StandardBasis& N, const StandardBasis& J,
                                                           std::size_t n, std::size_t work) {
  std::optional<std::vector<std::size_t>> numbers;
  ends_within(work, [&] {
    const std::vector<Integer> found = betti_numbers_from_truncation(N.rows(), N.cone().leads, J.rows(), n);
    numbers.emplace();
    for (const Integer& b : found) numbers->push_back(b.convert_to<std::size_t>());
  });
  return numbers;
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

/// Numbers 0 to n over the ring modulo J, if the global bases and Schreyer's frame take no more than this
/// work.
std::optional<std::vector<std::size_t>> frame_numbers(const Matrix& N, const std::optional<Matrix>& J,
                                                      std::size_t n, std::size_t work) {
  const Algebra& A = algebra_of(N.ring());
  std::optional<std::vector<std::size_t>> numbers;
  if (!A.basis(N).advance(work / 16) || (J && !A.basis(*J).advance(work / 16))) return numbers;
  ends_within(work, [&] {
    numbers = betti_numbers_of_frame(frame_input(J ? base_change(N, N.ring() / span(*J)) : N), n);
  });
  return numbers;
}

/// Sections make sparse rows dense, the cone can have far more syzygies than the module, and a global frame
/// pays for far components. So all are tried with growing bounds. The cheap sections have the larger share,
/// and once they decline the cone has.
template <class T>
std::optional<T> in_turns(const std::function<std::optional<T>(std::size_t)>& by_frame,
                          const std::function<std::optional<T>()>& by_cone,
                          const std::function<std::optional<T>(FindSection)>& by_sections) {
  const std::array<FindSection, 2> sections{cheap_section, section_of_whole_rows};
  std::optional<T> result;
  bool cone_declined = false;
  std::size_t kind = 0;
  for (std::size_t work = 100000; !result && (!cone_declined || kind < sections.size()); work *= 3) {
    const std::size_t lesser = std::min(work, 300000 + work / 4);
    if ((result = by_frame(work))) break;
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
  const auto by_frame = [&](std::size_t work) -> std::optional<std::int64_t> {
    const std::optional<std::vector<std::size_t>> numbers =
        takes_route("depth", "global_frame", !N.is_graded()) ? frame_numbers(N.rows(), {}, n, work)
                                                             : std::nullopt;
    return numbers ? std::optional(std::ranges::count(*numbers, 0)) : std::nullopt;
  };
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
  return in_turns<std::int64_t>(by_frame, by_cone, by_sections);
}

std::optional<std::vector<Integer>> betti_numbers_at_origin(const StandardBasis& N, std::size_t n) {
  using Numbers = std::optional<std::vector<Integer>>;
  const auto widened = [](const std::optional<std::vector<std::size_t>>& numbers) {
    return numbers ? Numbers(std::in_place, numbers->begin(), numbers->end()) : std::nullopt;
  };
  const auto by_frame = [&](std::size_t work) {
    return widened(takes_route("local_betti_numbers", "global_frame") ? frame_numbers(N.rows(), {}, n, work)
                                                                      : std::nullopt);
  };
  const auto by_cone = [&] {
    return widened(takes_route("local_betti_numbers", "cones") ? betti_numbers_from_cone(N, n)
                                                               : std::nullopt);
  };
  const auto by_sections = [&](FindSection find_section) {
    return takes_route("local_betti_numbers", "koszul") ? koszul_betti_numbers(N, find_section, n)
                                                        : std::nullopt;
  };
  Numbers numbers;
  if (N.dimension() < 0) {
    numbers.emplace();
  } else if (N.is_perfect() && takes_route("local_betti_numbers", "perfect")) {
    numbers = betti_numbers_of_perfect(N, n);
  } else {
    N.cone();
    numbers = in_turns<std::vector<Integer>>(by_frame, by_cone, by_sections);
  }
  if (numbers) numbers->resize(n + 1);
  return numbers;
}

std::optional<std::vector<std::size_t>> betti_numbers_modulo(const StandardBasis& N, const StandardBasis& J,
                                                             std::size_t n, bool easy) {
  N.cone();
  const bool by_tate = names(J.rows()).size() <= most_koszul_variables && J.is_perfect() &&
                       takes_route("local_betti_numbers", "koszul");
  if (!by_tate) J.cone();
  constexpr std::size_t most_work = 1000000000;
  std::optional<std::vector<std::size_t>> numbers;
  std::optional<StandardBasis> cut;
  if (const std::optional<Matrix> rows = with_regular_parameters(N, J);
      rows && takes_route("local_betti_numbers", "parameters"))
    cut.emplace(*rows);
  // Whether there is nothing more to expect from these routes.
  const auto resolve = [&](std::size_t work) {
    // The cut ring has fewer variables, but its cone can be worse.
    if (cut && cut->cone_within(work / 64) != nullptr) {
      if (is_regular_cut(*cut, J)) {
        numbers = frame_numbers(N.rows(), cut->rows(), n, work);
        if (!numbers) ends_within(work, [&] { numbers = betti_numbers_from_cones(N, *cut, n); });
        if ((numbers = doubled(std::move(numbers), cut->rows().rows() - J.rows().rows()))) return true;
      } else {
        cut.reset();
      }
    }
    if (takes_route("local_betti_numbers", "global_frame"))
      numbers = frame_numbers(N.rows(), J.rows(), n, work);
    if (numbers || !takes_route("local_betti_numbers", "cones")) return true;
    // Without a global basis there is no frame to wait for.
    if (!easy && !cut && !by_tate && !algebra_of(N.rows().ring()).basis(N.rows()).advance(0))
      work = most_work;
    return ends_within(work, [&] { numbers = betti_numbers_from_cones(N, J, n); }) || easy ||
           work >= most_work;
  };
  // In low dimension a truncation is short, and Tate's complex is a turn ahead.
  const std::size_t lead = N.dimension() <= 1 ? 5 : 1;
  if (by_tate && lead > 1 && (numbers = tate_betti_numbers(N, J, n, 300000))) return numbers;
  for (std::size_t work = 300000;; work *= 5) {
    const bool is_last = ends_within(work, [&] { J.cone(); }) && resolve(work);
    if (by_tate && !numbers) numbers = tate_betti_numbers(N, J, n, (is_last ? 30 : 1) * lead * work);
    if (numbers || is_last) return numbers;
  }
}

}  // namespace freyd::detail
