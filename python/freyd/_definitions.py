"""Rings and denominator sets of a user's own."""

import abc
from collections.abc import Sequence
from typing import Generic, TypeVar

from . import _core
from ._vocabulary import Element, MultiplicativeSet, Ring, Submodule

T = TypeVar("T")


class ComputableRing(abc.ABC, Generic[T]):
    """The definition of a ring whose elements hold immutable objects of the type T. Give it to make_ring.

    Matrices are lists of rows, and act on rows. Methods may be called from any thread.
    """

    def name(self) -> str:
        return type(self).__name__

    @abc.abstractmethod
    def is_commutative(self) -> bool: ...

    def is_known_domain(self) -> bool:
        """True gives ranks and torsion."""
        return False

    def variables(self) -> dict[str, T]:
        """The names that formulas may use. They must generate a noncommutative ring up to its centre."""
        return {}

    def opposite(self) -> "ComputableRing[T] | None":
        """The same objects with their products reversed. A noncommutative ring needs it for ext(i, M)."""
        return None

    @abc.abstractmethod
    def from_integer(self, n: int) -> T: ...

    @abc.abstractmethod
    def add(self, a: T, b: T) -> T: ...

    @abc.abstractmethod
    def negate(self, a: T) -> T: ...

    @abc.abstractmethod
    def multiply(self, a: T, b: T) -> T: ...

    @abc.abstractmethod
    def is_zero(self, a: T) -> bool: ...

    def to_string(self, a: T) -> str:
        return str(a)

    @abc.abstractmethod
    def syzygies(self, A: list[list[T]], columns: int) -> Sequence[Sequence[T]]:
        """Rows that generate all x with x*A == 0."""

    @abc.abstractmethod
    def lift(self, B: list[list[T]], A: list[list[T]], columns: int) -> Sequence[Sequence[T]] | None:
        """An X with X*A == B. None must be a proof that there is none."""


class DenominatorSet(abc.ABC):
    """The definition of a multiplicative set. Give it to make_set.

    In a noncommutative ring, its author vouches for the left Ore condition.
    """

    def name(self) -> str:
        return type(self).__name__

    @abc.abstractmethod
    def contains(self, a: Element) -> bool: ...

    @abc.abstractmethod
    def intersection_element(self, J: Submodule) -> Element | None:
        """An element of the ideal that lies in the set. None must be a proof that there is none."""

    def closure(self, N: Submodule) -> Submodule | None:
        """All rows that the set carries into N. It gives torsion and contraction."""
        return None

    def complementary_prime(self) -> Submodule | None:
        """The prime whose complement this is. It gives local invariants."""
        return None


def make_ring(definition: ComputableRing[T]) -> Ring:
    """The ring with this definition. Each definition object gives a ring of its own."""
    if not isinstance(definition, ComputableRing):
        raise TypeError("make_ring needs an instance of a subclass of ComputableRing")
    return _core.make_ring(definition)


def make_element(R: Ring, content: object) -> Element:
    """The element of a ring from make_ring that holds this object. Its attribute `content` gives it back."""
    return _core.make_element(R, content)


def make_set(R: Ring, definition: DenominatorSet) -> MultiplicativeSet:
    """The set of R with this definition."""
    if not isinstance(definition, DenominatorSet):
        raise TypeError("make_set needs an instance of a subclass of DenominatorSet")
    return _core.make_set(R, definition)
