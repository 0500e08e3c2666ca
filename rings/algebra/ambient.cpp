#include "freyd/rings/algebra/ambient.hpp"

namespace freyd::detail {
namespace {

const Algebra* find_ambient(const Ring& R, bool through_fractions) {
  const bool derived = R->residues() != nullptr || (through_fractions && R->fractions() != nullptr);
  return derived ? find_ambient(*R->base_ring(), through_fractions) : as_algebra(R);
}

}  // namespace

bool has_ambient(const Ring& R) { return find_ambient(R, true) != nullptr; }
bool is_affine(const Ring& R) { return find_ambient(R, false) != nullptr; }

const Algebra& ambient(const Ring& R, const std::string& operation) {
  if (const Algebra* algebra = find_ambient(R, true)) return *algebra;
  throw Unsupported(operation + " needs a ring that is built from polynomials, and " + to_string(R) +
                    " is not");
}

const Algebra& affine_ambient(const Ring& R, const std::string& operation) {
  if (const Algebra* algebra = find_ambient(R, false)) return *algebra;
  throw Unsupported(operation + " needs a polynomial ring, a G-algebra or a quotient of one, and " +
                    to_string(R) + " is none of them");
}

bool is_algebra(const Ring& R) { return as_algebra(R) != nullptr; }
Ring ambient_ring(const Ring& R, const std::string& operation) { return ambient(R, operation).ring(); }
Ring affine_ambient_ring(const Ring& R, const std::string& operation) {
  return affine_ambient(R, operation).ring();
}
Ring algebra_itself(const Ring& R, const std::string& operation) {
  return require_algebra(R, operation).ring();
}

const Names& algebra_variables(const Ring& R) { return ambient(R, {}).names(); }
Weights indicator(const Ring& R, const Names& names) { return ambient(R, {}).indicator(names); }
std::uint64_t characteristic(const Ring& R) { return ambient(R, {}).domain().characteristic(); }
bool has_field_coefficients(const Ring& R) { return ambient(R, {}).domain().is_field(); }

Element to_ambient(const Element& a) {
  const Residues* residues = a.ring()->residues();
  return residues != nullptr ? to_ambient(residues->representative(a)) : a;
}

Matrix any_representatives(const Matrix& A) {
  const Residues& residues = *A.ring()->residues();
  return map_entries(A, A.ring()->base_ring().value(),
                     [&](const Element& a) { return residues.any_representative(a); });
}

Matrix ambient_representatives(const Matrix& A) {
  return A.ring()->residues() != nullptr ? ambient_representatives(any_representatives(A)) : A;
}

Fraction ambient_fraction(const Element& a) {
  if (const Residues* residues = a.ring()->residues()) return ambient_fraction(residues->representative(a));
  if (a.ring()->fractions() == nullptr) return {a.ring().one(), a};
  const auto [s, r] = a.ring()->fractions()->left_fraction(a);
  const Fraction top = ambient_fraction(r);
  const Fraction bottom = ambient_fraction(s);
  return {top.denominator * bottom.numerator, top.numerator * bottom.denominator};
}

std::vector<MultiplicativeSet> denominator_sets(const Ring& R) {
  std::vector<MultiplicativeSet> sets;
  for (Ring T = R; !is_algebra(T); T = T->base_ring().value()) {
    if (T->fractions() != nullptr) sets.push_back(T->fractions()->denominators());
  }
  return sets;
}

Submodule to_ambient(const Submodule& N) {
  if (const Residues* residues = N.ring()->residues())
    return to_ambient(span(residues->preimage(N.generators())));
  return N.ring()->fractions() != nullptr ? to_ambient(contract(N)) : N;
}

}  // namespace freyd::detail
