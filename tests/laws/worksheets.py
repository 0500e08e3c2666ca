"""Laws, and the random worksheets that come from them. README.md beside this file gives the format."""

import pathlib
import random
import re
from dataclasses import dataclass, field

from rings import Kind

HERE = pathlib.Path(__file__).parent
VARIANTS = ("generators", "ordering", "variables", "opposite")
RENAMED = {"x": "w2", "y": "w1", "z": "w0", "dx": "v2", "dy": "v1"}


@dataclass
class Law:
    name: str
    needs: set[str] = field(default_factory=set)
    only: set[str] = field(default_factory=set)
    lines: list[str] = field(default_factory=list)


def statements(path: pathlib.Path) -> list[str]:
    """The lines that are not comments. A line that is indented by four spaces continues the one before."""
    lines = re.sub(r"\n {4,}", " ", path.read_text()).splitlines()
    return [line.strip() for line in lines if line.strip() and not line.strip().startswith("#")]


def read_laws() -> list[Law]:
    laws: list[Law] = []
    for path in sorted(HERE.glob("*.laws")):
        for line in statements(path):
            word, _, rest = line.partition(" ")
            if word == "law":
                laws.append(Law(rest))
            elif word in ("needs", "only"):
                (laws[-1].needs if word == "needs" else laws[-1].only).update(rest.split())
            else:
                laws[-1].lines.append(line)
    return laws


INPUTS = {line.split(" = ")[0]: line for line in statements(HERE / "inputs.txt")}


def has_traits(kind: Kind, traits: set[str]) -> bool:
    return all(t[1:] not in kind.traits if t.startswith("!") else t in kind.traits for t in traits)


def with_inputs(lines: list[str]) -> list[str]:
    """The lines, after the shared inputs that they use."""
    own = {line.split(" = ")[0] for line in lines if " = " in line}
    for name in reversed(INPUTS):
        if name not in own and any(re.search(rf"(?<![\w$\"]){name}\b(?!\()", line) for line in lines):
            lines = [INPUTS[name], *lines]
    return lines


class Draws:
    """Fills the placeholders. Each line has its own seed, so a variant that needs further inputs shares the rest."""

    def __init__(self, kind: Kind, seed: str) -> None:
        self.kind = kind
        self.seed = seed
        self.random = random.Random(seed)
        small = "noncommutative" in kind.traits
        self.sizes = {letter: self.random.choice((1, 1, 2) if small else (1, 2, 2)) for letter in "mnpr"}
        if self.random.random() < 0.1:
            self.sizes[self.random.choice("mnp")] = 0
        self.sets = [self.random.choice(kind.sets or (("none", "1"),)) for _ in range(2)]
        self.positions = [v for v in kind.variables if "d" + v in kind.variables] or list(kind.variables)

    def polynomial(self, names: list[str], degrees: list[int]) -> str:
        def term(degree: int) -> str:
            coefficient = self.random.choice((1, 1, -1, 2, 3) if names else (2, 4, -3, 6, 8, 9))
            return "*".join([f"({coefficient})", *(self.random.choices(names, k=degree) if names else [])])

        return "(" + " + ".join(map(term, degrees)) + ")"

    def element(self, top: int) -> str:
        top = 1 if "large" in self.kind.traits else top
        count = self.random.choice((1, 2, 2))
        degrees = [0 if self.random.random() < 0.1 else self.random.randint(1, top) for _ in range(count)]
        text = self.polynomial(list(self.kind.variables), degrees)
        divide = self.kind.units and self.random.random() < 0.25
        return f"({self.random.choice(self.kind.units)})^-1*{text}" if divide else text

    def holonomic_ideal(self) -> str:
        """One operator in each pair. With two pairs, a shear then mixes them."""
        def operator(x: str, dx: str) -> str:
            top = self.random.choice([f"{x}*{dx}", f"{x}*({x} - 1)*{dx}", f"{x}*{dx}^2", f"{x}^2*{dx}", dx, x])
            return f"{top} + {self.random.choice(['0', '1', '-1', '2', '-2', '1/2', x + '/3'])}"

        if "y" not in self.positions:
            return f"ideal(R, [{operator('x', 'dx')}, x*dx*({operator('x', 'dx')})*{self.random.choice((0, 0, 1))}])"
        x, dy = self.random.choice([("x", "dy"), ("(x + y)", "(dy - dx)")])
        return f"ideal(R, [{operator(x, 'dx')}, {operator('y', dy)}])"

    def placeholder(self, match: re.Match[str]) -> str:
        letter, shape = match[1], match[2]
        if shape:
            rows, columns = (int(self.sizes.get(size, size)) for size in shape[1:-1].split(","))
            if rows == 0:
                return f"zero_matrix(R, 0, {columns})"

            def entry() -> str:
                return "0" if columns > 1 and self.random.random() < 0.25 else self.fill("$" + letter)

            lists = ("[" + ", ".join(entry() for _ in range(columns)) + "]" for _ in range(rows))
            return "matrix(R, [" + ", ".join(lists) + "])"
        if letter in self.sizes:
            return str(self.sizes[letter])
        if letter in "STst":
            return "(" + self.sets[letter.lower() == "t"][letter.islower()] + ")"
        if letter == "c" and "commutative" not in self.kind.traits:
            return self.polynomial(["(" + c + ")" for c in self.kind.central], [1, 0])
        if letter == "K":
            return str(re.findall(r"(?:rational_functions|field_extension|GF)\([^)]*\)|QQ|ZZ", self.kind.definition)[0])
        if letter in "ov":
            return "[" + ", ".join(self.kind.variables) + "]" if letter == "o" else self.kind.variables[-1]
        if letter == "e":
            return "[" + ", ".join(v for v in self.kind.variables if v not in self.kind.central) + "]"
        if letter == "D":
            return self.holonomic_ideal()
        if letter == "w":
            return "weights(" + ", ".join(str(self.random.randint(-2, 2)) for _ in self.positions) + ")"
        if letter in "hk":
            return self.polynomial(list(self.kind.variables), [1 + (letter == "k")] * 2)
        if letter == "f":
            top = self.random.choice((2, 3))
            return f"(x^{top}*5 + {self.polynomial(self.positions, [self.random.randint(0, 2)])})"
        return self.element({"a": 2, "l": 1, "c": 1}[letter])

    def fill(self, text: str) -> str:
        return re.sub(r"\$([a-zA-Z])(\[\w+,\w+\])?", self.placeholder, text)

    def line(self, text: str, key: str) -> str:
        self.random = random.Random(self.seed + key)
        return self.fill(text)


def rename(text: str, names: dict[str, str]) -> str:
    return re.sub(r'(?<![\w$"])\w+\b(?!\()', lambda word: names.get(word[0], word[0]), text)


def worksheet(law: Law, kind: Kind, seed: int, variant: str = "") -> list[str]:
    """The statements of one instance, with the lines `invariant` and `prints` still in them."""
    draws = Draws(kind, f"{seed} {law.name} {kind.name}")
    body = [draws.line(line, str(i)) for i, line in enumerate(law.lines)]
    if variant:
        body = [line for line in body if not line.startswith(("assert ", "prints "))]
    if variant == "generators":
        twins = {name: name + "2" for name in INPUTS if name + "2" in INPUTS}
        body = [rename(line, twins) for line in body]
    lines = with_inputs(body)
    lines = [draws.line(line, line) for line in lines[:len(lines) - len(body)]] + body

    order = "degrevlex"
    if variant == "ordering":
        weights = [2, 3, 1][:len(kind.variables)]
        order = draws.random.choice(["deglex"] if "noncommutative" in kind.traits else ["lex", f"weighted({weights})"])
    ring = kind.definition.replace("ORDER", order) + ("; R = opposite(opposite(R))" if variant == "opposite" else "")
    step = -1 if variant == "variables" else 1
    text = re.sub(r"(?:\{|weights\()([-\w, ]*)[})]", lambda m: "[" + ", ".join(m[1].split(", ")[::step]) + "]",
                  "\n".join([ring, "O = opposite(R)", *lines]))
    return (rename(text, RENAMED) if variant == "variables" else text).splitlines()
