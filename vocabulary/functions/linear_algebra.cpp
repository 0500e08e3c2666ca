#include <numeric>

#include "freyd/core/linear_systems.hpp"
#include "freyd/files/matrix_files.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {
namespace {

Matrix matrix_from_rows(const Ring& R, const ScalarRows& rows) {
  std::vector<ElementList> lists;
  for (const Value& row : rows) {
    if (!row.is<List>())
      throw InvalidInput("each row of a matrix is a list, as in [[x, 0], [0, y]], and row " +
                         std::to_string(lists.size() + 1) + " is not");
    lists.emplace_back(to_elements(row.as<List>(), R));
  }
  return matrix(R, lists);
}

std::variant<std::vector<Element>, std::vector<Matrix>> basis_list(const Submodule& N) {
  if (N.columns() == 1) return groebner_basis(N);
  const Matrix G = groebner_matrix(N);
  std::vector<Matrix> rows;
  for (std::size_t i = 0; i < G.rows(); ++i) rows.push_back(row_range(G, i, i + 1));
  return rows;
}

void define_matrices(Vocabulary& v) {
  v.begin("Matrices");
  v.define("matrix", "matrix(R, rows)",
           "A matrix from its rows, or from a matrix over a ring that R was built on. matrix(f) is that of a "
           "morphism. A[i] is a row and A[i, j] an entry.",
           "matrix(R, [[x, 0], [1, y]])")
      .add("R, rows", matrix_from_rows)
      .add("R, A", [](const Ring& R, const Matrix& A) { return matrix(R, A); });
  v["=="]
      .add("A, rows",
           [](const Matrix& A, const ScalarRows& rows) { return A == matrix_from_rows(A.ring(), rows); })
      .add("rows, A",
           [](const ScalarRows& rows, const Matrix& A) { return A == matrix_from_rows(A.ring(), rows); });
  v.define("zero_matrix", "zero_matrix(R, m, n)", "The zero matrix. It may have no rows or no columns.",
           "zero_matrix(R, 0, 2)")
      .add("R, rows, columns", zero_matrix);
  v.define("identity_matrix", "identity_matrix(R, n)", "The identity matrix.", "identity_matrix(R, 2)")
      .add("R, n", identity_matrix);
  v.define("rows", "rows(A)", "The number of rows.", "rows(A)").add("A", rows);
  v.define("columns", "columns(A)", "The number of columns.", "columns(A)").add("A", columns);
  v.define("entries", "entries(A)", "All entries, row by row.", "entries(A)").add("A", entries);
  v.define("transpose", "transpose(A)", "The transpose, over the same ring.", "transpose(A)")
      .add("A", transpose);
  v.define("dual", "dual(A)", "The transpose over the opposite ring, which reverses products.",
           "dual(matrix(D, [[x*dx, 1]]))")
      .add("A", dual);
  v.define("stack", "stack(A, B)", "A above B.", "stack(A, A)").add("A, B", stack);
  v.define("augment", "augment(A, B)", "A beside B.", "augment(A, A)").add("A, B", augment);
  v.define("block_diagonal", "block_diagonal(A, B)", "A and B along the diagonal.", "block_diagonal(A, A)")
      .add("A, B", block_diagonal);
  v.define("kronecker_product", "kronecker_product(A, B)",
           "The block matrix whose blocks are the entries of A times B.",
           "kronecker_product(identity_matrix(R, 2), A)")
      .add("A, B", kronecker_product);
  v.define("read_matrix", "read_matrix(R, path, columns=n)",
           "A matrix as homalg, Singular or Macaulay2 writes it. A file without rows needs columns=n.",
           "write_matrix(A, \"A.txt\")\nread_matrix(R, \"A.txt\") == A")
      .add("R, path", [](const Ring& R, const std::filesystem::path& path,
                         const Keyword<"columns", std::size_t>& n) { return read_matrix(R, path, n); });
  v.define("write_matrix", "write_matrix(A, path, format=homalg)",
           "Writes a matrix for homalg, singular or macaulay2. An old file is replaced only once the new one "
           "is whole.",
           "write_matrix(A, \"A.m2\", format=macaulay2)")
      .add("A, path",
           [](const Matrix& A, const std::filesystem::path& path, const Keyword<"format", Name>& format) {
             write_matrix(A, path, matrix_format(format ? format->text : "homalg"));
             return None();
           });

  v.begin("Linear systems");
  v.define("syzygies", "syzygies(A) or syzygies(A, N)",
           "A matrix whose rows generate all x with x * A == 0, or with x * A in the span of N.",
           "syzygies(A)")
      .of<Matrix>("A", FREYD_OVERLOADS(syzygies))
      .of<Matrix, Matrix>("A, N", FREYD_OVERLOADS(syzygies));
  v.define("lift", "lift(B, A) or lift(B, A, N)",
           "An X with X * A == B, perhaps modulo the rows of N, or none. It also takes two morphisms.",
           "lift(matrix(L, [[x]]), matrix(L, [[x + x*y]]))")
      .of<Matrix, Matrix>("B, A", FREYD_OVERLOADS(lift))
      .of<Matrix, Matrix, Matrix>("B, A, N", FREYD_OVERLOADS(lift));
  v.define("lift_along_syzygies", "lift_along_syzygies(T, A)",
           "A U with U * syzygies(A) == T, where T * A is zero.", "lift_along_syzygies(x * syzygies(A), A)")
      .add("T, A", lift_along_syzygies);
  v.define("right_syzygies", "right_syzygies(A)", "A matrix whose columns generate all x with A * x == 0.",
           "right_syzygies(matrix(D, [[x, dx]]))")
      .add("A", right_syzygies);
  v.define("right_lift", "right_lift(B, A)", "An X with A * X == B, or none.",
           "right_lift(matrix(D, [[1]]), matrix(D, [[x, dx]]))")
      .add("B, A", right_lift);
  v.define("rank", "rank(v)", "The rank of a matrix or a module over a domain.", "rank(A)")
      .of<Matrix>("A", FREYD_OVERLOADS(rank));
}

void define_submodules(Vocabulary& v) {
  v.begin("Submodules");
  v.define("span", "span(A)",
           "The left submodule that the rows generate. Submodules have +, * and <=, and ideals have ^.",
           "span(A) <= span(identity_matrix(R, 2))")
      .add("A", span);
  v.define("ideal", "ideal(R, [a, b])",
           "A left ideal. Its generators, or a whole ideal, may come from a ring that R was built on.",
           "ideal(L, I) == ideal(L, [x^2, x*y])")
      .add("R, generators",
           [](const Ring& R, const Scalars& generators) { return ideal(R, to_elements(generators, R)); })
      .add("R, I", [](const Ring& R, const Submodule& I) { return ideal(R, I); });
  v.define("generators", "generators(N)", "The generators of a submodule, as the rows of a matrix.",
           "generators(I)")
      .add("N", generators);
  v.define("smaller_generators", "smaller_generators(A)",
           "A matrix with the same span, and usually fewer or simpler rows.",
           "smaller_generators(stack(A, x * A))")
      .add("A", smaller_generators);
  v["contains"]
      .of<Submodule, Element>("N, a", FREYD_OVERLOADS(contains))
      .of<Submodule, Matrix>("N, B", FREYD_OVERLOADS(contains));
  v.define("is_whole", "is_whole(N)", "Whether a submodule is the whole free module.",
           "is_whole(ideal(L, [1 + x]))")
      .add("N", is_whole);
  v.define("groebner_basis", "groebner_basis(N)",
           "The reduced left Gröbner basis, as a list of elements or of rows, by ascending leading monomial.",
           "groebner_basis(ideal(R, [x^2 - y, x*y - 1]))")
      .add("N", basis_list);
  v.define("normal_form", "normal_form(a, N)",
           "The remainder of an element, or of each row of a matrix, by that basis.",
           "normal_form(x^2 + y, I)")
      .of<Element, Submodule>("a, I", FREYD_OVERLOADS(normal_form))
      .of<Matrix, Submodule>("B, N", FREYD_OVERLOADS(normal_form));
  v.define("intersection", "intersection(N, M)", "The intersection of two submodules, or of a list of them.",
           "intersection(ideal(R, [x]), ideal(R, [y]))")
      .of<Submodule, Submodule>("N, M", FREYD_OVERLOADS(intersection))
      .add("list", [](const std::vector<Submodule>& list) { return intersection(list); });
  v.define("quotient", "quotient(N, q)", "N : q, for a central element or an ideal with central generators.",
           "quotient(I, x)")
      .of<Submodule, Element>("N, q", FREYD_OVERLOADS(quotient))
      .of<Submodule, Submodule>("N, I", FREYD_OVERLOADS(quotient));
  v.define("saturation", "saturation(N, q)", "The union of all N : q^k.", "saturation(I, y)")
      .of<Submodule, Element>("N, q", FREYD_OVERLOADS(saturation))
      .of<Submodule, Submodule>("N, I", FREYD_OVERLOADS(saturation));
  v.define("saturation_index", "saturation_index(N, q)", "The least k for which N : q^k is the saturation.",
           "saturation_index(I, x)")
      .of<Submodule, Element>("N, q", FREYD_OVERLOADS(saturation_index))
      .of<Submodule, Submodule>("N, I", FREYD_OVERLOADS(saturation_index));
  v.define("eliminate", "eliminate(N, [x])",
           "The submodule generated by the part of N that is free of these variables.",
           "eliminate(ideal(R, [x^2 - y, x*y - 1]), [x])")
      .add("N, variables", eliminate);
  v.define("biggest_monomial_ideal", "biggest_monomial_ideal(I)",
           "The ideal that the monomials in I generate.", "biggest_monomial_ideal(ideal(R, [x + y, y^2]))")
      .add("I", biggest_monomial_ideal);

  v.begin("Decomposition");
  v.define("is_prime", "is_prime(I)", "Whether an ideal of a commutative ring is prime.",
           "is_prime(ideal(R, [x^2 + 1, y]))")
      .add("I", is_prime);
  v.define("radical", "radical(I)", "The intersection of the primes that contain I.", "radical(I)")
      .add("I", radical);
  v.define("minimal_primes", "minimal_primes(N)",
           "The minimal primes of a module, or of the free module modulo N.", "minimal_primes(I)")
      .of<Submodule>("N", FREYD_OVERLOADS(minimal_primes));
  v.define("associated_primes", "associated_primes(N)",
           "The associated primes of a module, or of the free module modulo N.", "associated_primes(I)")
      .of<Submodule>("N", FREYD_OVERLOADS(associated_primes));
  v.define("primary_decomposition", "primary_decomposition(N)",
           "Primary submodules that intersect to N, in the order of the associated primes.",
           "primary_decomposition(I)")
      .add("N", primary_decomposition);
  v.define("symbolic_power", "symbolic_power(I, n)", "The part of I^n at the associated primes of I.",
           "symbolic_power(ideal(QQ[x, y, z], [x*y, y*z, x*z]), 2)")
      .add("I, n", symbolic_power);
}

}  // namespace

void define_linear_algebra(Vocabulary& v) {
  define_matrices(v);
  define_submodules(v);
}

}  // namespace freyd::vocabulary
