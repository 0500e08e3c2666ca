"""A ring and a denominator set of the user's own. Fractions, modules and Ext are derived."""

from typing import NamedTuple

import freyd as fr


class Gaussian(NamedTuple):
    real: int
    imaginary: int = 0

    def norm(self) -> int:
        return self.real**2 + self.imaginary**2


Row = list[Gaussian]


class GaussianIntegers(fr.ComputableRing[Gaussian]):
    def name(self) -> str:
        return "ZZ[i]"

    def is_commutative(self) -> bool:
        return True

    def is_known_domain(self) -> bool:
        return True

    def variables(self) -> dict[str, Gaussian]:
        return {"i": Gaussian(0, 1)}

    def from_integer(self, n: int) -> Gaussian:
        return Gaussian(n)

    def add(self, a: Gaussian, b: Gaussian) -> Gaussian:
        return Gaussian(a.real + b.real, a.imaginary + b.imaginary)

    def negate(self, a: Gaussian) -> Gaussian:
        return Gaussian(-a.real, -a.imaginary)

    def multiply(self, a: Gaussian, b: Gaussian) -> Gaussian:
        return Gaussian(a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real)

    def is_zero(self, a: Gaussian) -> bool:
        return a.norm() == 0

    def to_string(self, a: Gaussian) -> str:
        return f"{a.real} + {a.imaginary}*i".replace("+ -", "- ") if a.imaginary else str(a.real)

    def syzygies(self, A: list[Row], columns: int) -> list[Row]:
        return [row[columns:] for row in self.echelon_form(A, columns)[1]]

    def lift(self, B: list[Row], A: list[Row], columns: int) -> list[Row] | None:
        rests = [[self.negate(b) for b in row] + [Gaussian(0)] * len(A) for row in B]
        for j, pivot in self.echelon_form(A, columns)[0].items():
            rests = [self.reduced(row, pivot, j) for row in rests]
        return None if any(a.norm() for row in rests for a in row[:columns]) else [row[columns:] for row in rests]

    def reduced(self, row: Row, pivot: Row, j: int) -> Row:
        """The row less the multiple of the pivot row that leaves the least remainder in column j."""
        norm = pivot[j].norm()
        scaled = self.multiply(row[j], Gaussian(pivot[j].real, -pivot[j].imaginary))
        factor = Gaussian(*(-((2 * part + norm) // (2 * norm)) for part in scaled))
        return [self.add(a, self.multiply(factor, b)) for a, b in zip(row, pivot)]

    def echelon_form(self, A: list[Row], columns: int) -> tuple[dict[int, Row], list[Row]]:
        """Euclid's algorithm on (A | 1): the row with a pivot in each column of A, and those that vanish there."""
        rest = [row + [Gaussian(int(i == k)) for k in range(len(A))] for i, row in enumerate(A)]
        pivots = {}
        for j in range(columns):
            while active := [row for row in rest if row[j].norm()]:
                pivot = min(active, key=lambda row: row[j].norm())
                rest = [self.reduced(row, pivot, j) for row in rest if row is not pivot]
                if not any(row[j].norm() for row in rest):
                    pivots[j] = pivot
                    break
                rest.append(pivot)
        return pivots, rest


class OddNorm(fr.DenominatorSet):
    """The complement of the prime (1 + i)."""

    def contains(self, a: fr.Element) -> bool:
        content: Gaussian = a.content
        return content.norm() % 2 == 1

    def intersection_element(self, J: fr.Submodule) -> fr.Element | None:
        return next((a for a in fr.entries(fr.generators(J)) if self.contains(a)), None)


def main() -> None:
    R = fr.make_ring(GaussianIntegers())
    M = fr.cokernel(fr.matrix(R, [[10]]))
    N = fr.cokernel(fr.matrix(R, [["(2 + i)*(1 + i)*3"]]))
    E = fr.ext(1, M, N)
    print(E)
    assert fr.annihilator(E) == fr.ideal(R, ["(2 + i)*(1 + i)"])

    S = fr.make_set(R, OddNorm())
    L = fr.localize(R, S)
    assert L("1/(2 + i)") * 5 == L("2 - i")
    assert fr.annihilator(fr.localize(E, S)) == fr.ideal(L, ["1 + i"])


if __name__ == "__main__":
    main()
