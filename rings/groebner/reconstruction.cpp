#include "freyd/rings/groebner/reconstruction.hpp"

namespace freyd::detail {

struct Reconstruction::Tree {
  std::vector<ulong> primes;
  fmpz_comb_t comb;
};

Reconstruction::Reconstruction(std::span<const std::unique_ptr<Images>> images)
    : tree_(std::make_unique<Tree>()) {
  for (const std::unique_ptr<Images>& batch : images) {
    const LaneArithmetic& lanes = batch->arithmetic();
    for (std::size_t l = 0; l < lane_count; ++l) {
      if (lanes.is_alive(l)) sources_.push_back({batch.get(), l, lanes.primes().lane[l]});
    }
  }
  if (sources_.size() <= confirming_primes) throw UnluckyPrime();
  for (std::size_t i = 0; i + confirming_primes < sources_.size(); ++i) {
    tree_->primes.push_back(sources_[i].prime);
    fmpz_mul_ui(modulus_.top(), modulus_.top(), sources_[i].prime);
  }
  fmpz_comb_init(tree_->comb, tree_->primes.data(), std::ssize(tree_->primes));
}

Reconstruction::~Reconstruction() { fmpz_comb_clear(tree_->comb); }

std::optional<Coefficients> Reconstruction::row(Slot slot) const {
  check_interrupt();
  fmpz_comb_temp_t scratch;
  fmpz_comb_temp_init(scratch, tree_->comb);
  const std::unique_ptr<fmpz_comb_temp_struct, void (*)(fmpz_comb_temp_struct*)> owner(scratch,
                                                                                       fmpz_comb_temp_clear);

  // The entries of a row share most of their denominator. Multiplied by the part found so far, most are
  // integers, which need no continued fraction.
  const std::size_t length = (*sources_[0].images)[slot].size();
  Coefficients row{std::vector<Scalar>(length), Scalar(1)};
  std::vector<ulong> denominators(sources_.size(), 1);
  std::vector<ulong> residues(sources_.size());
  std::vector<std::pair<std::size_t, Number>> growths;
  const auto confirmed = [&](const Number& a) {
    for (std::size_t i = tree_->primes.size(); i < sources_.size(); ++i) {
      const ulong p = sources_[i].prime;
      if (fmpz_fdiv_ui(a.top(), p) != residues[i] * fmpz_fdiv_ui(a.bottom(), p) % p) return false;
    }
    return true;
  };
  for (std::size_t k = length; k-- > 0;) {
    for (std::size_t i = 0; i < sources_.size(); ++i) {
      residues[i] =
          (*sources_[i].images)[slot][k].lane[sources_[i].lane] * denominators[i] % sources_[i].prime;
    }
    Number& a = row.numerators[k].number;
    // A small integer shows itself at each prime.
    const ulong first = residues[0];
    a = static_cast<long>(first) - (2 * first > sources_[0].prime ? static_cast<long>(sources_[0].prime) : 0);
    if (std::abs(*a.top()) < 1 << 20 && confirmed(a)) continue;
    fmpz_multi_CRT_ui(a.top(), residues.data(), tree_->comb, scratch, 1);
    if (confirmed(a)) continue;
    Number fraction;
    fmpz_mod(a.top(), a.top(), modulus_.top());
    if (fmpq_reconstruct_fmpz(fraction.get(), a.top(), modulus_.top()) == 0 || !confirmed(fraction))
      return std::nullopt;
    a = Number(fraction.top());
    growths.emplace_back(k, Number(fraction.bottom()));
    for (std::size_t i = 0; i < sources_.size(); ++i) {
      const ulong p = sources_[i].prime;
      denominators[i] = denominators[i] * fmpz_fdiv_ui(fraction.bottom(), p) % p;
    }
  }
  fmpz* scale = row.denominator.number.top();
  for (std::size_t k = 0; k < length; ++k) {
    fmpz* a = row.numerators[k].number.top();
    if (fmpz_is_one(scale) == 0) fmpz_mul(a, a, scale);
    if (growths.empty() || growths.back().first != k) continue;
    fmpz_mul(scale, scale, growths.back().second.top());
    growths.pop_back();
  }
  return row;
}

}  // namespace freyd::detail
