#include "freyd/rings/groebner/logarithm_arithmetic.hpp"

#include <cmath>

namespace freyd::detail {
namespace {

std::uint32_t code_of(const Scalar& a, const Domain& field) {
  std::uint32_t code = 0;
  const std::vector<Number> digits = field.coordinates(a);
  for (std::size_t j = digits.size(); j-- > 0;)
    code = code * field.characteristic() + fmpz_get_ui(digits[j].top());
  return code;
}

Scalar element_with_code(std::uint32_t code, const Domain& field) {
  std::vector<Number> digits;
  for (; digits.size() < field.extension()->degree(); code /= field.characteristic())
    digits.push_back(from_unsigned(code % field.characteristic()));
  return field.from_coordinates(digits);
}

/// The codes of the powers of g, until they return to 1.
std::vector<std::uint32_t> codes_of_powers(const Scalar& g, const Domain& field) {
  const std::uint32_t p = field.characteristic();
  const std::size_t n = field.extension()->degree();
  std::vector<std::uint64_t> matrix;
  for (std::uint32_t j = 0, code = 1; j < n; ++j, code *= p) {
    for (const Number& c : field.coordinates(field.multiply(g, element_with_code(code, field))))
      matrix.push_back(fmpz_get_ui(c.top()));
  }
  std::vector<std::uint32_t> codes;
  std::vector<std::uint64_t> sums(n);
  for (std::uint32_t code = 1; codes.empty() || code != 1;) {
    codes.push_back(code);
    for (std::size_t j = 0; j < n; ++j, code /= p) {
      for (std::size_t l = 0; code % p != 0 && l < n; ++l) sums[l] += code % p * matrix[j * n + l];
    }
    for (std::size_t l = n; l-- > 0;) code = code * p + std::exchange(sums[l], 0) % p;
  }
  return codes;
}

std::shared_ptr<const Logarithms> logarithms_of(const Domain& field) {
  const std::uint32_t p = field.characteristic();
  const std::size_t n = field.extension()->degree();
  const auto size = static_cast<std::uint32_t>(std::lround(std::pow(p, n)));
  Logarithms tables{std::vector<std::uint32_t>(size), {}, {}, {}, std::vector<Lazy<Scalar>>(size)};
  for (std::uint32_t code = n > 1 ? p : 1; tables.to_code.size() + 1 < size; ++code) {
    check_interrupt();
    tables.to_code = codes_of_powers(element_with_code(code, field), field);
  }
  for (std::uint32_t k = 0; k + 1 < size; ++k) tables.from_code[tables.to_code[k]] = k + 1;
  for (const std::uint32_t code : tables.to_code)
    tables.successors.push_back(tables.from_code[code - code % p + (code + 1) % p]);
  for (std::uint32_t k = 0; p == 2 && k < 2 * size; ++k)
    tables.product_codes.push_back(tables.to_code[(k + 2 * size - 4) % (size - 1)]);
  tables.to_code.insert(tables.to_code.begin(), 0);
  return std::make_shared<const Logarithms>(std::move(tables));
}

}  // namespace

std::size_t LogarithmArithmetic::greatest_degree(std::uint64_t p) {
  return static_cast<std::size_t>(std::log(70000) / std::log(p));
}

bool LogarithmArithmetic::serves(const Domain& field) {
  return field.characteristic() != 0 &&
         field.extension()->degree() <= greatest_degree(field.characteristic());
}

LogarithmArithmetic::LogarithmArithmetic(const Domain& field)
    : field_(field),
      tables_(field.extension()->logarithms.get([&] { return logarithms_of(field); }).get()),
      units_(tables_->successors.size()),
      is_binary_(field.characteristic() == 2) {}

std::uint32_t LogarithmArithmetic::from(const Scalar& a) const {
  return tables_->from_code[code_of(a, field_)];
}
Scalar LogarithmArithmetic::to_scalar(Value a) const {
  return tables_->scalars[a].get([&] { return element_with_code(tables_->to_code[a], field_); });
}

void LogarithmArithmetic::scale(std::span<Value> entries, Value factor) const {
  for (Value& entry : entries) entry = product(entry, factor);
}

void LogarithmArithmetic::add(Sum* dense, const std::uint32_t* columns, const Value* entries,
                              std::size_t length, Value factor) const {
  add_at([=](std::size_t k) -> Sum& { return dense[columns[k]]; }, entries, length, factor);
}

void LogarithmArithmetic::gather(std::span<const Contribution> list, const Value* source,
                                 const Value* constants, Value* target) const {
  for (const auto& [from, to, constant] : list)
    target[to] = sum(target[to], product(source[from], constants[constant]));
}

}  // namespace freyd::detail
