#include "freyd/core/germ.hpp"

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/routes.hpp"

namespace freyd::detail {

std::shared_ptr<const Germ> cokernel_germ(const Matrix& A) {
  return takes_route("local_series", "germ") ? A.ring()->local()->cokernel_germ(A) : nullptr;
}

HilbertSeries cokernel_series(const Matrix& A) {
  if (const std::shared_ptr<const Germ> germ = cokernel_germ(A)) return germ->series();
  return A.remember<Local, HilbertSeries>([&] { return A.ring()->local()->associated_graded_series(A); });
}

std::optional<HilbertSeries> cokernel_series_below(const Matrix& A, std::int64_t k) {
  if (is_forced("local_series", "graph")) return std::nullopt;
  if (const std::shared_ptr<const HilbertSeries> H = A.ring()->local()->series_of_jet(A, k)) return *H;
  const std::shared_ptr<const Germ> germ = cokernel_germ(A);
  return germ ? std::optional(germ->series_below(k)) : std::nullopt;
}

std::int64_t cokernel_multiplicity(const Matrix& A) {
  const std::shared_ptr<const Germ> germ = cokernel_germ(A);
  return to_count(germ ? germ->multiplicity() : numerator(multiplicity(cokernel_series(A))));
}

Count cokernel_length(const Matrix& A) {
  if (const std::shared_ptr<const Germ> germ = cokernel_germ(A))
    return germ->has_finite_length() ? Count(to_count(germ->multiplicity())) : infinity;
  const HilbertSeries H = cokernel_series(A);
  return dimension(H) > 0 ? infinity : to_count(numerator(multiplicity(H)));
}

std::int64_t to_count(const Integer& n) {
  if (n >= INT64_MAX) throw Interrupted("a length is past the limit of 2^63 - 1");
  return n.convert_to<std::int64_t>();
}

}  // namespace freyd::detail
