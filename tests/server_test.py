"""Speaks the protocol of `freyd serve`, which docs/gap.md describes.

Usage: server_test.py PROGRAM
"""

import json
import select
import signal
import subprocess
import sys

from endless import EQUATIONS, NAMES

ENDLESS = f'row_basis(read(polynomial_ring(rationals(), {json.dumps(NAMES)}), "{EQUATIONS}"))'


class Client:
    def __init__(self):
        self.process = subprocess.Popen([sys.argv[1], "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        bufsize=0)

    def send(self, line):
        self.process.stdin.write(line.encode() + b"\n")

    def reply(self, is_waiting=True):
        while is_waiting and not select.select([self.process.stdout], [], [], 0.1)[0]:
            self.send("")
        name, status, length = self.process.stdout.readline().decode().split()
        text = b""
        while len(text) < int(length):
            text += self.process.stdout.read(int(length) - len(text))
        return name, status, text.decode()

    def ask(self, request):
        self.send("7 " + request)
        return self.reply()[1:]


def main():
    client = Client()
    ring = 'R = polynomial_ring(rationals(), ["x", "y", "R"]); A = read(R, "x2y, R*x")'
    assert client.ask(ring) == ("ok", "")
    assert client.ask("listing(row_basis(A))") == ("ok", "[[x*R], [x^2*y]]")
    assert client.ask("is_zero(few_rows(syzygies(A)) * A)") == ("ok", "true")

    # A request that fails defines nothing.
    assert client.ask("B = A; A = none; certain_rows(B, [3])") == ("error", "the index 3 does not lie between 1 and 2")
    assert client.ask("stored()") == ("ok", "2")
    for request in ["", "(", "A^2", "x", 'read(R, "A")', "with_row(A, 1, A * transpose(A))", "union_of_rows([])",
                    "reshape(A, 3, 1)", "with_entry(A, 0, 1, 1)", "coordinates_in(A * transpose(A), R)"]:
        assert client.ask(request)[0] == ("error" if request else "ok"), request

    # Silence, a signal and the next request each stop a computation.
    client.send("1 " + ENDLESS)
    assert client.reply(is_waiting=False)[:2] == ("1", "stopped")
    client.send("2 " + ENDLESS)
    while not select.select([client.process.stdout], [], [], 0.1)[0]:
        client.send("")
        client.process.send_signal(signal.SIGINT)
    assert client.reply()[:2] == ("2", "stopped")
    client.send("3 " + ENDLESS + "\n4 rows(A)")
    assert (client.reply()[:2], client.reply()) == (("3", "stopped"), ("4", "ok", "2"))

    assert client.ask("A = none") == ("ok", "") and client.ask("stored()") == ("ok", "1")
    client.send("5 " + ENDLESS)
    client.process.stdin.close()
    assert client.process.wait(timeout=60) == 0


main()
