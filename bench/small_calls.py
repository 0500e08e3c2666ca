"""What a call on small values costs in Python beyond C++. Usage: small_calls.py build/freyd_small_calls"""

import subprocess
import sys
import timeit

SETTING = """from freyd import QQ, cokernel, degree, ideal, identity, lift, matrix
R = QQ["x", "y"]
x, y = R.gens()
A, B = matrix(R, [[x, y], [y, 0], [0, x]]), matrix(R, [[x * y, y * y]])
f = identity(cokernel(A))"""

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print("| Call | C++, µs | Python, µs | More |\n| --- | --- | --- | --- |")
    for line in subprocess.run(sys.argv[1], capture_output=True, text=True, check=True).stdout.splitlines():
        native, call = line.split(" ", 1)
        python = min(timeit.repeat(call, SETTING, number=5000, repeat=9)) / 5000 * 1e6
        print(f"| `{call}` | {float(native):.1f} | {python:.1f} | {python - float(native):.1f} |")
