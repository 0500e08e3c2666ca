"""The D-module toolbox on seeded input, against Macaulay2's Dmodules.

Usage: toolbox_test.py FREYD [ROUNDS [SEED]]
"""

import pathlib
import random
import re
import shutil
import sys

from germs_test import output

sys.path.append(str(pathlib.Path(__file__).parent.parent / "bench"))
from dmodules import small_questions  # noqa: E402


def main() -> int:
    if not shutil.which("M2"):
        return 77
    rounds, seed = (int(sys.argv[k]) if len(sys.argv) > k else 1 for k in (2, 3))
    draw = random.Random(seed)
    questions = [question for _ in range(rounds) for question in small_questions(draw)]
    compared = failures = 0
    for question in questions:
        script = (f'needsPackage "Dmodules"; {question.setting} {question.command}; '
                  f'print("@answer " | toString({question.answer})); exit 0')
        theirs = output(["M2", "--silent", "--stop", "-q", "-e", script], "", 10)
        answer = re.search(r"^@answer (.*)", theirs or "", re.M)
        # Macaulay2 does not finish some small systems.
        if not answer:
            continue
        *setting, last = question.worksheet.splitlines()
        worksheet = "\n".join([*setting, f"assert {last} == {answer[1].translate(str.maketrans('{}', '[]'))}"])
        printed = output([sys.argv[1], "eval", worksheet], "", 120)
        compared += 1
        if printed != "":
            failures += 1
            print(f"{worksheet}\ngave {printed}\n", flush=True)
    print(f"{compared} of {len(questions)} answers compared, {failures} differ")
    return 1 if failures or compared < 20 * rounds else 0


if __name__ == "__main__":
    sys.exit(main())
