#include "freyd/cli/exchange/script.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/categories/local_invariants.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/terms.hpp"
#include "freyd/vocabulary/notation.hpp"

namespace freyd::cli {
namespace {

/// A string literal that both peers read as this text.
std::string literal(const std::string& text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  }
  return result + "\"";
}

/// The ring below all quotients, and what they do to an element and to an ideal.
Ring above_quotients(const Ring& R) {
  return R->residues() != nullptr ? above_quotients(*R->base_ring()) : R;
}
Element above_quotients(const Element& a) {
  return a.ring()->residues() != nullptr ? above_quotients(a.ring()->residues()->representative(a)) : a;
}
Matrix above_quotients(const Matrix& A) {
  return A.ring()->residues() != nullptr ? above_quotients(A.ring()->residues()->preimage(A)) : A;
}

/// The peers order by degree and then in reverse lexicographic order. An opposite algebra may need the mirror
/// image of that.
bool peers_can_order(const AlgebraDescription& A) {
  const auto key = [&](const std::vector<std::int64_t>& exponents) {
    std::vector<std::int64_t> result{
        std::inner_product(exponents.begin(), exponents.end(), A.degrees.begin(), std::int64_t{0})};
    for (auto e = exponents.rbegin(); e != exponents.rend(); ++e) result.push_back(-*e);
    return result;
  };
  return std::ranges::all_of(A.relations, [&](const AlgebraDescription::Relation& r) {
    std::vector<std::int64_t> head(A.variables.size());
    head[r.earlier] = head[r.later] = 1;
    return std::ranges::all_of(terms(r.tail),
                               [&](const Term& term) { return key(term.exponents) < key(head); });
  });
}

/// The number by which the preludes know a kind of set.
int kind_number(const MultiplicativeSet& S, const SetDescription& set) {
  switch (set.kind) {
    case SetDescription::Kind::complement: return 1;
    case SetDescription::Kind::one_plus: return 2;
    case SetDescription::Kind::powers: return S->monoid_generators() || set.variables ? 3 : 5;
    case SetDescription::Kind::nonzero: return 4;
    default: return 5;
  }
}

}  // namespace

std::string comma_separated(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ",") + item;
  return text;
}

std::string numbered_names(const char* letter, std::size_t first, std::size_t last) {
  std::vector<std::string> names;
  for (std::size_t k = first; k <= last; ++k) names.push_back(letter + std::to_string(k));
  return comma_separated(names);
}

std::string Script::formula(const Element& a) const {
  vocabulary::Notation notation;
  notation.name = [&](const std::string& name) { return renaming_.at(name); };
  std::string text = write_formula(*parse_expression(to_string(above_quotients(a))), notation);
  std::erase(text, ' ');
  return text;
}

void Script::enter_affine(const Ring& R) {
  const std::optional<AlgebraDescription> A = algebra_description(above_quotients(R));
  if (!A || A->minimal_polynomial) throw Unexportable();
  renaming_.clear();
  for (const std::string& x : A->variables) renaming_.emplace(x, "v" + std::to_string(renaming_.size() + 1));
  for (const std::string& q : A->parameters)
    renaming_.emplace(q, "p" + std::to_string(renaming_.size() + 1 - A->variables.size()));
  const auto [entry, is_new] = rings_.try_emplace(R->identity());
  if (is_new) {
    PeerRing ring{A->characteristic, !A->over_field, A->parameters.size(), A->degrees, {}, {}};
    for (const AlgebraDescription::Relation& r : A->relations)
      ring.relations.push_back({r.earlier + 1, r.later + 1, formula(r.factor), formula(r.tail)});
    for (const Element& g : entries(above_quotients(zero_matrix(R, 0, 1))))
      ring.modulus.push_back(formula(g));
    const std::string name = "f_ring" + std::to_string(rings_.size());
    if (const std::optional<std::string> definition =
            peers_can_order(*A) ? peer_.define_ring(name, ring) : std::nullopt) {
      text_ += *definition;
      current_name_ = entry->second = name;
    }
  }
  if (entry->second.empty()) throw Unexportable();
  enter_named(entry->second);
}

void Script::enter_named(const std::string& name) {
  if (current_name_ != name) text_ += peer_.enter_ring(name);
  current_name_ = name;
}

std::optional<Matrix> prime_of(const Ring& R) {
  if (R->fractions() == nullptr || !R->is_commutative()) return std::nullopt;
  const MultiplicativeSet& S = R->fractions()->denominators();
  const std::optional<SetDescription> set = S->set_description();
  if (!set || set->kind != SetDescription::Kind::complement) return std::nullopt;
  if (set->variables &&
      set->variables->size() < algebra_description(above_quotients(S.ring()))->variables.size())
    return std::nullopt;
  return column_matrix(S.ring(), set->generators);
}

void Script::enter_local(const Ring& R) {
  const std::optional<Matrix> prime = peer_.define_local_ring != nullptr ? prime_of(R) : std::nullopt;
  if (!prime || is_zero(*prime)) throw Unexportable();
  enter_affine(prime->ring());
  const auto [entry, is_new] = rings_.try_emplace(R->identity());
  if (is_new && dimension(cokernel(*prime)) == 0) {
    entry->second = "f_ring" + std::to_string(rings_.size());
    const std::string generators = define(*prime);
    text_ += peer_.define_local_ring(entry->second, generators);
    current_name_ = entry->second;
  }
  if (entry->second.empty()) throw Unexportable();
  enter_named(entry->second);
  const std::string generators = define(*prime);
  text_ += "f_set(6, " + generators + ", " + generators + ");\n";
  current_ = R;
}

void Script::enter(const Ring& R) {
  if (current_ == R) return;
  current_.reset();
  if (place_ == Place::own_local_ring) return enter_local(R);
  const Fractions* fractions = R->fractions();
  const Ring base = fractions != nullptr ? fractions->denominators().ring() : R;
  enter_affine(base);

  const std::optional<SetDescription> set =
      fractions != nullptr ? fractions->denominators()->set_description() : std::nullopt;
  const int kind = set ? kind_number(fractions->denominators(), *set) : fractions != nullptr ? 5 : 0;
  std::vector<Element> generators = set && kind <= 3 ? set->generators : std::vector<Element>();
  if (kind == 3) generators = {product(base, generators)};
  const Ring A = above_quotients(base);
  const std::vector<std::string> names = algebra_description(A).value().variables;
  std::vector<std::string> outside{"1"};
  if (set && set->variables && kind < 5)
    std::ranges::copy_if(names, std::back_inserter(outside),
                         [&](const std::string& x) { return std::ranges::count(*set->variables, x) == 0; });
  const std::string first = define(column_matrix(base, generators));
  const std::string second = define(ideal(A, outside).generators());
  text_ += "f_set(" + std::to_string(kind) + ", " + first + ", " + second + ");\n";
  current_ = R;
}

std::string Script::define(const Matrix& A) {
  if (const Fractions* fractions = A.ring()->fractions()) return define(fractions->numerators(A));
  // Singular has no empty matrices. For a span, a zero row does as well as none.
  if (A.columns() == 0) throw Unexportable();
  std::vector<std::string> texts;
  const Matrix B = A.rows() == 0 ? zero_matrix(A.ring(), 1, A.columns()) : A;
  for (const Element& a : entries(B)) texts.push_back(formula(a));
  const std::string list = comma_separated(texts);
  const auto [entry, is_new] =
      matrices_.try_emplace(current_name_ + " " + std::to_string(B.columns()) + " " + list,
                            "f_m" + std::to_string(matrices_.size() + 1));
  if (is_new) text_ += peer_.define_matrix(entry->second, B.rows(), B.columns(), list);
  return entry->second;
}

std::string Script::name(const std::string& expression) {
  const auto [entry, is_new] =
      matrices_.try_emplace(current_name_ + " " + expression, "f_m" + std::to_string(matrices_.size() + 1));
  if (is_new) text_ += peer_.name_matrix(entry->second, expression);
  return entry->second;
}

void Script::check(const std::string& label, const std::string& condition) {
  text_ += "f_check(" + literal(label) + ", " + condition + ");\n";
}
void Script::skip(const std::string& label) { text_ += "f_skip(" + literal(label) + ");\n"; }

}  // namespace freyd::cli
