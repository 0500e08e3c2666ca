#include <algorithm>

#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/modular_images.hpp"
#include "freyd/rings/local/sparse_division.hpp"
#include "freyd/rings/local/standard_basis.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

// What the truncations of a standard basis say about membership.

namespace freyd::detail {

// Let a truncation at level k have all leading monomials, none above degree t. Then the division of a row of
// order d is exact below degree d + k − t, however large d is.
bool StandardBasis::leaves_remainder(const Matrix& given, std::size_t work) const {
  const std::vector<LeadingMonomial> leads = finished_->leading_monomials();
  if (!cone_ || cone_series(leads, N_) != cone_->series) return false;
  const std::int64_t level = *finished_->problem().truncation;
  const std::int64_t exact = level - top_degree(leads);
  // With the same leading monomials modulo a prime, a division there is the image of one over Q.
  std::optional<Basis> image;
  Matrix B = given;
  if (has_modular_images(N_)) {
    constexpr std::uint32_t prime = 2147483647;
    image.emplace(truncated_problem(modular_image(N_, prime), level));
    if (!image->advance(work) || image->leading_monomials() != leads) image.reset();
    if (image) B = modular_image(given, prime);
  }
  const Basis& basis = image ? *image : *finished_;
  std::map<std::int64_t, std::vector<std::size_t>> by_order;
  const std::vector<Terms> rows = algebra_of(given.ring()).rows(given);
  for (std::size_t i = 0; i < rows.size(); ++i) by_order[order_of(rows[i])].push_back(i);
  for (std::int64_t width = 1; width <= exact; width *= 2) {
    for (const auto& [order, numbers] : by_order) {
      const std::int64_t k = order + std::min(2 * width - 1, exact);
      const std::optional<bool> vanish =
          basis.contains_below(jets(select_rows(B, numbers), k), k, work / by_order.size());
      if (vanish != true) return vanish.has_value();
    }
  }
  return false;
}

std::optional<bool> StandardBasis::contains(const Matrix& B, std::size_t work) const {
  const auto lock = wait_for(mutex_);
  // By Krull's theorem a row outside N stays outside some truncation.
  while (next_truncation(work)) {
  }
  if (!finished_) return std::nullopt;
  if (const std::optional<std::int64_t> corner = finished_->corner())
    return finished_->contains_below(jets(B, *corner), *corner);
  // A basis can be cheap at a level at which a reduction is not.
  std::int64_t k = 1;
  while (k < *finished_->problem().truncation &&
         monomials_below(k + 1, algebra_of(N_.ring()).size()) <= static_cast<double>(work) / 4)
    ++k;
  if (finished_->contains_below(jets(B, k), k) == false) return false;
  pursue([] { return false; }, std::max(first_turn, work / 16));
  if (finished_->corner()) return std::nullopt;
  // A member with high terms added is outside for the sake of those, which no truncation may reach.
  const Matrix& rest =
      B.remember<StandardBasis, Matrix>([&] { return nonzero_rows(short_remainders(B, N_)); }, N_.serial());
  if (rest.rows() == 0) return true;
  return leaves_remainder(rest, work) ? std::optional(false) : std::nullopt;
}

}  // namespace freyd::detail
