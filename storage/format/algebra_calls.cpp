#include "freyd/core/formula.hpp"
#include "freyd/rings/g_algebra.hpp"
#include "freyd/storage/format/document.hpp"

// An algebra is saved as the call that makes it. This reads those calls, and nothing else of a worksheet.

namespace freyd::detail {
namespace {

using Kind = Expression::Kind;
using Texts = std::vector<std::string>;

[[noreturn]] void throw_expected(const std::string& what, const Expression& e) {
  throw InvalidInput(what + " is needed at character " + std::to_string(e.location.column));
}

const std::vector<Expression::Pointer>& items_of(const Expression& e) {
  if (e.kind != Kind::list) throw_expected("a list", e);
  return e.operands;
}

const std::string& name_of(const Expression& e) {
  if (e.kind != Kind::name) throw_expected("a name", e);
  return e.text;
}

Texts names_of(const Expression& e) {
  Texts names;
  for (const Expression::Pointer& item : items_of(e)) names.push_back(name_of(*item));
  return names;
}

std::int64_t natural_of(const Expression& e) {
  if (e.kind != Kind::number || e.text.size() > 19 || Integer(numerator(evaluate_number(e))) > INT64_MAX)
    throw_expected("a natural number below 2^63", e);
  return std::stoll(e.text);
}

MonomialOrder order_of(const Expression& e) {
  for (const MonomialOrder& order : {degrevlex(), deglex(), lex()}) {
    if (e.kind == Kind::name && e.text == to_string(order)) return order;
  }
  if (e.kind != Kind::call || e.operands.size() != 1 || (e.text != "weighted" && e.text != "block"))
    throw_expected("an ordering", e);
  MonomialOrder order = e.text == "block" ? block({}) : weighted({});
  for (const Expression::Pointer& item : items_of(*e.operands[0])) {
    if (e.text == "block" && items_of(*item).size() != 2) throw_expected("a size with its ordering", *item);
    order.numbers.push_back(natural_of(e.text == "block" ? *item->operands[0] : *item));
    if (e.text == "block") order.blocks.push_back(order_of(*item->operands[1]));
  }
  return order;
}

/// The arguments of a call, of which the last may be a keyword.
class Call {
 public:
  explicit Call(const Expression& e) : call_(e), count_(e.operands.size()) {
    if (count_ > 0 && e.operands.back()->kind == Kind::keyword) --count_;
  }

  /// Whether it calls this function with so many arguments, and perhaps that keyword.
  bool is(const std::string& function, std::size_t count, const std::string& keyword = {}) const {
    return call_.text == function && count_ == count &&
           (keyword_value() == nullptr || call_.operands.back()->text == keyword);
  }
  const Expression& operator[](std::size_t i) const { return *call_.operands[i]; }
  const Expression* keyword_value() const {
    return count_ < call_.operands.size() ? call_.operands.back()->operands[0].get() : nullptr;
  }

 private:
  const Expression& call_;
  std::size_t count_;
};

Ring algebra_of_call(const Expression& e);

std::optional<Ring> field_of_call(const Call& call) {
  if (call.is("GF", 1)) return finite_field(natural_of(call[0]));
  if (call.is("rational_functions", 2))
    return rational_functions(algebra_of_call(call[0]), names_of(call[1]));
  if (!call.is("field_extension", 3)) return std::nullopt;
  const Ring K = algebra_of_call(call[0]);
  return field_extension(K, name_of(call[1]), evaluate(call[2], polynomial_ring(K, {name_of(call[1])})));
}

std::optional<Ring> operators_of_call(const Call& call) {
  const auto central = [&] {
    return call.keyword_value() != nullptr ? names_of(*call.keyword_value()) : Texts();
  };
  for (const auto& [name, make] : {std::pair("weyl_algebra", &weyl_algebra),
                                   {"shift_algebra", &shift_algebra},
                                   {"integration_algebra", &integration_algebra}}) {
    if (call.is(name, 3, "central"))
      return make(algebra_of_call(call[0]), names_of(call[1]), names_of(call[2]), central());
  }
  for (const auto& [name, make] :
       {std::pair("q_weyl_algebra", &q_weyl_algebra), {"q_shift_algebra", &q_shift_algebra}}) {
    if (!call.is(name, 4, "central")) continue;
    const Ring K = algebra_of_call(call[0]);
    std::vector<Element> q;
    if (call[3].kind != Kind::list) q.push_back(evaluate(call[3], K));
    for (std::size_t i = 0; call[3].kind == Kind::list && i < call[3].operands.size(); ++i)
      q.push_back(evaluate(*call[3].operands[i], K));
    return make(K, names_of(call[1]), names_of(call[2]), q, central());
  }
  return std::nullopt;
}

Ring g_algebra_of_call(const Call& call) {
  const Ring K = algebra_of_call(call[0]);
  const Ring commutative = polynomial_ring(K, names_of(call[1]));
  std::vector<Commutation> relations;
  for (const Expression::Pointer& item : items_of(call[2])) {
    if (item->kind != Kind::equal || item->operands[0]->kind != Kind::product ||
        item->operands[0]->operands.size() != 2)
      throw_expected("a relation y*x == ...", *item);
    const std::vector<Expression::Pointer>& pair = item->operands[0]->operands;
    relations.push_back(
        {name_of(*pair[0]) + "*" + name_of(*pair[1]), to_string(evaluate(*item->operands[1], commutative))});
  }
  return g_algebra(
      K, names_of(call[1]), relations,
      call.keyword_value() != nullptr ? std::optional(order_of(*call.keyword_value())) : std::nullopt);
}

Ring algebra_of_call(const Expression& e) {
  if (e.kind == Kind::name && (e.text == "QQ" || e.text == "ZZ"))
    return e.text == "QQ" ? rationals() : integers();
  if (e.kind == Kind::index) {
    Texts names;
    for (std::size_t i = 1; i < e.operands.size(); ++i) names.push_back(name_of(*e.operands[i]));
    return polynomial_ring(algebra_of_call(*e.operands[0]), names);
  }
  if (e.kind != Kind::call) throw_expected("a ring", e);
  const Call call(e);
  if (call.is("opposite", 1)) return opposite(algebra_of_call(call[0]));
  if (call.is("g_algebra", 3, "order")) return g_algebra_of_call(call);
  if (call.is("polynomial_ring", 2, "order"))
    return polynomial_ring(algebra_of_call(call[0]), names_of(call[1]),
                           call.keyword_value() != nullptr ? order_of(*call.keyword_value()) : degrevlex());
  std::optional<Ring> found = field_of_call(call);
  if (!found) found = operators_of_call(call);
  if (!found) throw_expected("a call that makes a ring", e);
  return *found;
}

}  // namespace

Ring read_algebra(const std::string& call) { return algebra_of_call(*parse_expression(call)); }

}  // namespace freyd::detail
