"""Runs the tests of the GAP package and the examples of its manual, interrupts GAP, and kills it.

Usage: homalg_test.py PROGRAM
Ends with status 77 if GAP or homalg is not installed.
"""

import os
import pathlib
import pty
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time

from endless import EQUATIONS, NAMES

PACKAGE = pathlib.Path(__file__).resolve().parent.parent / "gap"
START = """LoadPackage("FreydForHomalg", false);; R := HomalgFieldOfRationalsInFreyd() * "a,b,c,d";;
Print("PID", homalgStream(R).pid, ".\\n");
"""
# A terminal takes only short lines.
ENDLESS = f"""S := CoefficientsRing(R) * "{",".join(NAMES)}";;
NumberRows(BasisOfRows(HomalgMatrix("[{EQUATIONS}]", 12, 1, S)));
""".replace(", x", ",\\\nx")


def wait_until(condition):
    for _ in range(600):
        if condition():
            return
        time.sleep(0.1)
    raise AssertionError("it did not happen within a minute")


class Terminal:
    """GAP as a user has it, with a computation under way."""

    def __init__(self, command):
        self.gap, self.terminal = pty.fork()
        if self.gap == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execvp(command[0], [*command, "-n"])
        self.type(START + ENDLESS)
        self.server = int(self.expect(r"PID(\d+)\.")[1])
        wait_until(lambda: self.ticks() > 50)

    def type(self, text):
        os.write(self.terminal, text.encode())

    def expect(self, pattern):
        seen = ""
        while not (found := re.search(pattern, seen)):
            seen += os.read(self.terminal, 4096).decode(errors="replace")
        return found

    def status(self):
        try:
            return pathlib.Path(f"/proc/{self.server}/stat").read_text().split()
        except (FileNotFoundError, ProcessLookupError):
            return None

    def ticks(self):
        return int(self.status()[13])

    def is_idle(self):
        before = self.ticks()
        time.sleep(0.5)
        return self.ticks() <= before + 1

    def await_end(self):
        os.waitpid(self.gap, 0)
        wait_until(lambda: (self.status() or "ZZZ")[2] == "Z")


def main():
    if not shutil.which("gap"):
        print("skipped: gap is not installed")
        sys.exit(77)
    with tempfile.TemporaryDirectory() as folder:
        root = pathlib.Path(folder)
        (root / "pkg").mkdir()
        (root / "pkg" / "FreydForHomalg").symlink_to(PACKAGE)
        (root / "freyd").symlink_to(pathlib.Path(sys.argv[1]).resolve())
        (root / "Singular").symlink_to(shutil.which("false"))
        os.environ["PATH"] = f"{root}:{os.environ['PATH']}"
        gap = ["gap", "-q", "-l", f"{root};"]
        status = subprocess.run([*gap, "--quitonbreak", PACKAGE / "tst" / "testall.g"], stdin=subprocess.DEVNULL)
        if status.returncode != 0:
            sys.exit(status.returncode)

        manual = root / "manual.tst"
        manual.write_text("".join(re.findall(r"```gap\n(.*?)```", (PACKAGE / "README.md").read_text(), re.S)))
        assert "gap> " in manual.read_text()
        subprocess.run([*gap, "--quitonbreak"], check=True, text=True, input=f"""
            LoadPackage("FreydForHomalg", false);; HOMALG_IO.show_banners := false;;
            QuitGap(Test("{manual}", rec(compareFunction := "uptowhitespace")));""")

        signal.alarm(600)
        user = Terminal(gap)
        user.type("\x03")
        user.expect("user interrupt")
        wait_until(user.is_idle)
        user.type('quit;\nPrint("ROWS", NumberRows(SyzygiesOfRows(HomalgMatrix("[a, b, c]", 3, 1, R))), ".\\n");\n')
        assert user.expect(r"ROWS(\d+)\.")[1] == "3"
        user.type("QUIT;\n")
        user.await_end()

        user = Terminal(gap)
        os.kill(user.gap, signal.SIGKILL)
        user.await_end()


main()
