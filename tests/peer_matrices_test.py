"""Reads what a real peer prints for random matrices: each is read back equal, or refused with its cause.

Usage: peer_matrices_test.py PROGRAM singular|macaulay2|gap [ROUNDS]
Ends with status 77 if the peer is not installed. FREYD_SEED moves the seeds.
"""

import collections
import os
import pathlib
import random
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass

PROGRAM, PEER = os.path.abspath(sys.argv[1]), sys.argv[2]
ROUNDS = int(sys.argv[3]) if len(sys.argv) > 3 else 40
COMMAND = {"singular": ["Singular", "-q", "--no-warn"], "macaulay2": ["M2", "--script"], "gap": ["gap", "-q"]}[PEER]
draw = random.Random(int(os.environ.get("FREYD_SEED", "0")))


@dataclass
class Ring:
    ours: str
    theirs: str
    # Our name of each variable, and the peer's.
    names: dict[str, str]
    coefficients: tuple[str, ...] = ("1", "-1", "2", "-3", "12", "105")


@dataclass
class Form:
    command: str
    # The causes for which it may be refused. Some forms do not show their number of columns.
    refusals: str = ""
    needs_columns: bool = False


def same(names: str) -> dict[str, str]:
    return {name: name for name in names.split()}


FRACTIONS = ("1", "-1", "2", "-1/2", "2/3", "17")
PARAMETERS = ("1", "-2", "q", "1/q", "1/(2*q)", "(q^2)/3", "(q+1)/(q^2-2)")
INDEXED = "x_1 x_2 y_1_2".split()
RINGS = {
    "singular": [
        Ring("QQ[x, y, z]", "0,(x,y,z),dp", same("x y z"), FRACTIONS), Ring("GF(7)[a, b]", "7,(a,b),lp", same("a b")),
        Ring("ZZ[x]", "integer,(x),dp", same("x")), Ring("QQ[x1, x2, dx]", "0,(x1,x2,dx),(c,dp)", same("x1 x2 dx")),
        Ring("QQ[x_1, x_2, y_1_2]", "0,(x(1..2),y(1)(2)),dp", dict(zip(INDEXED, ["x(1)", "x(2)", "y(1)(2)"]))),
        Ring("rational_functions(QQ, [q])[x, y]", "(0,q),(x,y),dp", same("x y"), PARAMETERS),
        Ring("QQ[g, e, n]", "0,(g,e,n),dp", same("g e n")), Ring("QQ[x]", "0,(x),dp", {})],
    "macaulay2": [
        Ring("QQ[x, y, z]", "QQ[x,y,z]", same("x y z"), FRACTIONS), Ring("GF(7)[a, b]", "ZZ/7[a,b]", same("a b")),
        Ring("ZZ[x]", "ZZ[x]", same("x")), Ring("QQ[x, dx, x1, x12]", "QQ[x,dx,x1,x12]", same("x dx x1 x12")),
        Ring("QQ[x_1, x_2, y_1_2]", "QQ[x_1,x_2,y_(1,2)]", dict(zip(INDEXED, ["x_1", "x_2", "y_(1,2)"])), FRACTIONS),
        Ring("rational_functions(QQ, [q])[x, y]", "frac(QQ[q])[x,y]", same("x y"), PARAMETERS),
        Ring("rational_functions(QQ, [q, x])", "frac(QQ[q,x])", same("x"), PARAMETERS),
        Ring("QQ", "QQ", {}, FRACTIONS), Ring("ZZ", "ZZ", {}), Ring("GF(101)", "ZZ/101", {})],
    "gap": [Ring("ZZ", "1", {}), Ring("QQ", "1", {}, FRACTIONS), Ring("GF(2)", "Z(2)^0", {}),
            Ring("GF(101)", "Z(101)^0", {}), Ring("GF(1000003)", "Z(1000003)^0", {}),
            Ring("ZZ / ideal(ZZ, [49])", "ZmodnZObj(1, 49)", {})],
}[PEER]
LOST = "too long to display|it is unclear"
FORMS = {
    "singular": [Form("print(A);", LOST), Form("A;"), Form('print(A, "%;");'), Form('print(A, "%l");'),
                 Form("string(A);", needs_columns=True), Form("module M = transpose(A); M;", needs_columns=True),
                 Form('module M = transpose(A); print(M, "%l");', needs_columns=True)],
    "macaulay2": [Form("print A", "two readings"), Form("print toString A"), Form("print toExternalString A"),
                  Form('print wrap(printWidth, "-", net A)', "two readings|it is unclear"),
                  Form('print wrap(printWidth, "-", net toString A)')],
    "gap": [Form("Display(A);"), Form('Print(A, "\\n");'), Form('PrintArray(A);')],
}[PEER]


def random_rows(ring: Ring) -> list[list[str]]:
    terms, degree = draw.choice([1, 1, 2, 4]), draw.choice([1, 3, 12])

    def entry() -> str:
        monomials = ["".join(f"*{x}^{draw.randint(1, degree)}" for x in ring.names if draw.random() < 0.5)
                     for _ in range(terms)]
        return "0" if draw.random() < 0.2 else "+".join(f"({draw.choice(ring.coefficients)}){m}" for m in monomials)

    height, width = draw.choice([1, 2, 3, 7]), draw.choice([1, 2, 3, 5, 13, 26, 40, 79])
    # Entries of one width give lines with equally many entries.
    fixed = entry() if draw.random() < 0.25 else None
    return [[fixed or entry() for _ in range(width)] for _ in range(height)]


def peer_script(ring: Ring, rows: list[list[str]]) -> str:
    width = draw.choice([30, 60, 80, 80, 80, 200])
    lists = ["".join(ring.names.get(part, part) for part in re.split(r"(\w+)", ",".join(row))) for row in rows]
    if PEER == "singular":
        start = f"ring r = {ring.theirs}; pagewidth = {width};\n"
        start += f"matrix A[{len(rows)}][{len(rows[0])}] = {','.join(lists)};\n"
        return start + "".join(f'"@@"; {form.command}\n' for form in FORMS)
    if PEER == "macaulay2":
        start = "(q, x, y, z, a, b, dx, x1, x12) = (" + ",".join(f"symbol {v}" for v in "q x y z a b dx x1 x12".split())
        start += f"); R = {ring.theirs}; printWidth = {width}; A = matrix(R, {{{{{'},{'.join(lists)}}}}});\n"
        return start + "".join(f'print "@@"; {form.command}\n' for form in FORMS)
    start = f"SizeScreen([{width}]);; A := [[{'],['.join(lists)}]] * {ring.theirs};;\n"
    return start + "".join(f'Print("@@\\n"); {form.command}\n' for form in FORMS)


def main() -> int:
    if not shutil.which(COMMAND[0]):
        print("skipped:", COMMAND[0], "is not installed")
        return 77
    cases = [(ring, random_rows(ring)) for _ in range(ROUNDS // len(RINGS) + 1) for ring in RINGS]
    tally: collections.Counter[str] = collections.Counter()
    with tempfile.TemporaryDirectory() as directory:
        script, path = pathlib.Path(directory, "script"), pathlib.Path(directory, "A")
        script.write_text("".join(peer_script(ring, rows) for ring, rows in cases))
        output = subprocess.run([*COMMAND, str(script)], stdin=subprocess.DEVNULL, capture_output=True, text=True,
                                cwd=directory)
        texts = output.stdout.split("@@\n")[1:]
        assert len(texts) == len(cases) * len(FORMS), output.stdout[-1000:] + output.stderr[:1000]
        for number, text in enumerate(texts):
            (ring, rows), form = cases[number // len(FORMS)], FORMS[number % len(FORMS)]
            # Macaulay2 shows any zero matrix as 0, and editors cut off the spaces at line ends.
            if PEER == "macaulay2" and text == "0\n":
                continue
            path.write_text(re.sub(" +\n", "\n", text) if draw.random() < 0.3 else text)
            columns = f", columns={len(rows[0])}" if form.needs_columns else ""
            worksheet = f'R = {ring.ours}; assert read_matrix(R, "A"{columns}) == {str(rows).replace(chr(39), "")}'
            done = subprocess.run([PROGRAM, "run", "-"], input=worksheet, capture_output=True, text=True, cwd=directory)
            refused = done.returncode == 2 and form.refusals and re.search(form.refusals, done.stderr)
            verdict = "passed" if done.returncode == 0 else "refused" if refused else "failed"
            tally[verdict] += 1
            if verdict == "failed":
                print(f"{form.command} over {ring.ours}:\n{text[:500]}\n{done.stderr[:300]}")
    print(f"{tally['refused']} refused with their cause\n{tally['passed']} passed, {tally['failed']} failed")
    return 1 if tally["failed"] or tally["refused"] * 4 > tally["passed"] else 0


sys.exit(main())
