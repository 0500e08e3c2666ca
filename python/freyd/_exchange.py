"""Objects of other libraries as arguments, and elements as objects of SymPy and Sage. No text is ever evaluated."""

import fractions
import importlib
import itertools
import math
import numbers
import operator
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import InvalidInput, Unsupported

if TYPE_CHECKING:
    from ._vocabulary import Ring

element = _core.Caller("element").call
variables = _core.Caller("variables").call
is_central = _core.Caller("is_central").call


def names_in(tree: Any) -> set[str]:
    if isinstance(tree, list):
        return {name for operand in tree[1:] for name in names_in(operand)}
    return {tree} if isinstance(tree, str) else set()


def require_fixed_order(formula: str, is_movable: Callable[[str], bool], R: "Ring | None") -> None:
    """The other system may have moved a factor whose variables it takes to commute, which changes it in R."""
    if R is None:
        return
    generators = {str(x): x for x in variables((R,)) if not is_central((x,))}
    open_trees = [_core.formula_tree(formula)] if generators else []
    while open_trees:
        tree = open_trees.pop()
        if not isinstance(tree, list):
            continue
        open_trees += tree[1:]
        factors = [names_in(operand) & generators.keys() for operand in tree[1:]] if tree[0] == "*" else []
        for x, y in (pair for f, g in itertools.combinations(factors, 2) for pair in itertools.product(f, g)):
            if (is_movable(x) or is_movable(y)) and generators[x] * generators[y] != generators[y] * generators[x]:
                raise InvalidInput(f"{x} and {y} commute where this formula comes from, and not in {R}: "
                                   "use noncommutative symbols, or a string")


def sympy_formula(e: Any) -> str:
    if e.is_Symbol and _core.is_name(e.name):
        return str(e.name)
    if e.is_Rational:
        return f"({_core.text(fractions.Fraction(int(e.p), int(e.q)))})"
    if e.is_Add or e.is_Mul:
        return "(" + ("+" if e.is_Add else "*").join(map(sympy_formula, e.args)) + ")"
    if e.is_Pow and e.exp.is_Integer:
        return f"({sympy_formula(e.base)}^{sympy_formula(e.exp)})"
    raise InvalidInput(f"a formula holds only rational numbers, variables and integer powers, unlike {e}")


def from_sympy(sympy: Any, given: Any, R: "Ring | None") -> object:
    if isinstance(given, sympy.MatrixBase):
        return given.tolist()
    e = given.as_expr() if isinstance(given, sympy.Poly) else given
    if e.is_Rational:
        return fractions.Fraction(int(e.p), int(e.q))
    formula = sympy_formula(e)
    movable = {symbol.name for symbol in e.free_symbols if symbol.is_commutative}
    require_fixed_order(formula, movable.__contains__, R)
    return formula


def from_sage(sage: Any, given: Any, R: "Ring | None") -> object:
    if isinstance(given, (sage.Matrix, sage.Vector)):
        return list(given)
    parent = given.parent()
    if not hasattr(parent, "characteristic"):
        return list(given.gens())
    if R is not None and element((R, int(parent.characteristic()))):
        raise InvalidInput(f"{given} has the characteristic {parent.characteristic()}, and {R} does not")
    if parent.is_commutative():
        require_fixed_order(str(given), lambda name: True, R)
    return str(given)


def simplify(given: Any, arguments: tuple[object, ...]) -> object:
    """Something nearer to a value: a number, a string or a list."""
    if isinstance(given, numbers.Integral):
        return operator.index(given)
    if isinstance(given, numbers.Rational):
        top, bottom = (part() if callable(part) else part for part in (given.numerator, given.denominator))
        return fractions.Fraction(int(top), int(bottom))
    if isinstance(given, numbers.Complex):
        raise TypeError(f"{given!r} is not exact: write an integer, or a fractions.Fraction")
    if isinstance(given, os.PathLike):
        return os.fsdecode(given)
    sympy, sage = sys.modules.get("sympy"), sys.modules.get("sage.structure.element")
    if sympy and isinstance(given, (sympy.Expr, sympy.Poly, sympy.MatrixBase)):
        return from_sympy(sympy, given, ring_among(arguments))
    if sage and isinstance(given, sage.Element):
        return from_sage(sage, given, ring_among(arguments))
    if isinstance(given, Iterable) and not isinstance(given, (bytes, bytearray)):
        return list(given.items() if isinstance(given, Mapping) else given)
    raise TypeError(f"freyd takes no argument of the type {type(given).__name__}")


def ring_among(arguments: tuple[object, ...]) -> "Ring | None":
    """The last, which for a ring map is its target."""
    rings = [_core.ring_of(value) for value in arguments if isinstance(value, _core.Value)]
    return next((R for R in reversed(rings) if R is not None), None)


_core.set_simplifier(simplify)


def rebuilt(tree: Any, leaf: Callable[[Any], Any], add: Callable[[list[Any]], Any]) -> Any:
    """The value of a formula whose integers and names go through `leaf`."""
    if not isinstance(tree, list):
        return leaf(tree)
    sign, *operands = tree
    if sign == "^":
        return rebuilt(operands[0], leaf, add) ** rebuilt(operands[1], int, sum)
    values = [rebuilt(operand, leaf, add) for operand in operands]
    if sign in "+*":
        return add(values) if sign == "+" else math.prod(values[1:], start=values[0])
    return -values[0] if sign == "-" else values[0] ** -1


def to_sympy(R: "Ring", elements: Iterable[object]) -> list[Any]:
    sympy = importlib.import_module("sympy")
    symbols = {str(x): sympy.Symbol(str(x), commutative=is_central((x,))) for x in variables((R,))}

    def leaf(item: str | int) -> Any:
        return sympy.Integer(item) if isinstance(item, int) else symbols.get(item, sympy.Symbol(item))

    return [rebuilt(_core.formula_tree(_core.text(a)), leaf, lambda terms: sympy.Add(*terms)) for a in elements]


def sage_attribute(module: str, name: str) -> Any:
    return getattr(importlib.import_module("sage." + module), name)


def sage_parent(R: "Ring") -> Any:
    """The polynomial ring, or for a localization its field of fractions."""
    if base := _core.fraction_base(R):
        return sage_parent(base).fraction_field()
    description = _core.polynomial_description(R)
    if description is None:
        raise Unsupported(f"there is no rule for the ring of Sage that {R} is: pass it to to_sage")
    characteristic, over_field, parameters, names = description
    polynomials = sage_attribute("rings.polynomial.polynomial_ring_constructor", "PolynomialRing")
    K = sage_attribute("rings.integer_ring", "ZZ")
    if over_field:
        K = (sage_attribute("rings.finite_rings.finite_field_constructor", "GF")(characteristic) if characteristic
             else K.fraction_field())
    K = polynomials(K, parameters).fraction_field() if parameters else K
    return polynomials(K, names) if names else K


def balanced_sum(terms: list[Any]) -> Any:
    half = len(terms) // 2
    return balanced_sum(terms[:half]) + balanced_sum(terms[half:]) if half else terms[0]


def to_sage(parent: Any, elements: Iterable[object]) -> list[Any]:
    generators: dict[str, Any] = {}
    level, below = parent, None
    while level is not below:
        generators = {str(x): parent(x) for x in level.gens()} | generators
        level, below = level.base_ring(), level

    def leaf(item: str | int) -> Any:
        if isinstance(item, str) and item not in generators:
            raise InvalidInput(f"{parent} has no generator {item}")
        return generators[item] if isinstance(item, str) else parent(item)

    return [parent(rebuilt(_core.formula_tree(_core.text(a)), leaf, balanced_sum)) for a in elements]
