#include "freyd/core/computable_ring.hpp"
#include "freyd/core/formula.hpp"
#include "freyd/core/options.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/storage/format/document.hpp"

// Every value is made by the checked function that a user would call.

namespace freyd::detail {
namespace {

/// A part of the document. Looking at it makes it the place that an error names.
class Node {
 public:
  Node(const Json& json, std::string path, std::string& place)
      : json_(json), path_(std::move(path)), place_(place) {}

  const Json& json() const {
    place_ = path_;
    return json_;
  }
  bool has(const std::string& field) const { return json().contains(field); }
  Node operator[](const std::string& field) const {
    if (!has(field)) throw InvalidInput("the field " + field + " is missing");
    return {json_[field], (path_.empty() ? "" : path_ + ".") + field, place_};
  }
  std::vector<Node> items(std::optional<std::size_t> count = std::nullopt) const {
    check_interrupt();
    if (!json().is_array()) throw InvalidInput("a list is needed");
    if (count && json_.size() != *count)
      throw InvalidInput("a list of length " + std::to_string(*count) + " is needed");
    std::vector<Node> nodes;
    nodes.reserve(json_.size());
    for (const Json& item : json_)
      nodes.emplace_back(item, path_ + "[" + std::to_string(nodes.size()) + "]", place_);
    return nodes;
  }
  const std::string& text() const {
    if (!json().is_string()) throw InvalidInput("a string is needed");
    return json_.get_ref<const std::string&>();
  }
  std::int64_t integer(std::int64_t least = -largest, std::int64_t greatest = largest) const {
    const bool fits = json().is_number_integer() &&
                      (!json_.is_number_unsigned() || json_.get<std::uint64_t>() <= INT64_MAX);
    if (fits && least <= json_.get<std::int64_t>() && json_.get<std::int64_t>() <= greatest)
      return json_.get<std::int64_t>();
    throw InvalidInput("an integer from " + std::to_string(least) + " to " + std::to_string(greatest) +
                       " is needed");
  }
  std::vector<std::int64_t> integers(std::int64_t least = -largest, std::int64_t greatest = largest) const {
    std::vector<std::int64_t> list;
    for (const Node& item : items()) list.push_back(item.integer(least, greatest));
    return list;
  }
  Rational number() const { return evaluate_number(*parse_expression(text())); }
  std::vector<Element> elements(const Ring& R) const {
    std::vector<Element> list;
    for (const Node& item : items()) list.push_back(element(R, item.text()));
    return list;
  }

 private:
  /// Sums of such degrees do not overflow.
  static constexpr std::int64_t largest = std::int64_t{1} << 53;

  const Json& json_;
  std::string path_;
  std::string& place_;
};

class Reader {
 public:
  Reader(const Node& rings, bool tests_primes) : tests_primes_(tests_primes) {
    for (const Node& entry : rings.items()) rings_.push_back(define(entry));
  }

  SavedValue value(const Node& node) const {
    const Json& json = node.json();
    if (json.is_null()) return std::monostate();
    if (json.is_boolean()) return json.get<bool>();
    if (json.is_string()) return node.text();
    if (!json.is_array()) return typed(node["type"].text(), node);
    SavedValue::List items;
    for (const Node& item : node.items()) items.push_back(value(item));
    return items;
  }

 private:
  SavedValue typed(const std::string& type, const Node& node) const {
    if (type == "number") return node["text"].number();
    if (type == "infinity") return infinity;
    if (type == "ring") return ring(node["ring"]);
    if (type == "denominator set") return set(node);
    if (type == "element") return scalar(node);
    if (type == "matrix") return rows(node);
    if (type == "submodule") return span(rows(node));
    if (type == "ring map") {
      const Ring target = ring(node["target"]);
      return ring_map(ring(node["source"]), target, node["images"].elements(target));
    }
    const bool is_graded = type.starts_with("graded ");
    std::optional<SavedValue> found =
        is_graded ? homological<GradedModules>(type.substr(7), node) : homological<Modules>(type, node);
    if (!found) found = table(type, node);
    if (found) return *found;
    node.json();
    throw InvalidInput("there is no type " + type.substr(0, 40));
  }

  Ring define(const Node& entry) const {
    if (entry.has("algebra")) return read_algebra(entry["algebra"].text());
    if (entry.has("quotient")) {
      const Submodule J = span(rows(entry["quotient"]));
      entry.json();
      return J.ring() / J;
    }
    const MultiplicativeSet S = set(entry["localization"]);
    entry.json();
    return localize(S.ring(), S);
  }

  const Ring& ring(const Node& number) const { return rings_[number.integer(0, std::ssize(rings_) - 1)]; }
  Element scalar(const Node& node) const {
    const Ring& R = ring(node["ring"]);
    return element(R, node["text"].text());
  }

  MultiplicativeSet set(const Node& node) const {
    const Ring& R = ring(node["ring"]);
    const std::string& kind = node["kind"].text();
    if (kind == "join") {
      std::optional<MultiplicativeSet> all;
      for (const Node& part : node["sets"].items()) all = all ? join(*all, set(part)) : set(part);
      if (!all || all->ring() != R) throw InvalidInput("a join needs sets of its ring");
      return *all;
    }
    const std::vector<Element> generators = node["generators"].elements(R);
    std::optional<std::vector<std::string>> names;
    if (!node["variables"].json().is_null()) {
      names.emplace();
      for (const Node& name : node["variables"].items()) names->push_back(name.text());
    }
    node.json();
    if (kind == "powers") return powers(R, generators);
    if (kind == "complement") return complement(R, generators, {names, tests_primes_});
    if (kind == "one_plus") return one_plus(R, generators, {names});
    if (kind == "nonzero") return nonzero(R, names ? *names : all_variables(R));
    if (kind != "monic" && kind != "euler")
      throw InvalidInput("there is no kind of set " + kind.substr(0, 40));
    const std::string x = node["variables"].items(1)[0].text();
    return kind == "monic" ? monic(R, x) : euler(R, x);
  }

  static std::vector<std::string> all_variables(const Ring& R) {
    const std::optional<AlgebraDescription> A = algebra_description(R);
    return A ? A->variables : all_variables(R->base_ring().value());
  }

  Matrix rows(const Node& node) const {
    const Ring& R = ring(node["ring"]);
    const std::int64_t columns = node["columns"].integer(0, 1 << 24);
    std::vector<SparseRow> list;
    for (const Node& row : node["rows"].items()) {
      SparseRow& entries = list.emplace_back();
      for (const Node& entry : row.items()) {
        const std::vector<Node> pair = entry.items(2);
        const std::int64_t column = pair[0].integer(
            entries.empty() ? 0 : static_cast<std::int64_t>(entries.back().column) + 1, columns - 1);
        entries.push_back({static_cast<std::size_t>(column), element(R, pair[1].text())});
      }
    }
    return {R, std::move(list), static_cast<std::size_t>(columns)};
  }

  template <class C>
  typename C::Object object(const Node& node) const {
    Module M = cokernel(rows(node));
    if constexpr (std::same_as<C, Modules>) {
      return M;
    } else {
      const auto degrees_in = [](const Node& list) {
        std::vector<Degree> found;
        for (const Node& d : list.items()) found.emplace_back(d.integers());
        return found;
      };
      const GivenDegrees given{degrees_in(node["degrees"]), degrees_in(node["weights"])};
      node.json();
      return graded(M, given);
    }
  }

  template <class Object>
  auto arrow(const Object& source, const Node& node, const Object& target) const {
    const Matrix A = rows(node);
    node.json();
    return morphism(source, A, target);
  }

  template <class C>
  Complex<C> chain(const Node& node) const {
    std::vector<typename C::Object> objects;
    for (const Node& item : node["objects"].items()) objects.push_back(object<C>(item));
    if (objects.empty()) throw InvalidInput("a complex needs an object");
    std::vector<typename C::Morphism> d;
    for (const Node& item : node["differentials"].items(objects.size() - 1))
      d.push_back(arrow(objects[d.size() + 1], item, objects[d.size()]));
    const std::int64_t lowest = node["lowest"].integer();
    node.json();
    return d.empty() ? Complex<C>(objects[0], lowest) : Complex<C>(d, lowest);
  }

  template <class C>
  std::optional<SavedValue> homological(const std::string& type, const Node& node) const {
    if (type == "module") return object<C>(node);
    if (type == "resolution") return resolution(object<C>(node));
    if (type == "complex") return chain<C>(node);
    if (type == "morphism")
      return arrow(object<C>(node["source"]), node["matrix"], object<C>(node["target"]));
    if (type != "chain map") return std::nullopt;
    const Complex<C> X = chain<C>(node["source"]);
    const Complex<C> Y = chain<C>(node["target"]);
    std::vector<typename C::Morphism> f;
    for (const Node& item : node["components"].items(X.highest() - X.lowest() + 1)) {
      const std::int64_t i = X.lowest() + std::ssize(f);
      f.push_back(arrow(X[i], item, Y[i]));
    }
    node.json();
    return ChainMap<C>(X, f, Y);
  }

  std::optional<SavedValue> table(const std::string& type, const Node& node) const {
    if (type == "series") return series(node);
    if (type == "Bernstein-Sato polynomial") return bernstein(node);
    if (type == "Betti table") {
      BettiTable betti;
      for (const Node& step : node["steps"].items()) {
        betti.steps.emplace_back();
        for (const Node& pair : step.items())
          betti.steps.back()[pair.items(2)[0].integer()] = pair.items(2)[1].integer(1);
      }
      return betti;
    }
    if (type != "cohomology table") return std::nullopt;
    const std::int64_t low = node["low"].integer();
    CohomologyTable cohomology{low, node["high"].integer(low, low + 100000), {}};
    for (const Node& row : node["dimensions"].items()) {
      row.items(cohomology.high - low + 1);
      cohomology.dimensions.push_back(row.integers(0, INT64_MAX));
    }
    return cohomology;
  }

  static HilbertSeries series(const Node& node) {
    HilbertSeries H{{}, node["denominator"].integers(1)};
    for (const Node& term : node["numerator"].items()) {
      const Rational c = term.items(2)[1].number();
      if (c == 0 || denominator(c) != 1) throw InvalidInput("a nonzero integer is needed");
      H.numerator[term.items(2)[0].integer()] = numerator(c);
    }
    return H;
  }

  BernsteinPolynomial bernstein(const Node& node) const {
    BernsteinPolynomial b{scalar(node), {}};
    const Ring& R = b.polynomial.ring();
    const Element s = power_variable(R);
    Element expanded = R.one();
    for (const Node& root : node["roots"].items()) {
      b.roots.emplace_back(from_rational(R, root.items(2)[0].number()), root.items(2)[1].integer(1, 1000));
      expanded = expanded * power(s - b.roots.back().first, b.roots.back().second);
    }
    node.json();
    if (expanded != b.polynomial) throw InvalidInput("these are not the roots of the polynomial");
    return b;
  }

  std::vector<Ring> rings_;
  bool tests_primes_;
};

}  // namespace

SavedValue read_document(const Json& document, bool is_untouched) {
  std::string place;
  const Node root(document, "", place);
  try {
    return Reader(root["rings"], !is_untouched).value(root["value"]);
  } catch (const InvalidInput& error) {
    throw InvalidInput("at " + place + ": " + error.what());
  }
}

}  // namespace freyd::detail
