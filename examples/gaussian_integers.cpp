// A ring and a denominator set of the user's own. Everything else, from fractions to kernels of modules, is
// derived.

#include <complex>
#include <iostream>

#include <freyd/freyd.hpp>

using namespace freyd;

namespace {

/// a + b·i. Real code would use Integer, and machine integers keep this short.
using Gaussian = std::complex<long>;

long norm_of(const Gaussian& z) { return z.real() * z.real() + z.imag() * z.imag(); }

class GaussianIntegers : public ComputableRing {
 public:
  std::string name() const override { return "ZZ[i]"; }
  bool is_commutative() const override { return true; }
  bool is_known_domain() const override { return true; }
  std::vector<std::string> variable_names() const override { return {"i"}; }
  std::optional<Element> variable(std::string_view name) const override {
    return name == "i" ? std::optional(make_element(Gaussian(0, 1))) : std::nullopt;
  }

  Element from_integer(long n) const override { return make_element(Gaussian(n)); }
  Element add(const Element& a, const Element& b) const override {
    return make_element(a.value<Gaussian>() + b.value<Gaussian>());
  }
  Element negate(const Element& a) const override { return make_element(-a.value<Gaussian>()); }
  Element multiply(const Element& a, const Element& b) const override {
    return make_element(a.value<Gaussian>() * b.value<Gaussian>());
  }
  bool is_zero(const Element& a) const override { return a.value<Gaussian>() == Gaussian(); }
  std::string to_string(const Element& a) const override {
    return std::to_string(a.value<Gaussian>().real()) + " + " + std::to_string(a.value<Gaussian>().imag()) +
           "*i";
  }

  Matrix syzygies(const Matrix& A) const override {
    const auto [pivots, rest] = echelon_form(A);
    return column_range(rest, A.columns(), rest.columns());
  }

  std::optional<Matrix> lift(const Matrix& B, const Matrix& A) const override {
    const Matrix pivots = echelon_form(A).first;
    Matrix remainder = augment(-B, zero_matrix(ring(), B.rows(), A.rows()));
    for (std::size_t k = 0; k < pivots.rows(); ++k)
      remainder = reduced(remainder, row_range(pivots, k, k + 1));
    if (!freyd::is_zero(column_range(remainder, 0, A.columns()))) return std::nullopt;
    return column_range(remainder, A.columns(), remainder.columns());
  }

 private:
  /// Each row less the multiple of the pivot row that leaves the least remainder in its first column.
  Matrix reduced(const Matrix& rows, const Matrix& pivot) const {
    const auto& [column, lead] = pivot.row(0)[0];
    const Matrix quotients = map_entries(
        column_range(rows, column, column + 1), ring(), [&, d = lead.value<Gaussian>()](const Element& a) {
          const Gaussian top = a.value<Gaussian>() * std::conj(d);
          const auto nearest = [&](long n) {
            return std::lround(static_cast<double>(n) / static_cast<double>(norm_of(d)));
          };
          return make_element(Gaussian(nearest(top.real()), nearest(top.imag())));
        });
    return rows - quotients * pivot;
  }

  /// Euclid's algorithm on (A | 1): the rows with a pivot in A, and those that vanish there.
  std::pair<Matrix, Matrix> echelon_form(const Matrix& A) const {
    Matrix rest = augment(A, identity_matrix(ring(), A.rows()));
    Matrix pivots = zero_matrix(ring(), 0, rest.columns());
    for (std::size_t j = 0; j < A.columns(); ++j) {
      Matrix pivot = zero_matrix(ring(), 0, rest.columns());
      for (std::size_t k = 0; k < rest.rows();) {
        if (is_zero(rest(k, j))) {
          ++k;
          continue;
        }
        const Matrix others = stack(stack(row_range(rest, 0, k), row_range(rest, k + 1, rest.rows())), pivot);
        pivot = row_range(rest, k, k + 1);
        rest = reduced(others, pivot);
        k = 0;
      }
      pivots = stack(pivots, pivot);
    }
    return {pivots, rest};
  }
};

/// The elements of odd norm, which are those outside the prime 1 + i.
class OddNorm : public DenominatorSet {
 public:
  using DenominatorSet::DenominatorSet;

  std::string name() const override { return "odd norm"; }
  bool contains(const Element& a) const override { return norm_of(a.value<Gaussian>()) % 2 == 1; }
  std::optional<Element> intersection_element(const Submodule& I) const override {
    for (const Element& a : entries(I.generators())) {
      if (contains(a)) return a;
    }
    return std::nullopt;
  }
};

}  // namespace

int main() try {
  const Ring R = make_ring<GaussianIntegers>();
  const Ring L = localize(R, make_set<OddNorm>(R));
  const ModuleMorphism f =
      morphism(cokernel(matrix(L, {{"12"}})), matrix(L, {{"1/3"}}), cokernel(matrix(L, {{"3 + i"}})));
  std::cout << "the kernel is killed by " << annihilator(kernel(f)) << '\n';

  // 12 is (1 + i)^4 times a unit here, and 3 + i is 1 + i times a unit.
  const bool right = annihilator(kernel(f)) == ideal(L, {"(1 + i)^3"}) && is_epimorphism(f);
  const Ring inverted = localize(R, powers(R, {"5"}));
  return right && is_unit(element(inverted, "2 + i")) && !is_unit(element(inverted, "3")) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
