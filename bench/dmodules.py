"""Writes problems for the D-module toolbox with scripts for Macaulay2, and closures that no peer has.

Usage: dmodules.py FOLDER [SEED]
"""

import itertools
import random
from collections.abc import Iterator
from typing import NamedTuple

from problem_folders import macaulay2, write_problems


class System(NamedTuple):
    positions: str
    operators: list[str]

    def ours(self) -> str:
        derivations = ", ".join("d" + x for x in self.positions)
        return (f"D = weyl_algebra(QQ, [{', '.join(self.positions)}], [{derivations}])\n"
                f"I = ideal(D, [{', '.join(self.operators)}])\n")

    def theirs(self) -> str:
        names = ", ".join([*self.positions, *("d" + x for x in self.positions)])
        pairs = ", ".join(f"{x} => d{x}" for x in self.positions)
        return f"W = QQ[{names}, WeylAlgebra => {{{pairs}}}]; J = ideal({', '.join(self.operators)});"


class Question(NamedTuple):
    """`answer` is Macaulay2's value for the last line of the worksheet, in our notation up to braces."""
    worksheet: str
    setting: str
    command: str
    answer: str


def appell(a: object, b: object, c: object, d: object) -> System:
    """Appell's F1."""
    t = "x*dx + y*dy"
    return System("xy", [f"dx*({t} + ({d}) - 1) - ({t} + ({a}))*(x*dx + ({b}))",
                         f"dy*({t} + ({d}) - 1) - ({t} + ({a}))*(y*dy + ({c}))",
                         f"(x - y)*dx*dy - ({c})*dx + ({b})*dy"])


def curve_system(exponents: list[int], beta: tuple[int, int]) -> System:
    """The A-hypergeometric system of the columns (1, e), with the binomials of degree 2 and 3."""
    names = "xyzuvw"[:len(exponents)]
    monomials = [list(itertools.combinations_with_replacement(range(len(names)), degree)) for degree in (2, 3)]
    binomials = [" - ".join("*".join("d" + names[i] for i in m) for m in (u, v))
                 for group in monomials for u in group for v in group
                 if u < v and not set(u) & set(v) and sum(exponents[i] for i in u) == sum(exponents[i] for i in v)]
    eulers = [" + ".join(f"{w}*{x}*d{x}" for w, x in zip(row, names)) + f" - ({value})"
              for row, value in (([1] * len(names), beta[0]), (exponents, beta[1]))]
    return System(names, binomials + eulers)


def exponential(a: int, b: int, c: int) -> System:
    """That of exp(x^a + y^b + c*x*y)."""
    return System("xy", [f"dx - {a}*x^{a - 1} - ({c})*y", f"dy - {b}*y^{b - 1} - ({c})*x"])


def cusp_power(a: int, b: int, s: int) -> System:
    """Operators that kill (x^a - y^b)^s."""
    return System("xy", [f"{b}*x*dx + {a}*y*dy - ({a * b * s})", f"{b}*y^{b - 1}*dx + {a}*x^{a - 1}*dy"])


def gauss(a: int, b: int, c: int) -> System:
    return System("x", [f"x*(1 - x)*dx^2 + (({c}) - ({a + b + 1})*x)*dx - ({a * b})"])


def de_rham(names: str, f: str) -> Question:
    ring = f"QQ[{', '.join(names)}]"
    return Question(f"de_rham(element({ring}, {f}))", f"R = {ring}; f = {f};", "H = deRham f",
                    f"apply({len(names) + 1}, i -> numgens prune H#i)")


def derived(functor: str, system: System, along: str) -> Question:
    """The dimensions of all derived functors, or their holonomic ranks if variables remain."""
    is_total = along == system.positions
    calls = [f"{'rank' if is_total else 'holonomic_rank'}({functor}(cokernel(I), [{', '.join(along)}], {i}))"
             for i in range(len(along) + 1)]
    weights = ", ".join(str(int(x in along)) for x in system.positions)
    size = "numgens prune H#i" if is_total else "if H#i == 0 then 0 else holonomicRank H#i"
    return Question(f"{system.ours()}[{', '.join(calls)}]", system.theirs(),
                    f"H = D{functor}(J, {{{weights}}}); S = apply({len(along) + 1}, i -> {size})", "S")


def solutions(kind: str, system: System) -> Question:
    command = "S = PolySols J" if kind == "polynomial" else "S = RatSols J"
    return Question(f"{system.ours()}size({kind}_solutions(I))", system.theirs(), command, "number(S, u -> u != 0)")


def characteristic(system: System, dual: bool = False) -> Question:
    """Of the dual, only the radical is an invariant. Macaulay2's clock stops before that."""
    ours = "radical(characteristic_ideal(holonomic_dual(cokernel(I))))" if dual else "characteristic_ideal(I)"
    theirs = "radical charIdeal C" if dual else "C"
    return Question(f"{system.ours()}C = {ours}\nC", system.theirs(), f"C = {'Ddual' if dual else 'charIdeal'} J",
                    f'"ideal(ring(C), " | toString first entries gens {theirs} | ")"')


def lines(draw: random.Random, count: int) -> str:
    slopes = draw.sample(range(-4, 5), count)
    return "*".join(f"(y + ({a})*x + ({draw.randint(-2, 2)}))" for a in slopes)


def small_questions(draw: random.Random) -> Iterator[Question]:
    def some(low: int, high: int) -> int:
        return draw.randint(low, high)

    for f in (lines(draw, 3), f"x^{some(2, 4)} - y^{some(2, 4)}", f"y^2 - x*(x - 1)*(x - {some(0, 3)})",
              f"x*(x*y^{some(1, 2)} - {some(0, 2)})"):
        yield de_rham("xy", f)
    yield de_rham("xyz", f"x*y - z^{some(1, 3)} - {some(0, 1)}")
    for system in (appell(some(-2, 2), some(-2, 2), some(-2, 2), some(-2, 3)), cusp_power(2, some(2, 3), some(-2, 2)),
                   gauss(some(-4, 4), some(-4, 4), some(-4, 4))):
        for functor in ("restriction", "integration"):
            yield derived(functor, system, system.positions)
        yield solutions("polynomial", system)
        yield solutions("rational", system)
        yield characteristic(system)
        yield characteristic(system, True)
    yield derived("restriction", cusp_power(2, 3, some(-2, 1)), "x")
    yield derived("integration", cusp_power(2, 3, some(-2, 1)), "y")
    yield derived("integration", exponential(some(2, 4), some(2, 3), some(0, 2)), "xy")
    yield derived("restriction", curve_system([0, 1, 2], (some(-1, 2), some(-1, 3))), "xyz")
    yield solutions("polynomial", curve_system([0, 1, 2], (some(0, 4), some(0, 4))))


def large_questions(draw: random.Random) -> Iterator[tuple[str, Question]]:
    for count in (3, 4, 5):
        yield f"de_rham_lines_{count}", de_rham("xy", lines(draw, count))
    for name, f in (("cusp", "x^5 - y^7"), ("reiffen", "x^4 + y^5 + x*y^4"), ("quartic", "x^4 + y^4 + x*y + 1"),
                    ("hyperelliptic", "y^2 - x^7 + x - 1")):
        yield f"de_rham_{name}", de_rham("xy", f)
    for name, f in (("cubic_cone", "x^3 + y^3 + z^3"), ("quartic_cone", "x^4 + y^4 + z^4"), ("e8", "x^2 + y^3 + z^5"),
                    ("planes", "x*y*z*(x + y + z)"), ("affine_planes", "x*y*z*(x + y + z - 1)"),
                    ("cayley", "x*y*z + x^2 + y^2 + z^2 - 4"), ("braid", "x*y*z*(x - y)*(x - z)*(y - z)")):
        yield f"de_rham_{name}", de_rham("xyz", f)
    systems = {"appell": appell(2, -3, -2, 5), "appell_large": appell(-9, 4, -7, -3), "cusp": cusp_power(3, 5, -3),
               "cubic": curve_system([0, 1, 2, 3], (3, 4)), "quartic": curve_system([0, 1, 3, 4], (1, 2)),
               "normal_quartic": curve_system([0, 1, 2, 3, 4], (2, 4))}
    for name, system in systems.items():
        yield f"restriction_{name}", derived("restriction", system, system.positions)
        yield f"integration_{name}", derived("integration", system, system.positions)
        yield f"characteristic_{name}", characteristic(system)
        yield f"dual_{name}", characteristic(system, True)
        yield f"polynomial_{name}", solutions("polynomial", system)
        yield f"rational_{name}", solutions("rational", system)
    yield "restriction_cubic_to_plane", derived("restriction", systems["cubic"], "xy")
    yield "integration_exponential", derived("integration", exponential(7, 6, 1), "xy")
    yield "polynomial_appell_degree_40", solutions("polynomial", appell(3, -20, -20, 7))
    yield "polynomial_cubic_degree_12", solutions("polynomial", curve_system([0, 1, 2, 3], (12, 17)))
    yield "rational_gauss", solutions("rational", gauss(-30, 17, 40))


def closures() -> Iterator[tuple[str, str]]:
    """Weyl closures at infinite rank. The solutions are f^k times any function of the last variable."""
    for k in (2, 4, 8, 12, 16, 24):
        system = System("xy", [f"(x^2 - y^3)*dx - {2 * k}*x"])
        yield f"closure_plane_{k:02}", f"{system.ours()}rows(generators(closure(I, nonzero(D, [x, y]))))\n"
    for k in (2, 4, 6, 8, 10, 12):
        f = "(x^2 + y^3 - x*z)"
        system = System("xyz", [f"{f}*dx - {k}*(2*x - z)", f"{f}*dy - {3 * k}*y^2"])
        yield f"closure_space_{k:02}", f"{system.ours()}rows(generators(closure(I, nonzero(D, [x, y, z]))))\n"


def problems(seed: int) -> Iterator[tuple[str, dict[str, str]]]:
    for name, question in large_questions(random.Random(seed)):
        script = macaulay2('needsPackage "Dmodules"; ' + question.setting, question.command, question.answer)
        yield name, {"problem.freyd": question.worksheet + "\n", "dmodules.m2": script}
    for name, worksheet in closures():
        yield name, {"problem.freyd": worksheet}


if __name__ == "__main__":
    write_problems(__doc__, problems)
