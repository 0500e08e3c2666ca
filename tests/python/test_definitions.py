"""Rings and sets that are written in Python."""

import pickle
from fractions import Fraction

import gaussian_integers
import pytest
from gaussian_integers import Gaussian, GaussianIntegers, OddNorm
from support import ROOT, R, in_new_process, x, y

import freyd as fr


def test_the_example(capsys):
    gaussian_integers.main()
    assert "cokernel" in capsys.readouterr().out


@pytest.mark.parametrize("n", [6, 15, 20])
def test_ext_and_tor_agree_with_the_same_ring_as_a_quotient(n):
    P = fr.ZZ["i"]
    answers = []
    for ring in (fr.make_ring(GaussianIntegers()), P / fr.ideal(P, ["i^2 + 1"])):
        M = fr.cokernel(fr.matrix(ring, [[n, "1 + i"], [0, "3 + i"]]))
        N = fr.cokernel(fr.matrix(ring, [["30 + 30*i"]]))
        answers.append([fr.fitting_ideal(0, X) for X in (fr.ext(1, M, N), fr.tor(1, M, N), fr.hom(M, N))])
    for ours, known in zip(*answers):
        assert fr.ideal(fr.ring(known), map(repr, fr.entries(fr.generators(ours)))) == known


def test_elements_hold_their_objects_and_are_not_saved():
    definition = GaussianIntegers()
    ring = fr.make_ring(definition)
    assert (fr.make_element(ring, Gaussian(1, 1)) ** 2).content == Gaussian(0, 2)
    assert ring == fr.make_ring(definition) != fr.make_ring(GaussianIntegers())
    for value in (ring("i"), fr.make_set(R, OddNorm())):
        with pytest.raises(fr.Unsupported, match="of this library"):
            pickle.dumps(value)
    with pytest.raises(fr.InvalidInput, match="written in Python"):
        x.content


@pytest.mark.parametrize("method, answer, error, cause", [
    ("syzygies", [[Gaussian(1)]], fr.InvalidInput, "rows of length 2"),
    ("syzygies", [[Gaussian(1), Gaussian(1)]], fr.InvalidInput, r"x\*A != 0"),
    ("syzygies", 5, TypeError, "iterable"), ("is_zero", None, fr.InvalidInput, "True or False"),
    ("syzygies", [["a", "b"]], AttributeError, "norm"), ("multiply", LookupError("mine"), LookupError, "mine")])
def test_a_mistake_in_a_definition_is_an_error(method, answer, error, cause):
    def wrong(self, *arguments):
        if isinstance(answer, Exception):
            raise answer
        return answer

    with pytest.raises(error, match=cause):
        fr.syzygies(fr.matrix(fr.make_ring(type("Wrong", (GaussianIntegers,), {method: wrong})()), [[2], [3]]))


class OffTheOrigin(fr.DenominatorSet):
    def contains(self, a):
        return fr.substitute(a, {x: 0, y: 0}) != 0

    def intersection_element(self, J):
        return next(filter(self.contains, fr.entries(fr.generators(J))), None)

    def complementary_prime(self):
        return fr.ideal(R, [x, y])

    def closure(self, N):
        return fr.closure(N, fr.complement(R, [x, y]))


def test_a_set_over_a_ring_of_the_library():
    S = fr.make_set(R, OffTheOrigin())
    far = fr.ideal(R, [x**2 * (x - 1), y**3])
    assert fr.length(fr.cokernel(fr.localize(far, S))) == 6
    assert fr.contract(fr.localize(far, S)) == fr.ideal(R, [x**2, y**3])
    liar = type("Liar", (OffTheOrigin,), {"intersection_element": lambda self, J: 1 + x})
    with pytest.raises(fr.InvalidInput, match="not in both"):
        fr.intersection_element(far, fr.make_set(R, liar()))


class Quaternions(fr.ComputableRing):
    """A skew field. With the sign -1 it is the opposite one."""

    def __init__(self, sign=1):
        self.sign = sign

    def is_commutative(self):
        return False

    def variables(self):
        return {"i": (0, 1, 0, 0), "j": (0, 0, 1, 0)}

    def opposite(self):
        return Quaternions(-self.sign)

    def from_integer(self, n):
        return (n, 0, 0, 0)

    def add(self, a, b):
        return tuple(p + q for p, q in zip(a, b))

    def negate(self, a):
        return tuple(-p for p in a)

    def multiply(self, u, v):
        (a, b, c, d), (e, f, g, h) = (u, v)[::self.sign]
        return (a*e - b*f - c*g - d*h, a*f + b*e + c*h - d*g, a*g - b*h + c*e + d*f, a*h + b*g - c*f + d*e)

    def is_zero(self, a):
        return not any(a)

    def eliminated(self, rows, pivots):
        for j, pivot in pivots:
            a, *others = pivot[j]
            negative_inverse = tuple(Fraction(p, sum(q * q for q in pivot[j])) for p in (-a, *others))
            rows = [[self.add(p, self.multiply(self.multiply(row[j], negative_inverse), q)) for p, q in zip(row, pivot)]
                    for row in rows]
        return rows

    def echelon_form(self, A, columns):
        pivots, rest = [], []
        for i, given in enumerate(A):
            row, = self.eliminated([given + [self.from_integer(int(i == k)) for k in range(len(A))]], pivots)
            j = next((j for j in range(columns) if any(row[j])), None)
            rest.append(row[columns:]) if j is None else pivots.append((j, row))
        return pivots, rest

    def syzygies(self, A, columns):
        return self.echelon_form(A, columns)[1]

    def lift(self, B, A, columns):
        rows = self.eliminated([[*map(self.negate, row), *[(0, 0, 0, 0)] * len(A)] for row in B],
                               self.echelon_form(A, columns)[0])
        return None if any(any(p) for row in rows for p in row[:columns]) else [row[columns:] for row in rows]


def test_a_noncommutative_ring_has_its_opposite():
    H = fr.make_ring(Quaternions())
    A = fr.matrix(H, [["i", "j"]])
    assert H("i*j") == -H("j*i") and fr.opposite(fr.opposite(H)) == H != fr.opposite(H)
    assert fr.is_zero(A * fr.right_syzygies(A)) and not fr.is_zero(fr.right_syzygies(A))
    assert fr.ring(fr.ext(0, fr.cokernel(A))) == fr.opposite(H) and fr.is_zero(fr.ext(1, fr.cokernel(A)))


def test_an_endless_method_meets_the_time_limit():
    assert in_new_process(f"""
        import sys, freyd as fr
        sys.path.append({str(ROOT / "examples")!r})
        from gaussian_integers import GaussianIntegers
        class Endless(GaussianIntegers):
            def syzygies(self, A, columns):
                while True:
                    pass
        ring = fr.make_ring(Endless())
        try:
            with fr.options(time_limit=0.2):
                fr.syzygies(fr.matrix(ring, [[2], [3]]))
        except fr.Interrupted:
            print(ring("i") ** 2)""") == "-1"
