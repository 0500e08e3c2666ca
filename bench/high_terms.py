#!/usr/bin/env python3
"""What terms of high degree cost, where they keep the invariants of a germ.
Usage: high_terms.py FREYD [SEED [POINT]]"""

import dataclasses
import math
import re
import statistics
import sys
import tempfile
from collections.abc import Callable

import germs
import measure
from germs import Germ, Source

FLOOR = 0.1


def timed(freyd: str, worksheet: str, runs: int) -> tuple[float, str]:
    """The least time, and the answer."""
    done = measure.Run(math.inf, 0, "")
    with tempfile.NamedTemporaryFile("w", suffix=".freyd") as file:
        file.write(worksheet)
        file.flush()
        for _ in range(runs):
            done = min(done, measure.run([freyd, "--quiet", "run", file.name], 10) or done)
            if done.seconds > 3:
                break
    return done.seconds, done.output.split("@kB")[0]


def at_origin(freyd: str, germ: Germ, question: str) -> str:
    text = dataclasses.replace(germ, point="origin").worksheet()
    return timed(freyd, text.replace(germs.QUESTIONS[germ.question][0], question), 1)[1]


def high_degree(freyd: str, germ: Germ) -> int:
    """Above the corner, if there is one, and above the Hilbert series in any case."""
    return 10 + max(map(int, re.findall(r"t\^(\d+)", at_origin(freyd, germ, "hilbert_series(M)"))), default=0)


def is_determined(freyd: str, germ: Germ) -> bool:
    """Terms of any degree can lower the dimension of the other germs."""
    least = germ.n - (len(germ.rows) - len(germ.rows[0]) + 1)
    return int(at_origin(freyd, germ, "dimension(M)")) <= max(least, 0)


def with_terms(germ: Germ, source: Source, degree: int) -> germs.Rows:
    return [[f"{f} + {source.polynomial(germ.n, 6, degree, 2 * degree)}" for f in row] for row in germ.rows]


def with_plain_monomials(germ: Germ, source: Source, degree: int) -> germs.Rows:
    """In the variables of the ring, and not in the coordinates at the point. Capital letters stand for those."""
    def term() -> str:
        monomial = source.polynomial(germ.n, 1, 10 * germ.n, 60 * germ.n).upper()
        return f"{monomial}*{source.random.choice('xyz')}^{degree}"
    return [[f"{f} + {term()} + {term()}" for f in row] for row in germ.rows]


def worksheet(germ: Germ) -> str:
    return re.sub(r"\*[A-Z]\^", lambda match: match[0].lower(), germ.worksheet())


def with_multiples(germ: Germ, source: Source, degree: int) -> germs.Rows:
    return [[f + "".join(f" + {source.polynomial(germ.n, 1, degree, degree + 4)}*({source.random.choice(germ.rows)[0]})"
                         for _ in range(3))] for (f,) in germ.rows]


def with_bent_coordinates(germ: Germ, source: Source, degree: int) -> germs.Rows:
    images = {x: f"({x} + {source.polynomial(germ.n, 1, degree, degree + 4)})" for x in germs.LETTERS[:germ.n]}
    return [[re.sub(r"\b[a-z]\b", lambda match: images[str(match[0])], f) for f in row] for row in germ.rows]


SHAPED: list[germs.Family] = [germs.determinantal, germs.mixed, germs.planes, germs.tangent, germs.generic]
UNSHAPED: list[germs.Family] = [
    germs.brieskorn, germs.hyperbolic, germs.tjurina, germs.saito, germs.fourfold, germs.module, germs.surface,
    germs.curve, germs.artinian, germs.crossing, germs.quotient, germs.fat_point, germs.colon]
KINDS: dict[Callable[[Germ, Source, int], germs.Rows], list[germs.Family]] = {
    with_terms: UNSHAPED, with_plain_monomials: UNSHAPED, with_multiples: SHAPED, with_bent_coordinates: SHAPED}


def report(name: str, times: list[tuple[float, float]]) -> None:
    factors = [after / before for before, after in times]
    floored = [max(after, FLOOR) / max(before, FLOOR) for before, after in times]
    cells = (f"{figure:.1f}" for figure in (statistics.median(factors), max(factors), max(floored)))
    print(f"| {name} | {len(times)} | {' | '.join(cells)} | {sum(factor > 2 for factor in floored)} |")


def main() -> None:
    if len(sys.argv) not in (2, 3, 4) or not set(sys.argv[3:]) <= set(germs.POINTS):
        sys.exit(__doc__)
    freyd, source = sys.argv[1], Source(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
    point = sys.argv[3] if len(sys.argv) > 3 else "origin"
    times: dict[str, list[tuple[float, float]]] = {}
    for kind, families in KINDS.items():
        for family in families:
            for size in germs.FAMILIES[family][1:4]:
                germ = dataclasses.replace(germs.varied(family, size, source), point=point)
                changed = dataclasses.replace(germ, rows=kind(germ, source, high_degree(freyd, germ)))
                before, answer = timed(freyd, worksheet(germ), 5)
                if before > 3:
                    continue
                after, other = timed(freyd, worksheet(changed), 5)
                print(f"{germ.name} {size}: {before:.3f} s, then {after:.3f} s", file=sys.stderr)
                must_agree = families is SHAPED or is_determined(freyd, germ)
                if other in (answer, ""):
                    times.setdefault(kind.__name__ if must_agree else "undetermined", []).append((before, after))
                elif must_agree:
                    sys.exit(f"{worksheet(changed)}gave {other}, and without its high terms {answer}")
    print(f"| Added | Problems | Median factor | Greatest | With a floor of {FLOOR} s | Above 2 |\n|" + " --- |" * 6)
    for name, pairs in times.items():
        report(name, pairs)


if __name__ == "__main__":
    main()
