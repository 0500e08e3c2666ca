#include "freyd/rings/local/plane_curve.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/rings/groebner/arithmetic.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/noether_position.hpp"

namespace freyd::detail {
namespace {

/// The sum of x^j·g_j(y, z) for j below d. Entry k of g_j belongs to y^(low + k), and the degree fixes z.
struct CurveForm {
  CurveForm(std::size_t d, std::size_t degree)
      : degree(degree), g(d, std::vector<std::uint16_t>(degree + 1)) {}

  /// The terms are numbered by their exponent of y, and then of x.
  std::uint16_t coefficient(std::size_t term) const { return g[term % g.size()][term / g.size() - low]; }
  bool is_zero() const { return first / g.size() > degree; }
  void find_first() {
    while (!is_zero() && coefficient(first) == 0) ++first;
  }
  void multiply_by_y() {
    ++low;
    ++degree;
    first += g.size();
  }

  std::size_t degree;
  std::vector<std::vector<std::uint16_t>> g;
  std::size_t low = 0;
  /// No earlier term occurs.
  std::size_t first = 0;
};

class CurveRing {
 public:
  CurveRing(std::uint16_t prime, const Terms& curve) : field_(prime), curve_(curve), d_(order_of(curve)) {
    for (std::size_t k = 0; k < curve.size(); ++k) {
      if (curve.monomial(k)[0] == d_)
        scale_ = field_.negate(field_.inverse(field_.from(curve.numerators[k])));
    }
  }

  /// By a linear form.
  CurveForm product(const CurveForm& f, const Terms& linear) const {
    check_interrupt();
    CurveForm result(d_, f.degree + 1);
    for (std::size_t k = 0; k < linear.size(); ++k) {
      const std::span<const Exponent> m = linear.monomial(k);
      const std::uint32_t c = field_.from(linear.numerators[k]);
      for (std::size_t j = 0; j + m[0] < d_; ++j) add(&result.g[j + m[0]][m[1]], f.g[j], c);
      if (m[0] == 0 || f.degree + 1 < d_) continue;
      const std::span<const std::uint16_t> top = std::span(f.g[d_ - 1]).first(f.degree + 2 - d_);
      for (std::size_t l = 0; l < curve_.size(); ++l) {
        const std::span<const Exponent> t = curve_.monomial(l);
        if (t[0] < d_)
          add(&result.g[t[0]][t[1]], top, times(times(c, scale_), field_.from(curve_.numerators[l])));
      }
    }
    return result;
  }

  CurveForm value(const Terms& form, const std::vector<Terms>& variables) const {
    CurveForm sum(d_, order_of(form));
    for (std::size_t k = 0; k < form.size(); ++k) {
      CurveForm term(d_, 0);
      term.g[0][0] = field_.from(form.numerators[k]);
      for (std::size_t v = 0; v < variables.size(); ++v) {
        for (Exponent e = 0; e < form.monomial(k)[v]; ++e) term = product(term, variables[v]);
      }
      for (std::size_t j = 0; j < d_; ++j) add(sum.g[j].data(), term.g[j], 1);
    }
    return sum;
  }

  /// Cancels the first term of f, which the pivot shares, by the pivot times a power of z.
  void eliminate(CurveForm& f, const CurveForm& pivot) const {
    const std::uint32_t c =
        times(field_.negate(f.coefficient(f.first)), field_.inverse(pivot.coefficient(f.first)));
    const std::size_t y = f.first / d_;
    for (std::size_t j = 0; j < d_; ++j)
      add(&f.g[j][y - f.low], std::span(pivot.g[j]).subspan(y - pivot.low), c);
    f.find_first();
  }

 private:
  std::uint32_t times(std::uint32_t a, std::uint32_t b) const { return a * b % field_.prime(); }
  void add(std::uint16_t* target, std::span<const std::uint16_t> source, std::uint32_t factor) const {
    kernels_.add_short_row(target, source.data(), source.size(), factor, field_.prime());
  }

  PrimeArithmetic<std::uint32_t> field_;
  const Kernels& kernels_ = *available_kernels().front();
  const Terms& curve_;
  std::size_t d_;
  /// x^d is this multiple of the other terms.
  std::uint32_t scale_ = 0;
};

bool start_in_distinct_columns(const std::vector<CurveForm>& rows) {
  std::set<std::size_t> columns;
  return rows.empty() ||
         (rows.size() <= rows[0].g.size() && std::ranges::all_of(rows, [&](const CurveForm& f) {
            return columns.insert(f.first % f.g.size()).second;
          }));
}

// The rows are the images of a reduced basis of the combinations that vanish up to the first term of any row.
// That module holds all syzygies, so once the other images are independent, the rows that became zero are a
// minimal basis of them. The combinations themselves are never formed.
std::vector<std::size_t> syzygy_degrees(std::vector<CurveForm> rows, const CurveRing& ring) {
  std::vector<std::size_t> degrees;
  for (CurveForm& f : rows) f.find_first();
  while (true) {
    std::erase_if(rows, [&](const CurveForm& f) {
      if (f.is_zero()) degrees.push_back(f.degree);
      return f.is_zero();
    });
    if (start_in_distinct_columns(rows)) return degrees;
    CurveForm& pivot =
        *std::ranges::min_element(rows, {}, [](const CurveForm& f) { return std::pair(f.first, f.degree); });
    report_progress({static_cast<std::int64_t>(pivot.degree), rows.size(), 0});
    for (CurveForm& f : rows) {
      if (&f != &pivot && f.first == pivot.first) ring.eliminate(f, pivot);
    }
    pivot.multiply_by_y();
  }
}

}  // namespace

std::optional<FormsOnPlaneCurve> FormsOnPlaneCurve::of(const Matrix& forms) {
  const Algebra& A = algebra_of(forms.ring());
  const std::uint64_t p = A.domain().characteristic();
  if (A.size() != 3 || !A.domain().parameters().empty() || p == 0 || p >= 1 << 15) return std::nullopt;
  std::optional<std::vector<Terms>> rows = forms_by_degree(forms);
  if (!rows || order_of(rows->front()) == 0) return std::nullopt;
  const std::optional<RingMap> change = making_monic(A, rows->front());
  if (!change) return std::nullopt;
  FormsOnPlaneCurve result;
  result.prime_ = p;
  result.curve_ = A.terms((*change)(A.from_terms(rows->front())));
  for (const Element& x : A.named(A.names())) result.variables_.push_back(A.terms((*change)(x)));
  result.forms_.assign(rows->begin() + 1, rows->end());
  return result;
}

std::size_t FormsOnPlaneCurve::work() const {
  const auto d = static_cast<double>(order_of(curve_));
  const auto count = static_cast<double>(forms_.size());
  double operations = 0;
  for (const Terms& form : forms_) {
    // Short arrays cost as much as this many entries.
    const double q = static_cast<double>(order_of(form)) + d;
    operations +=
        q * (q + 400) * d * (d * d * std::max(1.0, count / 3) + (d + 6) * static_cast<double>(form.size()));
  }
  return static_cast<std::size_t>(std::min(operations / 40000, 1e18));
}

HilbertSeries FormsOnPlaneCurve::series() const {
  spend_work(work());
  const CurveRing ring(prime_, curve_);
  const std::int64_t d = order_of(curve_);
  Terms x(3);
  x.push(Scalar{1}, std::array<Exponent, 3>{1, 0, 0});
  HilbertSeries H{{}, {1, 1}};
  const auto count = [&](std::size_t degree, int sign) {
    add_shifted(H.numerator, {{0, 1}}, static_cast<std::int64_t>(degree), sign);
  };
  for (std::int64_t j = 0; j < d; ++j) count(j, 1);
  std::vector<CurveForm> rows;
  for (const Terms& form : forms_) {
    for (std::int64_t j = 0; j < d; ++j) {
      rows.push_back(j == 0 ? ring.value(form, variables_) : ring.product(rows.back(), x));
      count(rows.back().degree, -1);
    }
  }
  for (const std::size_t degree : syzygy_degrees(std::move(rows), ring)) count(degree, 1);
  return reduced(std::move(H));
}

}  // namespace freyd::detail
