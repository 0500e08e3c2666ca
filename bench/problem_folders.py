"""The command line of the programs that write problems: FOLDER [SEED]."""

import pathlib
import sys
from collections.abc import Callable, Iterable


def write_problems(usage: str | None, problems: Callable[[int], Iterable[tuple[str, dict[str, str]]]]) -> None:
    """For a seed, `problems` gives the name of each folder and the texts of its files."""
    if len(sys.argv) not in (2, 3):
        sys.exit(usage)
    for name, files in problems(int(sys.argv[2]) if len(sys.argv) > 2 else 1):
        folder = pathlib.Path(sys.argv[1]) / name
        folder.mkdir(parents=True, exist_ok=True)
        for file, text in files.items():
            (folder / file).write_text(text)
