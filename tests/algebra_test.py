"""Everyday algebra and graded modules on seeded input, against Macaulay2.

Usage: algebra_test.py FREYD [ROUNDS [SEED]]
"""

import itertools
import random
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass

from germs_test import output

NAMES = "xyzw"
# As Freyd and Macaulay2 write them, with some scalars.
FIELDS = [("QQ", "QQ", "1 -1 2 3"), ("GF(32003)", "ZZ/32003", "1 -1 5 7"), ("GF(2)", "ZZ/2", "1"),
          ("GF(9, a)", "GF(9, Variable => a)", "1 -1 a a+1")]
HELPERS = """
show' = v -> if instance(v, Ideal) then "ideal(R, " | show'(v_*) | ")" else if instance(v, Matrix) then
  "matrix(R, " | show'(entries v) | ")" else if instance(v, VisibleList) then
  "[" | demark(", ", apply(toList v, show')) | "]" else toString v;
steps = (M, i) -> (d := presentation prune M; for k from 1 to i do d = mingens kernel d; sort flatten degrees target d);
above = M -> coker lift(presentation prune M, S) ** (S^1/J);
local' = (i, M, d) -> hilbertFunction(-d - sum flatten degrees S, Ext^(numgens S - i)(above M, S^1));
depth' = (I, M) -> (for i to numgens S do if prune Ext^i(R^1/I, M) != 0 then return i; infinity);
reflexive = M -> (T := coker transpose presentation M; prune Ext^1(T, R^1) == 0 and prune Ext^2(T, R^1) == 0);
"""
# Questions for Freyd and for Macaulay2. A and B are matrices, G and H the graded modules that they present.
ALWAYS = [
    ("determinant(C)", "det(C, Strategy => Cofactor)"), ("minors(2, A)", "minors(2, A, Strategy => Cofactor)"),
    ("fitting_ideal(1, G)", "minors(1, A)"), ("dimension(G)", "dim G"),
    ("[betti_degrees(G, 1), betti_degrees(G, 2), betti_degrees(G, 3)]", "apply({1, 2, 3}, i -> steps(G, i))"),
    ("[hilbert_function(G, 2), hilbert_function(G, 5)]", "{hilbertFunction(2, G), hilbertFunction(5, G)}"),
    ("betti_degrees(hom(H, G), 0)", "steps(Hom(H, G), 0)"), ("betti_degrees(ext(1, G, H), 1)", "steps(Ext^1(G, H), 1)"),
    ("betti_degrees(tor(1, G, H), 0)", "steps(Tor_1(G, H), 0)"), ("betti_degrees(tensor(G, H), 1)", "steps(G ** H, 1)"),
    ("betti_degrees(exterior_power(2, G), 1)", "steps(exteriorPower(2, G), 1)"),
    ("betti_degrees(symmetric_power(2, G), 1)", "steps(symmetricPower(2, G), 1)"),
    ("betti_degrees(graded(span(B), weights=W), 1)", "steps(image presentation H, 1)"),
    ("betti_degrees(twist(G, 2), 1)", "steps(G ** R^{2}, 1)"),
    ("[local_cohomology(0, G, 3), local_cohomology(1, G, 0), local_cohomology(2, G, -2)]",
     "{local'(0, G, 3), local'(1, G, 0), local'(2, G, -2)}"),
    ("depth(G)", "numgens S - pdim prune above G"), ("depth(span(B), G)", "depth'(ideal B, G)"),
    ("is_cohen_macaulay(G)", "numgens S - pdim prune above G == dim G"),
    ("is_reflexive(module(span(A)))", "reflexive prune image presentation G"),
    ("vector_dimension(module(span(B), span(B) * ideal(R, V)^2))",
     "numcols basis(ideal B / (ideal B * (ideal vars R)^2))"),
    ("rows(basis(tensor(ungraded(G), cokernel(ideal(R, V)^3))))", "numcols basis(G / (ideal vars R)^3)"),
    ("annihilator(homology(koszul_complex(R, entries(B)), 1))", "ann HH_1 koszul presentation H")]
STANDARD = [
    ("hilbert_polynomial(G)", 'replace("i", "t", toString hilbertPolynomial(G, Projective => false))'),
    ("regularity(G)", "regularity prune above G"), ("multiplicity(G)", "degree G"),
    ("betti_degrees(truncation(G, 2), 1)", "steps(truncate(2, G), 1)"),
    ("[sheaf_cohomology(0, G, -1), sheaf_cohomology(0, G, 2), sheaf_cohomology(1, G, -1), sheaf_cohomology(2, G, -3)]",
     "apply({(0, -1), (0, 2), (1, -1), (2, -3)}, (i, d) -> rank HH^i((sheaf above G)(d)))")]
POLYNOMIAL = [
    ("codimension(G)", "codim G"), ("jacobian(R, entries(B))", "transpose jacobian presentation H"),
    ("substitute(C, [x == y, y == x + 1])", "sub(C, {x => y, y => x + 1})"),
    ("terms(determinant(C))", "terms sub(det C, newRing(S, Degrees => apply(gens S, v -> 1)))")]
PRIME_FIELD = [
    ("ideal(R, [gcd(C[1, 1] * C[2, 2], C[1, 1] * C[1, 2] * x)])",
     "ideal gcd(C_(0, 0) * C_(1, 1), C_(0, 0) * C_(0, 1) * x)"),
    ("ideal(R, [lcm(C[1, 1] * x, C[2, 2] * x)])", "intersect(ideal(C_(0, 0) * x), ideal(C_(1, 1) * x))"),
    ("is_primary(span(B))", "isPrimary ideal B")]


@dataclass
class Case:
    ours: str
    theirs: str
    questions: list[tuple[str, str]]


def draw_case(draw: random.Random, field: tuple[str, str, str], weighted: bool, quotient: bool) -> Case:
    # Macaulay2 needs minutes for longer forms over Q.
    is_small = field[0] == "QQ" or "a" in field[2]
    names = NAMES[:3 if is_small or quotient else 4]
    weights = [1, 1, 2, 1][:len(names)] if weighted else [1] * len(names)

    def form(degree: int) -> str:
        monomials = [m for k in range(1, degree + 1) for m in itertools.combinations_with_replacement(names, k)
                     if sum(weights[names.index(v)] for v in m) == degree]
        chosen = draw.sample(monomials, min(len(monomials), draw.choice((1, 1, 2) if is_small else (1, 2, 2, 3))))
        return " + ".join(f"({draw.choice(field[2].split())})*{'*'.join(m)}" for m in chosen)

    def matrix(rows: list[list[str]]) -> str:
        return str(rows).replace("'", "")

    shift = draw.choice((0, 1))
    tops = [draw.choice((2, 2, 3)) for _ in range(draw.choice((2, 3)))]
    matrices = {"A": matrix([[form(d), form(d - shift)] for d in tops]),
                "B": matrix([[form(draw.choice((2, 3)))] for _ in range(draw.choice((2, 3)))]),
                "C": matrix([[f"{form(1)} + {draw.choice('01')}" for _ in range(4)] for _ in range(4)])}
    modulus = f"{names[-1]}^2 + x*({form(2 * weights[-1] - 1)})" if quotient else "0"
    variables = ", ".join(names)
    ours = (f"S = {field[0]}[{variables}]\nR = {f'S / ideal(S, [{modulus}])' if quotient else 'S'}\n"
            f"V = [{variables}]\nW = {weights}\n" + "".join(f"{k} = matrix(R, {v})\n" for k, v in matrices.items())
            + f"G = graded(cokernel(A), degrees=[0, {shift}], weights=W)\nH = graded(cokernel(B), weights=W)\n")
    braces = str.maketrans("[]", "{}")
    theirs = (f"S = ({field[1]})[{variables}, Degrees => {str(weights).translate(braces)}];\n"
              f"J = ideal(0_S + {modulus});\n"
              f"R = {'S/J' if quotient else 'S'}; use R;\n"
              + "".join(f"{k} = matrix(R, {v.translate(braces)});\n" for k, v in matrices.items())
              + f"G = coker map(R^{{0, -{shift}}}, , transpose entries A);\n"
              + "H = coker map(R^1, , transpose entries B);\n")
    questions = ALWAYS + ([] if weighted else STANDARD) + ([] if quotient else POLYNOMIAL)
    return Case(ours, theirs, questions + ([] if quotient or "a" in field[2] else PRIME_FIELD))


def answers_of_macaulay2(cases: list[Case]) -> list[str]:
    script = HELPERS + "".join(
        f"({'; '.join(f'{v} = symbol {v}' for v in NAMES + 'a')});\n{case.theirs}"
        + "".join(f'print("@ " | show\'({question}));\n' for _, question in case.questions) for case in cases)
    with tempfile.NamedTemporaryFile("w", suffix=".m2") as file:
        file.write('needsPackage "Truncations";' + script)
        file.flush()
        done = subprocess.run(["M2", "--script", file.name], stdout=subprocess.PIPE, text=True, check=True)
    return re.findall(r"^@ (.*)", done.stdout, re.M)


def main() -> int:
    if not shutil.which("M2"):
        return 77
    rounds, seed = (int(sys.argv[k]) if len(sys.argv) > k else 1 for k in (2, 3))
    draw = random.Random(seed)
    cases = [draw_case(draw, field, weighted, quotient)
             for _ in range(rounds) for field in FIELDS for weighted in (False, True) for quotient in (False, True)]
    answers = iter(answers_of_macaulay2(cases))
    failures = 0
    for case in cases:
        worksheet = case.ours + "".join(f"assert {question} == {next(answers)}\n" for question, _ in case.questions)
        printed = output([sys.argv[1], "eval", worksheet], "", 120)
        if printed != "":
            failures += 1
            print(f"{case.ours}gave {printed}\n", flush=True)
    print(f"{sum(len(case.questions) for case in cases)} answers compared, {failures} cases differ")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
