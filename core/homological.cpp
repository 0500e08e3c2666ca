#include "freyd/core/homological.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/options.hpp"

namespace freyd::detail {
namespace {

class NoShortcuts final : public Homological {
  std::shared_ptr<const Resolver> resolver(const Matrix& /*A*/) const override { return nullptr; }
  std::optional<std::vector<std::size_t>> minimal_rows(const Matrix& /*A*/,
                                                       const Matrix& /*N*/) const override {
    return std::nullopt;
  }
  std::optional<Matrix> minimal_syzygies(const Matrix& /*A*/, const Matrix& /*N*/) const override {
    return std::nullopt;
  }
  std::optional<Count> grade(const Matrix& /*A*/) const override { return std::nullopt; }
  std::optional<Count> projective_dimension(const Matrix& /*A*/) const override { return std::nullopt; }
};

}  // namespace

const Homological& shortcuts(const Ring& R) {
  static const NoShortcuts none;
  return R->homological() != nullptr ? *R->homological() : none;
}

Matrix koszul_differential(const Ring& R, const std::vector<Element>& elements, std::size_t i) {
  const std::size_t n = elements.size();
  if (i > n + 1) return zero_matrix(R, 0, 0);
  std::vector<std::vector<std::size_t>> binomial(n + 1, std::vector<std::size_t>(i + 1));
  for (std::size_t m = 0; m <= n; ++m) {
    binomial[m][0] = 1;
    for (std::size_t k = 1; m > 0 && k <= i; ++k)
      binomial[m][k] = std::min(binomial[m - 1][k - 1] + binomial[m - 1][k], SIZE_MAX / 2);
  }
  require_modest_size(std::max(binomial[n][i], binomial[n][i - 1]));
  std::vector<Element> negatives;
  negatives.reserve(n);
  for (const Element& a : elements) negatives.push_back(-a);
  // Subsets come in the colexicographic order, in which s has the place Σ binomial(s_k, k + 1).
  std::vector<std::size_t> s(i);
  std::iota(s.begin(), s.end(), 0);
  std::vector<SparseRow> rows(binomial[n][i]);
  for (SparseRow& row : rows) {
    check_interrupt();
    std::size_t face = 0;
    for (std::size_t k = 0; k + 1 < i; ++k) face += binomial[s[k]][k + 1];
    for (std::size_t k = i; k-- > 0;) {
      row.push_back({face, (k % 2 == 0 ? elements : negatives)[s[k]]});
      if (k > 0) face += binomial[s[k]][k] - binomial[s[k - 1]][k];
    }
    std::size_t k = 0;
    for (; k + 1 < i && s[k] + 1 == s[k + 1]; ++k) s[k] = k;
    ++s[k];
  }
  return {R, std::move(rows), binomial[n][i - 1]};
}

}  // namespace freyd::detail
