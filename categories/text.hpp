#pragma once

#include "freyd/categories/diagram.hpp"
#include "freyd/categories/functors.hpp"
#include "freyd/categories/graded/resolution.hpp"
#include "freyd/categories/graded/sheaves.hpp"
#include "freyd/categories/resolution.hpp"
#include "freyd/categories/sheaves.hpp"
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
std::string worksheet_text(const Complex<GradedModules>& X, const TextStyle& style = {});
std::string worksheet_text(const ChainMap<GradedModules>& f, const TextStyle& style = {});
std::string worksheet_text(const Homotopy<GradedModules>& h, const TextStyle& style = {});
std::string worksheet_text(const GradedQuotient::Object& A, const TextStyle& style = {});
std::string worksheet_text(const GradedQuotient::Morphism& f, const TextStyle& style = {});

/// The ranks and arrows, such as "R^1 <-- R^2 <-- R^1". An object with relations is "R^2/(3 relations)".
std::string ranks_and_arrows(const Complex<Modules>& X, const std::string& ring_name = "R");

}  // namespace freyd
