#include "freyd/files/matrix_files.hpp"
#include "support.hpp"

namespace freyd::test {

TEST_CASE("each system's form of a matrix is read", "[files]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const Matrix A = matrix(R, {{"x^2 - y/2", "12*x*y"}, {"-3", "0"}});
  for (const char* text : {"[[x^2-1/2*y,12*x*y],[-3,0]]", "[ [ x^2-1/2*y, 1\\\n2*x*y ],\n  [ -3, 0 ] ]\n",
                           "[ [ x^2-1/2*y, 1\\\r\n2*x*y ], [ -3, 0 ] ];",
                           "[ [ |[ x^2-1/2*y ]|, |\\\n[ 12*x*y ]| ], [ |[ -3 ]\\\n|, |[ 0 ]| ] ]",
                           "x^2-1/2*y,12*x*y,\n-3,       0\n", "x^2-1/2*y, 12*x*y\r\n-3, 0",
                           "x2-1/2y,12xy,\n-3,     0", "_[1,1]=x2-1/2y\n_[1,2]=12xy\n_[2,1]=-3\n_[2,2]=0\n",
                           "matrix m[2][2] = x2-1/2y,12xy,\n-3,0;", "matrix {{x^2-(1/2)*y, 12*x*y}, {-3, 0}}",
                           "2*x^2-y,24*x*y,\n-6,0\n/(2)", "x^2-1/2*y,12*x*y,\n-3,0\n\nmodulo [ 0 ]",
                           "| x2-1/2y 12xy |\n| -3      0    |", "{1, 0} | x2-1/2y 12xy |\n{2, 0} | -3 0 |",
                           ("o7 = | x2-1/2y\n     | -3\n     -------------\n     12xy |\n     0    |\n\n "
                            "        2   2\no7 : Matrix R <-- R\n"),
                           "map((QQ[x,y])^2,R^{{-2},{-2}},{{x^2-(1/2)*y, 12*x*y}, {-3, 0}},Degree => {1})",
                           "matrix(ideal(x2-1/2y,12xy,-3,0),2,2)", "x^2-1/2*y, 12*x*y,\n  -3, 0",
                           "[[x**2 − 1/2·y,\u00A012·x·y],\t[−3, 0]]"}) {
    CAPTURE(text);
    CHECK(parse_matrix(R, text) == A);
  }
  CHECK(parse_matrix(R, "[x^2-1/2*y,12*x*y,-3,0]", 2) == A);
  CHECK(parse_matrix(R, "x2-1/2y,12xy,-3,0", 2) == A);
  CHECK(parse_matrix(R, "(an empty 0 x 3 matrix)\n") == zero_matrix(R, 0, 3));
  CHECK(parse_matrix(R, "[ [  ], [  ] ]") == zero_matrix(R, 2, 0));
  CHECK(parse_matrix(R, "x2-1/2y,12xy,\n  -3,0", 2) == A);
  CHECK(parse_matrix(R, "x2-1/2y,12xy,\n  -3,0", 4) == reshape(A, 1, 4));
  CHECK(parse_matrix(R, "     1    -2\n") == matrix(R, {{1, -2}}));
  CHECK(parse_matrix(R, "M[1]=[x,y2]\nM[2]=0", 3) == matrix(R, {{"x", "y^2", 0}, {0, 0, 0}}));
  const Ring D = weyl_algebra(rationals(), {"θ"}, {"∂θ"});
  CHECK(parse_matrix(D, "[[∂θ·θ]]") == matrix(D, {{"θ*∂θ + 1"}}));
}

TEST_CASE("a file that is ambiguous or has lost data is refused with its cause", "[files]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  for (const auto& [text, column, cause] : std::vector<std::tuple<std::string, std::size_t, std::string>>{
           {"x,_[1,2],\ny,0", 4, "too long to display"},
           {"[x, y]", 1, "columns=n"},
           {"[]", 1, "columns=n"},
           {"", 1, "no matrix"},
           {"[[x, y], [x]]", 11, "row 2 has 1 column"},
           {"x,y,\nx,y,\n", 3, "cut off"},
           {"[[x, y], [x", 10, "never closed"},
           {"x\n-y", 1, "unclear"},
           {"x,y,\nx,x\n+y,0", 1, "unclear"},
           {"x2y,2xy,z", 9, "z is not a variable"},
           {"[[x2]]", 3, "x2 is not a variable"},
           {"x1+y", 1, "x1 is not a variable"},
           {"x2*y", 1, "x2 is not a variable"},
           {"x,y,\n  y,x", 3, "columns=n"},
           {"I[1]=x\nI[2]=y", 2, "columns=n"},
           {"x(1)", 1, "x_1"},
           {"| x y |\n| y", 1, "cut off"},
           {"| x+y\n--------\n-x y |", 1, "unclear"},
           {"map(R^1,cokernel(A),0)", 9, "free modules"},
           {"[[0.5]]", 4, "not exact"},
           {"[[Z(3)^0]]", 3, "Z(p)"},
           {"x,y\n\nmodulo [ x ]", 10, "not zero"},
           {"x,y\n/(1+x)", 1, "not a unit"},
           {"[[x]] [[y]]", 7, "list of rows"},
           {"[[x]]\n[[y]]", 1, "end of the matrix"},
           {"_[1,1]=x\n_[1,3]=y", 2, "missing"},
           {"[[x\xE9]]", 4, "UTF-8"}}) {
    std::string message;
    try {
      parse_matrix(R, text);
    } catch (const InvalidInput& error) {
      message = std::to_string(error.location().value().column) + ": " + error.what();
    }
    CAPTURE(message);
    CHECK(message.starts_with(std::to_string(column) + ": "));
    CHECK(message.find(cause) != std::string::npos);
  }
}

TEST_CASE("text is decoded by its marks", "[files]") {
  using namespace std::string_literals;
  for (const std::string& bytes :
       {"\xEF\xBB\xBFxθ"s, "\xFF\xFEx\0\xB8\x03"s, "\xFE\xFF\0x\x03\xB8"s, "x\0\xB8\x03"s, "\0x\x03\xB8"s})
    CHECK(decode_text(bytes) == "xθ");
  CHECK_THROWS_AS(decode_text("\xFF\xFEx\0y"s), InvalidInput);
}

TEST_CASE("a written matrix reads back, and a failed write keeps the old file", "[files]") {
  const Scratch scratch;
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const Ring L = localize(R, complement(R, {"x", "y"}));
  const Matrix A = Random(R, 1).matrix(2, 3);
  const Matrix fractions = matrix(L, {{"x/(1 + y)", "1 + x"}, {0, "1/(2 - x)"}});
  for (const MatrixFormat format : {MatrixFormat::homalg, MatrixFormat::singular, MatrixFormat::macaulay2}) {
    write_matrix(A, scratch.path / "A", format);
    CHECK(read_matrix(R, scratch.path / "A") == A);
  }
  write_matrix(fractions, scratch.path / "F");
  CHECK(read_matrix(L, scratch.path / "F") == fractions);
  CHECK_THROWS_AS(write_matrix(fractions, scratch.path / "A", MatrixFormat::singular), Unsupported);
  std::filesystem::create_directory(scratch.path / "G_denominator");
  write_text_files({{scratch.path / "G_numerator", "old"}});
  CHECK_THROWS_AS(write_matrix(fractions, scratch.path / "G"), InvalidInput);
  CHECK(read_text_file(scratch.path / "G_numerator") == "old");
  CHECK(read_matrix(R, scratch.path / "A") == A);
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path), {}) == 5);
}

}  // namespace freyd::test
