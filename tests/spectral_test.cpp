#include "support.hpp"

namespace freyd::test {
namespace {

/// Another ring behind no more than the functions that a user must write.
class BareRing final : public ComputableRing {
 public:
  explicit BareRing(Ring inner) : inner_(std::move(inner)) {}

  std::string name() const override { return "bare"; }
  bool is_commutative() const override { return true; }
  Element from_integer(long n) const override { return make_element(inner_->from_integer(n)); }
  Element add(const Element& a, const Element& b) const override {
    return make_element(inside(a) + inside(b));
  }
  Element negate(const Element& a) const override { return make_element(-inside(a)); }
  Element multiply(const Element& a, const Element& b) const override {
    return make_element(inside(a) * inside(b));
  }
  bool is_zero(const Element& a) const override { return freyd::is_zero(inside(a)); }
  std::string to_string(const Element& a) const override { return freyd::to_string(inside(a)); }
  Matrix syzygies(const Matrix& A) const override { return outside(freyd::syzygies(inside(A))); }
  std::optional<Matrix> lift(const Matrix& B, const Matrix& A) const override {
    const std::optional<Matrix> X = freyd::lift(inside(B), inside(A));
    return X ? std::optional(outside(*X)) : std::nullopt;
  }

  Matrix outside(const Matrix& A) const {
    return map_entries(A, ring(), [&](const Element& a) { return make_element(a); });
  }
  Matrix inside(const Matrix& A) const {
    return map_entries(A, inner_, [](const Element& a) { return inside(a); });
  }

 private:
  static const Element& inside(const Element& a) { return a.value<Element>(); }

  Ring inner_;
};

/// Returns the number of differentials from page 2 on that are not zero.
int check_pages(const SpectralSequence<Modules>& E) {
  const IndexBox box = E.box();
  int higher = 0;
  for (std::int64_t p = box.p.low; p <= box.p.high; ++p) {
    for (std::int64_t q = box.q.low; q <= box.q.high; ++q) {
      for (std::int64_t r = 0; r < 4; ++r) {
        CAPTURE(r, p, q);
        const ModuleMorphism in = differential(E, r, p + r, q - r + 1);
        const ModuleMorphism out = differential(E, r, p, q);
        CHECK(is_zero(in * out));
        const Module next = page(E, r + 1, p, q);
        CHECK((next == homology(in, out) || (is_zero(in) && is_zero(out) && next == source(out)) ||
               (is_zero(next) && is_exact(in, out))));
        higher += r > 1 && !is_zero(out) ? 1 : 0;
      }
      const ModuleMorphism iso = limit_isomorphism(E, p, q);
      CHECK(is_isomorphism(
          morphism(graded_part(filtration(E, p + q), p), matrix(iso), page(E, infinity, p, q))));
    }
  }
  return higher;
}

/// For a regular sequence of two elements, it has a differential on page 2.
Bicomplex<Modules> product_with_presentation(const Matrix& column) {
  return tensor_bicomplex(koszul_complex(column.ring(), entries(column)), complex({Modules::embed(column)}));
}

}  // namespace

TEST_CASE("each page is the homology of the one before, up to the graded limit", "[spectral]") {
  for (const char* name : {"GF(101)[x, y]", "R = GF(7)[x, y]; localize(R, complement(R, [x, y]))", "ZZ[x]"}) {
    CAPTURE(name);
    const Ring R = value_of<Ring>(name);
    Random random(R, 3);
    const Matrix column = column_matrix(
        R, {variables(R)[0], R->variable("y").value_or(element(R, 2)) * (1 + random.polynomial(1, 1, 1))});
    CHECK(check_pages(spectral_sequence(product_with_presentation(column))) > 0);
    check_pages(bidualizing_spectral_sequence(cokernel(random.matrix(2, 3, 1, 1))));
  }
  const Ring D = value_of<Ring>("weyl_algebra(GF(101), [x, y], [u, v])");
  CHECK(check_pages(bidualizing_spectral_sequence(cokernel(matrix(D, {{"u", "v"}})))) > 0);
}

TEST_CASE("spectral sequences work over a user's ring", "[spectral]") {
  const Ring S = value_of<Ring>("GF(101)[x, y]");
  const Ring R = make_ring<BareRing>(S);
  const auto& bare = dynamic_cast<const BareRing&>(*R);
  Random random(S, 5);
  CHECK(check_pages(spectral_sequence(product_with_presentation(
            bare.outside(matrix(S, {{"x"}, {element(S, "y") + random.polynomial(1, 2, 2)}}))))) > 0);
  const Matrix A = random.matrix(2, 3, 1, 1);
  const SpectralSequence<Modules> E = bidualizing_spectral_sequence(cokernel(bare.outside(A)));
  check_pages(E);
  const Filtration<Modules> known = purity_filtration(cokernel(A));
  for (std::int64_t p = -2; p <= 0; ++p)
    CHECK(span(stack(bare.inside(matrix(filtration(E, 0).embedding(p))), A)) ==
          span(stack(matrix(known.embedding(p)), A)));
}

TEST_CASE("a page marks its differentials, in text and in LaTeX", "[spectral]") {
  const std::string sheet = "R = QQ[x, y]; page(bidualizing_spectral_sequence(module(ideal(R, [x, y]))), 2)";
  CHECK(run(sheet).output ==
        "page 2\n"
        "q = 1:  R^1/2  .      .\n"
        "q = 0:      .  .  <-R^1\n"
        "    p:     -2 -1      0\n"
        "(0, 0) --> (-2, 1)\n");
  CHECK(
      run(sheet, cli::Session::Format::latex).output ==
      R"(\begin{array}{r|ccc} 1 & R^{1}/2 & \cdot & \cdot \\ 0 & \cdot & \cdot & \boxed{R^{1}} \\ \hline E^{2} & -2 & -1 & 0 \end{array})"
      R"( \quad (0, 0) \xrightarrow{d^{2}} (-2, 1))"
      "\n");
}

TEST_CASE("where resolutions go on, pages are read and the limit is refused", "[spectral]") {
  const std::string sheet =
      "S = QQ[x, y]; R = S / ideal(S, [x*y]); E = bidualizing_spectral_sequence(cokernel(ideal(R, [x, "
      "y]))); ";
  CHECK(run(sheet + "[length(page(E, 2, -1, 1)), length(page(E, 4, -1, 1)), length(page(E, 2, -3, 1))]")
            .output == "[1, 1, 0]\n");
  CHECK(run(sheet + "page(E, infinity, -1, 1)").status == 3);
  CHECK(run(sheet + "filtration(E, 0)").status == 3);
  CHECK(run(sheet + "page(E, 2, -10^9, 1)").status == 3);
  CHECK(run("page(bidualizing_spectral_sequence(cokernel(ideal(ZZ, [2]))), 2, -10^9, 1)").output ==
        "free_module(ZZ, 0)\n");
}

TEST_CASE("the Ext algebra of a point is the exterior algebra", "[spectral]") {
  const Ring R = value_of<Ring>("QQ[x, y, z]");
  const Module k = cokernel(ideal(R, {"x", "y", "z"}));
  const auto e = [&](std::size_t i) { return row_range(identity_matrix(R, 3), i, i + 1); };
  const auto product = [&](std::size_t i, std::size_t j, const Matrix& a, const Matrix& b) {
    return yoneda_product(i, j, k, k, k, a, b);
  };
  CHECK(is_zero(submodule(ext(2, k, k), product(1, 1, e(0), e(1)) + product(1, 1, e(1), e(0)))));
  const Matrix top = product(2, 1, product(1, 1, e(0), e(1)), e(2));
  CHECK(is_epimorphism(submodule(ext(3, k, k), top)));
  CHECK(is_zero(submodule(ext(3, k, k), top - product(1, 2, e(0), product(1, 1, e(1), e(2))))));
}

}  // namespace freyd::test
