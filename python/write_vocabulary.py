"""Writes the functions and classes of the package, and their stubs, from the table of the vocabulary.

Usage: write_vocabulary.py FREYD FOLDER
"""

import json
import keyword
import pathlib
import re
import subprocess
import sys
import textwrap
from typing import Any

Shape = Any
Entry = dict[str, Any]

# Python has its own.
LEFT_OUT = {"set", "size"}
# What a parameter takes, and what a result is.
BUILT_IN = {"anything": ("object", "Any"), "integer": ("int", "int"), "natural number": ("int", "int"),
            "number": ("int | Fraction", "int | Fraction"), "boolean": ("bool", "bool"), "string": ("str", "str"),
            "none": ("None", "None"), "infinity": ("float", "float"), "name": ("str | Element", "str"),
            "path": ("_habits.Path", "str"), "equation": ("str", "str"), "element": ("ElementLike", "Element"),
            "ordering": ("str | MonomialOrder", "MonomialOrder")}
# The names that C++ has for them.
RENAMED = {"denominator set": "MultiplicativeSet", "ordering": "MonomialOrder", "series": "HilbertSeries",
           "page": "SpectralPage", "Bernstein-Sato polynomial": "BernsteinPolynomial",
           "object of a Serre quotient": "QuotientObject", "generalized morphism": "QuotientMorphism",
           "morphism of sheaves": "SheafMorphism"}
OPERATORS = {"+": ("add", "sub"), "*": ("mul",), "/": ("truediv",), "^": ("pow",)}
HEADER = """# Written from the table of the vocabulary.
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias, overload

from . import _core, _habits
"""
ELEMENT_LIKE = "ElementLike: TypeAlias = Element | int | Fraction | str | _habits.Foreign\n"


def class_name(type_name: str) -> str:
    if type_name in RENAMED:
        return RENAMED[type_name]
    words = re.sub("(.*) of sheaves", r"sheaf \1", re.sub("(.*) in a Serre quotient", r"quotient \1", type_name))
    return "".join(word.capitalize() for word in words.split())


def annotation(shape: Shape, is_result: bool) -> str:
    if isinstance(shape, str):
        return BUILT_IN[shape][is_result] if shape in BUILT_IN else class_name(shape)
    if "list" in shape:
        item = annotation(shape["list"], is_result)
        if is_result:
            return f"list[{item}]"
        return f"Iterable[{item}]" + {"tuple[str | Element, ElementLike]": " | Mapping[Any, ElementLike]",
                                      "Iterable[ElementLike]": " | _habits.Foreign"}.get(item, "")
    parts = [annotation(part, is_result) for part in shape.get("tuple") or shape["either"]]
    return f"tuple[{', '.join(parts)}]" if "tuple" in shape else " | ".join(parts)


def plain_types(shape: Shape) -> set[str]:
    if isinstance(shape, str):
        return {shape}
    return plain_types(shape["list"]) if "list" in shape else set().union(*map(plain_types, *shape.values()))


def shapes_of(form: Entry) -> list[Shape]:
    return [parameter["type"] for parameter in form["parameters"]]


def overloads(name: str, signatures: list[str], indent: str = "") -> str:
    distinct = list(dict.fromkeys(signatures))
    mark = f"{indent}@overload\n" * (len(distinct) > 1)
    return "".join(f"{mark}{indent}def {name}{signature}: ...\n" for signature in distinct)


def signature(form: Entry) -> str:
    parameters = [(p["name"] + "_" * keyword.iskeyword(p["name"]), annotation(p["type"], False), p["keyword"])
                  for p in form["parameters"]]
    keywords = [f"{name}: {kind} | None = None" for name, kind, is_keyword in parameters if is_keyword]
    listed = [f"{name}: {kind}" for name, kind, is_keyword in parameters if not is_keyword] + ["/"]
    return f"({', '.join(listed + ['*'] * bool(keywords) + keywords)}) -> {annotation(form['result'], True)}"


def function_texts(entry: Entry) -> tuple[str, str]:
    """Its definition and its stub."""
    name = entry["name"]
    signatures = [signature(form) for form in entry["forms"] if "set" not in shapes_of(form)]
    forms = "".join(f"    {name}{text.replace(', /', '').replace('_habits.', '')}\n" for text in signatures)
    manual = (f"{textwrap.fill(entry['summary'], 100)}\n\nForms:\n{forms}\n"
              f"Example, as a worksheet:\n{textwrap.indent(entry['example'], '    ')}")
    has_keywords = any(p["keyword"] for form in entry["forms"] for p in form["parameters"])
    given, method = ("*arguments, **keywords", "call_with") if has_keywords else ("*arguments", "call")
    definition = (f'_{name}_call = _core.Caller("{name}").{method}\ndef {name}({given}):\n    {manual!r}\n'
                  f"    return _{name}_call({given.replace('*', '')})\n")
    stub = overloads(name, signatures).replace(": ...\n", f":\n    {entry['summary']!r}\n")
    return definition, stub


def methods_of(type_name: str, table: dict[str, Entry]) -> dict[str, tuple[str, list[str]]]:
    """For each operator method, what defines it and its signatures."""
    methods: dict[str, tuple[str, list[str]]] = {}

    def add(method: str, body: str, form: Entry, *others: str) -> None:
        parameters = ", ".join(["self", *(f"other: {other}" for other in others), "/"])
        _, signatures = methods.setdefault(f"__{method}__", (body, []))
        signatures.append(f"({parameters}) -> {annotation(form['result'], True)}")

    for form in table["-"]["forms"]:
        if shapes_of(form) == [type_name]:
            add("neg", '_habits.unary("-")', form)
    for sign, names in OPERATORS.items():
        for form, name in ((form, name) for form in table[sign]["forms"] for name in names):
            left, right = shapes_of(form)
            call = "subtract" if name == "sub" else sign
            if name == "sub" and "__neg__" not in methods:
                continue
            if left == type_name:
                operand = {"element": "Element | int | Fraction", "number": "int"}.get(right) or class_name(right)
                add(name, f'_habits.binary("{call}")', form, operand)
            if (left, right) == ("element", type_name):
                add("r" + name, f'_habits.binary("{call}", True)', form, "int | Fraction")
    for form in table["[]"]["forms"] if type_name != "matrix" else ():
        first, *indices = shapes_of(form)
        if first == type_name:
            add("getitem", "_habits.by_degree", form, "int" if len(indices) == 1 else "tuple[int, int]")
    return methods


def class_texts(type_name: str, table: dict[str, Entry], habits: str) -> tuple[str, str]:
    name = class_name(type_name)
    own = [found for found in re.findall(r"^class (\w+)Habits", habits, re.M)
           if found == name or (found == "SpectralSequence" and name.endswith(found))]
    is_comparable = any(shapes_of(form) == [type_name] * 2 for form in table["=="]["forms"])
    head = f"class {name}(_habits.{own[0] + 'Habits' if own else 'Comparable' if is_comparable else 'Value'}):\n"
    head += f"    'The type \"{type_name}\" of the vocabulary.'\n"
    methods = methods_of(type_name, table)
    # Indices without an end would make a loop endless.
    endless = "    __iter__ = None\n" * ("__getitem__" in methods or name == "Ring")
    definition = (f'{head}    __slots__ = ()\n    __module__ = "freyd"\n{endless}'
                  + "".join(f"    {method} = {body}\n" for method, (body, _) in methods.items())
                  + f'_core.register_class("{type_name}", {name})\n')
    return definition, head + "".join(overloads(method, forms, "    ") for method, (_, forms) in methods.items())


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    printed = subprocess.run([sys.argv[1], "help", "--json"], capture_output=True, check=True).stdout
    table = {entry["name"]: entry for entry in json.loads(printed)}
    functions = [name for name, entry in table.items() if entry["topic"] and name not in LEFT_OUT]
    results = {name for entry in table.values() for form in entry["forms"] for name in plain_types(form["result"])}
    types = sorted(results - LEFT_OUT - (BUILT_IN.keys() - {"element", "ordering"}))
    habits = (pathlib.Path(__file__).parent / "freyd/_habits.py").read_text(encoding="utf-8")
    texts = [class_texts(name, table, habits) for name in types] + [function_texts(table[name]) for name in functions]
    exported = f"__all__ = {['ElementLike', *map(class_name, types), *functions]}\n"
    # Where forms overlap, the first that fits is called, as it is the first overload that fits.
    overlaps = '# mypy: disable-error-code="overload-overlap, overload-cannot-match"\n'
    for k, suffix in enumerate(("py", "pyi")):
        text = "\n".join([overlaps * k + HEADER, exported, *(pair[k] for pair in texts), ELEMENT_LIKE])
        pathlib.Path(sys.argv[2], "_vocabulary." + suffix).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
