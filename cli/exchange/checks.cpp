#include "freyd/cli/exchange/checks.hpp"

#include "freyd/categories/modules.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::cli {
namespace {

using namespace vocabulary;

/// Writes the condition for one call.
class Check {
 public:
  Check(Script& script, const std::string& name, const List& arguments, const Value& result)
      : script_(script),
        name_(name),
        arguments_(arguments),
        result_(result),
        R_(common_ring(arguments).value()) {}

  std::string condition() {
    if (!arguments_.empty() && arguments_.back().is<MultiplicativeSet>())
      return with_set(arguments_.back().as<MultiplicativeSet>());
    script_.enter(R_);
    if (result_.is<bool>()) return (result_.as<bool>() ? "" : "not ") + ("(" + predicate() + ")");
    if (name_ == "lift" && is_linear(0)) return lift_check();
    if (name_ == "*" && is_linear(0) && is_linear(1) && !result_.is<Submodule>()) return product_check();
    if (name_ == "syzygies")
      return syzygy_check(linear(0),
                          arguments_.size() == 2 ? linear(1) : zero_matrix(R_, 0, linear(0).columns()),
                          result_.as<Matrix>());
    if (arguments_[0].is<Submodule>()) return submodule_check();
    return module_check();
  }

 private:
  std::string put(const Matrix& A) { return script_.define(A); }
  std::string unit(std::size_t n) { return put(identity_matrix(R_, n)); }

  bool is_linear(std::size_t i) const {
    return is_scalar(arguments_[i]) || arguments_[i].is<Matrix>() || arguments_[i].is<Submodule>();
  }
  Matrix as_matrix(const Value& value) const {
    if (is_scalar(value)) return scalar_matrix(to_element(value, R_), 1);
    if (value.is<Submodule>()) return value.as<Submodule>().generators();
    if (value.is<Module>()) return value.as<Module>().relations();
    return value.is<Matrix>() ? value.as<Matrix>() : throw Unexportable();
  }
  Matrix linear(std::size_t i) const { return as_matrix(arguments_[i]); }

  /// The diagonal matrix of units that clears the denominators of each row of A.
  Matrix clearing(const Matrix& A) const {
    const Matrix identity = identity_matrix(R_, A.rows());
    return R_->fractions() == nullptr
               ? identity
               : base_change(column_range(R_->fractions()->numerators(augment(identity, A)), 0, A.rows()),
                             R_);
  }
  static Matrix inverted(const Matrix& diagonal) {
    return map_entries(diagonal, diagonal.ring(), [](const Element& a) { return inverse(a); });
  }
  /// A matrix without denominators, exactly as it is.
  std::string put_exactly(const Matrix& A) {
    const Fractions* fractions = R_->fractions();
    if (A.rows() == 0) throw Unexportable();
    return put(fractions == nullptr ? A
                                    : map_entries(A, fractions->denominators().ring(), [&](const Element& a) {
                                        const auto [s, r] = fractions->left_fraction(a);
                                        return is_unit(s) ? inverse(s) * r : throw Unexportable();
                                      }));
  }

  /// X·A = B, as s·b = y·A over the ring below, with s inverted.
  std::string certificate(const Matrix& X, const Matrix& A, const Matrix& B) {
    const Matrix left = clearing(A);
    const Matrix right = clearing(B);
    const Matrix Y = right * X * inverted(left);
    const Matrix s = clearing(Y);
    return peer_call("inverted", put_exactly(s)) + " and " +
           peer_call("vanishes", put_exactly(s * Y) + "*" + put_exactly(left * A) + "-" + put_exactly(s) +
                                     "*" + put_exactly(right * B));
  }

  std::string lift_check() {
    const Matrix A = arguments_.size() == 2 ? linear(1) : stack(linear(1), linear(2));
    if (result_.is<None>()) return "not " + peer_call("contained", put(linear(0)), put(A));
    return arguments_.size() == 2
               ? certificate(result_.as<Matrix>(), A, linear(0))
               : peer_call("contained", put(result_.as<Matrix>() * linear(1) - linear(0)), put(linear(2)));
  }

  std::string product_check() {
    const Matrix P = as_matrix(result_);
    return certificate(is_scalar(arguments_[0]) ? scalar_matrix(linear(0)(0, 0), P.rows()) : linear(0),
                       is_scalar(arguments_[1]) ? scalar_matrix(linear(1)(0, 0), P.columns()) : linear(1), P);
  }

  std::string syzygy_check(const Matrix& A, const Matrix& N, const Matrix& Z) {
    const Matrix s = clearing(A);
    return peer_call("same", peer_call("modulo", put_exactly(s * A), put(N)), put(Z * inverted(s)));
  }

  /// The three matrices of a morphism, with the generators of its source scaled to clear the denominators.
  std::string put_morphism(const ModuleMorphism& f) {
    const Matrix s = clearing(f.datum());
    return comma_separated(
        {put(f.source().relations() * inverted(s)), put_exactly(s * f.datum()), put(f.target().relations())});
  }

  std::string predicate() {
    if (arguments_[0].is<ModuleMorphism>()) {
      const auto& f = arguments_[0].as<ModuleMorphism>();
      if (name_ == "is_zero") return peer_call("contained", put(f.datum()), put(f.target().relations()));
      if (name_ == "is_monomorphism") return peer_call("is_mono", put_morphism(f));
      if (name_ == "is_epimorphism") return peer_call("is_epi", put_morphism(f));
      if (name_ == "is_isomorphism")
        return peer_call("is_mono", put_morphism(f)) + " and " + peer_call("is_epi", put_morphism(f));
    }
    const Matrix A = linear(0);
    if (name_ == "is_unit" || name_ == "is_whole" || (name_ == "is_zero" && arguments_[0].is<Module>()))
      return peer_call("contained", unit(A.columns()), put(A));
    if (name_ == "is_zero") return peer_call("vanishes", put(A));
    if (name_ == "<=") return peer_call("contained", put(A), put(linear(1)));
    if (name_ == "contains") return peer_call("contained", put(linear(1)), put(A));
    if (name_ != "==" || A.columns() != linear(1).columns()) throw Unexportable();
    if (arguments_[0].is<Submodule>() || arguments_[0].is<Module>())
      return peer_call("same", put(A), put(linear(1)));
    if (A.rows() != linear(1).rows()) throw Unexportable();
    const Matrix s = clearing(augment(A, linear(1)));
    return peer_call("vanishes", put_exactly(s * A) + "-" + put_exactly(s * linear(1)));
  }

  std::string submodule_check() {
    const Matrix N = linear(0);
    if (name_ == "groebner_basis" && N.columns() == 1) {
      const std::string spans =
          peer_call("same", put(N), put(column_matrix(R_, to_elements(result_.as<List>(), R_))));
      const std::optional<AlgebraDescription> A = algebra_description(R_);
      const bool same_order =
          A && A->over_field &&
          A->ordering == algebra_description(polynomial_ring(rationals(), A->variables))->ordering;
      const std::string size = std::to_string(result_.as<List>().size());
      return same_order ? spans + " and " + peer_call("basis_size", put(N)) + " <= " + size + " and " +
                              peer_call("basis_size", put(N)) + " >= " + size
                        : spans;
    }
    std::string theirs;
    if (name_ == "intersection" && arguments_.size() == 2)
      theirs = peer_call("modulo", put(N), put(linear(1))) + "*" + put(N);
    if (name_ == "quotient" || name_ == "saturation") theirs = peer_call(name_, put(N), put(linear(1)));
    if (name_ == "radical" && R_->graded() != nullptr) theirs = peer_call(name_, put(N));
    if (name_ == "eliminate") {
      Names outside = Convert<Names>::from(arguments_[1], {});
      outside.insert(outside.begin(), "1");
      theirs = peer_call(name_, put(N), put(ideal(R_, outside).generators()));
    }
    return theirs.empty() ? throw Unexportable() : peer_call("same", theirs, put(as_matrix(result_)));
  }

  std::string module_check() {
    const auto annihilator = [&](const Matrix& relations) {
      return relations.columns() == 0 ? unit(1)
                                      : peer_call("annihilator", unit(relations.columns()), put(relations));
    };
    if (name_ == "morphism" && result_.is<ModuleMorphism>())
      return peer_call("contained", put(linear(0) * linear(1)), put(linear(2)));
    if ((name_ == "annihilator" || name_ == "pre_annihilator") && arguments_.size() == 1)
      return peer_call("same", annihilator(linear(0)), put(as_matrix(result_)));
    if (name_ == "length" && result_.is<Rational>())
      return has_length(R_, put(linear(0)), numerator(result_.as<Rational>()));
    if (arguments_[0].is<ModuleMorphism>() &&
        (name_ == "kernel" || name_ == "kernel_embedding" || name_ == "image")) {
      const auto& f = arguments_[0].as<ModuleMorphism>();
      if (name_ == "image") return syzygy_check(f.datum(), f.target().relations(), as_matrix(result_));
      const ModuleMorphism k = kernel_embedding(f);
      const std::string spans = peer_call("same", peer_call("kernel", put_morphism(f)),
                                          put(k.datum() * inverted(clearing(f.datum()))));
      return k.datum().rows() == 0
                 ? spans
                 : spans + " and " + syzygy_check(k.datum(), f.source().relations(), k.source().relations());
    }
    throw Unexportable();
  }

  std::string with_set(const MultiplicativeSet& S) {
    if (!arguments_[0].is<Submodule>() || arguments_.size() != 2) throw Unexportable();
    try {
      script_.enter(localize(R_, S));
    } catch (const InvalidInput&) {
      throw Unexportable();
    }
    const std::string N = put(linear(0));
    if (name_ == "intersection_element" && result_.is<None>()) return "not " + peer_call("meets", N);
    if (name_ == "intersection_element")
      return peer_call("inside", put(as_matrix(result_)), N) + " and " +
             peer_call("meets", put(as_matrix(result_)));
    // This shows that the closure is not too large. The peers have no general way to show that it is large
    // enough.
    if (name_ != "closure") throw Unexportable();
    const Matrix C = as_matrix(result_);
    std::vector<Element> witnesses;
    for (std::size_t i = 0; i < C.rows(); ++i)
      witnesses.push_back(
          intersection_element(annihilator(row_range(C, i, i + 1), span(linear(0))), S).value());
    const std::string s = C.rows() == 0 ? unit(1) : put(diagonal_matrix(R_, witnesses));
    return peer_call("inside", N, put(C)) + " and " + peer_call("inverted", s) + " and " +
           peer_call("inside", s + "*" + put(C), N);
  }

  Script& script_;
  const std::string& name_;
  const List& arguments_;
  const Value& result_;
  Ring R_;
};

}  // namespace

Claim call_claim(const std::string& name, const List& arguments, const Value& result) {
  return {name == "closure" ? "that each generator has a denominator" : "",
          [&](Script& script) { return Check(script, name, arguments, result).condition(); }};
}

std::string has_length(const Ring& R, const std::string& relations, const Integer& length) {
  // The peer walks down a composition series.
  if (!prime_of(R) || length > 100) throw Unexportable();
  return peer_call("has_length", relations, length.str());
}

}  // namespace freyd::cli
