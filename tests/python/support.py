import pathlib
import subprocess
import sys
import textwrap

import freyd as fr

ROOT = pathlib.Path(__file__).parents[2]
R = fr.QQ["x", "y"]
x, y = R.gens()
L = fr.localize(R, fr.complement(R, [x, y]))
D = fr.weyl_algebra(fr.QQ, ["x"], ["dx"])
# Far too hard to finish: a Gröbner basis that checks for interruptions, and a factorization that does not.
ENDLESS = """
import math, freyd as fr
P = fr.QQ[[f"x{i}" for i in range(11)]]
v = P.gens()
cyclic = fr.ideal(P, [sum(math.prod(v[(i + j) % 11] for j in range(k)) for i in range(11)) for k in range(1, 11)]
                  + [math.prod(v) - 1])
tasks = [lambda: fr.groebner_basis(cyclic), lambda: fr.factors(fr.GF(32003)["t"]("t^600011 + t^77 + 5"))]
"""


def in_new_process(source: str, setting: str = "") -> str:
    """What it prints. It must end well, and complain of nothing."""
    done = subprocess.run([sys.executable, "-c", setting + textwrap.dedent(source)], capture_output=True, text=True,
                          timeout=300)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()
