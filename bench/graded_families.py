"""Seeded families of graded modules, in the variables x0, x1, ..."""

import dataclasses
import itertools
import math
import random
from collections.abc import Callable, Sequence
from fractions import Fraction

# The numbers of its variables, ascending and with repetition.
Monomial = tuple[int, ...]


@dataclasses.dataclass
class Module:
    """The cokernel of some rows over a polynomial ring modulo an ideal."""
    characteristic: int
    n: int
    rows: list[list[str]]
    modulus: list[str] = dataclasses.field(default_factory=list)

    def variables(self) -> list[str]:
        return [f"x{i}" for i in range(self.n)]

    def listed(self, brackets: str) -> str:
        return ",\n  ".join(brackets[0] + ", ".join(row) + brackets[1] for row in self.rows)


def of_degree(n: int, degree: int) -> list[Monomial]:
    return list(itertools.combinations_with_replacement(range(n), degree))


def written(coefficients: Sequence[int], terms: Sequence[Monomial]) -> str:
    return "".join(f"{c:+}" + "".join(f"*x{i}" for i in m) for c, m in zip(coefficients, terms) if c).lstrip("+") or "0"


class Source:
    def __init__(self, seed: int, characteristic: int) -> None:
        self.random = random.Random(seed)
        self.p = characteristic

    def numbers(self, count: int) -> list[int]:
        return [self.random.randrange(self.p) if self.p else self.random.randint(-3, 3) for _ in range(count)]

    def form(self, n: int, degree: int) -> str:
        terms = of_degree(n, degree)
        return written(self.numbers(len(terms)), terms)

    def cyclic(self, n: int, generators: list[str]) -> Module:
        return Module(self.p, n, [[f] for f in generators])

    def relations(self, terms: list[Monomial], image: Callable[[Monomial], list[int]]) -> list[str]:
        """A basis of the combinations of the terms whose image is zero."""
        pivots: list[tuple[int, list[int]]] = []
        found = []
        for k, term in enumerate(terms):
            row = image(term)
            width = len(row)
            row = self.shortened(row + [int(i == k) for i in range(len(terms))])
            for column, pivot in pivots:
                if a := row[column]:
                    row = self.shortened([pivot[column] * u - a * v for u, v in zip(row, pivot)])
            if any(row[:width]):
                pivots.append((next(i for i, u in enumerate(row) if u), row))
            else:
                found.append(written(row[width:], terms))
        return found

    def shortened(self, row: list[int]) -> list[int]:
        divisor = math.gcd(*row)
        return [u % self.p if self.p else u // divisor for u in row]


Family = Callable[[Source, int], Module]


def two_minors(matrix: list[list[int]]) -> list[str]:
    return [f"x{top[i]}*x{bottom[j]}-x{top[j]}*x{bottom[i]}" for top, bottom in itertools.combinations(matrix, 2)
            for i, j in itertools.combinations(range(len(top)), 2)]


def toric_quadrics(source: Source, lattice: Sequence[tuple[int, ...]]) -> Module:
    first: dict[tuple[int, ...], Monomial] = {}
    pairs = [(m, first.setdefault(tuple(map(sum, zip(lattice[m[0]], lattice[m[1]]))), m))
             for m in of_degree(len(lattice), 2)]
    return source.cyclic(len(lattice), [written([1, -1], pair) for pair in pairs if pair[0] != pair[1]])


def minors(source: Source, size: int) -> Module:
    """The 2-minors of a generic matrix with three rows."""
    return source.cyclic(3 * size, two_minors([list(range(i * size, (i + 1) * size)) for i in range(3)]))


def pfaffians(source: Source, size: int) -> Module:
    """The Grassmannian of lines."""
    p = {pair: f"x{k}" for k, pair in enumerate(itertools.combinations(range(size), 2))}
    return source.cyclic(len(p), [f"{p[a, b]}*{p[c, d]}-{p[a, c]}*{p[b, d]}+{p[a, d]}*{p[b, c]}"
                                  for a, b, c, d in itertools.combinations(range(size), 4)])


def veronese_surface(source: Source, size: int) -> Module:
    return toric_quadrics(source, [(i, j) for i in range(size + 1) for j in range(size + 1 - i)])


def scroll(source: Source, size: int) -> Module:
    """A rational normal surface of this degree."""
    cut = source.random.randint(1, size // 2)
    top = [i for i in range(size + 1) if i != cut]
    return source.cyclic(size + 2, two_minors([top, [i + 1 for i in top]]))


def polygon(source: Source, size: int) -> Module:
    """The toric surface of the lattice points that lie nearest to a random point."""
    x, y = (Fraction(source.random.randrange(1000), 1009) for _ in range(2))
    near = sorted(itertools.product(range(-5, 6), repeat=2), key=lambda q: (q[0] - x) ** 2 + (q[1] - y) ** 2)
    return toric_quadrics(source, sorted(near[:size]))


def graph(source: Source, size: int) -> Module:
    """The edge ideal of a random graph."""
    edges = source.random.sample(list(itertools.combinations(range(size), 2)), 2 * size)
    return source.cyclic(size, [written([1], [edge]) for edge in edges])


def monomials(source: Source, size: int) -> Module:
    return source.cyclic(10, [written([1], [m]) for m in source.random.sample(of_degree(10, 5), size)])


def points(source: Source, size: int) -> Module:
    """Twice as many random points in projective space as it has coordinates."""
    n = size + 1
    places = [source.numbers(n) for _ in range(2 * n)]
    return source.cyclic(n, source.relations(of_degree(n, 2), lambda m: [q[m[0]] * q[m[1]] for q in places]))


def canonical_curve(source: Source, size: int) -> Module:
    """A rational curve with this many nodes. Its differentials are the dt/q for the quadrics q of the nodes."""
    nodes = [source.numbers(2) for _ in range(size)]
    values = [[t * t + a * t + b for a, b in nodes] for t in range(4 * size)]
    places = [[math.prod(q[:i] + q[i + 1:]) for i in range(size)] for q in values]
    return source.cyclic(size, source.relations(of_degree(size, 2), lambda m: [q[m[0]] * q[m[1]] for q in places]))


def gorenstein(source: Source, size: int) -> Module:
    """The quadrics that are apolar to a random cubic."""
    cubics = of_degree(size, 3)
    dual = dict(zip(cubics, source.numbers(len(cubics))))
    return source.cyclic(size, source.relations(of_degree(size, 2),
                                                lambda m: [dual[tuple(sorted((*m, i)))] for i in range(size)]))


def forms(source: Source, size: int) -> Module:
    """Two more random quadrics than variables."""
    return source.cyclic(size, [source.form(size, 2) for _ in range(size + 2)])


def linear_matrix(source: Source, size: int) -> Module:
    return Module(source.p, size, [[source.form(size, 1) for _ in range(3)] for _ in range(size + 3)])


def residue_field(ring: Module) -> Module:
    return Module(ring.characteristic, ring.n, [[x] for x in ring.variables()], [row[0] for row in ring.rows])


def field_over_quadrics(source: Source, size: int) -> Module:
    return residue_field(source.cyclic(size, [source.form(size, 2) for _ in range(size + 1)]))


def field_over_scroll(source: Source, size: int) -> Module:
    return residue_field(scroll(source, size))


def module_over_intersection(source: Source, size: int) -> Module:
    """Over a complete intersection of three quadrics."""
    rows = [[source.form(size, 1) for _ in range(2)] for _ in range(4)]
    return Module(source.p, size, rows, [source.form(size, 2) for _ in range(3)])
