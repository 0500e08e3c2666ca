#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/options.hpp"
#include "freyd/localization/bernstein_sato.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/vocabulary/table.hpp"

// Operators on numbers, elements and matrices, and the functions on lists.

namespace freyd::vocabulary {
namespace {

bool holds(const List& items, const Value& value) {
  return std::ranges::any_of(items, [&](const Value& item) { return equal(item, value); });
}

/// Formulas that no ring decides are kept.
List distinct(const List& items) {
  const std::function<bool(const Value&)> waits = [&](const Value& value) {
    return value.is<Formula>() || (value.is<List>() && std::ranges::any_of(value.as<List>(), waits));
  };
  List kept;
  for (const Value& item : items) {
    const auto repeats = [&](const Value& known) { return !waits(known) && equal(known, item); };
    if (waits(item) || std::ranges::none_of(kept, repeats)) kept.push_back(item);
  }
  return kept;
}

bool is_subset(const Set& a, const Set& b) {
  return std::ranges::all_of(a.items, [&](const Value& item) { return holds(b.items, item); });
}

Value item(const List& items, std::int64_t i) {
  if (i >= 1 && i <= std::ssize(items)) return items[i - 1];
  throw InvalidInput("the index " + std::to_string(i) + " lies outside a list of " +
                     detail::counted(items.size(), "item") + ", which starts at 1");
}

std::size_t place(std::int64_t i, std::size_t count, const std::string& noun) {
  if (i >= 1 && static_cast<std::size_t>(i) <= count) return i - 1;
  throw InvalidInput("the matrix has " + detail::counted(count, noun) + ", counted from 1, and no " + noun +
                     " " + std::to_string(i));
}

/// Whether a formula in t, such as the series prints, is that series.
bool is_series(const HilbertSeries& H, const Scalar& formula) {
  const Ring K = rational_functions(rationals(), {"t"});
  return element(K, to_string(H)) == to_element(formula.value, K);
}

template <class T>
void define_additive(Vocabulary& v) {
  v["+"].add("a, b", [](const T& a, const T& b) { return a + b; });
  v["*"].add("a, b", [](const T& a, const T& b) { return a * b; });
  v["-"].add("a", [](const T& a) { return -a; });
  v["=="].add("a, b", [](const T& a, const T& b) { return a == b; });
}

template <class... T>
void define_equality(Vocabulary& v) {
  (v["=="].add("a, b", [](const T& a, const T& b) { return a == b; }), ...);
}

}  // namespace

bool equal(const Value& a, const Value& b) {
  check_interrupt();
  if (a.is<None>() || b.is<None>()) {
    const Value& other = a.is<None>() ? b : a;
    if (other.is<Formula>()) throw_no_ring(*other.as<Formula>().tree);
    return other.is<None>();
  }
  return call("==", {{a, b}}).as<bool>();
}

void define_language(Vocabulary& v) {
  define_additive<Rational>(v);
  define_additive<Element>(v);
  define_additive<Matrix>(v);
  define_equality<bool, std::string, Ring, Submodule, HilbertSeries, BettiTable>(v);
  v["+"]
      .add("N, M", [](const Submodule& N, const Submodule& M) { return N + M; })
      .add("a, b", [](List a, const List& b) {
        a.insert(a.end(), b.begin(), b.end());
        return a;
      });
  v["*"]
      .add("a, A", [](const Element& a, const Matrix& A) { return a * A; })
      .add("A, a", [](const Matrix& A, const Element& a) { return A * a; })
      .add("I, N", [](const Submodule& I, const Submodule& N) { return I * N; })
      .add("a, N", [](const Element& a, const Submodule& N) { return a * N; });
  v["/"]
      .add("a, b", [](const Rational& a, const Rational& b) { return a * power(b, -1); })
      .add("a, b", [](const Element& a, const Element& b) { return a / b; })
      .add("A, b", [](const Matrix& A, const Element& b) { return A / b; })
      .add("R, J", [](const Ring& R, const Submodule& J) { return R / J; });
  v["^"]
      .add("a, n", [](const Rational& a, const Rational& n) { return power(a, n); })
      .add("a, n", [](const Element& a, const Rational& n) { return power(a, detail::to_exponent(n)); })
      .add("I, n", [](const Submodule& I, const Rational& n) { return power(I, detail::to_exponent(n)); })
      .add("A, n", [](const Matrix& A, const Rational& n) { return power(A, detail::to_exponent(n)); });
  v["=="]
      .add("a, b", [](const List& a, const List& b) { return std::ranges::equal(a, b, equal); })
      .add("a, b", [](const Set& a, const Set& b) { return is_subset(a, b) && is_subset(b, a); })
      .add("a, b", [](const Infinity& /*a*/, const Infinity& /*b*/) { return true; })
      .add("a, b", [](const Infinity& /*a*/, const Rational& /*b*/) { return false; })
      .add("a, b", [](const Rational& /*a*/, const Infinity& /*b*/) { return false; })
      .add("H, a", [](const HilbertSeries& H, const Scalar& a) { return is_series(H, a); })
      .add("a, H", [](const Scalar& a, const HilbertSeries& H) { return is_series(H, a); })
      .add("b, c", [](const BernsteinPolynomial& b, const BernsteinPolynomial& c) { return b == c; })
      .add("b, a", [](const BernsteinPolynomial& b, const Element& a) { return b == a; })
      .add("a, b", [](const Element& a, const BernsteinPolynomial& b) { return b == a; });
  v["<="]
      .add("a, b", [](const Rational& a, const Rational& b) { return a <= b; })
      .add("a, b", [](const Rational& /*a*/, const Infinity& /*b*/) { return true; })
      .add("a, b", [](const Infinity& /*a*/, const Infinity& /*b*/) { return true; })
      .add("a, b", [](const Infinity& /*a*/, const Rational& /*b*/) { return false; })
      .add("N, M", [](const Submodule& N, const Submodule& M) { return N <= M; })
      .add("a, b", is_subset);
  v["not"].add("truth", [](bool truth) { return !truth; });
  v["[]"]
      .add("items, i", item)
      .add("A, i",
           [](const Matrix& A, std::int64_t i) { return select_rows(A, {place(i, A.rows(), "row")}); })
      .add("A, i, j", [](const Matrix& A, std::int64_t i, std::int64_t j) {
        return A(place(i, A.rows(), "row"), place(j, A.columns(), "column"));
      });

  v.begin("Lists");
  v.define("size", "size(list)", "The number of items in a list or a set.", "size([1, 2, 2])")
      .add("items", [](const List& items) { return items.size(); })
      .add("set", [](const Set& set) {
        for (const Value& member : set.items) to_text(member);  // Formulas cannot be counted without a ring.
        return set.items.size();
      });
  v.define("set", "set(list)", "The items of a list, without their order and their repeats.",
           "set([1, 2, 2]) == set([2, 1])")
      .add("items", [](const List& items) { return Set{distinct(items)}; });
  v.define("contains", "contains(X, a)",
           "Whether a list, a set, a submodule or a denominator set holds a. For a submodule, a may be a "
           "matrix of rows.",
           "contains(I, x^3*y)")
      .add("items, value", holds)
      .add("set, value", [](const Set& set, const Value& value) { return holds(set.items, value); });
}

}  // namespace freyd::vocabulary
