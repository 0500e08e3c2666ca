#include "freyd/python/binding/definitions.hpp"

#include <nanobind/stl/string.h>

#include "freyd/core/computable_ring.hpp"
#include "freyd/python/binding/running.hpp"

namespace freyd::python {
namespace {

/// A Python object that any thread may copy and drop.
class Held {
 public:
  explicit Held(nb::handle object)
      : object_(object.inc_ref().ptr(), [](PyObject* last) {
          if (!nb::is_alive()) return;
          const WithGil gil;
          Py_DECREF(last);
        }) {}

  nb::handle get() const { return object_.get(); }
  nb::object operator[](const char* method) const { return get().attr(method); }

 private:
  std::shared_ptr<PyObject> object_;
};

bool truth_of(const nb::object& answer, const char* method) {
  if (answer.is_none()) throw InvalidInput(std::string(method) + " must return True or False");
  const int truth = PyObject_IsTrue(answer.ptr());
  return truth >= 0 ? truth == 1 : throw nb::python_error();
}

std::string text_of(nb::handle answer) { return nb::str(answer).c_str(); }

class DefinedRing final : public ComputableRing {
 public:
  /// `original` is the definition that this is the opposite of, if any.
  DefinedRing(nb::handle definition, std::optional<Held> original)
      : definition_(definition),
        original_(std::move(original)),
        name_(text_of(definition_["name"]())),
        is_commutative_(truth_of(definition_["is_commutative"](), "is_commutative")),
        is_domain_(truth_of(definition_["is_known_domain"](), "is_known_domain")) {
    for (const auto& [name, content] : nb::cast<nb::dict>(definition_["variables"]())) {
      if (!is_name(names_.emplace_back(text_of(name))))
        throw InvalidInput("\"" + names_.back() + "\" cannot name a variable");
      variables_.emplace(names_.back(), content);
    }
  }

  Element holding(nb::handle content) const { return make_element(Held(content)); }

  std::string name() const override { return name_; }
  bool is_commutative() const override { return is_commutative_; }
  bool is_known_domain() const override { return is_domain_; }
  std::vector<std::string> variable_names() const override { return names_; }
  std::optional<Element> variable(std::string_view name) const override {
    const auto found = variables_.find(name);
    return found != variables_.end() ? std::optional(make_element(found->second)) : std::nullopt;
  }

  Ring opposite() const override {
    if (is_commutative_) return ring();
    const Callback callback;
    if (original_) return make_ring<DefinedRing>(original_->get(), std::nullopt);
    const nb::object other = definition_["opposite"]();
    return other.is_none() ? ComputableRing::opposite() : make_ring<DefinedRing>(other, definition_);
  }
  Element to_opposite(const Element& a) const override {
    return is_commutative_ ? a : dynamic_cast<const DefinedRing&>(*opposite()).make_element(a.value<Held>());
  }

  Element from_integer(long n) const override { return computed("from_integer", n); }
  Element add(const Element& a, const Element& b) const override {
    return computed("add", content(a), content(b));
  }
  Element negate(const Element& a) const override { return computed("negate", content(a)); }
  Element multiply(const Element& a, const Element& b) const override {
    return computed("multiply", content(a), content(b));
  }
  bool is_zero(const Element& a) const override {
    const Callback callback;
    return truth_of(definition_["is_zero"](content(a)), "is_zero");
  }
  std::string to_string(const Element& a) const override {
    const Callback callback;
    return text_of(definition_["to_string"](content(a)));
  }

  // A product catches most mistakes in a definition before they spread.
  Matrix syzygies(const Matrix& A) const override {
    const Callback callback;
    Matrix Z = from_lists(definition_["syzygies"](to_lists(A), A.columns()), A.rows(), "syzygies");
    if (const WithoutGil released; !freyd::is_zero(Z * A))
      throw InvalidInput("the method syzygies of " + name_ + " returned a row x with x*A != 0");
    return Z;
  }
  std::optional<Matrix> lift(const Matrix& B, const Matrix& A) const override {
    const Callback callback;
    const nb::object answer = definition_["lift"](to_lists(B), to_lists(A), A.columns());
    if (answer.is_none()) return std::nullopt;
    const Matrix X = from_lists(answer, A.rows(), "lift");
    if (const WithoutGil released; X * A != B)
      throw InvalidInput("the method lift of " + name_ + " returned an X with X*A != B");
    return X;
  }

 private:
  /// A ring keeps its definition alive, so no other one has that address meanwhile.
  std::string structure() const override {
    return (original_ ? "opposite python@" : "python@") +
           std::to_string(reinterpret_cast<std::uintptr_t>(original_.value_or(definition_).get().ptr()));
  }

  static nb::handle content(const Element& a) { return a.value<Held>().get(); }

  template <class... Arguments>
  Element computed(const char* method, const Arguments&... arguments) const {
    const Callback callback;
    return holding(definition_[method](arguments...));
  }

  nb::list to_lists(const Matrix& A) const {
    const Element zero = from_integer(0);
    nb::list rows;
    for (const SparseRow& row : A.sparse_rows()) {
      nb::list entries;
      for (std::size_t j = 0; j < A.columns(); ++j) entries.append(content(zero));
      for (const Entry& entry : row) entries[entry.column] = content(entry.value);
      rows.append(entries);
    }
    return rows;
  }

  Matrix from_lists(nb::handle lists, std::size_t columns, const std::string& method) const {
    std::vector<SparseRow> rows;
    for (const nb::handle list : lists) {
      SparseRow& row = rows.emplace_back();
      for (const nb::handle entry : list) row.push_back({row.size(), holding(entry)});
      if (row.size() == columns) continue;
      throw InvalidInput("the method " + method + " of " + name_ + " must return rows of length " +
                         std::to_string(columns));
    }
    return {ring(), std::move(rows), columns};
  }

  Held definition_;
  std::optional<Held> original_;
  std::string name_;
  bool is_commutative_;
  bool is_domain_;
  std::vector<std::string> names_;
  std::map<std::string, Held, std::less<>> variables_;
};

class DefinedSet final : public DenominatorSet {
 public:
  DefinedSet(const Ring& R, nb::handle definition)
      : DenominatorSet(R), definition_(definition), name_(text_of(definition_["name"]())) {}

  std::string name() const override { return name_; }
  bool contains(const Element& a) const override {
    const Callback callback;
    return truth_of(definition_["contains"](to_python(Value::of(a))), "contains");
  }
  std::optional<Element> intersection_element(const Submodule& I) const override {
    std::optional<Element> s = asked<Element>("intersection_element", I);
    if (!s || (contains(*s) && freyd::contains(I, *s))) return s;
    throw InvalidInput("the method intersection_element of " + name_ + " returned " + to_string(*s) +
                       ", which is not in both");
  }
  Submodule closure(const Submodule& N) const override {
    const std::optional<Submodule> found = asked<Submodule>("closure", N);
    return found ? *found : DenominatorSet::closure(N);
  }
  std::optional<Submodule> complementary_prime() const override {
    return asked<Submodule>("complementary_prime");
  }

 private:
  template <class T, class... Arguments>
  std::optional<T> asked(const char* method, const Arguments&... arguments) const {
    const Callback callback;
    const nb::object answer = definition_[method](to_python(Value::of(arguments))...);
    if (answer.is_none()) return std::nullopt;
    T value = expect<T>(answer, "the result of " + std::string(method));
    if (value.ring() != ring())
      throw InvalidInput("the result of " + std::string(method) + " must lie over " + to_string(ring()));
    return value;
  }

  Held definition_;
  std::string name_;
};

const DefinedRing& defined(const Ring& R) {
  if (const auto* found = dynamic_cast<const DefinedRing*>(&*R)) return *found;
  throw InvalidInput("this needs a ring that is written in Python, and " + to_string(R) + " is not");
}

}  // namespace

Ring ring_from_definition(nb::handle definition) { return make_ring<DefinedRing>(definition, std::nullopt); }
MultiplicativeSet set_from_definition(const Ring& R, nb::handle definition) {
  return make_set<DefinedSet>(R, definition);
}

Element element_holding(const Ring& R, nb::handle content) { return defined(R).holding(content); }

nb::object content_of(const Element& a) {
  defined(a.ring());
  return nb::borrow(a.value<Held>().get());
}

}  // namespace freyd::python
