#include "freyd/rings/coefficients/domain.hpp"

#include <algorithm>
#include <numeric>

#include <flint/ulong_extras.h>

#include "freyd/core/errors.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd::detail {

std::string to_string(const Number& a) {
  const std::unique_ptr<char, void (*)(void*)> text(fmpq_get_str(nullptr, 10, a.get()), flint_free);
  return text.get();
}

std::uint64_t residue(const Number& a, std::uint64_t p) {
  const fmpz small = *a.top();
  const bool is_reduced = !COEFF_IS_MPZ(small) && small >= 0 && static_cast<ulong>(small) < p;
  const ulong top = is_reduced ? small : fmpz_fdiv_ui(a.top(), p);
  if (a.is_integer()) return top;
  const ulong bottom = fmpz_fdiv_ui(a.bottom(), p);
  if (bottom == 0) throw InvalidInput(to_string(a) + " has no value modulo " + std::to_string(p));
  return n_mulmod2(top, n_invmod(bottom, p), p);
}

Number from_unsigned(std::uint64_t n) {
  Number a;
  fmpz_set_ui(a.top(), n);
  return a;
}

Domain::Domain(std::uint64_t characteristic, std::vector<std::string> parameters)
    : characteristic_(characteristic),
      parameters_(std::move(parameters)),
      context_(make_context(characteristic, parameters_.size())) {}

Domain Domain::integers() {
  Domain Z(0);
  Z.is_field_ = false;
  return Z;
}

Domain Domain::extension(std::uint64_t characteristic, const std::string& generator,
                         std::vector<Number> minimal, std::string text) {
  Domain K(characteristic, {generator});
  const auto extension = std::make_shared<FieldExtension>();
  extension->minimal = std::move(minimal);
  extension->text = std::move(text);
  K.extension_ = extension;
  return K.with_parameters({});
}

Domain Domain::with_parameters(const std::vector<std::string>& names) const {
  std::vector<std::string> all = parameters_;
  all.insert(all.end(), names.begin(), names.end());
  Domain K(characteristic_, std::move(all));
  K.extension_ = extension_;
  K.generator_ = K.generator(K.context_, 0);
  return K;
}

Domain Domain::constants() const {
  Domain K = *this;
  K.parameters_.resize(extension_ ? 1 : 0);
  return K.with_parameters({});
}

std::optional<AlgebraicVariable> Domain::generator(const ContextPointer& context, std::size_t index) const {
  if (!extension_) return std::nullopt;
  Terms minimal(index + parameters_.size());
  Exponents power(minimal.variables);
  for (const Number& c : extension_->minimal) {
    minimal.push(c, power);
    ++power[index];
  }
  return AlgebraicVariable{index, Polynomial(context, minimal)};
}

bool Domain::extends(const Domain& other) const {
  if (!is_field_ || characteristic_ != other.characteristic_) return false;
  if (other.extension_ && constants().name() != other.constants().name()) return false;
  return std::all_of(other.parameters_.begin() + (other.extension_ ? 1 : 0), other.parameters_.end(),
                     [&](const std::string& name) {
                       return std::count(parameters_.begin() + (extension_ ? 1 : 0), parameters_.end(),
                                         name) > 0;
                     });
}

std::string Domain::name() const {
  if (!is_field_) return "ZZ";
  std::string field = characteristic_ == 0 ? "QQ" : "GF(" + std::to_string(characteristic_) + ")";
  if (extension_) field = "field_extension(" + field + ", " + parameters_[0] + ", " + extension_->text + ")";
  if (!has_transcendentals()) return field;
  return "rational_functions(" + field + ", " +
         bracketed(std::span(parameters_).subspan(extension_ ? 1 : 0)) + ")";
}

std::vector<Number> Domain::coordinates(const Scalar& a) const {
  std::vector<Number> result(extension_->degree());
  if (!a.function) return result[0] = a.number, result;
  const Terms terms = a.function->numerator().terms();
  for (std::size_t k = 0; k < terms.size(); ++k)
    result[terms.exponents[k]] = terms.numerators[k].number / terms.denominator.number;
  return result;
}

Scalar Domain::from_coordinates(const std::vector<Number>& coordinates) const {
  Terms terms(1);
  for (auto j = static_cast<Exponent>(coordinates.size()); j-- > 0;) {
    if (coordinates[j].sign() != 0) terms.push(coordinates[j], {&j, 1});
  }
  return terms.size() == 0 || terms.exponents[0] == 0 ? coordinates[0]
                                                      : from_function(Polynomial(context_, terms));
}

Scalar Domain::from_number(Number a) const {
  return characteristic_ == 0 ? std::move(a) : from_unsigned(residue(a, characteristic_));
}

Scalar Domain::from_function(RationalFunction f) const {
  if (generator_) f = generator_->reduced(std::move(f));
  if (f.is_polynomial() && f.numerator().is_constant()) return f.numerator().leading_coefficient();
  return Scalar(std::make_shared<const RationalFunction>(std::move(f)));
}

RationalFunction Domain::to_function(const Scalar& a) const {
  return a.function ? *a.function : RationalFunction(Polynomial(context_, a.number));
}

Scalar Domain::add(const Scalar& a, const Scalar& b) const {
  if (a.is_zero()) return b;
  if (a.function || b.function) return from_function(to_function(a) + to_function(b));
  return from_number(a.number + b.number);
}

Scalar Domain::negate(const Scalar& a) const {
  if (a.function) return from_function(-*a.function);
  if (characteristic_ == 0 || a.is_zero()) return -a.number;
  return from_unsigned(characteristic_ - fmpz_get_ui(a.number.top()));
}

Scalar Domain::multiply(const Scalar& a, const Scalar& b) const {
  if (a.is_one() || b.is_one()) return a.is_one() ? b : a;
  if (a.function || b.function) return from_function(to_function(a) * to_function(b));
  if (characteristic_ == 0) return a.number * b.number;
  return from_unsigned(
      n_mulmod2(residue(a.number, characteristic_), residue(b.number, characteristic_), characteristic_));
}

Scalar Domain::inverse(const Scalar& a) const {
  return a.function ? from_function(a.function->inverse()) : from_number(1 / a.number);
}

Scalar Domain::power(const Scalar& a, std::int64_t exponent) const {
  if (exponent == 0 || a.is_one()) return {1};
  if (!extension_ || exponent == 1) return from_function(to_function(a).power(exponent));
  const Scalar root = power(a, exponent / 2);
  return multiply(multiply(root, root), power(a, exponent % 2));
}

void Domain::add_product(Scalar& a, const Scalar& b, const Scalar& c) const {
  const auto is_short = [](const Scalar& x) {
    return !x.function && x.number.is_integer() && static_cast<ulong>(*x.number.top()) >> 31 == 0;
  };
  if (characteristic_ != 0 && is_short(a) && is_short(b) && is_short(c)) {
    *a.number.top() =
        static_cast<fmpz>((*a.number.top() + *b.number.top() * *c.number.top()) % characteristic_);
  } else if (characteristic_ != 0 || a.function || b.function || c.function) {
    a = add(a, multiply(b, c));
  } else if (a.number.is_integer() && b.number.is_integer() && c.number.is_integer()) {
    fmpz_addmul(a.number.top(), b.number.top(), c.number.top());
  } else {
    fmpq_addmul(a.number.get(), b.number.get(), c.number.get());
  }
}

bool Domain::is_unit(const Scalar& a) const {
  return is_field_ ? !a.is_zero() : a.number == 1 || a.number == -1;
}

Scalar Domain::coefficient(const Terms& f, std::size_t k) const {
  return f.denominator.is_one() ? f.numerators[k] : multiply(f.numerators[k], inverse(f.denominator));
}

Scalar Domain::common_multiple(const Scalar& a, const Scalar& b) const {
  if (a.is_one() || b.is_one()) return multiply(a, b);
  if (!a.function && !b.function) return from_number(a.number / gcd(a.number, b.number) * b.number);
  const RationalFunction ratio = to_function(a) * to_function(b).inverse();
  return multiply(a, from_function(ratio.denominator()));
}

Terms Domain::join(std::vector<Terms> parts, std::size_t variables) const {
  if (parts.size() == 1) return std::move(parts[0]);
  Terms row(variables);
  for (const Terms& part : parts) row.denominator = common_multiple(row.denominator, part.denominator);
  for (Terms& part : parts) {
    const Scalar scale = multiply(row.denominator, inverse(part.denominator));
    for (Scalar& a : part.numerators)
      row.numerators.push_back(scale.is_one() ? std::move(a) : multiply(a, scale));
    row.exponents.insert(row.exponents.end(), part.exponents.begin(), part.exponents.end());
    row.columns.insert(row.columns.end(), part.columns.begin(), part.columns.end());
  }
  return row;
}

Terms Domain::to_terms(const RationalFunction& f, std::size_t n) const {
  if (parameters_.empty()) return f.numerator().terms();
  const auto coefficients = [&](const Polynomial& g) {
    const Terms all = g.terms();
    const auto monomial = [&](std::size_t k) { return all.monomial(k).first(n); };
    std::vector<std::size_t> order(all.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::ranges::lexicographical_compare, monomial);
    Terms result(n);
    Terms group(parameters_.size());
    for (std::size_t i = 0; i < order.size(); ++i) {
      const std::size_t k = order[i];
      const bool is_last = i + 1 == order.size() || !std::ranges::equal(monomial(k), monomial(order[i + 1]));
      if (is_last && group.size() == 0 && total_degree(all.monomial(k).subspan(n)) == 0) {
        result.push(coefficient(all, k), monomial(k));
        continue;
      }
      group.push(coefficient(all, k), all.monomial(k).subspan(n));
      if (is_last)
        result.push(from_function(Polynomial(context_, std::exchange(group, Terms(parameters_.size())))),
                    monomial(k));
    }
    return result;
  };
  Terms result = coefficients(f.numerator());
  if (!f.is_polynomial()) result.denominator = coefficients(f.denominator()).numerators[0];
  return result;
}

RationalFunction Domain::from_terms(const Terms& terms, const ContextPointer& context) const {
  if (parameters_.empty()) return Polynomial(context, terms);
  const std::size_t width = terms.variables + parameters_.size();
  const auto expand = [&](Terms& sum, const Polynomial& g, std::span<const Exponent> monomial) {
    const Terms part = g.terms();
    Exponents e(width);
    std::ranges::copy(monomial, e.begin());
    for (std::size_t k = 0; k < part.size(); ++k) {
      std::ranges::copy(part.monomial(k), e.begin() + terms.variables);
      sum.push(coefficient(part, k), e);
    }
  };
  Scalar common(1);
  for (const Scalar& a : terms.numerators) {
    if (a.function) common = common_multiple(common, from_function(a.function->denominator()));
  }
  const RationalFunction divisor = to_function(multiply(common, terms.denominator));
  common = multiply(common, from_function(divisor.denominator()));
  Terms top(width);
  for (std::size_t k = 0; k < terms.size(); ++k) {
    expand(top, to_function(multiply(terms.numerators[k], common)).numerator(), terms.monomial(k));
  }
  Terms bottom(width);
  expand(bottom, divisor.numerator(), {});
  return {Polynomial(context, top), Polynomial(context, bottom)};
}

}  // namespace freyd::detail
