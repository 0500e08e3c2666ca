"""SymPy and Sage, in both directions."""

import importlib

import pytest
import sympy
from support import D, L, R, x, y

import freyd as fr

K = fr.rational_functions(fr.QQ, ["q"])["x", "y"]
ELEMENTS = [R(0), R("-2/3*x^2*y + 10^30"), L("(x - y)/(2 + x*y)"), K("x/(q + 1) - q^2"), fr.ZZ["t"]("t^3 - 5"),
            fr.GF(7)["x", "y"]("3*x + 5*y^2"), fr.QQ("1/3")]


@pytest.mark.parametrize("a", ELEMENTS + [D("dx^2*x"), fr.localize(D, fr.nonzero(D, ["x"]))("dx/(x + 1)")], ids=repr)
def test_sympy_and_back(a):
    A = fr.matrix(fr.ring(a), [[a, 1], [0, a * a]])
    assert fr.ring(a)(sympy.sympify(a)) == a and fr.matrix(fr.ring(a), A.to_sympy()) == A


def test_sympy_keeps_meanings():
    s, t = sympy.symbols("x y")
    assert (x**2 / 3 - y).to_sympy() == s**2 / 3 - t and R(sympy.Poly(s * t, s)) == x * y
    assert x * sympy.Rational(1, 2) == x / 2 and fr.ideal(R, [s, t**2]) == fr.ideal(R, [x, y**2])
    # Names of SymPy's own stay symbols.
    assert fr.QQ["I", "E", "S"]("I^2 + E*S").to_sympy().free_symbols == set(sympy.symbols("I E S"))
    with pytest.raises(fr.InvalidInput, match="commute"):
        D(s * sympy.Symbol("dx"))
    assert D(s**2 + sympy.Symbol("dx")) == D("x^2 + dx")


@pytest.mark.parametrize("e", [sympy.Symbol("x + y"), sympy.Symbol("__import__('os')"), sympy.sqrt(2), sympy.pi,
                               sympy.sin(sympy.Symbol("x")), sympy.Symbol("x") / 2.0], ids=str)
def test_what_is_no_formula_is_refused(e):
    with pytest.raises(fr.InvalidInput, match="a formula holds only"):
        R(e)


@pytest.fixture
def sage():
    pytest.importorskip("passagemath_modules", reason="Sage is not installed: pip install passagemath-modules")
    return importlib.import_module("sage.all__sagemath_modules")


@pytest.mark.parametrize("a", ELEMENTS, ids=repr)
def test_sage_and_back(sage, a):
    A = fr.matrix(fr.ring(a), [[a, 1], [0, a * a]])
    assert fr.ring(a)(a.to_sage()) == a and fr.matrix(fr.ring(a), A.to_sage()) == A
    assert A.to_sage()[1, 1] == a.to_sage() ** 2


def test_sage_keeps_meanings(sage):
    P = sage.QQ["x", "y"]
    s, t = P.gens()
    assert (x**2 / 3 - y).to_sage() == s**2 / 3 - t and x ** sage.ZZ(2) * sage.QQ("1/2") == x**2 / 2
    assert fr.ideal(R, P.ideal([s, t**2])) == fr.ideal(R, [x, y**2])
    W = sage.QQ["x"].weyl_algebra()
    position, derivation = W.gens()
    assert D("dx*x").to_sage(W) == derivation * position and D(derivation * position) == D("dx*x")
    for call, cause in [(lambda: R(sage.GF(5)["x"].gen()), "characteristic"),
                        (lambda: y.to_sage(sage.QQ["x"]), "generator y"),
                        (lambda: D(sage.prod(sage.QQ["x", "dx"].gens())), "commute")]:
        with pytest.raises(fr.InvalidInput, match=cause):
            call()
