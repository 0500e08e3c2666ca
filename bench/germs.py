#!/usr/bin/env python3
"""Writes seeded problems of local algebra for Freyd and for Singular. Usage: germs.py FOLDER [SEED]"""

import dataclasses
import itertools
import random
import re
from collections.abc import Callable, Iterator

from problem_folders import write_problems

Rows = list[list[str]]
LETTERS = "xyzuvwpqrsbcdefgh"
POINTS = ("origin", "moved", "irrational", "line", "twisted", "skew")

# For each question, what Freyd is asked, and what Singular runs to set `answer`. N holds the rows.
QUESTIONS = {
    "length": ("length(M)", "def answer = vdim(std(N));"),
    "dimension": ("dimension(M)", "def answer = dim(std(N));"),
    "multiplicity": ("multiplicity(M)", "def answer = mult(std(N));"),
    "samuel": ("hilbert_samuel(M, 7)", "module G = lead(std(N)); intvec answer; for (int k = 1; k <= 7; k++) "
               "{ answer[k] = vdim(std(G + maxideal(k) * freemodule(nrows(G)))); }"),
    "depth": ("depth(M)", "list F = mres(prune(N), 0); def answer = nvars(basering); "
              "for (int k = 1; k <= size(F); k++) { if (size(F[k]) > 0 && size(jet(F[k], 0)) == 0) { answer--; } } "
              "module W = N; if (vdim(std(jet(W, 0) + maxideal(1) * freemodule(nrows(W)))) == 0) { answer = -1; }"),
    "betti": ("betti_numbers(M, 4)", "module P = prune(N); list F = mres(P, 5); intvec answer = nrows(P), 0, 0, 0, 0; "
              "for (int k = 1; k <= 4 && k <= size(F); k++) { answer[k + 1] = size(F[k]) - size(jet(F[k], 0)); }"),
    "member": ("contains(span(N), B)", 'def answer = "false"; '
               'if (size(reduce(B, std(N))) == 0) { answer = "true"; }'),
    "lift": ("lift(B, N) != none", 'def answer = "false"; '
             'if (size(reduce(B, std(N))) == 0) { matrix U; matrix X = lift(N, B, U); answer = "true"; }'),
    "zero": ("is_zero(M)", 'def answer = "false"; if (dim(std(N)) == -1) { answer = "true"; }'),
    "generators": ("columns(relations(prune(M)))", "module P = prune(N); module W = N; "
                   "def answer = vdim(std(jet(W, 0) + maxideal(1) * freemodule(nrows(W))));"),
    "quotient": ("length(cokernel(quotient(span(N), B[1, 1])))",
                 "def answer = vdim(std(quotient(std(N), ideal(matrix(B)[1, 1]))));"),
    "serre": ("intersection_multiplicity(M, cokernel(C))", "def answer = 0; for (int k = 0; k <= nvars(basering); k++) "
              "{ answer = answer + (-1)^k * vdim(std(Tor(k, C, N))); }"),
}


@dataclasses.dataclass
class Germ:
    """Rows at the origin in the first n letters, and the point at which the problem shows them."""
    name: str
    n: int
    rows: Rows
    question: str
    characteristic: int
    point: str = "origin"
    member: list[str] = dataclasses.field(default_factory=list)
    # The first rows of an ideal, which Freyd gets as the relations of a quotient ring.
    relations: int = 0
    # The relations of a second module.
    other: Rows = dataclasses.field(default_factory=list)
    order: list[int] = dataclasses.field(default_factory=list)

    def letters(self) -> list[str]:
        return [LETTERS[i] for i in self.order or range(self.n)]

    def quadratic(self, x: str) -> str:
        """An irreducible polynomial."""
        return {2: f"{x}^2 + {x} + 1", 5: f"{x}^2 - 2"}.get(self.characteristic, f"{x}^2 - 5")

    def coordinates(self, peer: bool) -> dict[str, str]:
        """Local coordinates at the point. The peer has moved the point to the origin."""
        if self.point == "moved" and not peer:
            return {x: f"({x} - {i % 3 + 1})" for i, x in enumerate(LETTERS[:self.n])}
        x = "(x + a)" if peer else "x"
        if self.point in ("irrational", "twisted"):
            return {"x": f"({self.quadratic(x)})", "y": f"({x}*(y - x))" if self.point == "twisted" else "(y - x)"}
        return {"y": "(y + t*x)"} if self.point in ("line", "skew") else {}

    def prime(self) -> str:
        """At a twisted or skew point the rows are no polynomials in these generators."""
        plain = {"twisted": "irrational", "skew": "origin"}.get(self.point, self.point)
        return dataclasses.replace(self, point=plain).written(", ".join(self.letters()), False)

    def further(self) -> list[tuple[str, Rows]]:
        return [("B", [self.member] if self.member else []), ("C", self.other)]

    def written(self, text: str, peer: bool) -> str:
        coordinates = self.coordinates(peer)
        return re.sub(r"\b[a-z]\b", lambda match: coordinates.get(match[0], match[0]), text)

    def worksheet(self) -> str:
        field = f"GF({self.characteristic})" if self.characteristic else "QQ"
        names = ", ".join(self.letters() + (["t"] if self.point in ("line", "skew") else []))
        text = f"A = {field}[{names}]\n"
        modulus = self.written(", ".join(row[0] for row in self.rows[:self.relations]), False)
        text += f"R = A / ideal(A, [{modulus}])\n" if self.relations else "R = A\n"
        text += f"L = localize(R, complement(R, [{self.prime()}]))\n"
        for name, rows in (("N", self.rows[self.relations:]), *self.further()):
            if rows:
                text += f"{name} = matrix(L, [{self.written(listed(rows), False)}])\n"
        return text + f"M = cokernel(N)\n{QUESTIONS[self.question][0]}\n"

    def singular(self) -> str:
        parameter = {"irrational": "a", "twisted": "a", "line": "t", "skew": "t"}.get(self.point)
        field = f"({self.characteristic}, {parameter})" if parameter else self.characteristic
        text = 'system("--ticks-per-sec", 1000);\n' + ('LIB "homolog.lib";\n' if self.other else "")
        text += f"ring R = {field}, ({', '.join(self.letters())}), ds;\n"
        text += f"minpoly = {self.quadratic('a')};\n" if parameter == "a" else ""
        for name, rows in (("N", self.rows), *self.further()):
            if rows and len(rows[0]) == 1:
                text += f"ideal {name} = {self.written(', '.join(row[0] for row in rows), True)};\n"
            elif rows:
                text += f"module {name} = {self.written(listed(rows), True)};\n"
        text += "int start = rtimer;\n"
        # All other answers are the same over the polynomial ring.
        if self.relations and self.question == "betti":
            text += f"ideal J = N[1..{self.relations}]; qring Q = std(J); ideal N = imap(R, N);\n"
        return text + (f"{QUESTIONS[self.question][1]}\n"
                       '"@ms " + string(rtimer - start);\n"@answer " + string(answer);\nquit;\n')


def listed(rows: Rows) -> str:
    return ",\n  ".join("[" + ", ".join(row) + "]" for row in rows)


class Source:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def terms(self, n: int, count: int, low: int, high: int) -> list[tuple[int, list[int]]]:
        found = []
        for _ in range(count):
            factors = [self.random.randrange(n) for _ in range(self.random.randint(low, high))]
            found.append((self.random.choice([-1, 1]) * self.random.randint(1, 9), list(map(factors.count, range(n)))))
        return found

    def polynomial(self, n: int, count: int, low: int, high: int) -> str:
        return written(self.terms(n, count, low, high))


def written(terms: list[tuple[int, list[int]]]) -> str:
    return "(" + (" + ".join(f"({c})" + "".join(f"*{x}^{e}" for x, e in zip(LETTERS, m) if e) for c, m in terms)
                  or "0") + ")"


def gradient(terms: list[tuple[int, list[int]]]) -> Rows:
    return [[written([(c * m[i], m[:i] + [m[i] - 1] + m[i + 1:]) for c, m in terms if m[i]])]
            for i in range(len(terms[0][1]))]


def powers(exponents: list[int]) -> list[tuple[int, list[int]]]:
    return [(1, [e * (i == j) for j in range(len(exponents))]) for i, e in enumerate(exponents)]


def brieskorn(source: Source, size: int) -> Germ:
    """The Milnor number of a sum of powers with terms above the Newton diagram, which add far critical points."""
    f = powers([size, size + 1, size + 2]) + source.terms(3, 2 * size, size + 2, 2 * size)
    return Germ("brieskorn", 3, gradient(f), "length", 0)


def hyperbolic(source: Source, size: int) -> Germ:
    """Arnold's T_pqr."""
    f = powers([2 * size, 2 * size + 1, 2 * size + 3]) + [(1, [1, 1, 1])] + source.terms(3, size, 5, 2 * size + 2)
    return Germ("hyperbolic", 3, gradient(f), "length", 0)


def tjurina(source: Source, size: int) -> Germ:
    """The family of Greuel and Pfister, A Singular introduction to commutative algebra."""
    c, t = size, source.random.randint(1, 5)
    f = powers([4 * c + 1, 4 * c - 1, 3 * c]) + [(1, [c + 2, c - 1, 0]), (1, [c - 1, c - 1, 3]), (1, [c - 2, c + 4, 0]),
                                                 (2 * t, [c - 1, c + 2, 0]), (t * t, [c, c, 0])]
    return Germ("tjurina", 3, gradient(f) + [[written(f)]], "length", 0)


def saito(source: Source, size: int) -> Germ:
    f = powers([size] * 3) + source.terms(3, 8, size + 1, size + 4)
    return Germ("saito", 3, gradient(f), "member", 0, member=[written(f)])


def fourfold(source: Source, size: int) -> Germ:
    return Germ("fourfold", 4, gradient(powers([size] * 4) + source.terms(4, 12, size + 1, size + 3)), "length", 0)


def module(source: Source, size: int) -> Germ:
    rows = [[source.polynomial(3, 3, size - 1, size - 1) + " + " + source.polynomial(3, 2, size, size + 2)
             for _ in range(2)] for _ in range(5)]
    return Germ("module", 3, rows, "length", 0)


def surface(source: Source, size: int) -> Germ:
    """A complete intersection whose initial forms are a regular sequence."""
    rows = [[f"{x}^{size} + {source.polynomial(5, 2, size, size)} + {source.polynomial(5, 4, size + 1, size + 3)}"]
            for x in "xyz"]
    return Germ("surface", 5, rows, "samuel", 0, relations=source.random.randrange(2))


def curve(source: Source, size: int) -> Germ:
    """A complete intersection whose initial forms are not."""
    rows = [[f"x^2 + y^{size} + z^{size + 1} + " + source.polynomial(3, size, size + 1, size + 4)],
            [f"x*y + z^{size + 1} + " + source.polynomial(3, size, size + 1, size + 4)]]
    return Germ("curve", 3, rows, "multiplicity", 0)


def determinantal(source: Source, size: int) -> Germ:
    """The 2-minors of a matrix with two rows, whose entries have higher terms."""
    n = size + 2
    top, bottom = ([f"({LETTERS[i + k]} + {source.polynomial(n, 1, 2, 3)})" for i in range(size)] for k in (0, 2))
    rows = [[f"{top[i]}*{bottom[j]} - {top[j]}*{bottom[i]}"] for i in range(size) for j in range(i)]
    return Germ("determinantal", n, rows, "depth", 0)


def artinian(source: Source, size: int) -> Germ:
    """An ideal of finite colength, multiplied by one of a far point."""
    forms = [f"{x}^{size} + " + source.polynomial(3, 2, size, size + 2) for x in "xyz"]
    forms.append(source.polynomial(3, 3, size, size + 1))
    return Germ("artinian", 3, [[f"({f})*({g} - 1)"] for f in forms for g in "xy"], "betti", 0)


def mixed(source: Source, size: int) -> Germ:
    """Products of small random ideals, which are seldom Cohen-Macaulay."""
    first, second = ([source.polynomial(4, 2, 1, size) for _ in range(source.random.randint(1, 2))] for _ in range(2))
    return Germ("mixed", 4, [[f"{f}*{g}"] for f in first for g in second + [source.polynomial(4, 1, 1, 2)]], "depth", 0)


def planes(source: Source, size: int) -> Germ:
    """Two bent and thickened planes through a point, which are not Cohen-Macaulay, against a third."""
    x, y, z, u = (f"({v}^{1 + size // 4} + {source.polynomial(4, 1, 2 + size // 4, 1 + size)})" for v in "xyzu")
    third = [[f"{line} + {source.polynomial(4, 2, 2, 1 + size)}"] for line in ("x - 2*z", "y - 3*u")]
    return Germ("planes", 4, [[f"{f}*{g}"] for f in (x, y) for g in (z, u)], "serre", 0, other=third)


def crossing(source: Source, size: int) -> Germ:
    """A curve and a surface."""
    germ = curve(source, size)
    return Germ("crossing", 3, germ.rows, "serre", 0, other=[[f"y*z + {source.polynomial(3, size, 3, size + 2)}"]])


def system(source: Source, size: int) -> Germ:
    """A linear system with many units."""
    rows = [[source.polynomial(4, 3, 0, 2) for _ in range(size)] for _ in range(size + 2)]
    return Germ("system", 4, rows, "lift", 0, member=[source.polynomial(4, 2, 1, 2) for _ in range(size)])


def jacobian(source: Source, size: int) -> Germ:
    """A multiple of a function in its Jacobian ideal."""
    f = powers([size, size + 1, 3]) + source.terms(3, 3, size + 1, size + 3)
    return Germ("jacobian", 3, gradient(f), "lift", 0, member=[f"x*{written(f)}"])


def presentation(source: Source, size: int) -> Germ:
    """Generators of which all but a few are needless."""
    rows = [[source.polynomial(3, 2, 1, 3) + (" + 1" if i == j < size - 2 else "") for j in range(size)]
            for i in range(size + 1)]
    return Germ("presentation", 3, rows, "generators", 0)


def tangent(source: Source, size: int) -> Germ:
    """The planes against a surface that is tangent to one of them."""
    other = [[f"{start} + {source.polynomial(4, 1, 4, 3 + size)}"] for start in ("x + u^3", "y^2 - z^3 + u^5")]
    return dataclasses.replace(planes(source, size), name="tangent", other=other)


def mixing(source: Source, size: int) -> Germ:
    """The minors, each with multiples of others added."""
    germ = determinantal(source, size)
    rows = [[f + "".join(f" + {source.polynomial(germ.n, 1, 6, 14)}*({source.random.choice(germ.rows)[0]})"
                         for _ in range(2))] for (f,) in germ.rows]
    return dataclasses.replace(germ, name="mixing", rows=rows)


def quotient(source: Source, size: int) -> Germ:
    """A module over the local ring of the surface."""
    rows = surface(source, size).rows + [[f"{m} + {source.polynomial(5, 1, 3, 4)}"] for m in ("u^2", "u*v", "x")]
    return Germ("quotient", 5, rows, "betti", 0, relations=3)


def fat_point(source: Source, size: int) -> Germ:
    """One of finite length over it."""
    rows = surface(source, size).rows
    rows += [[f"{m} + {source.polynomial(5, 1, 4, 5)}"] for m in ("u^2", "v^3", "u*v", "x*y")]
    return Germ("fat_point", 5, rows, "betti", 0, relations=3)


def scattered(source: Source, size: int) -> Germ:
    """Short relations in many variables, which are seldom a complete intersection."""
    rows = [[source.polynomial(size, source.random.randint(1, 3), 1, 4)] for _ in range(size)]
    return Germ("scattered", size, rows, "betti", 0)


def outsider(source: Source, size: int) -> Germ:
    """A function of high order that is no combination of the minors."""
    germ = determinantal(source, size)
    return Germ("outsider", germ.n, germ.rows, "lift", 0, member=[source.polynomial(germ.n, 3, 4 * size, 5 * size)])


def colon(source: Source, size: int) -> Germ:
    """The Jacobian ideal divided by its function."""
    return dataclasses.replace(saito(source, size), name="colon", question="quotient")


def frobenius(source: Source, size: int) -> Germ:
    """A value of the Hilbert-Kunz function of a plane curve. The size is the power of the characteristic."""
    p, d = next(p for p in (3, 7, 13) if size % p == 0), source.random.randint(3, 5)
    f = f"x^{d - 1}*y + y^{d - 1}*z + z^{d - 1}*x + {source.polynomial(3, source.random.randint(0, 2), d, d)}"
    return Germ("frobenius", 3, [[f"{x}^{size}"] for x in "xyz"] + [[f]], "length", p)


def artin(source: Source, size: int) -> Germ:
    """The same for a rational double point of type E_8 that has no grading, in Artin's normal form."""
    p = next(p for p in (2, 3, 5) if size % p == 0)
    terms = {2: ["x*y^3*z", "x*y^2*z", "y^3*z", "x*y*z"], 3: ["x^2*y^3", "x^2*y^2"], 5: ["x*y^4"]}
    term = source.random.choice(terms[p])
    return Germ("artin", 3, [[f"{x}^{size}"] for x in "xyz"] + [[f"z^2 + x^3 + y^5 + {term}"]], "length", p)


def kunz(source: Source, size: int) -> Germ:
    """The same for a random surface, which seldom has a grading."""
    p = next(p for p in (3, 5, 7) if size % p == 0)
    f = powers([source.random.randint(2, 5) for _ in range(3)]) + source.terms(3, 1, 3, 5)
    return Germ("kunz", 3, [[f"{x}^{size}"] for x in "xyz"] + [[written(f)]], "length", p)


def generic(source: Source, size: int) -> Germ:
    """The 2-minors of a generic matrix with this many entries."""
    height = 2 if size < 9 else 3
    entries = source.random.sample(LETTERS[:size], size)
    lines = [entries[i::height] for i in range(height)]
    rows = [[f"{a[i]}*{b[j]} - {a[j]}*{b[i]}"] for a, b in itertools.combinations(lines, 2)
            for i, j in itertools.combinations(range(len(a)), 2)]
    return Germ("generic", size, rows, "depth", 0)


def with_remote_terms(germ: Germ, source: Source, degree: int) -> Rows:
    return [[f"{f} + {source.polynomial(germ.n, 2, degree, 2 * degree)}"] for (f,) in germ.rows]


def remote(source: Source, size: int) -> Germ:
    """Saito's test, with terms of a far higher degree in the derivatives."""
    germ = saito(source, size)
    return dataclasses.replace(germ, name="remote", rows=with_remote_terms(germ, source, size * size))


def tail(source: Source, size: int) -> Germ:
    """The curve, with such terms."""
    germ = curve(source, size)
    return dataclasses.replace(germ, name="tail", rows=with_remote_terms(germ, source, size * size))


Family = Callable[[Source, int], Germ]
# The sizes for the benchmark. The first one is also that of the tests.
FAMILIES: dict[Family, tuple[int, ...]] = {
    brieskorn: (3, 6, 12, 24, 60), hyperbolic: (2, 5, 10, 15), tjurina: (3, 6, 8, 12, 14, 16), saito: (4, 7, 10, 13),
    fourfold: (3, 5, 6, 7), module: (2, 4, 6, 8), surface: (2, 3, 4, 5, 7), curve: (3, 5, 8, 12, 20),
    determinantal: (2, 3, 4, 5, 6), artinian: (2, 3, 5, 7), mixed: (2, 3, 4), planes: (1, 2, 3, 5, 8),
    crossing: (3, 6, 9), system: (2, 3, 4, 5), jacobian: (3, 4, 5, 7), presentation: (3, 4, 5, 6, 7),
    tangent: (1, 2, 3), mixing: (2, 3, 4, 5), quotient: (1, 2, 3, 4), scattered: (5, 7, 9, 11),
    outsider: (2, 3, 4, 5), colon: (3, 4, 7, 10), frobenius: (7, 13, 169, 343, 729, 2197),
    remote: (3, 4, 9, 16), tail: (3, 4, 10, 18), artin: (3, 8, 625, 2187, 4096),
    kunz: (3, 9, 125, 243, 343), generic: (4, 6, 9, 12, 15), fat_point: (2, 3, 4, 5)}


def varied(family: Family, size: int, source: Source) -> Germ:
    """Over either field, with the variables permuted, and for the smaller sizes at any kind of point."""
    germ = family(source, size)
    germ.characteristic = germ.characteristic or source.random.choice([0, 32003])
    germ.point = source.random.choice(POINTS) if size in FAMILIES[family][:2] else "origin"
    germ.order = source.random.sample(range(germ.n), germ.n)
    return germ


def problems(seed: int) -> Iterator[tuple[str, dict[str, str]]]:
    source = Source(seed)
    for family, sizes in FAMILIES.items():
        for size in sizes:
            germ = varied(family, size, source)
            files = {"problem.freyd": germ.worksheet(), "mora.sing": germ.singular()}
            # These ideals vanish at the point alone, so a global ordering serves too.
            if family is frobenius and germ.point == "origin":
                files["std.sing"] = germ.singular().replace(", ds;", ", dp;")
            yield f"{germ.name}_{size:02}_{germ.point}_{'modp' if germ.characteristic else 'qq'}", files


if __name__ == "__main__":
    write_problems(__doc__, problems)
