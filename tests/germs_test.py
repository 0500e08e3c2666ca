"""Local invariants of seeded germs, by each route, against Singular. Usage: germs_test.py FREYD [ROUNDS [SEED]]"""

import dataclasses
import pathlib
import re
import shutil
import subprocess
import sys

sys.path.insert(0, str(pathlib.Path(__file__).parent.parent / "bench"))
import germs  # noqa: E402

ROUTES: list[list[str]] = [[], ["--route", "standard_basis=truncation"], ["--route", "standard_basis=mora"],
                           ["--route", "standard_basis=syzygies"], ["--route", "truncated_step=term_table"],
                           ["--route", "standard_basis=simple_rows"], ["--route", "local_betti_numbers=koszul"],
                           ["--route", "local_betti_numbers=cones", "--route", "depth=cones"],
                           ["--route", "intersection_multiplicity=linkage", "--route", "quotient_basis=deferred"],
                           ["--route", "local_syzygies=truncation", "--route", "local_coordinates=origin"],
                           ["--route", "local_betti_numbers=global_frame", "--route", "depth=global_frame",
                            "--route", "local_lift=corner"],
                           ["--route", "local_homology=primes", "--route", "graded_step=ternary",
                            "--route", "graded_coordinates=noether"],
                           ["--route", "standard_basis=plane_curve", "--route", "local_syzygies=regular"],
                           ["--route", "truncated_step=sparse", "--route", "local_betti_numbers=parameters"],
                           ["--route", "standard_basis=lazy", "--route", "multiplicity=subspaces"],
                           ["--route", "local_rows=jets", "--route", "local_coordinates=given"],
                           ["--route", "local_coordinates=generators"], ["--certify"]]


def output(command: list[str], text: str, seconds: float) -> str | None:
    try:
        done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        return None
    return done.stdout + done.stderr


def singular_answer(germ: germs.Germ) -> str | None:
    """None where Mora's algorithm takes too long to be of use as an oracle."""
    printed = output(["Singular", "-q", "--no-warn"], germ.singular(), 0.5)
    if printed is None:
        return None
    found = re.search(r"^@answer (.*)", printed, re.M)
    if not found or re.search(r"^\s+\? ", printed, re.M):
        sys.exit(f"Singular failed on\n{germ.singular()}\n{printed}")
    return "infinity" if germ.question in ("length", "depth", "quotient") and found[1] == "-1" else found[1]


def main() -> int:
    if not shutil.which("Singular"):
        return 77
    rounds, seed = (int(sys.argv[k]) if len(sys.argv) > k else 1 for k in (2, 3))
    source = germs.Source(seed)
    compared = failures = 0
    for family, sizes in list(germs.FAMILIES.items()) * rounds:
        sample = germs.varied(family, sizes[0], source)
        for question in germs.QUESTIONS:
            if question == "serre" and not sample.other:
                continue
            row = sample.member or [source.polynomial(sample.n, 2, 2, 5) for _ in sample.rows[0]]
            germ = dataclasses.replace(sample, question=question, member=row)
            expected = singular_answer(germ)
            for route in ROUTES if expected is not None else ():
                printed = output([sys.argv[1], "eval", *route, germ.worksheet()], "", 1 if route else 120)
                # A forced route need not suit the input.
                if printed is None and route:
                    continue
                compared += 1
                if printed is None or re.sub(r"[][\s]", "", printed) != expected:
                    failures += 1
                    print(f"{route}\n{germ.worksheet()}gave {printed}, and Singular {expected}\n", flush=True)
    print(f"{compared} answers compared, {failures} differ")
    return 1 if failures or compared < 100 else 0


if __name__ == "__main__":
    sys.exit(main())
