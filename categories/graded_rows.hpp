#pragma once

#include "freyd/categories/rows.hpp"
#include "freyd/core/degree.hpp"

namespace freyd {

/// Free modules with degrees over a graded ring, and the matrices of degree 0 between them.
struct GradedRows {
  class Object {
   public:
    /// The weights are known to grade the ring, and the degrees to be as long as they.
    Object(Ring ring, VariableDegrees weights, std::vector<Degree> degrees);

    const Ring& ring() const { return ring_; }
    const VariableDegrees& weights() const { return *weights_; }
    const std::vector<Degree>& degrees() const { return *degrees_; }
    std::size_t rank() const { return degrees_->size(); }
    /// Another one over the same graded ring.
    Object with(std::vector<Degree> degrees) const;

   private:
    Ring ring_;
    std::shared_ptr<const VariableDegrees> weights_;
    std::shared_ptr<const std::vector<Degree>> degrees_;
  };
  struct Morphism {
    Object source;
    Matrix matrix;
    Object target;
  };

  static const Object& source(const Morphism& f) { return f.source; }
  static const Object& target(const Morphism& f) { return f.target; }
  static bool same(const Object& F, const Object& G);
  static Morphism identity(const Object& F);
  static Morphism zero(const Object& F, const Object& G);
  static Morphism compose(const Morphism& f, const Morphism& g);
  static Morphism add(const Morphism& f, const Morphism& g);
  static Morphism negate(const Morphism& f);
  static bool is_zero(const Morphism& f) { return freyd::is_zero(f.matrix); }
  static Object zero_object(const Object& F) { return F.with({}); }
  static Object direct_sum(const Object& F, const Object& G);
  static Morphism from_sum(const Morphism& f, const Morphism& g);
  static Morphism to_sum(const Morphism& f, const Morphism& g);

  // The ring solves each system without degrees. The homogeneous parts of a solution are solutions.
  static Morphism weak_kernel(const Morphism& f);
  static std::optional<Morphism> lift(const Morphism& f, const Morphism& g);
  static std::optional<Morphism> solve_two_sided(const Morphism& a, const Morphism& b, const Morphism& t,
                                                 const Morphism& n);
  static Morphism weak_kernel_modulo(const Morphism& f, const Morphism& n);
  static std::optional<Morphism> lift_modulo(const Morphism& f, const Morphism& g, const Morphism& n);
  static bool factors(const Morphism& f, const Morphism& g) { return Rows::factors(f.matrix, g.matrix); }
  static Morphism representative(const Morphism& f);

  struct Simplified {
    Morphism relations;
    Morphism forth;
    Morphism back;
  };
  static Simplified simplified(const Morphism& relations);
};

namespace detail {

/// Throws InvalidInput unless they share the ring and its weights.
void require_same_grading(const GradedRows::Object& F, const GradedRows::Object& G);
/// The homogeneous parts of the rows of A, as a morphism into F. A zero row stays, in degree 0. So the matrix
/// is a copy of A if that is homogeneous.
GradedRows::Morphism homogeneous_parts(const Matrix& A, const GradedRows::Object& F);
/// For rows that the ring found from homogeneous ones. Throws Unsupported if they are not homogeneous.
GradedRows::Morphism with_row_degrees(const Matrix& A, const GradedRows::Object& F);
GradedRows::Morphism part_of_degree_zero(const GradedRows::Object& F, const Matrix& A,
                                         const GradedRows::Object& G);

/// Generator i·n + j is the product of generators i and j, where G has n.
GradedRows::Object tensor_product(const GradedRows::Object& F, const GradedRows::Object& G);
/// Over the opposite ring.
GradedRows::Object dual_rows(const GradedRows::Object& F);
GradedRows::Morphism dual_rows(const GradedRows::Morphism& f);

}  // namespace detail
}  // namespace freyd
