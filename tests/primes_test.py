"""Decompositions of seeded ideals against Singular. Usage: primes_test.py FREYD [ROUNDS [SEED]]"""

import random
import re
import shutil
import sys
from collections.abc import Callable

from germs_test import output

NAMES = "abcde"
# As Freyd and Singular write them. The letter t is a parameter, a root of the polynomial after it, or a number.
FIELDS = [("QQ", "0"), ("GF(32003)", "32003"), ("GF(2)", "2"), ("GF(3)", "3"),
          ("rational_functions(GF(3), [t])", "(3, t)"), ("rational_functions(QQ, [t])", "(0, t)"),
          ("field_extension(QQ, t, t^2 - 5)", "(0, t); t^2 - 5"), ("GF(8, t)", "(2, t); t^3 + t + 1"),
          ("field_extension(GF(32003), t, t^2 + 1)", "(32003, t); t^2 + 1")]


def polynomial(draw: random.Random, n: int, terms: int, low: int, high: int) -> str:
    constants = ["1", "1", "-1", "2", "t"]
    monomials = ["*".join([draw.choice(constants), *draw.choices(NAMES[:n], k=draw.randint(low, high))])
                 for _ in range(terms)]
    return "(" + " + ".join(f"({m})" for m in monomials) + ")"


Shape = Callable[[random.Random], list[str]]
SHAPES: dict[str, tuple[int, Shape]] = {
    "monomials": (5, lambda r: [polynomial(r, 5, 1, 2, 4) for _ in range(5)]),
    "binomials": (5, lambda r: [polynomial(r, 5, 2, 2, 3) for _ in range(3)]),
    "trinomials": (4, lambda r: [polynomial(r, 4, 3, 2, 2) for _ in range(r.randint(2, 3))]),
    "products": (3, lambda r: [f"{polynomial(r, 3, 2, 0, 1)}^{r.randint(1, 2)}*{polynomial(r, 3, 2, 1, 2)}"
                               for _ in range(r.randint(2, 3))]),
    "points": (3, lambda r: [f"({x}^2 + {polynomial(r, 3, 2, 0, 1)})^{r.choice([1, 1, 2])}" for x in "abc"]),
    "lines": (4, lambda r: [f"{polynomial(r, 4, 2, 1, 1)}*{polynomial(r, 4, 2, 1, 1)} + {polynomial(r, 4, 2, 2, 2)}"
                            for _ in range(3)]),
    "conjugates": (3, lambda r: [f"{x}^{r.choice([2, 3])} - {y}*c - t" for x, y in zip("ab", r.choices("012c", k=2))])}

CHECKS = """
Q = primary_decomposition(I)
assert set(associated_primes(I)) == set(P)
assert set(minimal_primes(I)) == set(M)
assert size(Q) == size(P)
assert intersection(Q) == I
assert radical(I) == intersection(M)
"""


def singular_primes(field: str, names: str, generators: str) -> tuple[list[str], list[str]] | None:
    """The associated and the minimal ones. None where Singular takes too long or refuses, or there are none."""
    field, _, minimal = field.partition("; ")
    script = (f'LIB "primdec.lib"; ring R = {field}, ({names}), dp; {minimal and f"minpoly = {minimal};"}\n'
              f'short = 0; ideal I = {generators}; int i;\n'
              'if (dim(std(I)) < 0) { quit; } list L = primdecSY(I); list M = minAssChar(I);\n'
              'for (i = 1; i <= size(L); i++) { "@P " + string(L[i][2]); }\n'
              'for (i = 1; i <= size(M); i++) { "@M " + string(M[i]); } "@end"; quit;\n')
    printed = output(["Singular", "-q", "--no-warn"], script, 2)
    if printed is None or "@end" not in printed or re.search(r"^\s+\? ", printed, re.M):
        return None
    return re.findall(r"^@P (.*)", printed, re.M), re.findall(r"^@M (.*)", printed, re.M)


def main() -> int:
    if not shutil.which("Singular"):
        return 77
    rounds, seed = (int(sys.argv[k]) if len(sys.argv) > k else 1 for k in (2, 3))
    draw = random.Random(seed)
    compared = failures = 0
    for n, shape in list(SHAPES.values()) * rounds:
        for ours, theirs in FIELDS:
            names, generators = ", ".join(NAMES[:n]), ", ".join(shape(draw))
            generators = generators if "t" in theirs else generators.replace("t", "5")
            expected = singular_primes(theirs, names, generators)
            if expected is None:
                continue
            worksheet = f"R = {ours}[{names}]\nI = ideal(R, [{generators}])\n"
            for name, primes in zip("PM", expected):
                worksheet += f"{name} = [{', '.join(f'ideal(R, [{prime}])' for prime in primes)}]\n"
            worksheet += CHECKS + "".join(f"assert associated_primes(Q[{k}]) == [associated_primes(I)[{k}]]\n"
                                          for k in range(1, len(expected[0]) + 1))
            printed = output([sys.argv[1], "eval", worksheet], "", 120)
            if printed is not None and "inseparable extension" in printed:
                continue
            compared += 1
            if printed != "":
                failures += 1
                print(f"{worksheet}gave {printed}\n", flush=True)
    print(f"{compared} ideals compared, {failures} differ")
    return 1 if failures or compared < 20 else 0


if __name__ == "__main__":
    sys.exit(main())
