"""Tests of the program as a process: limits, signals, the terminal. Usage: process_test.py PROGRAM"""

import fcntl
import os
import pty
import resource
import select
import signal
import struct
import subprocess
import sys
import tempfile
import termios
import time
import unittest

PROGRAM = os.path.abspath(sys.argv.pop(1))

# Neither ends in any reasonable time: one in the engine, and one inside FLINT.
IN_ENGINE = "R = GF(32003)[x]; normal_form(x^2000000000, ideal(R, [x^2 + x + 1]))"
IN_FLINT = "factors(element(ZZ, (2^521 - 1) * (2^607 - 1) * (2^127 - 1)))"
CYCLIC = "C = GF(32003)[{}]; groebner_basis(ideal(C, [{}, {} - 1]))".format(
    ", ".join(f"c{i}" for i in range(11)),
    ", ".join(" + ".join("*".join(f"c{(i + j) % 11}" for j in range(k)) for i in range(11)) for k in range(1, 11)),
    "*".join(f"c{i}" for i in range(11)),
)
PATIENCE = 120


def run(*arguments, text=None):
    return subprocess.run([PROGRAM, *arguments], input=text, capture_output=True, text=True, timeout=PATIENCE)


def confined(text):
    return subprocess.run([PROGRAM, "--threads", "1", "eval", text], capture_output=True, text=True,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20)),
                          timeout=PATIENCE)


def is_sanitized():
    return "Sanitizer" in confined("1").stderr


class Terminal:
    def __init__(self, home, locale="C.UTF-8"):
        self.side, inner = pty.openpty()
        fcntl.ioctl(inner, termios.TIOCSWINSZ, struct.pack("4H", 50, 4000, 0, 0))
        self.process = subprocess.Popen(
            [PROGRAM], stdin=inner, stdout=inner, stderr=inner, start_new_session=True,
            env={**os.environ, "HOME": home, "TERM": "xterm", "LC_ALL": locale},
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        os.close(inner)
        self.unread = b""

    def expect(self, text):
        deadline = time.monotonic() + PATIENCE
        while text.encode() not in self.unread:
            if not select.select([self.side], [], [], max(deadline - time.monotonic(), 0))[0]:
                raise AssertionError(f"{text!r} never came, only {self.unread!r}")
            self.unread += os.read(self.side, 65536)
        self.unread = self.unread.split(text.encode(), 1)[1]

    def type(self, keys, prompt="freyd> "):
        if prompt:
            self.expect(prompt)
            # Keys that come before the editor has taken the terminal would be echoed, and not edited.
            while termios.tcgetattr(self.side)[3] & termios.ICANON:
                time.sleep(0.01)
        os.write(self.side, keys.encode(errors="surrogateescape"))

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.side)


class Process(unittest.TestCase):
    def test_commands(self):
        self.assertEqual(run("eval", "1 + 1; print 2/4").stdout, "2\n1/2\n")
        self.assertEqual(run("run", "-", text="print 3").stdout, "3\n")
        self.assertEqual(run(text="print 4").stdout, "4\n")
        self.assertIn("Example:", run("help", "lift").stdout)
        self.assertIn("did you mean lift?", run("help", "lfit").stderr)
        for arguments in [("run", "no such file"), ("run", "."), ("--threads", "0", "eval", "1"), ("nonsense",)]:
            self.assertEqual(run(*arguments).returncode, 2, arguments)

    def test_limits_keep_the_output(self):
        # The sanitizer alone takes about 100 MB.
        megabytes = "200" if is_sanitized() else "60"
        for option, value, work in [("--time-limit", "0.3", CYCLIC), ("--time-limit", "0.3", IN_FLINT),
                                    ("--memory-limit", megabytes, IN_ENGINE)]:
            done = run("eval", option, value, "print 1\n" + work)
            self.assertEqual((done.returncode, done.stdout), (3, "1\n"))
            self.assertRegex(done.stderr, r"^<eval>:2:\d+: the (time|memory) limit")

    def test_exhausted_memory(self):
        if is_sanitized():
            self.skipTest("a sanitizer needs more address space")
        # The first runs out in GMP, and the second in FLINT.
        for work in ["a = 2^900000000; b = a * a; c = b * b", "factors(element(GF(5)[x], x^8000000 + x + 1))"]:
            done = confined("print 1\n" + work)
            self.assertEqual((done.returncode, done.stdout), (3, "1\n"))
            self.assertIn("memory is used up", done.stderr)

    def test_interrupt(self):
        for work in [CYCLIC, IN_FLINT]:
            with subprocess.Popen([PROGRAM, "eval", "print 1\n" + work], stdout=subprocess.PIPE,
                                  stderr=subprocess.PIPE) as process:
                self.assertEqual(process.stdout.readline(), b"1\n")
                time.sleep(0.2)
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.wait(PATIENCE), 130)

    def test_no_progress_in_a_pipe(self):
        self.assertNotIn("pairs left", run("eval", "--time-limit", "2.5", CYCLIC).stderr)

    def test_prompt(self):
        with tempfile.TemporaryDirectory() as home:
            terminal = Terminal(home)
            self.addCleanup(terminal.close)
            terminal.type("R = QQ[x, θ]\n")
            terminal.type("A = matrix(R, [[x^2, 1],\n")
            terminal.type("[θ, 10]])\n", prompt="...> ")
            terminal.type("A\n")
            terminal.expect("[x^2,  1],\r\n  [  θ, 10]")
            terminal.type("half a line\x03")
            terminal.type(CYCLIC + "\n")
            terminal.expect("pairs left")
            terminal.type("\x03", prompt=None)
            terminal.expect("interrupted")
            terminal.type("40 + colu\t(A)\n")
            terminal.expect("\n42")
            terminal.type("help colums\n")
            terminal.expect("did you mean columns?")
            terminal.type("6 * 111\n")
            terminal.type("quit\n")
            self.assertEqual(terminal.process.wait(PATIENCE), 0)

            again = Terminal(home)
            self.addCleanup(again.close)
            again.type("\x10\x10\n")
            again.expect("\n666")

    def test_prompt_drops_no_sign(self):
        with tempfile.TemporaryDirectory() as home:
            terminal = Terminal(home, locale="C")
            self.addCleanup(terminal.close)
            terminal.type("−1 + 20·30\n")
            terminal.expect("\n599")
            # The dot of Latin-1.
            terminal.type("20\udcb730\n")
            terminal.expect("unexpected character")


unittest.main()
