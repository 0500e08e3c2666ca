#!/usr/bin/env python3
"""Writes seeded problems on resolutions for Freyd, Singular and Macaulay2. Usage: resolutions.py FOLDER [SEED]"""

import dataclasses
from collections.abc import Iterator

import graded_families as families
from graded_families import Module
from problem_folders import write_problems


@dataclasses.dataclass
class Problem:
    """`maps` asks for a minimal resolution up to the step, `betti` for its ranks alone. The other questions ask for
    the generators, dimension and multiplicity of Ext^step(M, R), Ext^step(M, M) or Tor_step(M, M)."""
    module: Module
    question: str
    step: int

    def worksheet(self) -> str:
        M, n = self.module, self.step
        text = f"S = {f'GF({M.characteristic})' if M.characteristic else 'QQ'}[{', '.join(M.variables())}]\n"
        text += f"R = S / ideal(S, [{', '.join(M.modulus)}])\n" if M.modulus else "R = S\n"
        text += f"M = cokernel(matrix(R, [{M.listed('[]')}]))\n"
        if self.question == "maps":
            ranks = ", ".join(f"rows(matrix(differential(F, {i})))" for i in range(1, n + 1))
            return text + f"F = resolution(M)\n[columns(matrix(differential(F, 1))), {ranks}]\n"
        if self.question == "betti":
            return text + f"betti_numbers(M, {n})\n"
        value = {"dual": f"ext({n}, M)", "ext": f"ext({n}, M, M)", "tor": f"tor({n}, M, M)"}[self.question]
        return text + f"E = {value}\nH = hilbert_series(E)\n[columns(relations(E)), dimension(H), multiplicity(H)]\n"

    def macaulay2(self, command: str, answer: str) -> str:
        M = self.module
        text = f"S = {f'ZZ/{M.characteristic}' if M.characteristic else 'QQ'}[{', '.join(M.variables())}];\n"
        text += f"R = S / ideal({', '.join(M.modulus)});\n" if M.modulus else "R = S;\n"
        text += f"M = coker map(R^{len(M.rows[0])}, , transpose matrix(R, {{{M.listed('{}')}}}));\n"
        return text + (f'clock = elapsedTiming ({command});\n<< "@ms " << floor(1000 * clock#0) << endl;\n'
                       f'<< "@answer " << toString({answer}) << endl;\n')

    def singular(self, command: str) -> str:
        M = self.module
        text = f'system("--ticks-per-sec", 1000);\nring S = {M.characteristic}, ({", ".join(M.variables())}), dp;\n'
        text += f"qring R = std(ideal({', '.join(M.modulus)}));\n" if M.modulus else ""
        text += f"module N = {M.listed('[]')};\n" if len(M.rows[0]) > 1 else f"ideal N = {M.listed('()')};\n"
        return text + (f"int start = rtimer;\nresolution F = {command};\nintmat B = betti(F);\n"
                       f'"@ms " + string(rtimer - start);\nintvec b; b[{self.step + 1}] = 0; int i; int j;\n'
                       "for (i = 1; i <= ncols(B) && i <= size(b); i++) { for (j = 1; j <= nrows(B); j++) "
                       '{ b[i] = b[i] + B[j, i]; } }\n"@answer " + string(b);\nquit;\n')

    def scripts(self) -> dict[str, str]:
        n = self.step
        if self.question not in ("maps", "betti"):
            value = {"dual": f"Ext^{n}(M, R)", "ext": f"Ext^{n}(M, M)", "tor": f"Tor_{n}(M, M)"}[self.question]
            return {"prune.m2": self.macaulay2(f"E = prune {value}", "{numgens E, dim E, degree E}")}
        scripts = {"res.m2": self.macaulay2(f"F = res(M, LengthLimit => {n}); scan(1..{n}, i -> F.dd_i)",
                                            f"apply({n + 1}, i -> rank F_i)")}
        if self.module.modulus:
            return scripts | {"mres.sing": self.singular(f"mres(N, {n})")}
        scripts["lres.sing" if len(self.module.rows[0]) == 1 else "mres.sing"] = self.singular(
            "minres(lres(N, 0))" if len(self.module.rows[0]) == 1 else "mres(N, 0)")
        if self.question == "maps":
            return scripts | {"fres.sing": self.singular("minres(fres(std(N), 0))")}
        if self.module.characteristic:
            del scripts["res.m2"]
            scripts["minimal_betti.m2"] = self.macaulay2(
                "B = minimalBetti M", f"apply({n + 1}, i -> sum apply(keys B, k -> if k#0 == i then B#k else 0))")
        return scripts | {"fres.sing": self.singular("fres(std(N), 0)")}


P = 32003
# The family, its size, the characteristic, the question, and the step if it is not the number of variables.
PROBLEMS: list[tuple[families.Family, int, int, str, int]] = [
    (families.minors, 6, P, "maps", 0), (families.minors, 7, P, "maps", 0), (families.minors, 7, P, "betti", 0),
    (families.minors, 6, 0, "maps", 0), (families.minors, 4, P, "ext", 1), (families.minors, 5, P, "tor", 1),
    (families.pfaffians, 6, 0, "maps", 0), (families.pfaffians, 7, P, "maps", 0),
    (families.veronese_surface, 4, P, "maps", 0), (families.veronese_surface, 4, 0, "maps", 0),
    (families.veronese_surface, 4, P, "betti", 0), (families.veronese_surface, 4, P, "dual", 12),
    (families.scroll, 13, P, "maps", 0), (families.scroll, 14, P, "maps", 0), (families.scroll, 12, 0, "maps", 0),
    (families.scroll, 15, P, "maps", 0), (families.pfaffians, 7, 0, "maps", 0), (families.pfaffians, 8, P, "maps", 4),
    (families.scroll, 12, P, "dual", 11), (families.scroll, 6, P, "tor", 2),
    (families.polygon, 13, P, "maps", 0), (families.polygon, 15, P, "maps", 0), (families.polygon, 16, P, "betti", 0),
    (families.graph, 16, P, "maps", 0), (families.graph, 18, 0, "maps", 0), (families.graph, 20, P, "betti", 0),
    (families.monomials, 40, P, "maps", 0), (families.monomials, 80, P, "maps", 0),
    (families.points, 7, P, "maps", 0), (families.points, 8, P, "maps", 0), (families.points, 11, P, "betti", 0),
    (families.points, 4, 0, "maps", 0), (families.points, 5, P, "ext", 1),
    (families.canonical_curve, 9, P, "maps", 0), (families.canonical_curve, 10, P, "maps", 0),
    (families.canonical_curve, 13, P, "betti", 0), (families.canonical_curve, 9, P, "dual", 7),
    (families.gorenstein, 8, P, "maps", 0), (families.gorenstein, 9, P, "maps", 0),
    (families.gorenstein, 11, P, "betti", 0), (families.gorenstein, 5, 0, "maps", 0),
    (families.forms, 5, P, "maps", 0), (families.forms, 7, P, "maps", 0), (families.forms, 9, P, "betti", 0),
    (families.linear_matrix, 6, P, "maps", 0), (families.linear_matrix, 8, P, "maps", 0),
    (families.linear_matrix, 9, P, "betti", 0), (families.linear_matrix, 4, P, "ext", 2),
    (families.field_over_quadrics, 4, P, "maps", 7), (families.field_over_quadrics, 5, P, "maps", 6),
    (families.field_over_scroll, 4, P, "maps", 8), (families.field_over_scroll, 5, 0, "maps", 6),
    (families.module_over_intersection, 4, P, "maps", 12), (families.module_over_intersection, 5, P, "maps", 8)]


def problems(seed: int) -> Iterator[tuple[str, dict[str, str]]]:
    for family, size, characteristic, question, step in PROBLEMS:
        module = family(families.Source(100 * seed + size, characteristic), size)
        problem = Problem(module, question, step or module.n)
        yield (f"{family.__name__}_{size:02}_{'modp' if characteristic else 'qq'}_{question}",
               problem.scripts() | {"problem.freyd": problem.worksheet()})


if __name__ == "__main__":
    write_problems(__doc__, problems)
