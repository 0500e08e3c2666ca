#pragma once

#include <ostream>

#include "freyd/categories/local_invariants.hpp"
#include "freyd/categories/spectral_page.hpp"
#include "freyd/categories/text.hpp"
#include "freyd/localization/bernstein_sato.hpp"
#include "freyd/localization/dmodules.hpp"
#include "freyd/rings/monomial_order.hpp"
#include "freyd/rings/ring_map.hpp"
#include "freyd/rings/terms.hpp"

// << for the values that have none beside their type, and for lists, pairs and optionals of values. These are
// templates, so that a program's own operator goes first.

namespace freyd {
namespace detail {

template <class T, class... Types>
concept OneOf = (std::same_as<T, Types> || ...);

template <class T>
concept ShownByName = OneOf<T, RingMap, MonomialOrder, BettiTable, BernsteinPolynomial, FailingPaths, Degree,
                            CohomologyTable, SpectralPage>;

template <class T, class... C>
concept BuiltInOneOf = (OneOf<T, Complex<C>, ChainMap<C>, Homotopy<C>, GeneralizedMorphism<C>, Bicomplex<C>,
                              Filtration<C>, SpectralSequence<C>> ||
                        ...);

template <class T>
concept ShownAsInWorksheets =
    OneOf<T, Resolution, Diagram<Modules>, ModuleSubcategory, SerreQuotient<Modules>::Object,
          SerreQuotient<Modules>::Morphism, Functor, NaturalTransformation, GradedModule, GradedMorphism,
          GradedResolution, GradedQuotient::Object, GradedQuotient::Morphism> ||
    BuiltInOneOf<T, Modules, GradedModules, SerreQuotient<Modules>, GradedQuotient>;

template <class T>
concept ShownAsPair = OneOf<T, Fraction, Factor, Combination, LocalizationMap>;

template <class T>
inline constexpr bool is_value = ShownByName<T> || ShownAsInWorksheets<T> || ShownAsPair<T> ||
                                 OneOf<T, Ring, Element, Term, Matrix, Submodule, MultiplicativeSet, Module,
                                       ModuleMorphism, HilbertSeries, Count>;
template <class T>
inline constexpr bool is_value<std::vector<T>> = is_value<T>;
template <class T>
inline constexpr bool is_value<std::optional<T>> = is_value<T>;
template <class T, class U>
inline constexpr bool is_value<std::pair<T, U>> = is_value<T> || is_value<U>;

}  // namespace detail

template <detail::ShownByName T>
std::ostream& operator<<(std::ostream& out, const T& value) {
  return out << to_string(value);
}

template <detail::ShownAsInWorksheets T>
std::ostream& operator<<(std::ostream& out, const T& value) {
  return out << worksheet_text(value, {.aligned = true});
}

template <detail::ShownAsPair T>
std::ostream& operator<<(std::ostream& out, const T& value) {
  const auto& [first, second] = value;
  return out << '[' << first << ", " << second << ']';
}

template <std::same_as<Term> T>
std::ostream& operator<<(std::ostream& out, const T& term) {
  return out << term.coefficient * term.monomial;
}

template <class T, class U>
requires detail::is_value<std::pair<T, U>> std::ostream& operator<<(std::ostream& out,
                                                                    const std::pair<T, U>& pair) {
  return out << '[' << pair.first << ", " << pair.second << ']';
}

template <class T>
requires detail::is_value<T> std::ostream& operator<<(std::ostream& out, const std::vector<T>& list) {
  out << '[';
  for (std::size_t i = 0; i < list.size(); ++i) out << (i == 0 ? "" : ", ") << list[i];
  return out << ']';
}

template <class T>
requires detail::is_value<T> std::ostream& operator<<(std::ostream& out, const std::optional<T>& answer) {
  return answer ? out << *answer : out << "none";
}

}  // namespace freyd
