#!/usr/bin/env python3
"""Time the problems in a directory, and print a Markdown table.

Our figures are medians of whole processes. Each script of a peer runs once, and the least of their own clocks
counts, without start-up.
"""

import argparse
import math
import os
import pathlib
import re
import signal
import statistics
import subprocess
import threading
import time
from typing import NamedTuple, Optional

HERE = pathlib.Path(__file__).parent
PEERS = {".sing": ("Singular", ["Singular", "-q", "--no-warn"]), ".m2": ("Macaulay2", ["M2", "--script"])}


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def run(command: list[str], limit: float) -> Optional[Run]:
    """Nothing if it does not end in time."""
    start = time.perf_counter()
    with subprocess.Popen(["/usr/bin/time", "-f", "@kB %M", *command], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, start_new_session=True) as process:
        timer = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        output = process.communicate()[0]
        timer.cancel()
    seconds = time.perf_counter() - start
    if seconds >= limit:
        return None
    if process.returncode != 0:
        raise SystemExit(f"{' '.join(command)} failed:\n{output}")
    return Run(seconds, int(output.rsplit("@kB ", 1)[1]) / 1024, output)


def median(runs: list[Optional[Run]]) -> float:
    return statistics.median(done.seconds if done else math.inf for done in runs)


def shown(seconds: float, limit: float) -> str:
    return f"> {limit:g}" if seconds >= limit else f"{seconds:.3f}" if seconds < 1 else f"{seconds:.1f}"


def fastest_peer(folder: pathlib.Path, limit: float) -> tuple[float, str]:
    """Its seconds, which are the limit if none ends, and its name. A script that fails does not count."""
    best = (limit, "")
    for script in sorted(path for path in folder.iterdir() if path.suffix in PEERS):
        name, peer = PEERS[script.suffix]
        # Start-up and the input get two seconds beyond the time to beat.
        done = run([*peer, str(script)], min(limit, best[0] + 2))
        clock = re.search(r"^@ms (\d+)", done.output, re.M) if done and "   ? " not in done.output else None
        best = min((best[0], best[1] or name), (max(int(clock[1]), 1) / 1000, name) if clock else (math.inf, name))
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directory", nargs="?", type=pathlib.Path, default=HERE / "problems")
    parser.add_argument("--freyd", default=str(HERE.parent / "build/freyd"))
    parser.add_argument("--only", default="", help="a regular expression for the names of problems")
    parser.add_argument("--seconds", type=float, default=60, help="the limit for each run")
    parser.add_argument("--floor", type=float, default=0, help="in a ratio, a time counts as at least this")
    parser.add_argument("--repeat", type=int, default=5)
    parser.add_argument("--peers", action="store_true", help="time Singular and Macaulay2 too")
    parser.add_argument("--certify", action="store_true", help="time --certify too")
    arguments = parser.parse_args()
    limit = arguments.seconds
    heads = ["Problem", "Freyd, s", "MB", "One thread, s", "Gain of threads"]
    heads += ["Certified, s"] * arguments.certify + ["Peer", "Peer, s", "Ratio"] * arguments.peers
    print("| " + " | ".join(heads) + " |\n|" + " --- |" * len(heads))
    ratios = []
    for worksheet in sorted(arguments.directory.glob("*/problem.freyd")):
        if not re.search(arguments.only, worksheet.parent.name):
            continue
        command = [arguments.freyd, "run", str(worksheet)]
        default: list[Optional[Run]] = []
        single: list[Optional[Run]] = []
        # The two settings take turns, so that a slow spell of the machine hits both.
        while len(default) < arguments.repeat and (not default or median(default) < 3):
            default.append(run(command, limit))
            single.append(run([*command, "--threads", "1"], limit) if default[-1] else None)
        ours = median(default)
        cells = [worksheet.parent.name, shown(ours, limit), f"{max(r.megabytes if r else 0 for r in default):.0f}",
                 shown(median(single), limit), f"{median(single) / ours:.2f}"]
        if arguments.certify:
            cells.append(shown(median([run([*command, "--certify"], limit)]), limit))
        if arguments.peers:
            theirs, name = fastest_peer(worksheet.parent, limit)
            ratios.append(max(theirs, arguments.floor) / max(min(ours, limit), arguments.floor))
            cells += [name, shown(theirs, limit), f"{'' if theirs < limit else '> '}{ratios[-1]:.1f}"]
        print("| " + " | ".join(cells) + " |", flush=True)
    if ratios:
        mean = statistics.geometric_mean(min(ratio, 100) for ratio in ratios)
        print(f"\nGeometric mean {mean:.1f}, with each ratio counted as at most 100. Least ratio {min(ratios):.1f}.")


if __name__ == "__main__":
    main()
