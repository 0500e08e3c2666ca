"""Sweeps on a cluster on loopback."""

import os
import subprocess
import sys

import distributed
from support import ROOT, L, x, y

import freyd as fr


def test_a_sweep_keeps_its_results_when_workers_die(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(sys.path))
    import sweep

    def question(problem):
        if problem == "fatal" or problem == "fatal once" and not (tmp_path / "died").exists():
            (tmp_path / "died").touch()
            os._exit(1)
        if problem == "endless":
            return fr.factors(fr.GF(32003)["t"]("t^600011 + t^77 + 5"))
        return "survived" if problem == "fatal once" else fr.milnor_number(problem)

    curves = {str(k): L(x**3 + y**k) for k in range(2, 8)}
    folder = tmp_path / "results"
    with distributed.Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        assert sweep.sweep(client, question, {**curves, "again": "fatal once"}, folder, 60) == {}
        failures = sweep.sweep(client, question, dict.fromkeys(curves, "fatal") | {"a": "fatal"}, folder, 60)
        failures |= sweep.sweep(client, question, {"b": "endless"}, folder, 0.3)
    assert failures == {"a": "its worker died", "b": "the time limit was reached"}
    assert {path.stem: fr.restore(path) for path in folder.iterdir()} == {
        "again": "survived", **{str(k): 2 * (k - 1) for k in range(2, 8)}}


def test_the_example(tmp_path):
    done = subprocess.run([sys.executable, ROOT / "examples/sweep.py", tmp_path], capture_output=True, text=True)
    assert done.stdout.split()[1::2] == ["-9/20", "-5/12", "-11/30", "-12/35"], done.stderr
