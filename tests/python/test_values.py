"""Values with the habits of Python."""

import copy
import doctest
import itertools
import math
import pickle
import re
from fractions import Fraction

import pytest
from support import ROOT, D, L, R, in_new_process, x, y

import freyd as fr


def test_the_module_repairs_the_hensel_lifting_of_flint():
    P = fr.QQ["x", "z", "y", "u"]
    Y, Z, U = P("y - 6*x^2*y^6*z*u^5"), P("z + 4*x*y^5*z^5*u"), P("u + 7*x^4*y^5*z^4*u^2")
    found = fr.factors((Y + 4 * Z**2) * (Z + 6 * Y**2 * U))
    assert [base for base, _ in found] == [(Y + 4 * Z**2) / 64, (Z + 6 * Y**2 * U) / 1512]


def test_numbers_of_any_size_are_operands():
    huge = 7**20000
    assert (x + huge) - x == huge and hash(R(huge)) == hash(huge)
    assert fr.gcd(-huge * 3, huge * 5) == huge
    assert (1 - x) / 2 == Fraction(1, 2) - x * Fraction(1, 2) and 1 / L(1 + x) == L("1/(1 + x)")
    assert L(1 + x) ** -2 * (1 + x) ** 2 == 1
    assert sum([x, y]) == +x + y and not x - x
    assert fr.multiplicity(fr.hilbert_series(fr.graded(fr.free_module(R, 1), weights=[2, 3]))) == Fraction(1, 6)
    assert fr.depth(fr.free_module(L, 0)) == math.inf


def test_strings_are_names_or_formulas_as_the_function_needs():
    U = fr.g_algebra(fr.QQ, ["a", "b"], ["b*a == 2*a*b + 1"], order="deglex")
    assert U == fr.g_algebra(fr.QQ, ["a", "b"], ["b*a == 1 + 2*a*b"], order="deglex") and U("b*a") == U("2*a*b + 1")
    assert fr.derivative(x**2 * y, "x") == fr.derivative(x**2 * y, x) == 2 * x * y
    assert fr.substitute(x * y, {x: "y + 1"}) == fr.substitute(x * y, [("x", y + 1)]) == y**2 + y
    assert fr.polynomial_ring(fr.QQ, ["ab"], order=None) == fr.QQ["ab"]
    assert fr.polynomial_ring(fr.QQ, ["a", "b"], order=fr.block([1, (1, "lex")])) != fr.QQ["a", "b"]
    assert fr.field_extension(fr.QQ, "a", "a^2 - 5")("a") ** 2 == 5
    assert fr.ideal(R, (x**k for k in (2, 3))) == fr.ideal(R, {"x^2"})
    assert fr.factors(x**2 * y) in ([(x, 2), (y, 1)], [(y, 1), (x, 2)])
    with pytest.raises(fr.InvalidInput, match=r'in "x \+\* y".*column 4'):
        R("x +* y")


def equal_elements():
    Q = R / fr.ideal(R, [x * y])
    node = fr.localize(Q, fr.complement(Q, ["x", "y"]))
    fat = L / fr.ideal(L, [x**2 * (1 + y)])
    K = fr.localize(D, fr.nonzero(D, ["x", "dx"]))
    return [[x, L(x), L("(x + x*y)/(1 + y)")], [Fraction(-1, 2), R("-1/2"), L("(1 + x)/(-2 - 2*x)")],
            [Q("x + x*y"), Q(x)],
            [node("x/(1 + y)"), node(x)], [fat(x**2), fat(0), 0], [K("(dx*x)^-1 * dx*x*dx"), K("dx"), D("dx")],
            [K("(dx*x)^-1 * dx"), K("1/x")], [fr.ideal(R, [x, y]), fr.ideal(R, [x + y, y])], [R, fr.QQ["x", "y"]],
            [fr.matrix(L, [["x/(1 + y)"]]), fr.matrix(L, [["2*x/(2 + 2*y)"]])],
            [fr.cokernel(fr.matrix(R, [[x], [y]])), fr.cokernel(fr.matrix(R, [[y], [x]]))]]


@pytest.mark.parametrize("values", equal_elements(), ids=lambda values: repr(values[0]))
def test_equal_values_have_equal_hashes(values):
    for a, b in itertools.permutations(values, 2):
        assert a == b and not a != b and hash(a) == hash(b)


def test_values_over_unrelated_rings_are_unequal():
    assert len({x, fr.GF(5)["x"]("x"), D("x"), fr.ideal(R, [x]), fr.ideal(D, ["x"]), "x"}) == 6
    assert fr.GF(5)(1) != Fraction(1, 5)


def test_matrices_count_from_zero():
    A = fr.matrix(R, [[x, 1, 0], [2, y, 3]])
    assert (A[0, 0], A[-1, -2], A.shape) == (x, y, (2, 3))
    assert A[1] == [[2, y, 3]] and A[:, 1] == [[1], [y]] and A[::-1, :1] == [[2], [x]] and A[2:].shape == (0, 3)
    assert list(A) == [A[0], A[1]] and fr.matrix(R, A.tolist()) == A
    assert 2 * A - A == A and x * A == A * x and A @ fr.transpose(A) == A * fr.transpose(A)
    for key in (2, (0, 3), (-3, 0), (10**30, 0)):
        with pytest.raises(IndexError):
            A[key]


def test_submodules_sets_and_maps():
    small, large = fr.ideal(R, [x * y]), fr.ideal(R, [x])
    assert small < large and large >= small and not large < large and not large <= small
    assert "x^2" in large and fr.matrix(R, [[x], [y]]) not in large and 1 + x in fr.complement(R, [x])
    swap = fr.ring_map(R, R, [y, x])
    assert swap(x) == y and swap(large) == fr.ideal(R, [y])
    X = fr.resolution(fr.cokernel(fr.ideal(R, [x, y])), 2)
    assert X[1] == fr.free_module(R, 2) and fr.is_zero(X[-1])
    f = fr.differential(X, 1)
    assert fr.is_zero(f - f) and 2 * f == f + f == f * 2 and fr.is_zero(fr.differential(X, 2) * f)
    with pytest.raises(TypeError):
        list(X)


def test_wrong_arguments_are_errors_with_their_cause():
    loop = []
    loop.append(loop)
    for call, error, cause in [
            (lambda: fr.lift(x, y), TypeError, "lift takes"), (lambda: x + fr.ideal(R, [x]), TypeError, "unsupported"),
            (lambda: R(0.5), TypeError, "not exact"), (lambda: R(object()), TypeError, "object"),
            (lambda: R("x\0"), fr.InvalidInput, "null"), (lambda: R("\udc80"), fr.InvalidInput, "column 1"),
            (lambda: fr.ideal(R, loop), fr.Interrupted, "nesting"), (lambda: x**(2**40), fr.Interrupted, "limit"),
            (lambda: x / y, fr.InvalidInput, "unit"), (lambda: fr.Element(), TypeError, "constructor"),
            (lambda: repr(fr.Element.__new__(fr.Element)), TypeError, "never made"),
            (lambda: fr.cancel(L(x), way="syzygies"), TypeError, "way="),
            (lambda: fr.options(threads=-1).__enter__(), fr.InvalidInput, "threads"),
            (lambda: fr.options(routes=["closure=none"]).__enter__(), fr.InvalidInput, "routes of closure")]:
        with pytest.raises(error, match=cause):
            call()


def test_no_call_with_arguments_of_any_kind_ends_the_interpreter(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    M = fr.cokernel(fr.matrix(R, [[x, y]]))
    odd = [0, -1, 2**31 - 1, None, "", "x", [], [[]], [x], R, D, x, fr.zero_matrix(R, 0, 0), fr.ideal(D, []), M,
           fr.free_module(fr.ZZ, 0), fr.identity(M), fr.graded(M), fr.powers(R, [0]), fr.complex(M)]
    answers = 0
    for function in (f for f in vars(fr).values() if getattr(f, "__module__", "") == "freyd._vocabulary"):
        for arguments in itertools.chain(zip(odd), itertools.product(odd, repeat=2)):
            try:
                with fr.options(time_limit=0.05, memory_limit=2000):
                    function(*arguments)
                answers += 1
            except fr.Error:
                pass
    assert answers > 300


def test_pickles_and_copies():
    M = fr.cokernel(fr.matrix(L, [[x, "1/(1 + y)"]]))
    values = {"ring": L, "module": M, "map": fr.identity(M)}
    again = pickle.loads(pickle.dumps(values))
    assert again == values and again["ring"]("x") * again["map"] == L(x) * values["map"]
    assert copy.deepcopy(M) is M and pickle.loads(pickle.dumps(fr.length)) is fr.length
    with pytest.raises(fr.Unsupported, match="spectral sequence"):
        pickle.dumps(fr.bidualizing_spectral_sequence(M))


def test_the_docstrings_and_the_manual_run():
    assert doctest.testmod(fr) == (0, 4)
    assert "lift(B: Matrix, A: Matrix) -> Matrix | None" in fr.lift.__doc__
    assert f'version = "{fr.__version__}"' in (ROOT / "pyproject.toml").read_text()
    for page in ("README.md", "docs/python.md"):
        blocks = re.findall(r"^```python\n(.*?)^```(?:\n```text\n(.*?)^```)?", (ROOT / page).read_text(), re.M | re.S)
        program, printed = map("".join, zip(*blocks))
        assert in_new_process(program) == printed.strip()
