"""Has a peer recompute worksheets, random ones included.

Usage: export_test.py PROGRAM singular|gap [WORKSHEET...]
With worksheets, only those are checked. Ends with status 77 if the peer is not installed.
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

PROGRAM, PEER, *GIVEN = sys.argv[1:]
COMMAND = {"singular": ["Singular", "-q", "--no-warn"], "gap": ["gap", "-q", "--quitonbreak"]}[PEER]
VERDICT = re.compile(r"^line \d+: .*: (agrees|differs|cannot be checked there)$")


def export(worksheet, directory="."):
    done = subprocess.run([os.path.abspath(PROGRAM), "export", "--to", PEER, "-"], input=worksheet, cwd=directory,
                          capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


def verdicts(script):
    with tempfile.TemporaryDirectory() as directory:
        path = pathlib.Path(directory, "script")
        path.write_text(script)
        done = subprocess.run([*COMMAND, str(path)], stdin=subprocess.DEVNULL, capture_output=True, text=True,
                              cwd=directory, timeout=30 if PEER == "singular" else 120)
    if done.returncode == 77:
        print("skipped:", done.stdout.strip())
        sys.exit(77)
    lines = done.stdout.splitlines()
    assert all(VERDICT.match(line) for line in lines), done.stdout[:2000] + done.stderr[:2000]
    assert len(lines) == len(re.findall(r"^f_(?:check|skip)\(", script, re.M)), done.stdout + done.stderr
    return lines


def random_worksheet(seed):
    draw = random.Random(seed)
    ring, names, sets = draw.choice([
        ("R = QQ[x, y, z]", "xyz", ["complement(R, [x, y, z])", "complement(R, [x, y])", "nonzero(R, [z])"]),
        ("R = GF(3)[x, y, z]", "xyz", ["complement(R, [x, y, z])", "powers(R, [x, y])", "one_plus(R, [x])"]),
        ("P = QQ[x, y]; R = P / ideal(P, [x^2*y])", "xy", ["complement(R, [x, y])", "powers(R, [x])"]),
        ("R = ZZ[x]", "x", ["powers(R, [2])", "complement(R, [2, x])"]),
        ("R = weyl_algebra(QQ, [x], [d])", "xd", ["nonzero(R, [x])", "complement(R, [x])"]),
    ])

    def polynomial():
        return " + ".join(f"({draw.choice([-2, -1, 1, 2, 3])})*" + "*".join(draw.choices(names, k=draw.randint(1, 2)))
                          for _ in range(2))

    def matrix(rows, columns):
        return "matrix(R, [" + ", ".join("[" + ", ".join(polynomial() for _ in range(columns)) + "]"
                                         for _ in range(rows)) + "])"

    lines = [ring, f"S = {draw.choice(sets)}", f"A = {matrix(3, 2)}", f"b = {matrix(1, 2)}",
             f"I = span({matrix(2, 1)})", f"J = span({matrix(2, 1)})",
             "syzygies(A)", "lift(b, A)", "lift(localize(b, S), localize(A, S))",
             "syzygies(localize(A, S))", "groebner_basis(I + J)", "intersection(I, J)", "intersection_element(I, S)",
             "f = morphism(free_module(R, 1), b, cokernel(A))", "kernel(f)", "is_epimorphism(localize(f, S))"]
    if "weyl" not in ring:
        lines += ["saturation(I, x)", "radical(I * J)", "closure(I, S)", "annihilator(cokernel(A))",
                  "ext(1, cokernel(I), cokernel(J))", "tor(1, cokernel(I), cokernel(J))",
                  "length(cokernel(localize(I + J, S)))" if "complement" in lines[1] and "ZZ" not in ring else ""]
    return "\n".join(lines)


def check_wrong_answers_and_names():
    # The names are keywords of the peers, and the string would be code if it left its quotes.
    worksheet = ('R = QQ[ring, od]; note = "\\"); quit; (\\""\n'
                 'A = matrix(R, [[ring], [od]])\nsyzygies(A)\nassert is_zero(A)')
    script = export(worksheet)
    assert verdicts(script) == ["line 3: syzygies: agrees", "line 4: is_zero: agrees", "line 4: the assertion: differs"]
    falsified, count = re.subn(r"(-?v2,-?)v1", r"\g<1>2*v1", script)
    assert count == 1 and verdicts(falsified)[0] == "line 3: syzygies: differs"


INVARIANTS = """R = QQ[x, y, z]
k = cokernel(ideal(R, [x, y, z]))
tensor(k, k)
tensor(k, direct_sum(k, k))
N = localize(cokernel(ideal(R, [x^2, y, z*(z - 1)])), complement(R, [x, y, z]))
tor(1, N, N)
K = localize(cokernel(ideal(R, [x^2*z, y^2, x*y])), complement(R, [x, y]))
ext(2, K)
G = graded(cokernel(ideal(R, [x^2, y, z*x])), degrees=[-1], weights=[1, 2, 3])
ext(2, G)
tor(1, G, twist(G, 4))
Q = R / ideal(R, [x*y - z^2])
hom(graded(cokernel(ideal(Q, [x, z^2]))), graded(cokernel(ideal(Q, [x, z]))))
Z = ZZ[t]
A = localize(cokernel(ideal(Z, [4, t])), complement(Z, [2, t]))
ext(1, A, A)
"""


def check_invariants():
    script = export(INVARIANTS)
    lines = verdicts(script)
    assert all(line.endswith(": agrees") for line in lines), lines
    sizes = [line for line in lines if re.search("length|dimension|series", line)]
    assert len(sizes) == (10 if PEER == "gap" else 8), sizes
    assert sum(" in LocalizeAt" in line for line in lines) == (6 if PEER == "gap" else 0)
    # Each size is made too large by one, and the two tensor products, of equal annihilators, are exchanged.
    wrong = re.sub(r"(f_has_(?:length|dimension)\(f_m\d+,)", r"\g<1>1+", script)
    wrong = wrong.replace("f_numbers(0,0", "f_numbers(0,1")
    first, second = re.findall(r"f_same_annihilator\(f_m\d+,(f_m\d+)\)", script)[:2]
    wrong, count = re.subn(rf"(line 4: .*f_same_\w+\(f_m\d+,){second}\)", rf"\g<1>{first})", wrong)
    assert count == 2
    differing = {line.removesuffix("differs") for line in verdicts(wrong) if line.endswith("differs")}
    assert differing == {line.removesuffix("agrees") for line in sizes} | {"line 4: tensor (its Fitting ideals): "}


def main():
    if not shutil.which(COMMAND[0]):
        print(f"skipped: {COMMAND[0]} is not installed")
        sys.exit(77)
    check_wrong_answers_and_names()
    check_invariants()
    root = pathlib.Path(__file__).parent.parent
    paths = [pathlib.Path(name) for name in GIVEN] or sorted(root.glob("examples/*.freyd"))
    cases = [(str(path), path.read_text(), path.parent) for path in paths]
    first = 1000 * int(os.environ.get("FREYD_SEED", 0))
    if not GIVEN:
        cases += [(f"seed {seed}", random_worksheet(seed), ".")
                  for seed in range(first, first + (40 if PEER == "singular" else 8))]
    tally = collections.Counter()
    for name, worksheet, directory in cases:
        if worksheet.startswith("# expect:"):
            continue
        script = export(worksheet, directory)
        try:
            lines = verdicts(script)
        except subprocess.TimeoutExpired:
            print(f"{name}: the peer did not finish")
            tally["unfinished worksheets"] += 1
            continue
        for line in lines:
            tally[VERDICT.match(line)[1]] += 1
            if line.endswith("differs"):
                print(f"{name}: {line}\n{worksheet if name.startswith('seed') else ''}")
    print(dict(tally))
    assert tally["agrees"] > 0 and tally["differs"] == 0 and 20 * tally["unfinished worksheets"] <= len(cases)


main()
