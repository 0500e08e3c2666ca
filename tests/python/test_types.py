"""The stubs, as a user's type checker sees them."""

import os
import pathlib
import re
import subprocess
import sys

from support import ROOT

import freyd as fr

SCRIPT = """
from fractions import Fraction
import freyd as fr
R = fr.QQ["x", "y"]
x, y = R.gens()
A = fr.matrix(R, [[x, "y"], [0, Fraction(1, 2)]])
M = fr.cokernel(A)
G = fr.graded(M, degrees=[0, 0])
with fr.options(time_limit=1.5):
    reveal_type(1 - x**2 / 3)  # Element
reveal_type(x * A @ A)  # Matrix
reveal_type(A[0, 1])  # Element
reveal_type(A[0])  # Matrix
reveal_type(R / fr.ideal(R, [x]))  # Ring
reveal_type(fr.lift(A, A))  # Matrix | None
reveal_type(fr.length(M))  # int | float
reveal_type(fr.ext(1, G, G))  # GradedModule
reveal_type(2 * fr.identity(M))  # Morphism
reveal_type(fr.resolution(M, 2)[1])  # Module
reveal_type(fr.factors(x))  # list[tuple[Element, int]]
reveal_type(fr.substitute(A, {x: 1}))  # Matrix
reveal_type(x in fr.ideal(R, ["x"]))  # bool
fr.ext(1, M, G)  # error
fr.determinant(x)  # error
x + M  # error
x * 0.5  # error
"""


def mypy(folder, *arguments):
    environment = {**os.environ, "MYPYPATH": str(pathlib.Path(fr.__file__).parent.parent)}
    return subprocess.run([sys.executable, "-m", "mypy", "--strict", *arguments], cwd=folder, env=environment,
                          capture_output=True, text=True).stdout


def test_a_script_gets_precise_types(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    found = {}
    report = mypy(tmp_path, "script.py")
    for path, line, kind, text in re.findall(r"^(.*?):(\d+): (error|note: Revealed type is)(.*)", report, re.M):
        found[path, int(line)] = "error" if kind == "error" else re.sub(r'\w+\.|"', "", text).strip()
    assert found == {("script.py", k + 1): line.split("  # ")[1]
                     for k, line in enumerate(SCRIPT.split("\n")) if "#" in line}


def test_the_examples_pass(tmp_path):
    assert mypy(tmp_path, *ROOT.glob("examples/*.py")).startswith("Success")
