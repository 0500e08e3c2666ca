"""What values do in Python beyond the functions and operators of the vocabulary, from which their classes follow."""

import fractions
import importlib
import operator
import os
import re
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, NoReturn, Protocol, SupportsIndex, TypeVar, overload

from . import _core, _exchange, _pictures
from ._errors import Error, InvalidInput, WrongArguments

if TYPE_CHECKING:
    from ._vocabulary import Element, Matrix, Ring, Submodule

V = TypeVar("V", bound="Value")


class Foreign(Protocol):
    """An expression of SymPy or an element of Sage."""

    def subs(self, *arguments: Any, **keywords: Any) -> Any: ...


Path = str | os.PathLike[str]
(equal, at_most, index, element, variables, polynomial_ring, is_zero, contains, rows, columns, entries, matrix,
 zero_matrix, apply, page, product) = (_core.Caller(name).call for name in (
     "== <= [] element variables polynomial_ring is_zero contains rows columns entries matrix zero_matrix apply page "
     "*").split())


def binary(sign: str, is_reflected: bool = False) -> Callable[[Any, Any], Any]:
    call = _core.Caller(sign).call

    def method(self: Any, other: Any) -> Any:
        if not isinstance(other, (_core.Value, int, fractions.Fraction)) and not hasattr(other, "denominator"):
            return NotImplemented
        try:
            return call((other, self) if is_reflected else (self, other))
        except WrongArguments as error:
            if str(error).startswith("the operator"):
                return NotImplemented
            raise

    return method


def unary(sign: str) -> Callable[[Any], Any]:
    call = _core.Caller(sign).call
    return lambda self: call((self,))


def by_degree(self: Any, key: Any) -> Any:
    return index((self, *key) if isinstance(key, tuple) else (self, key))


def restored(text: str) -> Any:
    """Pickles name this function and its module, so neither name may change."""
    return _core.parse_saved_text(text)


class Value(_core.Value):
    """An immutable value. The functions of the package make and take them."""
    __slots__ = ()
    # An array leaves its operators to ours.
    __array_ufunc__ = None

    def __repr__(self) -> str:
        return _core.text(self)

    def __str__(self) -> str:
        return _core.aligned_text(self)

    def _repr_latex_(self) -> str | None:
        text = _core.latex(self)
        # A browser takes seconds for more.
        return f"$\\displaystyle {text}$" if text and len(text) < 20000 else None

    def __copy__(self: V) -> V:
        return self

    def __deepcopy__(self: V, memo: object) -> V:
        return self

    def __reduce__(self) -> tuple[Callable[[str], Any], tuple[str]]:
        return restored, (_core.saved_text(self),)

    def __xor__(self, other: NoReturn) -> NoReturn:
        raise TypeError("in Python a power is written **, and ^ only inside a string")


class Comparable(Value):
    """Equality is that of mathematics. Values over unrelated rings are unequal."""
    __slots__ = ()

    def _compares_with(self, other: object) -> bool:
        return type(other) is type(self)

    def __eq__(self, other: object) -> bool:
        if not self._compares_with(other):
            return NotImplemented
        try:
            return bool(equal((self, other)))
        except InvalidInput:
            return False

    def __hash__(self) -> int:
        """It starts no Gröbner basis, so most values of one kind over one ring share it."""
        return hash((type(self).__name__, _core.ring_of(self)))


class RingHabits(Comparable):
    __slots__ = ()

    def __getitem__(self, names: str | Iterable[str]) -> "Ring":
        """The polynomial ring, as in QQ["x", "y"]."""
        adjoined: Ring = polynomial_ring((self, [names] if isinstance(names, str) else names))
        return adjoined

    def __call__(self, a: "Element | int | fractions.Fraction | str | Foreign") -> "Element":
        """A formula or a number in this ring, or the image of an element of a ring that it was built on."""
        image: Element = element((self, a))
        return image

    def gens(self) -> "tuple[Element, ...]":
        """The variables, and then the parameters."""
        return tuple(variables((self,)))

    def __hash__(self) -> int:
        return hash(_core.identity(self))


def ring_of(value: Value) -> "Ring":
    R = _core.ring_of(value)
    assert R is not None
    return R


class ElementHabits(Comparable):
    __slots__ = ()

    def _compares_with(self, other: object) -> bool:
        return isinstance(other, (ElementHabits, int, fractions.Fraction)) and not isinstance(other, bool)

    def __hash__(self) -> int:
        text = _core.invariant_text(self)
        if not re.fullmatch(r"-?\d+(/\d+)?", text, re.ASCII):
            return hash(text)
        return hash(_exchange.rebuilt(_core.formula_tree(text), fractions.Fraction, sum))

    def __bool__(self) -> bool:
        return not is_zero((self,))

    def __pos__(self: V) -> V:
        return self

    @property
    def content(self) -> Any:
        """The object that an element of a ring from make_ring holds."""
        return _core.content_of(self)

    def to_sympy(self) -> Any:
        """Variables that are not central become noncommutative symbols. The characteristic and any modulus are lost."""
        return _exchange.to_sympy(ring_of(self), [self])[0]

    _sympy_ = to_sympy

    def to_sage(self, parent: Any = None) -> Any:
        """In a ring of Sage with the same names. The default is the polynomial ring, or its field of fractions."""
        return _exchange.to_sage(_exchange.sage_parent(ring_of(self)) if parent is None else parent, [self])[0]


def places(key: SupportsIndex | slice, count: int, noun: str) -> range:
    if isinstance(key, slice):
        return range(count)[key]
    if not -count <= operator.index(key) < count:
        raise IndexError(f"there is no {noun} {key}: the matrix has {count}, counted from 0")
    return range(count)[operator.index(key):][:1]


class MatrixHabits(Comparable):
    __slots__ = ()

    def _compares_with(self, other: object) -> bool:
        return isinstance(other, (MatrixHabits, list))

    def __hash__(self) -> int:
        return hash((self.shape, *entries((self,))))

    @property
    def shape(self) -> tuple[int, int]:
        return rows((self,)), columns((self,))

    @overload
    def __getitem__(self, key: tuple[SupportsIndex, SupportsIndex]) -> "Element": ...

    @overload
    def __getitem__(self, key: SupportsIndex | slice | tuple[slice, SupportsIndex | slice]
                    | tuple[SupportsIndex, slice]) -> "Matrix": ...

    def __getitem__(self, key: Any) -> Any:
        """An entry, or the matrix of a row or of slices. Indices start at 0."""
        i, j = key if isinstance(key, tuple) else (key, slice(None))
        if type(i) is type(j) is int and i >= 0 and j >= 0:
            try:
                return index((self, i + 1, j + 1))
            except Error:
                pass  # The error below counts from 0.
        down, across = places(i, rows((self,)), "row"), places(j, columns((self,)), "column")
        chosen = [[index((self, r + 1, c + 1)) for c in across] for r in down]
        if not isinstance(i, slice) and not isinstance(j, slice):
            return chosen[0][0]
        R = ring_of(self)
        return matrix((R, chosen)) if down and across else zero_matrix((R, len(down), len(across)))

    def __iter__(self) -> "Iterator[Matrix]":
        """The rows."""
        return (self[i] for i in range(rows((self,))))

    def __matmul__(self, other: "Matrix") -> "Matrix":
        if not isinstance(other, MatrixHabits):
            return NotImplemented
        result: Matrix = product((self, other))
        return result

    def tolist(self) -> "list[list[Element]]":
        flat, (height, width) = entries((self,)), self.shape
        return [flat[i * width:(i + 1) * width] for i in range(height)]

    def to_sympy(self) -> Any:
        return importlib.import_module("sympy").Matrix(*self.shape, _exchange.to_sympy(ring_of(self), entries((self,))))

    _sympy_ = to_sympy

    def to_sage(self, parent: Any = None) -> Any:
        """`parent` is the ring of the entries."""
        parent = _exchange.sage_parent(ring_of(self)) if parent is None else parent
        make = _exchange.sage_attribute("matrix.constructor", "matrix")
        return make(parent, *self.shape, _exchange.to_sage(parent, entries((self,))))


class SubmoduleHabits(Comparable):
    __slots__ = ()

    def __contains__(self, item: "Element | Matrix | int | fractions.Fraction | str") -> bool:
        return bool(contains((self, item)))

    def __le__(self, other: "Submodule") -> bool:
        return bool(at_most((self, other))) if isinstance(other, SubmoduleHabits) else NotImplemented

    def __lt__(self, other: "Submodule") -> bool:
        return self <= other and not at_most((other, self))


class MultiplicativeSetHabits(Comparable):
    __slots__ = ()

    def __contains__(self, item: "Element | int | fractions.Fraction | str") -> bool:
        return bool(contains((self, item)))


class RingMapHabits(Comparable):
    __slots__ = ()

    @overload
    def __call__(self, value: "Element | int | fractions.Fraction | str") -> "Element": ...

    @overload
    def __call__(self, value: "Matrix") -> "Matrix": ...

    @overload
    def __call__(self, value: "Submodule") -> "Submodule": ...

    def __call__(self, value: Any) -> Any:
        return apply((self, value))


class BernsteinPolynomialHabits(Comparable):
    __slots__ = ()

    def _compares_with(self, other: object) -> bool:
        return isinstance(other, (BernsteinPolynomialHabits, ElementHabits))

    def __hash__(self) -> int:
        return hash(_core.bernstein_element(self))


class DiagramHabits(Value):
    __slots__ = ()

    def _repr_svg_(self) -> str:
        return _pictures.diagram_svg(repr(self))


class SpectralSequenceHabits(Value):
    __slots__ = ()

    def _repr_latex_(self) -> str | None:
        """The second page."""
        return Value._repr_latex_(page((self, 2)))
