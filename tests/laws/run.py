#!/usr/bin/env python3
"""Tries each law on each kind of ring, with seeded random input. Words select laws, and --ring selects rings."""

import argparse
import collections
import concurrent.futures
import json
import os
import re
import subprocess
import sys
import tempfile
import zlib
from dataclasses import dataclass

from rings import KINDS, Kind
from worksheets import RENAMED, VARIANTS, Law, has_traits, read_laws, rename, worksheet


class Stopped(Exception):
    def __init__(self, verdict: str, report: str) -> None:
        self.verdict = verdict
        self.report = report


@dataclass
class Runner:
    program: str
    seconds: float
    every_variant: bool
    certify: bool

    def run(self, lines: list[str]) -> list[str]:
        """What the worksheet prints."""
        text = "\n".join(re.sub("^(invariant|prints) ", "print ", line) for line in lines)
        options = ["--json", "--threads", "1", "--time-limit", str(self.seconds)] + ["--certify"] * self.certify
        with tempfile.TemporaryDirectory() as directory:
            done = subprocess.run([self.program, *options, "run", "-"], input=text, cwd=directory,
                                  capture_output=True, text=True)
        if done.returncode == 0:
            return [json.loads(line)["text"] for line in done.stdout.splitlines()]
        refused = done.returncode in (2, 3) and "internal error" not in done.stderr
        verdict = "slow" if "time limit" in done.stderr else "refused" if refused else "failed"
        raise Stopped(verdict, f"{text}\nstatus {done.returncode}: {done.stderr}")

    def check(self, law: Law, kind: Kind, seed: int) -> None:
        lines = worksheet(law, kind, seed)
        questions = [line.split(" ", 1) for line in lines if line.startswith(("invariant ", "prints "))]
        answers = list(zip(questions, self.run(lines)))
        claims = [f"assert {value} == {text}" for (word, value), text in answers if word == "prints"]
        invariants = [(value, text) for (word, value), text in answers if word == "invariant"]
        turn = zlib.crc32(f"{seed} {law.name} {kind.name}".encode()) % len(VARIANTS)
        for variant in () if not invariants else VARIANTS if self.every_variant else VARIANTS[turn:turn + 1]:
            for (value, text), other in zip(invariants, self.run(worksheet(law, kind, seed, variant)), strict=True):
                other = rename(other, {new: old for old, new in RENAMED.items()})
                if other != text:
                    claims.append(f"assert {value} == {other}  # from other {variant}")
        if claims:
            try:
                self.run([line for line in lines if not line.startswith("assert ")] + claims)
            except Stopped as stop:
                raise Stopped("slow" if stop.verdict == "slow" else "failed", stop.report) from None

    def verdict(self, case: tuple[Law, Kind, int]) -> tuple[str, str]:
        law, kind, seed = case
        try:
            self.check(law, kind, seed)
        except Stopped as stop:
            promised = stop.verdict == "refused" and has_traits(kind, law.needs)
            return "failed" if promised else stop.verdict, f"== {law.name}; {kind.name}; seed {seed}\n{stop.report}"
        return "passed", ""


def lawless_functions(program: str, laws: list[Law]) -> list[str]:
    """The functions of the vocabulary that no law calls on a ring where it must not be refused."""
    page = subprocess.run([program, "help", "--markdown"], capture_output=True, text=True, check=True).stdout
    names = re.findall(r"^\| `(\w+)\(", page, re.M)
    assert len(names) > 100, "the vocabulary was not found"
    text = " ".join(line for law in laws if any(has_traits(kind, law.needs | law.only) for kind in KINDS)
                    for line in law.lines)
    return sorted(set(names) - set(re.findall(r"(\w+)\(", text)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("words", nargs="*")
    parser.add_argument("--ring", default="")
    parser.add_argument("--seed", type=int, default=int(os.environ.get("FREYD_SEED", "0")))
    parser.add_argument("--rounds", type=int, default=1, help="the number of seeds; above 1, all variants are tried")
    parser.add_argument("--skip-after", type=float, metavar="SECONDS", help="count a slower case, and do not fail it")
    parser.add_argument("--certify", action="store_true")
    arguments = parser.parse_args()
    runner = Runner(os.path.abspath(arguments.program), arguments.skip_after or 600, arguments.rounds > 1,
                    arguments.certify)
    laws = read_laws()
    tally: collections.Counter[str] = collections.Counter()
    for name in lawless_functions(runner.program, laws):
        print(f"== the function {name} has no law")
        tally["failed"] += 1
    cases = [(law, kind, seed) for seed in range(arguments.seed, arguments.seed + arguments.rounds)
             for law in laws if all(word in law.name for word in arguments.words)
             for kind in KINDS if arguments.ring in kind.name and has_traits(kind, law.only)]
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        for verdict, report in pool.map(runner.verdict, cases):
            verdict = "failed" if verdict == "slow" and not arguments.skip_after else verdict
            tally[verdict] += 1
            if verdict in ("failed", "slow"):
                print(report if verdict == "failed" else report.split("\n")[0] + ": too slow", flush=True)
    print(f"{tally['refused']} refused where that is allowed, {tally['slow']} too slow")
    print(f"{tally['passed']} passed, {tally['failed']} failed")
    return 1 if tally["failed"] or not tally["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())
