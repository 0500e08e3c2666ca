#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/algebra/construction.hpp"

namespace freyd::detail {
namespace {

class IntegerMatrix {
 public:
  IntegerMatrix(std::size_t rows, std::size_t columns) {
    if (static_cast<double>(rows) * static_cast<double>(columns) > 1e8)
      throw Interrupted("an integer matrix is past the limit of 10^8 entries");
    fmpz_mat_init(matrix_, rows, columns);
  }
  explicit IntegerMatrix(const Matrix& A) : IntegerMatrix(A.rows(), A.columns()) {
    for (std::size_t i = 0; i < A.rows(); ++i) {
      for (const Entry& entry : A.row(i))
        fmpz_set(at(i, entry.column), Algebra::value(entry.value).numerator().leading_coefficient().top());
    }
  }
  IntegerMatrix(const IntegerMatrix&) = delete;
  IntegerMatrix& operator=(const IntegerMatrix&) = delete;
  ~IntegerMatrix() { fmpz_mat_clear(matrix_); }

  fmpz_mat_struct* get() { return matrix_; }
  fmpz* at(std::size_t i, std::size_t j) { return fmpz_mat_entry(matrix_, i, j); }

  Matrix over(const Algebra& Z) {
    std::vector<SparseRow> rows(matrix_->r);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < static_cast<std::size_t>(matrix_->c); ++j) {
        if (fmpz_is_zero(at(i, j)) == 0)
          rows[i].push_back({j, Z.wrap(Polynomial(Z.context(), Number(at(i, j))))});
      }
    }
    return Matrix(Z.ring(), std::move(rows), matrix_->c);
  }

 private:
  fmpz_mat_t matrix_;
};

class IntegerRing final : public Algebra {
 public:
  using Algebra::Algebra;

  Matrix syzygies(const Matrix& A) const override {
    const Matrix& H = with_transform(A);
    return column_range(row_range(H, hermite(A).rows(), H.rows()), A.columns(), H.columns());
  }

  std::optional<Matrix> lift(const Matrix& B, const Matrix& A) const override {
    const Matrix rest = reduce(augment(-B, zero_matrix(ring(), B.rows(), A.rows())), with_transform(A));
    if (!freyd::is_zero(column_range(rest, 0, A.columns()))) return std::nullopt;
    return column_range(rest, A.columns(), rest.columns());
  }

  Matrix syzygies_until(const Matrix& A, const Matrix& N,
                        const std::function<bool(const Matrix&)>& /*enough*/) const override {
    return nonzero_rows(column_range(syzygies(stack(A, N)), 0, A.rows()));
  }

  std::optional<Matrix> lift_modulo(const Matrix& B, const Matrix& A, const Matrix& N) const override {
    const std::optional<Matrix> X = lift(B, stack(A, N));
    return X ? std::optional(column_range(*X, 0, A.rows())) : std::nullopt;
  }

  bool spans(const Matrix& A, const Matrix& B) const override {
    return freyd::is_zero(reduce(B, hermite(A)));
  }
  Matrix smaller_generators(const Matrix& A) const override { return hermite(A); }
  std::optional<Matrix> canonical_generators(const Matrix& A) const override { return hermite(A); }
  std::optional<Matrix> canonical_presentation(const Matrix& A) const override { return hermite(A); }
  std::optional<Matrix> normal_forms(const Matrix& B, const Matrix& A) const override {
    return reduce(B, hermite(A));
  }
  std::size_t rank(const Matrix& A) const override { return hermite(A).rows(); }

  std::optional<std::vector<Element>> smith_diagonal(const Matrix& A) const override {
    // FLINT is quick on a square matrix of full rank.
    const Matrix square = hermite(transpose(hermite(A)));
    std::vector<Element> diagonal;
    if (square.rows() == 0) return diagonal;
    IntegerMatrix smith(square.rows(), square.columns());
    fmpz_mat_snf(smith.get(), IntegerMatrix(square).get());
    for (std::size_t i = 0; i < square.rows(); ++i) diagonal.push_back(term(Number(smith.at(i, i))));
    return diagonal;
  }

 private:
  /// Without its zero rows.
  const Matrix& hermite(const Matrix& A) const {
    struct Key {};
    return A.remember<Key, Matrix>([&] {
      check_interrupt();
      IntegerMatrix H(A.rows(), A.columns());
      if (nonzero_rows(A).rows() > 0) fmpz_mat_hnf(H.get(), IntegerMatrix(A).get());
      return nonzero_rows(H.over(*this));
    });
  }

  const Matrix& with_transform(const Matrix& A) const {
    struct Key {};
    return A.remember<Key, Matrix>([&] { return hermite(augment(A, identity_matrix(ring(), A.rows()))); });
  }

  /// The remainders of the rows of B by a Hermite form.
  Matrix reduce(const Matrix& B, const Matrix& H) const {
    std::vector<SparseRow> rows = B.sparse_rows();
    for (SparseRow& row : rows) {
      for (const SparseRow& pivot : H.sparse_rows()) {
        const Element* entry = find_entry(row, pivot[0].column);
        if (entry == nullptr) continue;
        Number q = value(*entry).numerator().leading_coefficient();
        fmpz_fdiv_q(q.top(), q.top(), value(pivot[0].value).numerator().leading_coefficient().top());
        row = add_multiple(row, term(-q), pivot);
      }
    }
    return Matrix(ring(), std::move(rows), B.columns());
  }
};

}  // namespace

Matrix short_lattice_basis(const Matrix& A) {
  if (A.rows() < 2) return A;
  IntegerMatrix basis(A);
  fmpz_lll_t context;
  fmpz_lll_context_init_default(context);
  fmpz_lll(basis.get(), nullptr, context);
  return basis.over(algebra_of(A.ring()));
}

Ring make_integer_ring(Algebra::Data data) { return make_ring<IntegerRing>(std::move(data)); }

}  // namespace freyd::detail
