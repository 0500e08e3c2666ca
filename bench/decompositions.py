#!/usr/bin/env python3
"""Writes problems on decomposition, orderings and D-modules for Freyd and Singular.

Usage: decompositions.py FOLDER [SEED]. A seed above 1 also permutes the variables of the commutative problems.
"""

import dataclasses
import itertools
import random
from collections.abc import Iterator

from problem_folders import write_problems

P = 32003


@dataclasses.dataclass
class Ideal:
    names: list[str]
    generators: list[str]


def numbered(letter: str, n: int) -> list[str]:
    return [f"{letter}{i}" for i in range(n)]


def grid(rows: int, columns: int, sign: str, adjacent: bool) -> Ideal:
    """The 2 x 2 minors or permanents of a generic matrix."""
    def pairs(n: int) -> list[tuple[int, int]]:
        return [(i, j) for i, j in itertools.combinations(range(n), 2) if j == i + 1 or not adjacent]
    return Ideal([f"x{i}{j}" for i in range(rows) for j in range(columns)],
                 [f"x{a}{c}*x{b}{d} {sign} x{a}{d}*x{b}{c}" for a, b in pairs(rows) for c, d in pairs(columns)])


def binomial_cycle(n: int) -> Ideal:
    return Ideal(numbered("x", n) + numbered("y", n),
                 [f"x{i}*y{(i + 1) % n} - x{(i + 1) % n}*y{i}" for i in range(n)])


def graph(draw: random.Random, n: int, edges: int) -> Ideal:
    return Ideal(numbered("x", n),
                 [f"x{i}*x{j}" for i, j in draw.sample(list(itertools.combinations(range(n), 2)), edges)])


def sparse(draw: random.Random, n: int, count: int, terms: int, degree: int) -> Ideal:
    names = numbered("x", n)
    return Ideal(names, [" + ".join("*".join([str(draw.randint(1, 3) if terms > 1 else 1),
                                              *draw.choices(names, k=degree)])
                                    for _ in range(terms)) for _ in range(count)])


def cyclic(n: int) -> Ideal:
    x = numbered("x", n)
    sums = [" + ".join("*".join((x + x)[i:i + k]) for i in range(n)) for k in range(1, n)]
    return Ideal(x, [*sums, "*".join(x) + " - 1"])


def noon(n: int) -> Ideal:
    x = numbered("x", n)
    return Ideal(x, [f"10*{a}*({' + '.join(b + '^2' for b in x if b != a)}) - 11*{a} + 10" for a in x])


def economics(n: int) -> Ideal:
    x = numbered("x", n)
    equations = [f"({' + '.join([x[k], *(f'{x[i]}*{x[i + k + 1]}' for i in range(n - k - 2))])})*{x[-1]} - {k + 1}"
                 for k in range(n - 1)]
    return Ideal(x, [*equations, " + ".join(x[:-1]) + " + 1"])


def idempotents(n: int) -> Ideal:
    """Those of the group algebra of a cyclic group."""
    return Ideal(numbered("x", n), [" + ".join(f"x{i}*x{(k - i) % n}" for i in range(n)) + f" - x{k}"
                                    for k in range(n)])


def square_zero(n: int, power: int) -> Ideal:
    """Strictly upper triangular matrices with a power that vanishes."""
    entries = [" + ".join("*".join(f"x{a}{b}" for a, b in itertools.pairwise((i, *path, j)))
                          for path in itertools.combinations(range(i + 1, j), power - 1))
               for i in range(n) for j in range(i + power, n)]
    return Ideal([f"x{i}{j}" for i, j in itertools.combinations(range(n), 2)], entries)


def hankel_permanents(n: int) -> Ideal:
    return Ideal(numbered("x", n + 1),
                 [f"x{i}*x{j + 1} + x{i + 1}*x{j}" for i, j in itertools.combinations(range(n), 2)])


def monomial_curve(a: int, b: int, c: int) -> Ideal:
    return Ideal(["x", "y", "z"], [f"x^{a + 1} - y^{b}*z", f"y^{b + 1} - x*z^{c}", f"z^{c + 1} - x^{a}*y"])


# What each question is in a worksheet, and the ways to put it to Singular.
QUESTIONS = {
    "primary": ("primary_decomposition(I)", {"gtz": "list L = primdecGTZ(I)", "sy": "list L = primdecSY(I)"}),
    "minimal": ("minimal_primes(I)", {"gtz": "list L = minAssGTZ(I)", "characteristic": "list L = minAssChar(I)"}),
    "radical": ("groebner_basis(radical(I))", {"radical": "ideal L = std(radical(I))"}),
    "lex": ("groebner_basis(I)", {"fglm": "ideal L = stdfglm(I)"}),
    "symbolic": ("groebner_basis(symbolic_power(I, 6))", {"saturation": "ideal L = std(sat(std(I^6), ideal(x))[1])"}),
    "annihilator": ("groebner_basis(power_annihilator([f]))",
                    {"annihilator": 'def A = SannfsBM(f); setring A; list l = ringlist(A);\n'
                                    'l[3] = list(list("dp", intvec(1:nvars(A))), list("C", 0));\n'
                                    'def B = ring(l); setring B; ideal L = slimgb(imap(A, LD))'}),
    "bernstein": ("roots(bernstein_polynomial(f))",
                  {"initial": "def L = bfct(f)[1]", "annihilator": "def L = bfctAnn(f)[1]"})}


def files(ideal: Ideal, characteristic: int, question: str) -> dict[str, str]:
    names, generators = ", ".join(ideal.names), ",\n  ".join(ideal.generators)
    call, scripts = QUESTIONS[question]
    if question in ("annihilator", "bernstein"):
        operators = ", ".join("d" + x for x in ideal.names)
        ours = f"D = weyl_algebra(QQ, [{names}], [{operators}], central=[s])\nf = element(D, {generators})\n"
        theirs = f'LIB "bfun.lib"; LIB "dmod.lib";\nring R = 0, ({names}), dp;\npoly f = {generators};\n'
    else:
        field = f"GF({characteristic})" if characteristic else "QQ"
        ours = (f"R = polynomial_ring({field}, [{names}]{', order=lex' if question == 'lex' else ''})\n"
                f"I = ideal(R, [{generators}])\n")
        theirs = (f'LIB "primdec.lib";\nring R = {characteristic}, ({names}), {"lp" if question == "lex" else "dp"};\n'
                  f"ideal I = {generators};\n")
    return {"problem.freyd": f"{ours}size({call})\n"} | {
        f"{name}.sing": f'system("--ticks-per-sec", 1000);\n{theirs}int start = rtimer;\n{command};\n'
                        '"@ms " + string(rtimer - start);\n"@answer " + string(size(L));\nquit;\n'
        for name, command in scripts.items()}


def problems(seed: int) -> Iterator[tuple[str, dict[str, str]]]:
    draw = random.Random(1)
    commutative = [
        ("adjacent_2x8", grid(2, 8, "-", True), 0, "primary"), ("adjacent_3x3", grid(3, 3, "-", True), 0, "primary"),
        ("adjacent_4x4", grid(4, 4, "-", True), P, "minimal"), ("permanents_2x6", grid(2, 6, "+", False), 0, "primary"),
        ("permanents_3x3", grid(3, 3, "+", False), P, "primary"),
        ("permanents_4x4", grid(4, 4, "+", False), P, "minimal"),
        ("permanents_3x4", grid(3, 4, "+", False), 0, "radical"), ("hankel_7", hankel_permanents(7), 0, "primary"),
        ("binomial_cycle_6", binomial_cycle(6), 0, "primary"), ("binomial_cycle_8", binomial_cycle(8), P, "minimal"),
        ("graph_16", graph(draw, 16, 30), 0, "primary"), ("monomials_8", sparse(draw, 8, 14, 1, 5), P, "primary"),
        ("binomials_7", sparse(draw, 7, 5, 2, 3), 0, "primary"),
        ("binomials_9", sparse(draw, 9, 6, 2, 3), P, "minimal"),
        ("binomials_8", sparse(draw, 8, 6, 2, 2), 0, "radical"),
        ("trinomials_6", sparse(draw, 6, 4, 3, 2), 0, "primary"),
        ("trinomials_7", sparse(draw, 7, 5, 3, 2), P, "minimal"),
        ("trinomials_5", sparse(draw, 5, 3, 3, 3), P, "primary"),
        ("cyclic_5", cyclic(5), 0, "primary"), ("cyclic_6", cyclic(6), P, "minimal"), ("noon_4", noon(4), 0, "primary"),
        ("economics_7", economics(7), 0, "minimal"), ("idempotents_6", idempotents(6), 0, "primary"),
        ("idempotents_8", idempotents(8), P, "minimal"), ("square_zero_6", square_zero(6, 2), 0, "minimal"),
        ("square_zero_5", square_zero(5, 2), 0, "primary"), ("cube_zero_6", square_zero(6, 3), P, "minimal"),
        ("cyclic_6", cyclic(6), 0, "lex"), ("cyclic_7", cyclic(7), P, "lex"), ("noon_5", noon(5), 0, "lex"),
        ("noon_6", noon(6), P, "lex"), ("economics_10", economics(10), P, "lex"),
        ("curve_231", monomial_curve(2, 3, 1), 0, "symbolic"), ("curve_342", monomial_curve(3, 4, 2), P, "symbolic")]
    for name, ideal, characteristic, question in commutative:
        if seed > 1:
            random.Random(seed).shuffle(ideal.names)
        yield f"{name}_{'modp' if characteristic else 'qq'}_{question}", files(ideal, characteristic, question)
    for name, f, question in [
            ("reiffen_5_8", "x^5 + y^8 + x*y^7", "annihilator"), ("reiffen_4_7", "x^4 + y^7 + x*y^6", "bernstein"),
            ("planes", "x*y*z*(x + y + z)*(x - y)", "bernstein"), ("cusps", "(x^3 - y^2)*(x^2 - y^3)", "bernstein"),
            ("fermat", "x^4 + y^4 + z^4 + x^2*y^2*z^2", "annihilator"),
            ("t_345", "x^3 + y^4 + z^5 + x*y*z", "bernstein"),
            ("umbrella", "(x^2 - y^2*z)*(x + z)", "bernstein"), ("semi", "x^5 + y^7 + x^3*y^3", "annihilator")]:
        yield f"{name}_{question}", files(Ideal([x for x in "xyz" if x in f], [f]), 0, question)


if __name__ == "__main__":
    write_problems(__doc__, problems)
