"""The Bernstein-Sato polynomials of a family of curves, on Dask, with a time limit for each.

Usage: sweep.py FOLDER [ADDRESS OF A SCHEDULER]

Each result is saved as it arrives. A second run computes only those that are missing.
"""

import pathlib
import sys
from collections.abc import Callable, Mapping
from typing import Any

import distributed

import freyd as fr

dask: Any = distributed  # Its functions have no type annotations.


def within(seconds: float, question: Callable[[Any], object], problem: object) -> object:
    with fr.options(time_limit=seconds, threads=1):
        return question(problem)


def sweep(client: distributed.Client, question: Callable[[Any], object], problems: Mapping[str, object],
          folder: pathlib.Path, seconds: float) -> dict[str, str]:
    """Saves each answer under the name of its problem. Returns why the others have none."""
    folder.mkdir(parents=True, exist_ok=True)
    futures = {dask.Client.submit(client, within, seconds, question, problem, pure=False): name
               for name, problem in problems.items() if not (folder / f"{name}.json").exists()}
    failures = {}
    for future in dask.as_completed(futures):
        try:
            fr.save(future.result(), folder / f"{futures[future]}.json")
        # Dask gives the work of a dead worker to another, until one problem has ended several.
        except (fr.Error, MemoryError, distributed.KilledWorker) as error:
            failures[futures[future]] = "its worker died" if isinstance(error, distributed.KilledWorker) else str(error)
    return failures


def main(folder: pathlib.Path, address: str | None) -> None:
    D = fr.weyl_algebra(fr.QQ, ["x", "y"], ["dx", "dy"], central=["s"])
    x, y, *_ = D.gens()
    curves = {f"reiffen_{p}_{q}": x**p + y**q + x * y**(q - 1) for p in (4, 5) for q in range(p + 1, p + 3)}
    local = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with dask.Client(address) if address else dask.Client(**local) as client:
        failures = sweep(client, fr.bernstein_polynomial, curves, folder, seconds=60)
    for name in curves:
        print(name, failures.get(name) or fr.roots(fr.restore(folder / f"{name}.json"))[0][0])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(pathlib.Path(sys.argv[1]), sys.argv[2] if len(sys.argv) > 2 else None)
