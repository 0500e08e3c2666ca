"""The settings under which computations run."""

import contextlib
import contextvars
import math
import os
import pathlib
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from . import _core
from ._errors import InvalidInput


class Progress(NamedTuple):
    """The state of a computation that has run for over a second, and of its current Gröbner basis."""
    seconds: float
    degree: int
    pairs_left: int
    primes_used: int


Reporter = Callable[[Progress | None], None]
_shown = threading.local()


def show_in_notebook(progress: Progress | None) -> None:
    """Keeps one line up to date, and removes it at the end. Outside a notebook it does nothing."""
    ipython: Any = sys.modules.get("IPython")
    if ipython is None or getattr(ipython.get_ipython(), "kernel", None) is None:
        return
    line = {} if progress is None else {"text/plain": (
        f"{progress.seconds:.0f} s: degree {progress.degree}, {progress.pairs_left} pairs left, "
        f"{progress.primes_used} primes used")}
    handle = getattr(_shown, "handle", None)
    if handle is not None:
        handle.update(line, raw=True)
    elif line:
        handle = ipython.display.display(line, raw=True, display_id=True)
    _shown.handle = handle if line else None


def machine_megabytes() -> int:
    """Nine tenths of the memory of the machine or container. Past all of it, the system would end the interpreter."""
    sizes = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with contextlib.suppress(OSError, ValueError):
            sizes.append(int(pathlib.Path("/sys/fs/cgroup", name).read_text()))
    return min(sizes) * 9 // 10 >> 20


class Settings(_core.Settings):
    def __init__(self, certify: bool, threads: int, deadline: float, megabytes: int, routes: Sequence[str],
                 report: Reporter | None) -> None:
        def relay(state: tuple[float, int, int, int] | None) -> None:
            if report:
                report(state and Progress(*state))

        seconds = None if deadline == math.inf else deadline - time.monotonic()
        super().__init__(certify, threads, seconds, megabytes, routes, relay if report else None)
        self.certify, self.threads, self.deadline, self.megabytes = certify, threads, deadline, megabytes
        self.routes, self.report = routes, report


current = contextvars.ContextVar(
    "freyd.options", default=Settings(False, 0, math.inf, machine_megabytes(), [], show_in_notebook))
_core.use_settings_from(current)


@contextlib.contextmanager
def options(*, certify: bool | None = None, threads: int | None = None, time_limit: float | None = None,
            memory_limit: int | None = None, routes: Sequence[str] | None = None,
            progress: Reporter | bool | None = None) -> Iterator[None]:
    """Settings for all that this thread or task computes in the block. What is left out stays as it is.

    certify: trust no probabilistic step.
    threads: the most threads to use; 0 means one for each core.
    time_limit: seconds from the start of the block, past which calls raise Interrupted. Outer limits still hold.
    memory_limit: the same for the megabytes of the whole process.
    routes: algorithms to force, such as "closure=associated_primes".
    progress: False for none, True for a line in notebooks, or a function. It gets a Progress twice a second, and
        then None.
    """
    for name, value, top in (("threads", threads, 1 << 16), ("memory_limit", memory_limit, 1 << 40)):
        if value is not None and not (isinstance(value, int) and 0 <= value <= top):
            raise InvalidInput(f"{name} must be an integer from 0 to {top}, and is {value!r}")
    if time_limit is not None and not time_limit >= 0:
        raise InvalidInput(f"time_limit must be a number of seconds, and is {time_limit!r}")
    outer = current.get()
    token = current.set(Settings(
        outer.certify if certify is None else bool(certify),
        outer.threads if threads is None else threads,
        outer.deadline if time_limit is None else min(outer.deadline, time.monotonic() + time_limit),
        outer.megabytes if memory_limit is None else min(outer.megabytes, memory_limit),
        outer.routes if routes is None else list(routes),
        outer.report if progress is None else show_in_notebook if progress is True else progress or None))
    try:
        yield
    finally:
        current.reset(token)
