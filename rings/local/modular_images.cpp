#include "freyd/rings/local/modular_images.hpp"

#include "freyd/rings/algebra/construction.hpp"

namespace freyd::detail {

bool has_modular_images(const Matrix& N) {
  return algebra_of(N.ring()).domain().name() == "QQ" && !current_options().certify;
}

Matrix modular_image(const Matrix& N, std::uint32_t prime) {
  const Algebra& A = algebra_of(N.ring());
  const Domain field(prime);
  std::vector<Terms> rows = A.rows(N);
  for (Terms& row : rows) {
    row.denominator = {1};
    for (Scalar& a : row.numerators) a = field.from_number(a.number);
  }
  return algebra_of(commutative_ring(field, A.names())).from_rows(std::move(rows), N.columns());
}

}  // namespace freyd::detail
