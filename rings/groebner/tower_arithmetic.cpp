#include "freyd/rings/groebner/tower_arithmetic.hpp"

#include <algorithm>
#include <cmath>

#include <flint/nmod_mat.h>

#include "freyd/rings/coefficients/univariate.hpp"

namespace freyd::detail {

/// With g a generator of a subfield of degree s, and a that of the field, g^i·a^j is number s·j + i of a
/// second basis over F_p.
struct Tower {
  using Digits = std::vector<std::uint32_t>;
  Domain subfield;
  /// The rows of the two changes of basis.
  std::vector<Digits> from_powers;
  std::vector<Digits> to_powers;
};

namespace {

using Digits = Tower::Digits;

std::size_t subfield_degree(const Domain& field) {
  const std::size_t n = field.extension()->degree();
  std::size_t s = std::min(n, LogarithmArithmetic::greatest_degree(field.characteristic()));
  while (s > 1 && n % s != 0) --s;
  return s;
}

Digits digits_of(const Univariate& f, std::size_t n) {
  Digits digits(n);
  for (std::size_t j = 0; j < n; ++j) digits[j] = nmod_poly_get_coeff_ui(f, j);
  return digits;
}

Digits image(const Digits& row, const std::vector<Digits>& matrix, std::uint32_t p) {
  Digits result(row.size());
  for (std::size_t i = 0; i < row.size(); ++i) {
    for (std::size_t j = 0; row[i] != 0 && j < row.size(); ++j) result[j] += row[i] * matrix[i][j];
  }
  for (std::uint32_t& digit : result) digit %= p;
  return result;
}

/// Empty if there is none.
std::vector<Digits> inverse_of(std::vector<Digits> rows, std::uint32_t p) {
  const auto n = static_cast<slong>(rows.size());
  nmod_mat_t matrix;
  nmod_mat_init(matrix, n, n, p);
  for (slong k = 0; k < n * n; ++k) nmod_mat_entry(matrix, k / n, k % n) = rows[k / n][k % n];
  if (nmod_mat_inv(matrix, matrix) == 0) rows.clear();
  for (slong k = 0; k < n * std::ssize(rows); ++k) rows[k / n][k % n] = nmod_mat_entry(matrix, k / n, k % n);
  nmod_mat_clear(matrix);
  return rows;
}

// The norm of a random element lies in the subfield, and most often generates it.
std::shared_ptr<const Tower> tower_of(const Domain& field) {
  const std::uint32_t p = field.characteristic();
  const std::size_t n = field.extension()->degree();
  const std::size_t s = subfield_degree(field);
  const Univariate modulus(p);
  for (std::size_t j = 0; j <= n; ++j)
    nmod_poly_set_coeff_ui(modulus, j, residue(field.extension()->minimal[j], p));
  while (true) {
    const Univariate conjugate = Univariate::random(p, n);
    const Univariate norm(p);
    const Univariate power(p);
    nmod_poly_one(norm);
    for (std::size_t j = 0; j < n / s; ++j) {
      nmod_poly_mulmod(norm, norm, conjugate, modulus);
      nmod_poly_powmod_ui_binexp(conjugate, conjugate, std::lround(std::pow(p, s)), modulus);
    }
    std::vector<Digits> basis(n);
    nmod_poly_one(power);
    for (std::size_t i = 0; i < s; ++i, nmod_poly_mulmod(power, power, norm, modulus)) {
      for (std::size_t j = 0; j < n / s; ++j) {
        nmod_poly_set(conjugate, power);
        if (nmod_poly_is_zero(power) == 0) nmod_poly_shift_left(conjugate, conjugate, j);
        nmod_poly_rem(conjugate, conjugate, modulus);
        basis[s * j + i] = digits_of(conjugate, n);
      }
    }
    std::vector<Digits> inverse = inverse_of(basis, p);
    if (inverse.empty()) continue;
    const Digits top = image(digits_of(power, n), inverse, p);
    std::vector<Number> minimal(s + 1, 1);
    for (std::size_t i = 0; i < s; ++i) minimal[i] = (p - top[i]) % p;
    return std::make_shared<const Tower>(
        Tower{Domain::extension(p, "g", std::move(minimal), {}), std::move(inverse), std::move(basis)});
  }
}

}  // namespace

bool TowerArithmetic::serves(const Domain& field) {
  if (field.characteristic() == 0) return false;
  const std::size_t s = subfield_degree(field);
  const std::size_t n = field.extension()->degree();
  return s > 1 && s < n && n / s <= greatest_rank;
}

TowerArithmetic::TowerArithmetic(const Domain& field)
    : field_(field),
      tower_(field.extension()->tower.get([&] { return tower_of(field); }).get()),
      below_(tower_->subfield),
      rank_(field.extension()->degree() / tower_->subfield.extension()->degree()) {
  std::vector<Number> power(rank_ + 1);
  power.back() = 1;
  overflow_ = from(field.from_coordinates(power));
}

std::uint64_t TowerArithmetic::size() const {
  return static_cast<std::uint64_t>(std::min(std::pow(below_.size(), rank_), 1e18));
}

TowerArithmetic::Value TowerArithmetic::random() const {
  Value a{};
  for (std::size_t j = 0; j < rank_; ++j) a[j] = below_.random();
  return a;
}

TowerArithmetic::Value TowerArithmetic::from(const Scalar& a) const {
  const std::uint32_t p = field_.characteristic();
  if (!a.function) return {below_.from_code(residue(a.number, p))};
  Digits digits;
  for (const Number& c : field_.coordinates(a)) digits.push_back(residue(c, p));
  digits = image(digits, tower_->from_powers, p);
  Value codes{};
  for (std::size_t k = digits.size(), s = k / rank_; k-- > 0;) codes[k / s] = codes[k / s] * p + digits[k];
  for (std::uint32_t& code : codes) code = below_.from_code(code);
  return codes;
}

Scalar TowerArithmetic::to_scalar(const Value& a) const {
  const std::uint32_t p = field_.characteristic();
  const std::size_t s = tower_->subfield.extension()->degree();
  Digits digits;
  for (std::size_t j = 0; j < rank_; ++j) {
    for (std::uint32_t code = below_.to_code(a[j]); digits.size() < s * (j + 1); code /= p)
      digits.push_back(code % p);
  }
  digits = image(digits, tower_->to_powers, p);
  return field_.from_coordinates({digits.begin(), digits.end()});
}

TowerArithmetic::Value TowerArithmetic::negate(Value a) const {
  for (std::size_t j = 0; j < rank_; ++j) a[j] = below_.negate(a[j]);
  return a;
}

void TowerArithmetic::add_multiple(Value& a, LogarithmArithmetic::Value factor, const Value& b) const {
  for (std::size_t j = 0; factor != 0 && j < rank_; ++j)
    a[j] = below_.sum(a[j], below_.product(factor, b[j]));
}

TowerArithmetic::Multiples TowerArithmetic::multiples_of(const Value& a) const {
  Multiples rows{a};
  for (std::size_t i = 1; i < rank_; ++i) {
    std::copy_n(rows[i - 1].begin(), rank_ - 1, rows[i].begin() + 1);
    add_multiple(rows[i], rows[i - 1][rank_ - 1], overflow_);
  }
  return rows;
}

TowerArithmetic::Value TowerArithmetic::product(const Value& a, const Multiples& b) const {
  Value result{};
  for (std::size_t i = 0; i < rank_; ++i) add_multiple(result, a[i], b[i]);
  return result;
}

// Gauss-Jordan elimination on the multiples of a, until the first one is 1.
TowerArithmetic::Value TowerArithmetic::inverse(const Value& a) const {
  Multiples rows = multiples_of(a);
  Multiples cofactors = multiples_of(one());
  for (std::size_t j = rank_; j-- > 0;) {
    std::size_t pivot = j;
    while (rows[pivot][j] == 0) --pivot;
    std::swap(rows[j], rows[pivot]);
    std::swap(cofactors[j], cofactors[pivot]);
    const LogarithmArithmetic::Value unit = below_.inverse(rows[j][j]);
    below_.scale(rows[j], unit);
    below_.scale(cofactors[j], unit);
    for (std::size_t i = 0; i < j; ++i) {
      const LogarithmArithmetic::Value factor = below_.negate(rows[i][j]);
      add_multiple(rows[i], factor, rows[j]);
      add_multiple(cofactors[i], factor, cofactors[j]);
    }
  }
  return cofactors[0];
}

void TowerArithmetic::scale(std::span<Value> entries, const Value& factor) const {
  const Multiples multiples = multiples_of(factor);
  for (Value& entry : entries) entry = product(entry, multiples);
}

void TowerArithmetic::add(Sum* dense, const std::uint32_t* columns, const Value* entries, std::size_t length,
                          const Value& factor) const {
  const Multiples multiples = multiples_of(factor);
  for (std::size_t k = 0; k < length; ++k) {
    Sum sum = dense[columns[k]];
    const auto place = [&](std::size_t j) -> LogarithmArithmetic::Sum& { return sum[j]; };
    for (std::size_t i = 0; i < rank_; ++i) below_.add_at(place, multiples[i].data(), rank_, entries[k][i]);
    dense[columns[k]] = sum;
  }
}

void TowerArithmetic::gather(std::span<const Contribution> list, const Value* source, const Value* constants,
                             Value* target) const {
  for (const auto& [from, to, constant] : list)
    add_multiple(target[to], 1, product(constants[constant], multiples_of(source[from])));
}

std::size_t TowerArithmetic::take_next(Sum* dense, std::size_t column, std::size_t end, Value& value) const {
  while (column < end && dense[column] == Sum{}) ++column;
  if (column == end) return end;
  value = std::exchange(dense[column], {});
  for (std::size_t j = 0; j < rank_; ++j) value[j] = below_.value_of(value[j]);
  return column;
}

}  // namespace freyd::detail
