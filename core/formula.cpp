#include "freyd/core/formula.hpp"

#include <cmath>
#include <map>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/integer.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {
namespace {

using Kind = Expression::Kind;

class Evaluator {
 public:
  explicit Evaluator(const Ring& R) : ring_(R) {}

  Element value(const Expression& e) {
    try {
      return unlocated_value(e);
    } catch (Error& error) {
      error.locate(e.location);
      throw;
    }
  }

 private:
  /// A formula that a worksheet names and uses twice is evaluated once.
  Element operand(const Expression::Pointer& e) {
    if (e.use_count() == 1 || e->operands.empty()) return value(*e);
    const auto known = shared_.find(e.get());
    return known != shared_.end() ? known->second : shared_.emplace(e.get(), value(*e)).first->second;
  }

  Element unlocated_value(const Expression& e) {
    switch (e.kind) {
      case Kind::number: return ring_->from_digits(e.text);
      case Kind::name:
        if (auto x = ring_->variable(e.text)) return *std::move(x);
        throw InvalidInput(e.text + " is not a variable of " + to_string(ring_));
      case Kind::negation: return -operand(e.operands[0]);
      case Kind::reciprocal: return inverse(operand(e.operands[0]));
      case Kind::power:
        return power(operand(e.operands[0]), detail::to_exponent(detail::evaluate_number(*e.operands[1])));
      case Kind::sum: {
        std::vector<Element> terms;
        for (const auto& term : e.operands) terms.push_back(operand(term));
        return sum(ring_, std::move(terms));
      }
      case Kind::product: {
        check_interrupt();
        Element result = operand(e.operands[0]);
        for (std::size_t i = 1; i < e.operands.size(); ++i) result = result * operand(e.operands[i]);
        return result;
      }
      default: throw InvalidInput("a formula holds only numbers, variables and + - * / ^");
    }
  }

  const Ring& ring_;
  std::map<const Expression*, Element> shared_;
};

/// log₂|n|, for n ≠ 0.
double bits_of(const Integer& n) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, n.backend().data());
  return static_cast<double>(exponent) + std::log2(std::abs(mantissa));
}

Rational reciprocal(const Rational& number) {
  if (number == 0) throw InvalidInput("cannot divide by 0: it is not a unit");
  return 1 / number;
}

}  // namespace

Element evaluate(const Expression& formula, const Ring& R) { return Evaluator(R).value(formula); }

Element from_rational(const Ring& R, const Rational& number) {
  if (number < 0) return -from_rational(R, -number);
  const Element top = R->from_digits(numerator(number).str());
  return denominator(number) == 1 ? top : top / R->from_digits(denominator(number).str());
}

Rational power(const Rational& base, const Rational& exponent) {
  const std::int64_t n = detail::to_exponent(exponent);
  if (n < 0) return power(reciprocal(base), -exponent);
  if (base != 0)
    detail::require_modest_bits((bits_of(numerator(base)) + bits_of(denominator(base))) *
                                static_cast<double>(n));
  return {pow(numerator(base), static_cast<unsigned>(n)), pow(denominator(base), static_cast<unsigned>(n))};
}

namespace detail {

Rational evaluate_number(const Expression& e) {
  const auto operand = [&](std::size_t i) { return evaluate_number(*e.operands[i]); };
  Rational result = e.kind == Kind::product ? 1 : 0;
  switch (e.kind) {
    case Kind::number: mpz_set_str(mpq_numref(result.backend().data()), e.text.c_str(), 10); return result;
    case Kind::negation: return -operand(0);
    case Kind::reciprocal: return reciprocal(operand(0));
    case Kind::power: return power(operand(0), operand(1));
    case Kind::sum:
      for (std::size_t i = 0; i < e.operands.size(); ++i) result += operand(i);
      return result;
    case Kind::product:
      for (std::size_t i = 0; i < e.operands.size(); ++i) result *= operand(i);
      return result;
    default:
      throw InvalidInput(
          "an exponent must be an integer" + (e.text.empty() ? "" : ", and " + e.text + " is not"),
          e.location);
  }
}

std::int64_t to_exponent(const Rational& number) {
  if (denominator(number) != 1)
    throw InvalidInput("an exponent must be an integer, and " + number.str() + " is not");
  if (abs(number) > max_exponent) throw_exponent_limit();
  return numerator(number).convert_to<std::int64_t>();
}

}  // namespace detail
}  // namespace freyd
