#!/usr/bin/env python3
"""Write seeded problems of the benchmark families, each as a worksheet and a Singular script.

Usage: generate.py DIRECTORY FAMILY:FIELD:SIZE[:SEED]...
FAMILY is katsura, cyclic, syzygies, lift_origin, lift_curve or no_lift. FIELD is 0 or a prime. SIZE is the number
of equations less one for katsura, of variables for cyclic, of rows for syzygies, and the rank for the lifts.
"""

import pathlib
import random
import sys

Rows = list[list[str]]


def polynomial(draw: random.Random, factors: list[str], terms: int, low: int, high: int) -> str:
    def term() -> str:
        coefficient = draw.choice([c for c in range(-9, 10) if c])
        return "*".join([f"({coefficient})", *draw.choices(factors, k=draw.randint(low, high))])

    return "(" + "+".join(term() for _ in range(terms)) + ")"


def times(left: Rows, right: Rows) -> Rows:
    return [["(" + "+".join(f"{a}*{b}" for a, b in zip(row, column) if a != "0") + ")" for column in zip(*right)]
            for row in left]


def bracketed(rows: Rows) -> str:
    return ",\n".join("[" + ", ".join(row) + "]" for row in rows)


def katsura(n: int) -> tuple[list[str], list[str]]:
    span = range(-n, n + 1)
    equations = ["+".join(f"u{abs(i)}*u{abs(m - i)}" for i in span if abs(m - i) <= n) + f"-u{m}" for m in range(n)]
    return [f"u{i}" for i in range(n + 1)], ["+".join(f"u{abs(i)}" for i in span) + "-1", *equations]


def cyclic(n: int) -> tuple[list[str], list[str]]:
    names = [f"x{i}" for i in range(n)]
    sums = ["+".join("*".join(names[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return names, [*sums, "*".join(names) + "-1"]


def local_system(draw: random.Random, names: list[str], prime: list[str], rank: int,
                 solvable: bool) -> tuple[Rows, Rows]:
    """The rows of A are combinations of some hidden rows, with a determinant that is a unit only after localizing."""
    def small() -> str:
        return "(" + "+".join(f"{polynomial(draw, names, 1, 0, 1)}*{draw.choice(prime)}" for _ in range(3)) + ")"

    hidden = [[small() for _ in range(max(rank - 1, 2))] for _ in range(rank)]
    mixing = [[f"(1+{small()})" if j == i else draw.choice(names) if j == i - 1 else "0" for j in range(rank)]
              for i in range(rank)]
    rows = times(mixing, hidden)
    rows[1:] = [[f"({a}+{x}*{b})" for a, b in zip(row, above)]
                for row, above, x in zip(rows[1:], rows, draw.choices(names, k=rank))]
    side = times([[polynomial(draw, names, 2, 0, 1) for _ in range(rank)]], hidden)
    if not solvable:
        side[0][0] += "+" + polynomial(draw, prime, 2, 2, 3)
    return rows, side


def problem(family: str, field: int, size: int, seed: int) -> tuple[list[str], str, str]:
    """The variables, and the bodies of the worksheet and of the Singular script."""
    draw = random.Random(seed)
    if family in ("katsura", "cyclic"):
        names, equations = katsura(size) if family == "katsura" else cyclic(size)
        listed = ",\n".join(equations)
        return names, f"print size(groebner_basis(ideal(R, [{listed}])))", \
            f"ideal I = {listed};\nSTART option(redSB); int answer = size(std(I));"
    names = list("xyzw" if field and family != "lift_curve" else "xyz")
    if family == "syzygies":
        rows = [[polynomial(draw, names, 4, 1, 3) for _ in range(2)] for _ in range(size)]
        return names, f"A = matrix(R, [{bracketed(rows)}])\nassert is_zero(syzygies(A) * A)", \
            f"module A = {bracketed(rows)};\nSTART module Z = syz(A); int answer = size(module(matrix(A)*matrix(Z)));"
    if family not in ("lift_origin", "lift_curve", "no_lift"):
        sys.exit(f"there is no family {family}")
    prime = ["(y-x^2)", "(z-x*y)"] if family == "lift_curve" else names
    rows, side = local_system(draw, names, prime, size, family != "no_lift")
    question = "print lift(b, A) != none" if family == "no_lift" else "assert lift(b, A) * A == b"
    return names, (f"L = localize(R, complement(R, [{', '.join(prime)}]))\nA = matrix(L, [{bracketed(rows)}])\n"
                   f"b = matrix(L, [{bracketed(side)}])\n{question}"), \
        (f"module C = {bracketed(side + rows)}; ideal P = std(ideal({', '.join(prime)}));\n"
         "START matrix Z = syz(C); int answer = size(reduce(ideal(Z[1, 1..ncols(Z)]), P)) > 0;")


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    for request in sys.argv[2:]:
        family, *numbers = request.split(":")
        field, size, seed = [*map(int, numbers), 1][:3]
        names, worksheet, script = problem(family, field, size, seed)
        folder = pathlib.Path(sys.argv[1], f"{family}_{field}_{size:02}_{seed}")
        folder.mkdir(parents=True, exist_ok=True)
        coefficients = f"GF({field})" if field else "QQ"
        (folder / "problem.freyd").write_text(f"R = {coefficients}[{', '.join(names)}]\n{worksheet}\n")
        (folder / "peer.sing").write_text(
            f'system("--ticks-per-sec", 1000);\nring R = {field},({",".join(names)}),dp;\n'
            + script.replace("START", "int start = rtimer;")
            + '\n"@ms " + string(rtimer - start);\n"@answer " + string(answer);\nquit;\n')


if __name__ == "__main__":
    main()
