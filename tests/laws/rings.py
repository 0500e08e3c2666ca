"""The kinds of ring on which each law is tried."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Kind:
    name: str
    # Statements that bind R. In them, {x, y} is a list of variables that may be permuted, and ORDER an ordering.
    definition: str
    variables: tuple[str, ...]
    traits: frozenset[str]
    # Denominator sets of R, each with one of its elements. With the trait "closure", all have a closure.
    sets: tuple[tuple[str, str], ...] = ()
    # Units to divide by, and elements of the centre.
    units: tuple[str, ...] = ()
    central: tuple[str, ...] = field(default=())


def kind(name: str, definition: str, variables: str, traits: str, sets: dict[str, str] | None = None,
         units: str = "", central: str = "") -> Kind:
    words = set(traits.split()) | ({"sets"} if sets else set()) | ({"variables"} if variables else set())
    words |= {"affine"} if "algebra" in words else set()
    words |= {"noncommutative"} if "commutative" not in words else set()
    words |= {"homogeneous"} if {"graded", "variables"} <= words else set()
    return Kind(name, definition, tuple(variables.split()), frozenset(words), tuple((sets or {}).items()),
                tuple(units.split()), tuple(central.split()))


PLANE = "polynomial_ring(QQ, {x, y}, order=ORDER)"
POLYNOMIAL = "commutative algebra domain regular closure"
GRADED = POLYNOMIAL + " field graded"
LOCAL = "commutative fractions local closure"
ALGEBRA = "algebra domain regular field"
ORE = "fractions domain regular"
PLANE_SETS = {"complement(R, [x, y])": "1 + x", "complement(R, [x])": "y", "powers(R, [x, y + 1])": "x",
              "one_plus(R, [x])": "1 + x*y", "nonzero(R, [y])": "y", "nonzero(R, [x, y])": "x + y",
              "join(one_plus(R, [x]), powers(R, [y]))": "y", "monic(R, x)": "x + y",
              "complement(R, [y], within=[y])": "1 + y"}
WEYL_SETS = {"powers(R, [x])": "x", "nonzero(R, [x])": "x + 1", "complement(R, [x])": "1 + x",
             "one_plus(R, [x])": "1 - x", "nonzero(R, [x, dx])": "dx", "powers(R, [dx])": "dx",
             "euler(R)": "x*dx + 1", "join(powers(R, [x - 1]), powers(R, [dx]))": "x - 1"}

KINDS = [
    kind("rationals", "R = QQ", "", GRADED + " principal local", {"nonzero(R, [])": "2"}, "2 3"),
    kind("integers", "R = ZZ", "", POLYNOMIAL + " principal",
         {"powers(R, [2])": "2", "complement(R, [3])": "2", "nonzero(R, [])": "6", "one_plus(R, [6])": "7"}),
    kind("line", "R = GF(2)[x]", "x", GRADED + " principal", {"powers(R, [x])": "x", "complement(R, [x])": "x + 1"}),
    kind("plane", f"R = {PLANE}", "x y", GRADED, PLANE_SETS, "2"),
    kind("space modulo 3", "R = polynomial_ring(GF(3), {x, y, z}, order=ORDER)", "x y z", GRADED,
         {"complement(R, [x, y, z])": "1 + z", "complement(R, [x, y])": "z", "powers(R, [z])": "z"}),
    kind("plane modulo a large prime", "R = polynomial_ring(GF(2^61 - 1), {x, y}, order=ORDER)", "x y", GRADED,
         PLANE_SETS),
    kind("plane with a parameter", "R = polynomial_ring(rational_functions(QQ, [q]), {x, y}, order=ORDER)", "x y",
         GRADED, {"complement(R, [x, y])": "q + x", "powers(R, [x])": "x"}, "q"),
    kind("plane over a number field", "R = polynomial_ring(field_extension(QQ, q, q^2 - 5), {x, y}, order=ORDER)",
         "x y", GRADED, {"complement(R, [x - q, y])": "x", "powers(R, [x])": "x"}, "q 1+q"),
    kind("plane over 9 elements", "R = polynomial_ring(GF(9, q), {x, y}, order=ORDER)", "x y", GRADED,
         {"complement(R, [x, y - q])": "y", "nonzero(R, [y])": "y"}, "q 1+q"),
    kind("line over the integers", "R = ZZ[x]", "x", POLYNOMIAL + " homogeneous",
         {"powers(R, [2])": "2", "complement(R, [2, x])": "3", "nonzero(R, [])": "6", "monic(R, x)": "x + 2"}),
    kind("integers modulo 12", "R = ZZ / ideal(ZZ, [12])", "", "commutative affine closure",
         {"powers(R, [2])": "2", "complement(R, [2])": "3", "powers(R, [6])": "0"}),
    kind("two lines", f"R0 = {PLANE}; R = R0 / ideal(R0, [x*y])", "x y", "commutative affine field graded closure",
         {"powers(R, [x])": "x", "complement(R, [x, y])": "1 + x", "one_plus(R, [x, x - 1])": "0"}),
    kind("cusp", "R0 = polynomial_ring(GF(7), {x, y}, order=ORDER); R = R0 / ideal(R0, [y^2 - x^3])", "x y",
         "commutative affine field domain closure", {"nonzero(R, [x, y])": "x", "complement(R, [x, y])": "1 + y"}),
    kind("origin", f"R0 = {PLANE}; R = localize(R0, complement(R0, [x, y]))", "x y", LOCAL + " domain regular",
         {"powers(R, [x])": "x", "complement(R, [x])": "y"}, "1+x 2-y"),
    kind("along a line", "R0 = polynomial_ring(GF(101), {x, y, z}, order=ORDER); "
         "R = localize(R0, complement(R0, [x, y]))", "x y z", LOCAL + " domain regular", {"powers(R, [x])": "x"}, "z"),
    kind("node", f"R0 = {PLANE}; R1 = R0 / ideal(R0, [x*y*(x - 1)]); R = localize(R1, complement(R1, [x, y]))",
         "x y", LOCAL, {"powers(R, [x])": "x"}, "1-x"),
    kind("quotient of a local ring", f"R0 = {PLANE}; R1 = localize(R0, complement(R0, [x, y])); "
         "R = R1 / ideal(R1, [x^2*(1 + y)])", "x y", "commutative local closure", {"powers(R, [y])": "y"}, "1+y"),
    kind("Laurent polynomials", f"R0 = {PLANE}; R = localize(R0, powers(R0, [x]))", "x y",
         "commutative fractions domain regular closure homogeneous", {"powers(R, [y])": "y"}, "x"),
    kind("near a line", "R0 = polynomial_ring(GF(5), {x, y}, order=ORDER); R = localize(R0, one_plus(R0, [x]))", "x y",
         "commutative fractions domain regular closure", {"powers(R, [y])": "y"}, "1+x*y"),
    kind("integers at 2", "R0 = ZZ; R = localize(ZZ, complement(ZZ, [2]))", "", LOCAL + " domain regular principal",
         {"powers(R, [2])": "2"}, "3"),
    kind("zero ring", f"R0 = {PLANE}; R1 = localize(R0, powers(R0, [x])); R = R1 / ideal(R1, [x*y, y - x^2])", "x y",
         "commutative zero"),
    kind("Weyl algebra", "R = weyl_algebra(QQ, [x], [dx])", "x dx", ALGEBRA + " weyl closure", WEYL_SETS),
    kind("opposite Weyl algebra", "R = opposite(weyl_algebra(QQ, [x], [dx]))", "x dx", ALGEBRA + " weyl closure",
         WEYL_SETS),
    kind("second Weyl algebra", "R = weyl_algebra(QQ, {x, y}, {dx, dy})", "x y dx dy", ALGEBRA + " weyl large",
         {"powers(R, [x])": "x", "nonzero(R, [x, y])": "x + y"}),
    kind("opposite second Weyl algebra", "R = opposite(weyl_algebra(QQ, {x, y}, {dx, dy}))", "x y dx dy",
         ALGEBRA + " weyl large", {"powers(R, [x])": "x"}),
    kind("Weyl algebra with s", "R = weyl_algebra(QQ, {x, y}, {dx, dy}, central=[s])", "x y dx dy s",
         ALGEBRA + " powers large closure", {"powers(R, [s])": "s", "nonzero(R, [s])": "s + 1"}, central="s"),
    kind("opposite Weyl algebra with s", "R = opposite(weyl_algebra(QQ, [x], [dx], central=[s]))", "x dx s",
         ALGEBRA + " powers large closure", {"complement(R, [s], within=[s])": "s + 1"}, central="s"),
    kind("Weyl algebra modulo 5", "R = weyl_algebra(GF(5), [x], [dx])", "x dx", ALGEBRA + " closure",
         {"euler(R)": "x*dx + 1", "powers(R, [x + dx])": "x + dx", "nonzero(R, [x])": "x"}),
    kind("Weyl algebra over the integers", "R = weyl_algebra(ZZ, [x], [dx])", "x dx",
         "algebra domain regular closure large", {"nonzero(R, [])": "6", "powers(R, [2])": "2"}),
    kind("shift algebra", "R = shift_algebra(QQ, [x], [dx])", "x dx", ALGEBRA + " closure",
         {"nonzero(R, [x])": "x", "powers(R, [dx])": "dx"}),
    kind("q-Weyl algebra", "R = q_weyl_algebra(GF(101), [x], [dx], 3)", "x dx", ALGEBRA,
         {"powers(R, [x])": "x", "one_plus(R, [x], within=[x])": "1 + x"}),
    kind("q-shift algebra at a root of unity",
         "R = q_shift_algebra(field_extension(QQ, q, q^2 + q + 1), [x], [dx], q)", "x dx", ALGEBRA + " homogeneous",
         {"powers(R, [x])": "x"}, "q", "x^3"),
    kind("integration algebra", "R = integration_algebra(GF(101), [x], [dx])", "x dx", ALGEBRA,
         {"powers(R, [dx])": "dx"}),
    kind("enveloping algebra", "R = g_algebra(GF(101), [x, y, z], [y*x == x*y - z, z*x == x*z + 2*x, "
         "z*y == y*z - 2*y], order=ORDER)", "x y z", ALGEBRA + " large",
         {"powers(R, [x])": "x", "nonzero(R, [z])": "z"}, central="4*x*y+z^2-2*z"),
    kind("exterior algebra", "R0 = q_shift_algebra(QQ, [x], [y], -1); R = R0 / two_sided_ideal(ideal(R0, [x^2, y^2]))",
         "x y", "affine field homogeneous", central="x*y"),
    kind("operators with zero divisors", "R0 = weyl_algebra(QQ, [x], [dx], central=[s]); "
         "R = R0 / ideal(R0, [s^2*(s - 1)])", "x dx s", "affine field closure large",
         {"powers(R, [s])": "s", "powers(R, [s - 1, s + 1])": "s - 1"}, central="s"),
    kind("rational Weyl algebra", "R0 = weyl_algebra(QQ, [x], [dx]); R = localize(R0, nonzero(R0, [x]))", "x dx", ORE,
         units="x 1+x"),
    kind("Weyl algebra of the torus", "R0 = weyl_algebra(GF(101), [x], [dx]); R = localize(R0, powers(R0, [x]))",
         "x dx", ORE, units="x"),
]
