#include "freyd/files/reading/entries.hpp"

#include <algorithm>
#include <tuple>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd::detail {
namespace {

using Tree = Expression::Pointer;
using Kind = Expression::Kind;

/// GAP's Z(p) is the least generator of the units of F_p. Nothing unless p is a prime.
std::optional<std::size_t> least_primitive_root(std::size_t p) {
  for (std::size_t d = 2; d * d <= p; ++d) {
    if (p % d == 0) return std::nullopt;
  }
  for (std::size_t g = 1; g < p; ++g) {
    std::size_t order = 1;
    for (std::size_t power = g; power != 1; power = power * g % p) ++order;
    if (order == p - 1) return g;
  }
  return std::nullopt;
}

Tree with_plain_numbers(const Tree& e, const Ring& R) {
  if (e->kind == Kind::index) {
    throw InvalidInput(
        "an entry was too long to display, and only its place, such as _[1,1], was printed: use Singular's "
        "print(A, \"%;\") or homalg's SaveHomalgMatrixToFile",
        e->location);
  }
  const bool is_root = e->text == "Z" && e->operands.size() == 1;
  const bool is_residue = (e->text == "ZmodpZObj" || e->text == "ZmodnZObj") && e->operands.size() == 2;
  if (e->kind == Kind::call && (is_root || is_residue)) {
    if (!is_zero(evaluate(*e->operands.back(), R)))
      throw InvalidInput("GAP's Z(p) and ZmodnZObj(a, p) need p to be zero in " + to_string(R), e->location);
    if (is_residue) return e->operands[0];
    const std::optional<std::size_t> root = least_primitive_root(natural_number(*e->operands[0]));
    if (!root) throw InvalidInput("GAP's Z(p) is read only for a prime p", e->location);
    return make_expression(Kind::number, e->location, {}, std::to_string(*root));
  }
  if (e->kind == Kind::call)
    throw InvalidInput(e->text + "(...) is not a variable of " + to_string(R) + ", where x(1) would be x_1",
                       e->location);
  std::vector<Tree> operands;
  for (const Tree& operand : e->operands) operands.push_back(with_plain_numbers(operand, R));
  return operands == e->operands ? e : make_expression(e->kind, e->location, std::move(operands), e->text);
}

bool is_generator(const Expression& e) {
  return e.kind == Kind::call && e.text == "gen" && e.operands.size() == 1;
}

/// The column and the coefficient of a multiple of gen(i).
std::pair<std::size_t, Tree> vector_term(const Tree& e) {
  if (is_generator(*e))
    return {natural_number(*e->operands[0]), make_expression(Kind::number, e->location, {}, "1")};
  if (e->kind != Kind::negation && e->kind != Kind::product)
    throw InvalidInput("each term of a vector must end in gen(i)", e->location);
  std::vector<Tree> operands = e->operands;
  std::size_t column = 0;
  std::tie(column, operands.back()) = vector_term(e->operands.back());
  return {column, make_expression(e->kind, e->location, std::move(operands))};
}

}  // namespace

std::size_t natural_number(const Expression& e) {
  if (e.kind != Kind::number || e.text.size() > 7)
    throw InvalidInput("a number below 10^7 is needed here", e.location);
  return std::stoul(e.text);
}

Element entry_value(const Tree& entry, const Ring& R) { return evaluate(*with_plain_numbers(entry, R), R); }

bool is_vector(const Expression& e) {
  return is_generator(e) ||
         std::ranges::any_of(e.operands, [](const Tree& operand) { return is_vector(*operand); });
}

std::vector<Tree> vector_entries(const Tree& vector, std::size_t columns) {
  require_modest_size(columns);
  const Tree zero = make_expression(Kind::number, vector->location, {}, "0");
  std::vector<std::vector<Tree>> terms(columns);
  const auto add = [&](std::size_t column, const Tree& term) {
    if (column == 0 || column > columns)
      throw InvalidInput("this vector has an entry in column " + std::to_string(column) +
                             ", and columns=" + std::to_string(columns) + " was given",
                         term->location);
    terms[column - 1].push_back(term);
  };
  if (vector->kind == Kind::list) {
    for (std::size_t j = 0; j < vector->operands.size(); ++j) add(j + 1, vector->operands[j]);
  } else if (vector->kind != Kind::number || vector->text != "0") {
    for (const Tree& term : vector->kind == Kind::sum ? vector->operands : std::vector{vector})
      std::apply(add, vector_term(term));
  }
  std::vector<Tree> entries;
  entries.reserve(columns);
  for (std::vector<Tree>& sum : terms)
    entries.push_back(sum.empty() ? zero : make_expression(Kind::sum, vector->location, std::move(sum)));
  return entries;
}

}  // namespace freyd::detail
