#include <map>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/formula.hpp"
#include "freyd/core/options.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/storage/format/document.hpp"

namespace freyd::detail {
namespace {

/// The call that makes an algebra. Which polynomial GF(p^n, a) takes depends on the version of FLINT, so that
/// is spelled out.
std::string call_of(const Ring& A, const AlgebraDescription& description) {
  std::string call = to_string(A);
  const std::string prime = std::to_string(description.characteristic);
  if (const std::size_t start = call.find("GF(" + prime + "^"); start != std::string::npos) {
    call.replace(start, call.find(')', start) - start,
                 "field_extension(GF(" + prime + "), " + description.parameters[0] + ", " +
                     description.minimal_polynomial.value());
  }
  return call;
}

class Writer {
 public:
  Json document(const SavedValue& value) {
    Json content = write(value, 0);
    return {{"rings", std::move(rings_)}, {"value", std::move(content)}};
  }

 private:
  std::size_t number_of(const Ring& R) {
    // The address spares a look at the long identity for each element of a list.
    if (last_ && &*last_->first == &*R) return last_->second;
    auto known = numbers_.find(R->identity());
    if (known == numbers_.end()) {
      Json entry = definition(R);
      known = numbers_.emplace(R->identity(), rings_.size()).first;
      rings_.push_back(std::move(entry));
    }
    last_.emplace(R, known->second);
    return known->second;
  }

  Json definition(const Ring& R) {
    if (const std::optional<AlgebraDescription> A = algebra_description(R)) {
      const std::string call = call_of(R, *A);
      if (read_algebra(call) == R) return {{"algebra", call}};
    } else if (const Residues* residues = R->residues()) {
      const Submodule& J = residues->given_modulus();
      if (J.ring() / J == R) return {{"quotient", fields(J)}};
    } else if (const Fractions* fractions = R->fractions()) {
      const MultiplicativeSet& S = fractions->denominators();
      if (Json set = fields(S); localize(S.ring(), S) == R) return {{"localization", std::move(set)}};
    }
    throw Unsupported("only the rings of this library can be saved, and " + to_string(R) +
                      " is none of them");
  }

  static Json texts(const std::vector<Element>& elements) {
    Json list = Json::array();
    for (const Element& a : elements) list.push_back(to_string(a));
    return list;
  }

  static Json lists(const std::vector<Degree>& degrees) {
    Json list = Json::array();
    for (const Degree& d : degrees) list.push_back(d.parts);
    return list;
  }

  Json fields(const MultiplicativeSet& S) {
    Json object{{"ring", number_of(S.ring())}};
    if (const std::vector<MultiplicativeSet> parts = joined_sets(S); parts.size() > 1) {
      object["kind"] = "join";
      for (const MultiplicativeSet& part : parts) object["sets"].push_back(fields(part));
      return object;
    }
    const std::optional<SetDescription> set = S->set_description();
    if (!set)
      throw Unsupported("only the sets of this library can be saved, and " + S->name() + " is none of them");
    constexpr std::array kinds{"powers", "complement", "one_plus", "nonzero", "monic", "euler"};
    object["kind"] = kinds.at(static_cast<std::size_t>(set->kind));
    object["generators"] = texts(set->generators);
    object["variables"] = set->variables ? Json(*set->variables) : Json();
    return object;
  }

  static Json fields(const Rational& number) { return {{"text", number.str()}}; }
  static Json fields(const Count& /*infinite*/) { return Json::object(); }
  Json fields(const Ring& R) { return {{"ring", number_of(R)}}; }
  Json fields(const RingMap& f) {
    return {
        {"source", number_of(f.source())}, {"target", number_of(f.target())}, {"images", texts(f.images())}};
  }
  Json fields(const Element& a) { return {{"ring", number_of(a.ring())}, {"text", to_string(a)}}; }

  Json fields(const Matrix& A) {
    Json rows = Json::array();
    for (const SparseRow& row : A.sparse_rows()) {
      check_interrupt();
      Json& entries = rows.emplace_back(Json::array());
      for (const auto& [column, entry] : row) entries.push_back(Json::array({column, to_string(entry)}));
    }
    Json object{{"ring", number_of(A.ring())}, {"columns", A.columns()}};
    object["rows"] = std::move(rows);
    return object;
  }
  Json fields(const Submodule& N) { return fields(N.generators()); }
  Json fields(const Module& M) { return fields(M.relations()); }
  Json fields(const GradedModule& G) {
    Json object = fields(relations(G));
    object["degrees"] = lists(degrees(G));
    object["weights"] = lists(weights(G));
    return object;
  }
  Json fields(const Resolution& F) { return fields(F.module()); }
  Json fields(const GradedResolution& F) { return fields(F.module()); }

  template <class F>
  requires std::same_as<F, ModuleMorphism> || std::same_as<F, GradedMorphism> Json fields(const F& f) {
    return {{"source", fields(f.source())}, {"matrix", fields(matrix(f))}, {"target", fields(f.target())}};
  }

  template <class C>
  Json fields(const Complex<C>& X) {
    Json object{{"lowest", X.lowest()}, {"differentials", Json::array()}};
    for (std::int64_t i = X.lowest(); i <= X.highest(); ++i) {
      object["objects"].push_back(fields(X[i]));
      if (i > X.lowest()) object["differentials"].push_back(fields(matrix(X.differential(i))));
    }
    return object;
  }

  template <class C>
  Json fields(const ChainMap<C>& f) {
    Json object{{"source", fields(f.source())}, {"target", fields(f.target())}};
    for (std::int64_t i = f.source().lowest(); i <= f.source().highest(); ++i)
      object["components"].push_back(fields(matrix(f[i])));
    return object;
  }

  static Json fields(const HilbertSeries& H) {
    Json terms = Json::array();
    for (const auto& [degree, c] : H.numerator) terms.push_back(Json::array({degree, c.str()}));
    return {{"numerator", terms}, {"denominator", H.denominator}};
  }
  static Json fields(const BettiTable& table) { return {{"steps", table.steps}}; }
  static Json fields(const CohomologyTable& table) {
    return {{"low", table.low}, {"high", table.high}, {"dimensions", table.dimensions}};
  }
  Json fields(const BernsteinPolynomial& b) {
    Json roots = Json::array();
    for (const auto& [root, count] : b.roots) roots.push_back(Json::array({to_string(root), count}));
    Json object = fields(b.polynomial);
    object["roots"] = roots;
    return object;
  }

  // Clang needs the templates above it.
  Json write(const SavedValue& value, std::size_t depth) {
    if (depth > max_nesting)
      throw Interrupted("the nesting is past the limit of " + std::to_string(max_nesting));
    return std::visit(
        [&]<class T>(const T& held) -> Json {
          if constexpr (std::same_as<T, SavedValue::List>) {
            Json items = Json::array();
            for (const SavedValue& item : held) items.push_back(write(item, depth + 1));
            return items;
          } else if constexpr (std::same_as<T, std::monostate>) {
            return nullptr;
          } else if constexpr (std::same_as<T, bool> || std::same_as<T, std::string>) {
            return held;
          } else {
            Json object = fields(held);
            object["type"] = saved_type(value);
            return object;
          }
        },
        value.content());
  }

  Json rings_ = Json::array();
  std::map<std::string, std::size_t> numbers_;
  std::optional<std::pair<Ring, std::size_t>> last_;
};

}  // namespace

std::string saved_type(const SavedValue& value) {
  constexpr std::array names{"none",
                             "boolean",
                             "number",
                             "infinity",
                             "string",
                             "list",
                             "ring",
                             "denominator set",
                             "ring map",
                             "element",
                             "matrix",
                             "submodule",
                             "module",
                             "morphism",
                             "complex",
                             "chain map",
                             "resolution",
                             "graded module",
                             "graded morphism",
                             "graded complex",
                             "graded chain map",
                             "graded resolution",
                             "series",
                             "Betti table",
                             "cohomology table",
                             "Bernstein-Sato polynomial"};
  static_assert(names.size() == std::variant_size_v<SavedValue::Content>);
  return names.at(value.content().index());
}

Json write_document(const SavedValue& value) { return Writer().document(value); }

}  // namespace freyd::detail
