"""The command line of the programs that write problems: FOLDER [SEED]."""

import pathlib
import sys
from collections.abc import Callable, Iterable


def singular(setting: str, command: str, answer: str) -> str:
    return (f'system("--ticks-per-sec", 1000);\n{setting}\nint start = rtimer;\n{command};\n'
            f'"@ms " + string(rtimer - start);\n"@answer " + string({answer});\nquit;\n')


def macaulay2(setting: str, command: str, answer: str) -> str:
    return (f'{setting}\nseconds = first elapsedTiming ({command});\n'
            f'print("@ms " | toString round(1000*seconds));\nprint("@answer " | toString({answer}));\n')


def write_problems(usage: str | None, problems: Callable[[int], Iterable[tuple[str, dict[str, str]]]]) -> None:
    """For a seed, `problems` gives the name of each folder and the texts of its files."""
    if len(sys.argv) not in (2, 3):
        sys.exit(usage)
    for name, files in problems(int(sys.argv[2]) if len(sys.argv) > 2 else 1):
        folder = pathlib.Path(sys.argv[1]) / name
        folder.mkdir(parents=True, exist_ok=True)
        for file, text in files.items():
            (folder / file).write_text(text)
