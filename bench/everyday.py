"""Writes problems over number fields, determinants and sheaf cohomology, with the peers' scripts.

Usage: everyday.py FOLDER [SEED]
"""

import itertools
import pathlib
import random
import re
from collections.abc import Iterator

from problem_folders import macaulay2, singular, write_problems

EXAMPLES = pathlib.Path(__file__).parent.parent / "examples"
FIELDS = {"sqrt5": (0, "a^2 - 5"), "sextic": (0, "a^6 + a^4 - 2*a + 3"), "gf256": (2, "a^8 + a^4 + a^3 + a^2 + 1")}
Files = dict[str, str]


def form(draw: random.Random, names: list[str], degree: int, coefficients: list[str]) -> str:
    monomials = itertools.combinations_with_replacement(names, degree)
    return " + ".join(f"({draw.choice(coefficients)})*{'*'.join(m)}" for m in monomials)


def katsura(n: int, constants: list[str]) -> list[str]:
    """With other constants than 1, which make the field matter. Nothing is collected, as 2 may be 0."""
    def u(i: int) -> str:
        return f"u{abs(i)}" if abs(i) <= n else "0"

    sums = [" + ".join(f"{constants[i > m - i]}*{u(i)}*{u(m - i)}" for i in range(m - n, n + 1)) for m in range(n)]
    return [f"{s} - u{m}" for m, s in enumerate(sums)] + [
        " + ".join(f"{constants[i > 0]}*{u(i)}" for i in range(-n, n + 1)) + " - 1"]


def over_field(field: str, names: list[str], polynomials: list[str], question: str) -> Files:
    characteristic, minimal = FIELDS[field]
    variables, generators = ", ".join(names), ", ".join(polynomials)
    ours = (f"K = field_extension({'GF(2)' if characteristic else 'QQ'}, a, {minimal})\nR = K[{variables}]\n"
            f"I = ideal(R, [{generators}])\n")
    rings = {"minpoly": f"ring R = ({characteristic}, a), ({variables}), dp; minpoly = {minimal};"}
    if characteristic:
        rings["tables"] = f"ring R = (256, a), ({variables}), dp;"
    modular = [] if characteristic else ["nfmodStd" if question == "basis" else "nfmodSyz"]
    methods = (["std", "slimgb"] if question == "basis" else ["syz"]) + modular
    call = "size(groebner_basis(I))" if question == "basis" else "rows(syzygies(generators(I)))"
    libraries = 'LIB "nfmodstd.lib"; LIB "nfmodsyz.lib"; option(redSB);'
    return {"problem.freyd": f"{ours}{call}\n"} | {
        f"{method}_{name}.sing": singular(f"{libraries}\n{ring}\nideal I = {generators};",
                                          f"def G = {method}(I)", "size(G)")
        for name, ring in rings.items() for method in methods}


def of_matrix(characteristic: int, names: list[str], rows: list[list[str]], k: int) -> Files:
    """The k-minors, or the determinant."""
    n, variables = len(rows), ", ".join(names)
    nested = ", ".join("[" + ", ".join(row) + "]" for row in rows)
    setting = f"ring R = {characteristic}, ({variables}), dp; matrix A[{n}][{n}] = {', '.join(sum(rows, []))};"
    m2 = (f"R = {f'ZZ/{characteristic}' if characteristic else 'QQ'}[{variables}]; "
          f"A = matrix {{{nested.replace('[', '{').replace(']', '}')}}};")
    call = "degree(determinant(A))" if k == n else f"rows(generators(minors({k}, A)))"
    theirs = ["det(A)", 'det(A, "SBareiss")'] if k == n else [f"minor(A, {k})", f'minor(A, {k}, "Laplace")']
    return {"problem.freyd": f"R = {f'GF({characteristic})' if characteristic else 'QQ'}[{variables}]\n"
                             f"A = matrix(R, [{nested}])\n{call}\n"} | {
        f"method{i}.sing": singular(setting, f"def d = {command}", "size(d)") for i, command in enumerate(theirs)} | {
        f"{method.lower()}.m2": macaulay2(m2, f"d = minors({k}, A, Strategy => {method})", "numgens d")
        for method in ("Bareiss", "Cofactor")}


def horrocks_mumford() -> Files:
    ours = (EXAMPLES / "horrocks_mumford.freyd").read_text()
    alpha, beta = (text.replace("[", "{").replace("]", "}") for text in re.findall(r"matrix\(R, (\[\n[^)]*)\)", ours))
    setting = f"R = QQ[x_0..x_4]; alpha = sub(matrix {alpha}, R); beta = sub(transpose matrix {beta}, R);"
    module = ("d3 = koszul(3, vars R) ** R^{2}; W = coker(koszul(4, vars R) ** R^{2}); "
              "F = prune homology(map(R^5, W ++ W, alpha * (d3 ++ d3)), map(W ++ W, R^{5:-1}, beta)); ")
    return {"problem.freyd": ours,
            "tate.m2": macaulay2('needsPackage "BGG"; ' + setting,
                                 module + "T = cohomologyTable(sheaf F, -7, 4)", "rank F"),
            "duality.m2": macaulay2(setting, module + "S = sheaf F; T = table(5, 12, (i, d) -> rank HH^i(S(d - 7)))",
                                    "T")}


def quintic(characteristic: int, f: str | None) -> Files:
    ours = (EXAMPLES / "quintic.freyd").read_text()
    f = f or str(re.findall(r"^f = (.*)", ours, re.M)[0])
    ours = re.sub(r"^f = .*", f"f = {f}", ours, flags=re.M)
    ours = ours.replace("QQ", f"GF({characteristic})" if characteristic else "QQ")
    setting = f"R = {f'ZZ/{characteristic}' if characteristic else 'QQ'}[x_0..x_4]; X = Proj(R/({f}));"
    command = "W = cotangentSheaf X; h = (apply(4, i -> rank HH^i(OO_X)), rank HH^1(W), rank HH^2(W))"
    return {"problem.freyd": ours, "cohomology.m2": macaulay2(setting, command, "h")}


def problems(seed: int) -> Iterator[tuple[str, Files]]:
    draw = random.Random(seed)
    numbers = [str(k) for k in range(-9, 10)]
    for field in FIELDS:
        names = [f"u{i}" for i in range(7)]
        if field != "gf256":
            yield f"field_katsura6_{field}", over_field(field, names, katsura(6, ["1", "1"]), "basis")
        yield f"field_katsura6_twisted_{field}", over_field(field, names, katsura(6, ["1", "a"]), "basis")
        if field == "gf256":
            larger = katsura(8, ["1", "a"])
            yield "field_katsura8_twisted_gf256", over_field(field, names + ["u7", "u8"], larger, "basis")
        scalars = ["1", "-1", "3", "a", "a + 1", "a^2 - a"]
        count, size = (7, 6) if field == "gf256" else (6, 4)
        forms = [form(draw, names[:size], 2, scalars) for _ in range(count)]
        yield f"field_syzygies_{field}", over_field(field, names[:size], forms, "syzygies")
    for count, characteristic in ((3, 0), (5, 32003), (7, 0)):
        names = [f"x{i}" for i in range(count)]
        rows = [[form(draw, names, 1, numbers) for _ in range(9)] for _ in range(9)]
        yield f"determinant_9x9_in_{count}_variables", of_matrix(characteristic, names, rows, 9)
    for n, k in ((6, 3), (8, 4)):
        generic = [[f"x{i}{j}" for j in range(n)] for i in range(n)]
        yield f"minors_{k}_of_{n}x{n}", of_matrix(0, sum(generic, []), generic, k)
    yield "sheaf_horrocks_mumford", horrocks_mumford()
    yield "sheaf_quintic", quintic(0, None)
    yield "sheaf_quintic_dense", quintic(32003, form(draw, [f"x_{i}" for i in range(5)], 5, numbers))


if __name__ == "__main__":
    write_problems(__doc__, problems)
