"""Checks what each layer includes and names, by the table in docs/architecture.md. Usage: check_layers.py [ROOT]"""

import pathlib
import re
import sys

# A header at the top of a layer is public. One in a folder belongs to that layer, with the exceptions here.
PUBLIC = r"(core|rings|localization|categories|files|storage)/\w+\.hpp|\w+\.hpp"
ALLOWED = {
    "core": r"core/.*",
    "rings": r"(core|rings)/.*",
    "localization": r"(core|localization)/.*|rings/(interface/)?\w+\.hpp",
    "rings/interface": r"(core|rings|rings/interface)/\w+\.hpp",
    "categories": r"(core|categories)/.*",
    "files": r"(core|files)/.*",
    "storage": PUBLIC + r"|storage/.*",
    "vocabulary": PUBLIC + r"|core/parsing/.*|vocabulary/.*",
    "cli": PUBLIC + r"|vocabulary/\w+\.hpp|cli/.*",
    "python": PUBLIC + r"|vocabulary/\w+\.hpp|python/.*",
    "examples": PUBLIC,
}
FRONT_ENDS = ("cli", "python", "examples")
# Released headers include this path.
OLD_PATH = "core/detail/lazy.hpp"


def faults(path: str, text: str) -> list[str]:
    layer = max((name for name in ALLOWED if path.startswith(name + "/")), key=len, default=None)
    allowed = [ALLOWED[layer]] if layer else []
    if re.fullmatch(PUBLIC, path):
        allowed.append(PUBLIC)
    found = [f"may not include {header}" for header in re.findall(r'#include [<"]freyd/([^>"]*)', text)
             if not all(re.fullmatch(pattern, header) for pattern in allowed)]
    if layer in FRONT_ENDS and re.search(r"\bdetail::|namespace (freyd::)?detail", text):
        found.append("is a front end, and may not name anything in detail")
    if "#include <flint/" in text and (not path.startswith("rings/") or layer == "rings/interface"):
        found.append("may not include FLINT")
    if "/detail/" in path and path != OLD_PATH:
        found.append("belongs in a folder that is named for its subject")
    return found


def main() -> int:
    root = pathlib.Path(sys.argv[1]) if len(sys.argv) > 1 else pathlib.Path(__file__).parent.parent
    paths = {*root.glob("*.hpp"), *(path for layer in ALLOWED for path in root.glob(layer + "/**/*.[ch]pp"))}
    messages = [f"{path.relative_to(root)} {fault}" for path in sorted(paths)
                for fault in faults(str(path.relative_to(root)), path.read_text())]
    print("\n".join(messages) or f"layers: {len(paths)} files are in order")
    return 1 if messages or not paths else 0


if __name__ == "__main__":
    sys.exit(main())
