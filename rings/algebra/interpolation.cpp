#include "freyd/rings/algebra/interpolation.hpp"

#include <algorithm>
#include <numeric>

#include <flint/nmod_mat.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

using Values = std::vector<ulong>;

/// The points of N^m whose sum is at most a degree, in lexicographic order. They are both the exponents of a
/// polynomial of that degree and places whose values determine it.
class Simplex {
 public:
  Simplex(std::size_t m, Exponent degree) : m_(m), degree_(degree) {
    Exponents e(m);
    for (bool more = true; more; ++size_) {
      coordinates_.insert(coordinates_.end(), e.begin(), e.end());
      std::size_t v = m;
      while (v > 0 && total_degree(e) == degree) e[--v] = 0;
      if ((more = v > 0)) ++e[v - 1];
    }
  }

  std::size_t size() const { return size_; }
  std::span<const Exponent> point(std::size_t k) const { return {coordinates_.data() + k * m_, m_}; }

  /// Turns values into coefficients, by way of Newton's basis. The degree is less than the prime.
  void interpolate(Values& f, nmod_t p) const {
    Values inverse_factorials{1};
    for (ulong k = 1; k <= degree_; ++k)
      inverse_factorials.push_back(nmod_div(inverse_factorials.back(), k, p));
    along_all_lines(f, [&](Values& g) {
      for (std::size_t k = 1; k < g.size(); ++k) {
        for (std::size_t j = g.size() - 1; j >= k; --j) g[j] = nmod_sub(g[j], g[j - 1], p);
      }
      for (std::size_t k = 2; k < g.size(); ++k) g[k] = nmod_mul(g[k], inverse_factorials[k], p);
    });
    along_all_lines(f, [&](Values& g) {
      for (std::size_t k = g.size() - 1; k-- > 1;) {
        for (std::size_t j = k; j + 1 < g.size(); ++j) g[j] = nmod_sub(g[j], nmod_mul(g[j + 1], k, p), p);
      }
    });
  }

 private:
  void along_all_lines(Values& f, const std::function<void(Values&)>& change) const {
    std::vector<std::size_t> next(size_);
    Values line;
    for (std::size_t v = 0; v < m_; ++v) {
      // A step along the axis keeps the order of the points. The origin follows none, so 0 ends a line.
      for (std::size_t k = 0, j = 0; k < size_; ++k) {
        if (total_degree(point(k)) == degree_) continue;
        while (point(j)[v] == 0) ++j;
        next[k] = j++;
      }
      for (std::size_t first = 0; first < size_; ++first) {
        if (point(first)[v] != 0) continue;
        check_interrupt();
        line = {f[first]};
        for (std::size_t k = next[first]; k != 0; k = next[k]) line.push_back(f[k]);
        change(line);
        for (std::size_t j = 0, k = first; j < line.size(); ++j, k = next[k]) f[k] = line[j];
      }
    }
  }

  std::size_t m_;
  Exponent degree_;
  std::size_t size_ = 0;
  Exponents coordinates_;
};

/// A square matrix without its denominators, in the variables that occur.
struct Numerators {
  explicit Numerators(std::vector<Terms> all) : rows(std::move(all)) {
    std::vector<bool> occurs(rows[0].variables);
    bool homogeneous = true;
    for (const Terms& row : rows) {
      std::int64_t greatest = 0;
      for (std::size_t t = 0; t < row.size(); ++t) {
        greatest = std::max(greatest, total_degree(row.monomial(t)));
        homogeneous = homogeneous && total_degree(row.monomial(t)) == total_degree(row.monomial(0));
        for (std::size_t v = 0; v < row.variables; ++v) occurs[v] = occurs[v] || row.monomial(t)[v] != 0;
      }
      degree += greatest;
      terms += row.size();
    }
    for (std::size_t v = 0; v < occurs.size(); ++v) {
      if (occurs[v]) variables.push_back(v);
    }
    if (homogeneous && !variables.empty()) {
      at_one = variables.back();
      variables.pop_back();
    }
  }

  std::vector<Terms> rows;
  /// Those that run through the grid.
  std::vector<std::size_t> variables;
  /// If each row is homogeneous, one more variable follows from the degree.
  std::optional<std::size_t> at_one;
  /// A bound for that of the determinant.
  std::size_t degree = 0;
  std::size_t terms = 0;
};

/// Compares the steps with the products of terms in Laplace's expansion, which cost about five each. Those
/// can be foretold for dense entries only.
bool is_promising(const Numerators& A) {
  const std::size_t m = A.variables.size();
  const auto n = static_cast<double>(A.rows.size());
  const auto terms = static_cast<double>(A.terms);
  const auto length_of_minor = [&](std::size_t k) {
    return monomials_below((k * A.degree + A.rows.size() - 1) / A.rows.size() + 1, m);
  };
  double expansion = 0;
  double minors = 1;
  for (std::size_t k = 0; k < A.rows.size(); ++k) {
    minors *= static_cast<double>(A.rows.size() - k) / static_cast<double>(k + 1);
    expansion += minors * static_cast<double>(k + 1) * (20 + length_of_minor(k) * terms / (n * n));
  }
  const double for_each_point = n * n * n / 3 + 100 * n + terms + static_cast<double>(A.degree);
  return 3 * terms >= n * n * length_of_minor(1) &&
         monomials_below(A.degree + 1, m) * for_each_point < 5 * expansion;
}

/// The square of Hadamard's bound for the determinant on the unit torus, and so for its coefficients.
Number squared_bound(const Numerators& A) {
  Number bound = 1;
  for (const Terms& row : A.rows) {
    std::vector<Number> norms(A.rows.size());
    for (std::size_t t = 0; t < row.size(); ++t) {
      const Number& a = row.numerators[t].number;
      norms[row.columns[t]] -= a.sign() < 0 ? a : -a;
    }
    bound = bound * std::inner_product(norms.begin(), norms.end(), norms.begin(), Number());
  }
  return bound;
}

class ModularMatrix {
 public:
  ModularMatrix(std::size_t n, ulong p) {
    nmod_mat_init(value_, static_cast<slong>(n), static_cast<slong>(n), p);
  }
  ModularMatrix(const ModularMatrix&) = delete;
  ModularMatrix& operator=(const ModularMatrix&) = delete;
  ~ModularMatrix() { nmod_mat_clear(value_); }

  nmod_mat_struct* get() { return value_; }

 private:
  nmod_mat_t value_;
};

Values determinants_at(const Simplex& grid, const Numerators& A, nmod_t p) {
  struct Summand {
    std::size_t row, column, monomial;
    ulong coefficient;
  };
  std::map<Exponents, std::size_t> monomials;
  std::vector<Summand> summands;
  for (std::size_t i = 0; i < A.rows.size(); ++i) {
    check_interrupt();
    const Terms& row = A.rows[i];
    for (std::size_t t = 0; t < row.size(); ++t) {
      Exponents e;
      for (const std::size_t v : A.variables) e.push_back(row.monomial(t)[v]);
      summands.push_back({i, row.columns[t],
                          monomials.try_emplace(std::move(e), monomials.size()).first->second,
                          residue(row.numerators[t].number, p.n)});
    }
  }
  Values result(grid.size());
  constexpr std::size_t batch = 16;
  const auto evaluate = [&](std::size_t part) {
    ModularMatrix B(A.rows.size(), p.n);
    Values values(monomials.size());
    for (std::size_t k = part * batch; k < std::min((part + 1) * batch, grid.size()); ++k) {
      check_interrupt();
      for (const auto& [e, place] : monomials) {
        values[place] = 1;
        for (std::size_t v = 0; v < e.size(); ++v) {
          if (e[v] != 0) values[place] = nmod_mul(values[place], nmod_pow_ui(grid.point(k)[v], e[v], p), p);
        }
      }
      nmod_mat_zero(B.get());
      for (const Summand& s : summands) {
        ulong& entry = nmod_mat_entry(B.get(), s.row, s.column);
        entry = nmod_add(entry, nmod_mul(s.coefficient, values[s.monomial], p), p);
      }
      result[k] = nmod_mat_det(B.get());
    }
  };
  parallel_for((grid.size() + batch - 1) / batch, evaluate, grid.size() * A.terms > 300000);
  return result;
}

std::vector<Number> coefficients(const Simplex& grid, const Numerators& A, ulong characteristic) {
  std::vector<Number> result(grid.size());
  Number modulus = 1;
  const auto add_image = [&](ulong prime) {
    nmod_t p;
    nmod_init(&p, prime);
    Values f = determinants_at(grid, A, p);
    grid.interpolate(f, p);
    for (std::size_t k = 0; k < f.size(); ++k) {
      if (k % 1024 == 0) check_interrupt();
      fmpz_CRT_ui(result[k].top(), result[k].top(), modulus.top(), f[k], prime, characteristic == 0 ? 1 : 0);
    }
    modulus = modulus * from_unsigned(prime);
  };
  if (characteristic != 0) {
    add_image(characteristic);
    return result;
  }
  const Number bound = 4 * squared_bound(A);
  for (ulong prime = ulong{1} << 59; !(bound < modulus * modulus);) add_image(prime = n_nextprime(prime, 1));
  return result;
}

}  // namespace

std::optional<Element> determinant_by_interpolation(const Matrix& A) {
  // Beyond these, one step cannot be interrupted in time, and the grid is too large for the memory.
  constexpr std::size_t greatest_size = 1000;
  constexpr double most_coordinates = 3e7;
  const Algebra* S = as_algebra(A.ring());
  if (S == nullptr || !S->domain().parameters().empty() || A.rows() == 0 || A.rows() > greatest_size)
    return std::nullopt;
  const Numerators B(S->rows(A));
  const std::size_t m = B.variables.size();
  const ulong p = S->domain().characteristic();
  if (B.degree > greatest_size || (p != 0 && m > 0 && p <= B.degree) ||
      monomials_below(B.degree + 1, m) * static_cast<double>(m) > most_coordinates ||
      !takes_route("determinant", "interpolation", is_promising(B)))
    return std::nullopt;

  const Simplex grid(m, m == 0 ? 0 : B.degree);
  std::vector<Number> found = coefficients(grid, B, p);
  Terms f(S->size());
  Exponents e(S->size());
  for (std::size_t k = 0; k < grid.size(); ++k) {
    for (std::size_t v = 0; v < m; ++v) e[B.variables[v]] = grid.point(k)[v];
    if (B.at_one) e[*B.at_one] = B.degree - total_degree(grid.point(k));
    if (found[k].sign() != 0) f.push(std::move(found[k]), e);
  }
  for (const Terms& row : B.rows) f.denominator = S->domain().multiply(f.denominator, row.denominator);
  return S->from_terms(f);
}

}  // namespace freyd::detail
