"""Betti tables of seeded modules, by each route, against Macaulay2. Usage: betti_test.py FREYD [ROUNDS [SEED]]"""

import pathlib
import re
import shutil
import subprocess
import sys
import tempfile

sys.path.insert(0, str(pathlib.Path(__file__).parent.parent / "bench"))
import graded_families as families  # noqa: E402
from resolutions import Problem  # noqa: E402

SIZES: dict[families.Family, int] = {
    families.minors: 3, families.pfaffians: 5, families.veronese_surface: 2, families.scroll: 4, families.polygon: 7,
    families.graph: 7, families.monomials: 8, families.points: 4, families.canonical_curve: 5, families.gorenstein: 4,
    families.forms: 4, families.linear_matrix: 3, families.field_over_quadrics: 3, families.field_over_scroll: 3,
    families.module_over_intersection: 3}
ROUTES = ["--route betti_table=koszul", "--route betti_table=frame", "--certify", "--threads 1",
          *(f"--route betti_table=resolution --route resolution={route}"
            for route in ("frame", "minimal_syzygies", "syzygies"))]
STEPS = 4

Table = dict[tuple[int, int], int]


def tables_of_macaulay2(problems: list[Problem]) -> list[Table]:
    script = "".join(problem.macaulay2(f"B = betti res(prune M, LengthLimit => {STEPS})",
                                       "apply(keys B, k -> {k#0, k#2, B#k})") for problem in problems)
    with tempfile.NamedTemporaryFile("w", suffix=".m2") as file:
        file.write(script)
        file.flush()
        printed = subprocess.run(["M2", "--script", file.name], capture_output=True, text=True, check=True).stdout
    return [{(int(i), int(j)): int(count) for i, j, count in re.findall(r"{(\d+), (\d+), (\d+)}", line)}
            for line in re.findall(r"^@answer (.*)", printed, re.M)]


def table_of_freyd(problem: Problem, route: str) -> Table:
    worksheet = problem.worksheet().replace("betti_numbers", "betti_table")
    printed = subprocess.run([sys.argv[1], "eval", *route.split(), worksheet], capture_output=True, text=True,
                             check=True).stdout
    return {(i, i + int(slant)): int(count) for slant, row in re.findall(r"^ *(\d+):(.*)", printed, re.M)
            for i, count in enumerate(row.split()) if count != "."}


def main() -> int:
    if not shutil.which("M2"):
        return 77
    rounds, seed = (int(sys.argv[k]) if len(sys.argv) > k else 1 for k in (2, 3))
    problems = [Problem(family(families.Source(seed * 1000 + k, p), size), "betti", STEPS)
                for k in range(rounds) for family, size in SIZES.items() for p in (0, 3, 32003)]
    failures = 0
    for problem, expected in zip(problems, tables_of_macaulay2(problems), strict=True):
        for route in ROUTES:
            found = table_of_freyd(problem, route)
            if found != expected or not expected:
                failures += 1
                print(f"{route}\n{problem.worksheet()}gave {found}, and Macaulay2 {expected}\n", flush=True)
    print(f"{len(problems) * len(ROUTES)} tables compared, {failures} differ")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
