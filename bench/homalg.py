"""Times computations of homalg with Freyd and with Singular as its back end, and compares their answers.

Usage: homalg.py PROGRAM [WORD...]
GAP must find homalg's packages.
"""

import os
import pathlib
import random
import re
import signal
import subprocess
import sys
import tempfile

LIMIT = 150
SCRIPT = """
Perform(["GradedModules", "FreydForHomalg"], function(name) LoadPackage(name, false); end);
Q := HomalgFieldOfRationalsIn{system}();; F := HomalgRingOfIntegersIn{system}(32003);;
cyclic := {{R, text}} -> LeftPresentation(HomalgMatrix(text, Number(text, c -> c = ',') + 1, 1, R));;
start := NanosecondsSinceEpoch();;
{code}
Print("\\n@", QuoInt(NanosecondsSinceEpoch() - start, 10^6), " ", answer, "\\n");
QUIT;
"""


def katsura(n: int) -> str:
    def u(i: int) -> str:
        return f"u{abs(i)}" if abs(i) <= n else "0"

    return ", ".join(["+".join(f"{u(i)}*{u(k - i)}" for i in range(-n, n + 1)) + f"-u{k}" for k in range(n)]
                     + ["+".join(map(u, range(-n, n + 1))) + "-1"])


def forms(count: int, degree: int, variables: str, terms: int) -> str:
    draw = random.Random(1)
    return ", ".join("+".join(f"{draw.randint(1, 9)}*" + "*".join(draw.choices(variables, k=degree))
                              for _ in range(terms)) for _ in range(count))


PROBLEMS = {
    "degree": f'answer := AffineDegree(cyclic(Q * "u0..9", "{katsura(9)}"));;',
    "betti": f"""R := F * "a,b,c,d,e,f,g";;
                 M := GradedModule(cyclic(R, "{forms(10, 2, "abcdefg", 20)}"), GradedRing(R));;
                 answer := List(ObjectsOfComplex(Resolution(M)), NrGenerators);;""",
    "ext": f"""M := cyclic(Q * "a,b,c,d", "{forms(5, 3, "abcd", 8)}");;
               answer := List([0 .. 4], i -> IsZero(Ext(i, M)));;""",
    "implicit": f"""R := Q * "s,t,u,x,y,z,w";;
                    L := SplitString("{forms(4, 4, "stu", 8)}", ",");;
                    L := ListN(["x", "y", "z", "w"], L, {{v, f}} -> v / R - f / R);;
                    answer := Degree(Eliminate(L, ["s" / R, "t" / R, "u" / R])[1, 1]);;""",
    "gkz": """D := RingOfDerivations(Q * "x1..5", "d1..5");;
              M := cyclic(D, Concatenation("d1*d3-d2^2, d1*d4-d2*d3, d1*d5-d2*d4, d2*d4-d3^2, d2*d5-d3*d4, d3*d5-d4^2,",
                          "x1*d1+x2*d2+x3*d3+x4*d4+x5*d5-1/2, x2*d2+2*x3*d3+3*x4*d4+4*x5*d5-1/3"));;
              answer := Grade(M);;""",
}


def timed(root: pathlib.Path, system: str, code: str) -> tuple[float, str | None]:
    (root / "problem.g").write_text(SCRIPT.format(system=system, code=code))
    with subprocess.Popen(["gap", "-q", "-l", f"{root};", "--quitonbreak", root / "problem.g"], text=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, start_new_session=True) as gap:
        try:
            output = gap.communicate(timeout=LIMIT)[0]
        except subprocess.TimeoutExpired:
            os.killpg(gap.pid, signal.SIGKILL)
            return LIMIT, None
    found = re.search(r"^@(\d+) (.*)", output, re.M)
    if found is None:
        sys.exit(f"GAP failed with {system}:\n{output}")
    return int(found[1]) / 1000, found[2]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        root = pathlib.Path(folder)
        (root / "pkg").mkdir()
        (root / "pkg" / "FreydForHomalg").symlink_to(pathlib.Path(__file__).resolve().parent.parent / "gap")
        (root / "freyd").symlink_to(pathlib.Path(sys.argv[1]).resolve())
        os.environ["PATH"] = f"{root}:{os.environ['PATH']}"
        for name in sys.argv[2:] or PROBLEMS:
            ours, answer = timed(root, "Freyd", PROBLEMS[name])
            theirs, other = timed(root, "Singular", PROBLEMS[name])
            remark = "unfinished" if None in (answer, other) else "" if answer == other else f"DIFFERS from {other}"
            print(f"{name:10} {ours:7.2f} s {theirs:7.2f} s {theirs / ours:7.1f}x  {answer} {remark}", flush=True)


main()
