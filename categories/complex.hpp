#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "freyd/categories/abelian.hpp"
#include "freyd/core/lazy.hpp"

namespace freyd {

namespace detail {

inline constexpr std::size_t max_homological_degree = 100000;

/// Throws Interrupted for a degree, or a length of a complex, past the limit.
inline void require_modest_degree(std::size_t n) {
  if (n > max_homological_degree) throw Interrupted("a homological degree is past the limit of 100000");
}

}  // namespace detail

/// A bounded chain complex. The differential d_i goes from degree i to degree i − 1, and all objects outside
/// the range are zero.
template <AbelianCategory C>
class Complex {
 public:
  using Object = typename C::Object;
  using Morphism = typename C::Morphism;

  /// One object in one degree.
  explicit Complex(const Object& A, std::int64_t degree = 0)
      : data_(std::make_shared<const Data>(A, std::vector<Morphism>(), degree)) {}

  /// The first differential ends in degree `lowest`. Throws InvalidInput unless consecutive ones compose to
  /// zero.
  explicit Complex(const std::vector<Morphism>& differentials, std::int64_t lowest = 0)
      : Complex(unchecked(differentials, lowest)) {
    for (std::int64_t i = lowest + 2; i <= highest(); ++i) {
      if (!is_zero(differential(i) * differential(i - 1))) {
        throw InvalidInput("this is not a complex: the differentials from degree " + std::to_string(i) +
                           " do not compose to zero");
      }
    }
  }

  static Complex unchecked(const std::vector<Morphism>& differentials, std::int64_t lowest) {
    if (differentials.empty()) throw InvalidInput("a complex needs a differential or an object");
    return Complex(std::make_shared<const Data>(target(differentials[0]), differentials, lowest));
  }

  std::int64_t lowest() const { return data_->lowest; }
  std::int64_t highest() const { return lowest() + std::ssize(data_->differentials); }

  Object operator[](std::int64_t i) const {
    if (i < lowest() || i > highest()) return data_->zero;
    return i == lowest() ? data_->bottom : source(data_->differentials[i - lowest() - 1]);
  }

  Morphism differential(std::int64_t i) const {
    return i > lowest() && i <= highest() ? data_->differentials[i - lowest() - 1]
                                          : zero_morphism((*this)[i], (*this)[i - 1]);
  }

  /// Computed once, so that all maps into and out of it agree on its presentation.
  Subquotient<Morphism> subquotient(std::int64_t i) const {
    const auto compute = [&] { return homology_subquotient(differential(i + 1), differential(i)); };
    return i < lowest() || i > highest() ? compute() : data_->homology[i - lowest()].get(compute);
  }

 private:
  struct Data {
    Data(const Object& bottom, std::vector<Morphism> list, std::int64_t lowest)
        : bottom(bottom),
          zero(C::zero_object(bottom)),
          differentials(std::move(list)),
          lowest(lowest),
          homology(differentials.size() + 1) {}

    Object bottom;
    Object zero;
    std::vector<Morphism> differentials;
    std::int64_t lowest;
    std::deque<detail::Lazy<Subquotient<Morphism>>> homology;
  };
  explicit Complex(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

template <AbelianMorphism F>
Complex<typename F::Category> complex(const std::vector<F>& differentials, std::int64_t lowest = 0) {
  return Complex<typename F::Category>(differentials, lowest);
}

template <AbelianMorphism F>
Complex<typename F::Category> complex(std::initializer_list<F> differentials, std::int64_t lowest = 0) {
  return complex(std::vector<F>(differentials), lowest);
}
template <AdditiveObject Object>
Complex<typename Object::Category> complex(const Object& A, std::int64_t degree = 0) {
  return Complex<typename Object::Category>(A, degree);
}

template <class C>
typename C::Morphism differential(const Complex<C>& X, std::int64_t i) {
  return X.differential(i);
}

template <class C>
typename C::Object homology(const Complex<C>& X, std::int64_t i) {
  return X.subquotient(i).object();
}

/// Exact in every degree, the two ends included.
template <class C>
bool is_exact(const Complex<C>& X) {
  for (std::int64_t i = X.lowest(); i <= X.highest(); ++i) {
    if (!is_exact(X.differential(i + 1), X.differential(i))) return false;
  }
  return true;
}

/// Whether each morphism of a list has as its image the kernel of the next. Nothing is asked at the two ends.
template <AbelianMorphism F>
bool is_exact(const std::vector<F>& sequence) {
  for (std::size_t i = 1; i < sequence.size(); ++i) {
    if (!is_exact(sequence[i - 1], sequence[i])) return false;
  }
  return true;
}

template <AbelianMorphism F>
bool is_exact(std::initializer_list<F> sequence) {
  return is_exact(std::vector<F>(sequence));
}

/// Degree i of the result is degree i − n of X, and the differentials are multiplied by (−1)^n.
template <class C>
Complex<C> shift(const Complex<C>& X, std::int64_t n) {
  std::vector<typename C::Morphism> differentials;
  for (std::int64_t i = X.lowest() + 1; i <= X.highest(); ++i)
    differentials.push_back(n % 2 == 0 ? X.differential(i) : -X.differential(i));
  return differentials.empty() ? Complex<C>(X[X.lowest()], X.lowest() + n)
                               : Complex<C>::unchecked(differentials, X.lowest() + n);
}

}  // namespace freyd
