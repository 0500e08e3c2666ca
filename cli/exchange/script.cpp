#include "freyd/cli/exchange/script.hpp"

#include "freyd/cli/conversion.hpp"
#include "freyd/cli/notation.hpp"
#include "freyd/rings/detail/ambient.hpp"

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

void Script::describe(const MultiplicativeSet& S, const std::string& function, const Value& data) {
  sets_.insert_or_assign(S->identity(), std::pair(function, data));
}

std::string Script::formula(const Element& a) const {
  Notation notation;
  notation.name = [&](const std::string& name) { return renaming_.at(name); };
  std::string text = write_formula(*parse_expression(to_string(detail::to_ambient(a))), notation);
  std::erase(text, ' ');
  return text;
}

void Script::enter_affine(const Ring& R) {
  const detail::Algebra& A = detail::ambient(R, {});
  renaming_.clear();
  for (const std::string& x : A.names()) renaming_.emplace(x, "v" + std::to_string(renaming_.size() + 1));
  for (const std::string& q : A.domain().parameters())
    renaming_.emplace(q, "p" + std::to_string(renaming_.size() + 1 - A.size()));
  const auto [entry, is_new] = rings_.try_emplace(R->identity());
  if (is_new) {
    PeerRing ring{A.domain().characteristic(),
                  !A.domain().is_field(),
                  A.domain().parameters().size(),
                  A.weights(),
                  {},
                  {}};
    for (const detail::Relation& r : A.relations().list())
      ring.relations.push_back(
          {r.earlier + 1, r.later + 1, formula(A.term(r.factor)), formula(A.from_terms(r.tail))});
    for (const Element& g : entries(detail::to_ambient(ideal(R, {})).generators()))
      ring.modulus.push_back(formula(g));
    // The peers order by weights and then as we do by default. An opposite algebra may need the mirror image
    // of that.
    const bool admissible = A.relations().violation(detail::OrderMatrix::graded(A.weights())) == nullptr;
    const std::string name = "f_ring" + std::to_string(rings_.size());
    if (const std::optional<std::string> definition =
            admissible ? peer_.define_ring(name, ring) : std::nullopt) {
      text_ += *definition;
      entry->second = name;
    }
  }
  if (entry->second.empty()) throw Unexportable();
  if (!is_new && current_name_ != entry->second) text_ += peer_.enter_ring(entry->second);
  current_name_ = entry->second;
}

void Script::enter(const Ring& R) {
  if (current_ == R) return;
  current_.reset();
  const Fractions* fractions = R->fractions();
  const Ring base = fractions != nullptr ? fractions->denominators().ring() : R;
  if (!detail::is_affine(base)) throw Unexportable();
  enter_affine(base);

  static const std::map<std::string, int> kinds{
      {"complement", 1}, {"one_plus", 2}, {"powers", 3}, {"nonzero", 4}};
  int kind = 0;
  std::vector<Element> generators;
  std::optional<Names> subring;
  if (fractions != nullptr) {
    // A set that the library made itself has no description.
    const auto known = sets_.find(fractions->denominators()->identity());
    const auto [function, data] =
        known != sets_.end() ? known->second : std::pair(std::string(), Value::of(None()));
    kind = kinds.contains(function) ? kinds.at(function) : 5;
    subring = kind == 4 ? Convert<Names>::from(data, {}) : fractions->denominators()->commuting_variables();
    if (kind <= 3)
      generators = data.is<List>() ? to_elements(data.as<List>(), base)
                                   : entries(base_change(data.as<Submodule>(), base).generators());
    if (kind == 3) generators = {product(base, generators)};
  }
  const detail::Algebra& A = detail::ambient(base, {});
  const Names outside = detail::joined({"1"}, detail::without(A.names(), subring.value_or(A.names())));
  const std::string first = define(column_matrix(base, generators));
  const std::string second = define(column_matrix(A.ring(), ElementList(outside).in(A.ring())));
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

void Script::check(const std::string& label, const std::string& condition) {
  text_ += "f_check(" + literal(label) + ", " + condition + ");\n";
}
void Script::skip(const std::string& label) { text_ += "f_skip(" + literal(label) + ");\n"; }

}  // namespace freyd::cli
