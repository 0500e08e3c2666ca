#include <fstream>

#include "support.hpp"

namespace freyd::test {

TEST_CASE("bad input gets its status, its place and its cause", "[program]") {
  const std::string prelude =
      "R = QQ[x, y]; I = ideal(R, [x]); M = cokernel(I); D = weyl_algebra(QQ, [t, u], [dt, du]); H = "
      "shift_algebra(QQ, [n], [Sn])\n";
  for (const auto& [statement, status, column, cause] :
       std::vector<std::tuple<std::string, int, int, std::string>>{
           {"assert I == ideal(R, [y])", 1, 1, "right: ideal(R, [y])"},
           {"assert I = I", 2, 10, "'==' for a comparison"},
           {"assert x == x", 2, 8, "meets no ring"},
           {"assert Q == none", 2, 8, "Q is not defined"},
           {"print syzigies(I)", 2, 7, "did you mean syzygies?"},
           {"print rows(B)", 2, 12, "B is not defined"},
           {"rows(I)", 2, 1, "rows takes (matrix), and was given (submodule)"},
           {"x = 1", 2, 1, "x is a variable of a ring"},
           {"QQ[a, M]", 2, 7, "M is bound"},
           {"QQ[a, a]", 2, 3, "named twice"},
           {"QQ = 1", 2, 1, "word of the language"},
           {"[1, 2][3]", 2, 7, "outside a list"},
           {"element(R, 1/0)", 2, 13, "cannot divide by 0"},
           {"element(ZZ[a], a/2)", 2, 17, "not a unit"},
           {"element(GF(5), 1/10)", 2, 1, "not a unit"},
           {"GF(1)", 2, 1, "prime"},
           {"GF(2^89 - 1)", 3, 1, "below 2^63"},
           {"complement(R, [x], withn=[x])", 2, 1, "within="},
           {"complement(R, [x*y])", 2, 1, "not prime"},
           {"complement(R, [1])", 2, 1, "not prime"},
           {"complement(H, [n])", 2, 1, "within="},
           {"Q = R / ideal(R, [x^2]); nonzero(Q, [x])", 2, 26, "zero divisors"},
           {"localize(H, powers(H, [n]))", 2, 1, "Ore condition for s = n and r = Sn"},
           {"localize(D, powers(D, [t*dt]))", 2, 1, "Ore condition"},
           {"localize(H, one_plus(H, [n], within=[n]))", 2, 1, "Ore condition for s = -n + 1 and r = Sn"},
           {"killed_by(complement(H, [n], within=[n]))", 2, 1, "Ore condition for s = n - 1 and r = Sn"},
           {"closures_agree(ideal(D, [t]), powers(D, [t*dt]), powers(D, [t]))", 2, 1, "Ore condition"},
           {"U = q_shift_algebra(QQ, [a], [b], 2); killed_by(powers(U, [a + 1]))", 2, 39, "Ore condition"},
           {"act(element(D, dt/3), element(ZZ[t], t^2))", 2, 1, "no element of ZZ[t]"},
           {"act(element(D, t), element(shift_algebra(QQ, [t], [u]), u))", 2, 1, "do not commute"},
           {"restriction(ideal(D, [dt, du]), [t, t])", 2, 1, "named twice"},
           {"g_algebra(QQ, [a, b, c, d], [b*a == a*b + 1, d*c == c*d + a])", 2, 1, "[b, c, d]"},
           {"Q = R / ideal(R, [x*y]); grade_submodule(free_module(Q, 1), 1)", 3, 26, "Auslander regular"},
           {"ext(10^9, base_change(M, R / I^2))", 3, 1, "limit of 100000"},
           {"mapping_cone(chain_map(complex(M), [], complex(M, 10^9)))", 3, 1, "limit of 100000"},
           {"element(R, 3*x)^(10^9)", 3, 16, "10^9 bits"},
           {"element(rational_functions(QQ, [a, b]), (a^4000001*b + b^3000000 + a)/(a^4000001*b - b^3000000 "
            "+ 1))",
            3, 70, "2^38"},
           {"D / ideal(D, [t])", 2, 3, "two-sided"},
           {"multiplicity(M)", 2, 1, "local"},
           {"betti_numbers(cokernel(matrix(R, [[x*y - 1]])), 1)", 2, 1, "graded"},
           {"hom(free_module(D, 1), free_module(D, 1))", 3, 1, "noncommutative"},
           {"complex([identity(M), identity(M)])", 2, 1, "not a complex"},
           {"ring_map(R / I, R, [x, y])", 2, 1, "break the relation"},
           {"polynomial_ring(QQ, [a, b], order=weighted([1]))", 2, 1, "does not fit"},
           {"g_algebra(QQ, [a, b, c], [c*a == a*c + b*a])", 2, 1, "standard monomials"},
           {"g_algebra(QQ, [a, b], [b*a == a*b + z])", 2, 37, "z is not a variable"},
           {"g_algebra(QQ, [a, b], [b*a == 1])", 2, 1, "constant unit"},
           {"U = weyl_algebra(ZZ, [a], [b]); closure(ideal(U, [b]), powers(U, [a]))", 3, 33, "over a field"},
           {"U = g_algebra(QQ, [a, b, c], [c*a == a*c + b^3, b*a == a*b + c*0]); eliminate(ideal(U, [a]), "
            "[b])",
            2, 69, "no subalgebra"},
           {"U = g_algebra(QQ, [a, b], [b*a == a*b + b^2]); eliminate(ideal(U, [a]), [b])", 3, 48,
            "no admissible ordering"},
           {"closure(ideal(H, [Sn]), complement(H, [n], within=[n]))", 3, 1, "left Ore set"},
           {"W = shift_algebra(QQ, [a, b], [A, B]); closure(ideal(W, [a*A + b]), nonzero(W, [a, b]))", 3, 40,
            "orbit"},
           {"polynomial_solutions(ideal(D, [dt]))", 3, 1, "finite holonomic rank"},
           {"rational_solutions(span(matrix(D, [[dt, du]])))", 2, 1, "an ideal is needed"},
           {"holonomic_dual(cokernel(ideal(D, [dt])))", 2, 1, "holonomic module"},
           {"restriction(cokernel(ideal(D, [du])), [t], 1)", 3, 1, "no b-function"},
           {"de_rham(element(D, t))", 2, 1, "polynomial ring"},
           {"de_rham(element(GF(5)[a], a))", 3, 1, "characteristic 0"},
           {"join(euler(D, t), powers(H, [Sn]))", 2, 1, "ring"},
           {"localize(H, join(powers(H, [n]), powers(H, [Sn])))", 2, 1, "Ore condition"},
           {"W = q_shift_algebra(QQ, [a], [b], -1); W = W / two_sided_ideal(ideal(W, [b^2])); localize(W, "
            "powers(W, [a]))",
            3, 82, "not central"},
           {"power_annihilator([element(D, t)])", 2, 1, "central variable"},
           {"read_matrix(R, \"no such file\")", 2, 1, "No such file"},
           {"print \"open", 2, 7, "never closed"}}) {
    const Outcome outcome = run(prelude + statement);
    CAPTURE(outcome.errors);
    CHECK(outcome.status == status);
    CHECK(outcome.errors.starts_with("sheet:2:" + std::to_string(column) + ": "));
    CHECK(outcome.errors.find(cause) != std::string::npos);
  }
}

TEST_CASE("an error shows its line with a caret, and keeps what was printed", "[program]") {
  const Outcome outcome = run("print 1\r\nelement(QQ[θ], θ + z)");
  CHECK(outcome.output == "1\n");
  CHECK(outcome.errors ==
        "sheet:2:20: z is not a variable of QQ[θ]\n  element(QQ[θ], θ + z)\n                     ^\n");
}

TEST_CASE("what is printed can be pasted back", "[program]") {
  const std::string prelude =
      "R = QQ[x, y]; L = localize(R, complement(R, [x, y])); K = rational_functions(GF(7), [q]); W = "
      "q_weyl_algebra(K, [t], [dt], q)\n"
      "V = localize(W, nonzero(W, [t])); M = cokernel(matrix(R, [[x^2]])); T = killed_by(powers(R, [y]))\n";
  for (const std::string value :
       {"element(L, -(x/2 - 1)/(3*y + 1)^2)", "element(V, -dt/(t + 1/q) - 3)",
        "element(W, -q*t - 1/(q + 1)*dt + (1 - q)/q^2)", "matrix(L, [[1/(1 + x), 0], [-y, 2/3]])",
        "zero_matrix(R, 0, 2)", "ideal(V, [dt/t])", "ideal(R, [])", "span(matrix(R, [[x, y]]))",
        "R / ideal(R, [x*y])", "opposite(V)", "L", "x * identity(M)", "resolution(M, 2)",
        "identity(complex(M, 3))", "inverse(serre_quotient(y * identity(M), T))", "ext_functor(1, M)",
        "[none, true, infinity, -1/2, \"a\\\"b\"]", "polynomial_ring(ZZ, [a, b], order=block([1, [1, lex]]))",
        "g_algebra(QQ, [a, b], [b*a == 2*a*b + a])"}) {
    const Outcome printed = run((prelude + "print ").append(value));
    const Outcome pasted = run((prelude + "assert ").append(value).append(" == ").append(printed.output));
    CAPTURE(value, printed.output, printed.errors, pasted.errors);
    CHECK(pasted.status == 0);
  }
}

TEST_CASE("bad algebra and the words of other systems get their advice", "[program]") {
  const std::string G = "G = graded(cokernel(ideal(R, [x^2])))\n";
  const std::vector<std::tuple<std::string, int, std::string>> cases{
      {"ideal(x, y)", 2, "ideal(R, [x, y])"},
      {"ideal I = x, y", 2, "ideal(R, [x, y])"},
      {"matrix([[1, 2]])", 2, "matrix(R, "},
      {"for i in [1, 2] do i", 2, "no loops"},
      {"for (int i = 1; i < 3; i++) {}", 2, "no loops"},
      {"I = ideal(R, [x]); J = gb I", 2, "groebner_basis(I)"},
      {"std(ideal(R, [x]))", 2, "groebner_basis(I)"},
      {"res(R)", 2, "resolution(M)"},
      {"coker(R)", 2, "cokernel(A)"},
      {"syz(R)", 2, "syzygies(A)"},
      {"_", 2, "nothing has been printed"},
      {"QQ[a_3..a_1]", 2, "backwards"},
      {"QQ[a_1..b_3]", 2, "x_1..x_4"},
      {"QQ[a1..a1000000]", 3, "limit"},
      {"a = load(\"f\")", 2, "statement of its own"},
      {"GF(12, a)", 2, "prime"},
      {"field_extension(GF(5), a, a^2 + 1)", 2, "irreducible"},
      {"determinant(matrix(R, [[x, y]]))", 2, "square"},
      {"module(ideal(R, [x]), ideal(R, [y]))", 2, "lie in"},
      {"basis(free_module(R, 1))", 2, "infinite"},
      {"graded(ideal(R, [x + y^2]))", 2, "homogeneous"},
      {"graded(free_module(R, 1), weights=[1])", 2, "2 variables"},
      {"graded(free_module(R, 1), degrees=[[0, 0]])", 2, "component"},
      {"graded(free_module(R / ideal(R, [x - y^2]), 1))", 2, "homogeneous"},
      {G + "localize(G, powers(R, [1 + x]))", 2, "homogeneous"},
      {G + "hom(G, graded(free_module(R, 1), weights=[1, 2]))", 2, "different gradings"},
      {G + "hom(G, free_module(R, 1))", 2, "ungraded(G)"},
      {G + "cohomology_table(G, 0, 1)[0, 2]", 2, "twists"},
      {"betti_degrees(graded(free_module(R, 1), weights=[1, -1]), 0)", 2, "positive"},
      {"hilbert_polynomial(graded(free_module(R, 1), weights=[1, 2]))", 2, "quasi-polynomial"},
      {"f = identity(free_module(R, 1)); filtration([x * f, y * f])", 2, "ascends"},
      {"f = identity(complex(free_module(R, 1))); bicomplex([f, f])", 2, "not a bicomplex"}};
  for (const auto& [text, status, cause] : cases) {
    const Outcome outcome = run("R = QQ[x, y]\n" + text);
    CAPTURE(text, outcome.errors);
    CHECK(outcome.status == status);
    CHECK(outcome.errors.substr(0, outcome.errors.find('\n')).find(cause) != std::string::npos);
  }
}

TEST_CASE("a worksheet loads others, and names its last value and ranges", "[program]") {
  const Scratch scratch;
  std::filesystem::create_directory(scratch.path / "parts");
  const auto write = [&](const std::string& name, const std::string& text) {
    std::ofstream(scratch.path / name) << text;
  };
  write("parts/ring.freyd", "R = QQ[x09..x11, a..c]");
  write("parts/ideal.freyd", "load(\"ring.freyd\"); I = ideal(R, [x09..x10]); [1..3]");
  write("parts/circle.freyd", "load(\"../parts/circle.freyd\")");
  write("parts/wrong.freyd", "\nassert 1 == 2");
  const auto outcome = [&](const std::string& text) {
    return run(text, cli::Session::Format::text, scratch.path);
  };
  CHECK(outcome("load(\"parts/ideal.freyd\"); _[2]; load(\"parts/ring.freyd\"); variables(ring(I))").output ==
        "[1, 2, 3]\n2\n[x09, x10, x11, a, b, c]\n");
  CHECK(outcome("load(\"parts/circle.freyd\")").errors.find("loads itself") != std::string::npos);
  CHECK(outcome("load(\"missing.freyd\")").status == 2);
  const Outcome wrong = outcome("load(\"parts/wrong.freyd\"); 5");
  CHECK(std::pair(wrong.status, wrong.output) == std::pair(1, std::string()));
  CHECK(wrong.errors.find("wrong.freyd:2:1") < wrong.errors.find("sheet:1:1"));
  // Worksheets that use the name for something else keep it.
  CHECK(outcome("_ = 7; 1; _").output == "1\n7\n");
  CHECK(outcome("1; R = QQ[_]; 2; element(R, _^2)").output == "1\n2\n_^2\n");
}

TEST_CASE("results come as JSON or LaTeX on request", "[program]") {
  const std::string worksheet = "R = QQ[x1, y]\nmatrix(R, [[-x1^2/2, y]])\n[2^70, 3, none]";
  CHECK(
      run(worksheet, cli::Session::Format::json).output ==
      R"j({"line":2,"type":"matrix","ring":"QQ[x1, y]","text":"matrix(R, [[-1/2*x1^2, y]])","value":{"rows":1,"columns":2,"entries":[["-1/2*x1^2","y"]]}})j"
      "\n"
      R"j({"line":3,"type":"list","text":"[1180591620717411303424, 3, none]","value":["1180591620717411303424",3,null]})j"
      "\n");
  CHECK(run(worksheet, cli::Session::Format::latex)
            .output.starts_with("\\begin{pmatrix} -\\frac{1}{2} x_{1}^{2} & y \\end{pmatrix}\n"));
}

}  // namespace freyd::test
