#pragma once

#include "freyd/categories/diagram.hpp"
#include "freyd/categories/functors.hpp"
#include "freyd/categories/graded_resolution.hpp"
#include "freyd/categories/projective_sheaves.hpp"
#include "freyd/categories/resolution.hpp"
#include "freyd/categories/sheaves.hpp"
#include "freyd/categories/spectral_sequence.hpp"
#include "freyd/core/text_style.hpp"

// Text that a worksheet reads back as an equal value. A diagram gives its DOT text.

namespace freyd {

std::string worksheet_text(const Matrix& A, const TextStyle& style = {});
std::string worksheet_text(const Submodule& N, const TextStyle& style = {});
std::string worksheet_text(const Module& M, const TextStyle& style = {});
std::string worksheet_text(const ModuleMorphism& f, const TextStyle& style = {});
std::string worksheet_text(const Resolution& F, const TextStyle& style = {});
std::string worksheet_text(const Complex<Modules>& X, const TextStyle& style = {});
std::string worksheet_text(const ChainMap<Modules>& f, const TextStyle& style = {});
std::string worksheet_text(const Homotopy<Modules>& h, const TextStyle& style = {});
std::string worksheet_text(const Diagram<Modules>& G, const TextStyle& style = {});
std::string worksheet_text(const ModuleSubcategory& T, const TextStyle& style = {});
std::string worksheet_text(const SerreQuotient<Modules>::Object& A, const TextStyle& style = {});
std::string worksheet_text(const SerreQuotient<Modules>::Morphism& f, const TextStyle& style = {});
std::string worksheet_text(const Functor& F, const TextStyle& style = {});
std::string worksheet_text(const NaturalTransformation& t, const TextStyle& style = {});
std::string worksheet_text(const GradedModule& G, const TextStyle& style = {});
std::string worksheet_text(const GradedMorphism& f, const TextStyle& style = {});
std::string worksheet_text(const GradedResolution& F, const TextStyle& style = {});
std::string worksheet_text(const GradedQuotient::Object& A, const TextStyle& style = {});
std::string worksheet_text(const GradedQuotient::Morphism& f, const TextStyle& style = {});

// For modules, graded modules, and the Serre quotients of both.

template <class C>
std::string worksheet_text(const Complex<C>& X, const TextStyle& style = {});
template <class C, int degree>
std::string worksheet_text(const GradedMap<C, degree>& f, const TextStyle& style = {});
template <class C>
std::string worksheet_text(const GeneralizedMorphism<C>& g, const TextStyle& style = {});
template <class C>
std::string worksheet_text(const Bicomplex<C>& B, const TextStyle& style = {});
template <class C>
std::string worksheet_text(const Filtration<C>& F, const TextStyle& style = {});
/// This only says how to see more.
template <class C>
std::string worksheet_text(const SpectralSequence<C>& /*E*/, const TextStyle& /*style*/ = {}) {
  return "a spectral sequence E: page(E, 2) shows a page";
}

/// The ranks and arrows, such as "R^1 <-- R^2 <-- R^1". An object with relations is "R^2/(3 relations)".
std::string ranks_and_arrows(const Complex<Modules>& X, const std::string& ring_name = "R");

}  // namespace freyd
