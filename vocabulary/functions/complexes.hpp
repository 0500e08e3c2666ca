#pragma once

#include "freyd/categories/exact_sequences.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {

/// Gives the words for complexes and chain maps their forms for C.
template <AbelianCategory C>
void define_complex_operations(Vocabulary& v) {
  using A = typename C::Object;
  using F = typename C::Morphism;
  using X = Complex<C>;
  using Map = ChainMap<C>;
  v["complex"]
      .add("differentials", [](const std::vector<F>& differentials) { return complex(differentials); })
      .add("differentials, lowest", [](const std::vector<F>& differentials,
                                       std::int64_t lowest) { return complex(differentials, lowest); })
      .add("M", [](const A& M) { return complex(M); })
      .add("M, i", [](const A& M, std::int64_t i) { return complex(M, i); });
  v["differential"].add("C, i", [](const X& Y, std::int64_t i) { return differential(Y, i); });
  v["homology"]
      .add("C, i", [](const X& Y, std::int64_t i) { return homology(Y, i); })
      .add("f, i", [](const Map& f, std::int64_t i) { return homology(f, i); });
  v["is_exact"].add("C", [](const X& Y) { return is_exact(Y); });
  v["shift"].add("X, n", shift<C>);
  v["chain_map"].add("C, f, D", chain_map<C>);
  v["homotopy"].add("C, h, D", homotopy<C>);
  v["boundary"].add("h", boundary<C>);
  if constexpr (HasLifts<C>) v["null_homotopy"].add("f", null_homotopy<C>);
  v["mapping_cone"].add("f", mapping_cone<C>);
  v["cone_sequence"].add("f", cone_sequence<C>);
  v["is_quasi_isomorphism"].add("f", is_quasi_isomorphism<C>);
  v["snake"].add("f, g, f2, g2, a, b, c", snake<F>);
  v["long_exact_sequence"].add("f, g", long_exact_sequence<C>);
  v["[]"]
      .add("C, i", [](const X& Y, std::int64_t i) { return Y[i]; })
      .add("f, i", [](const Map& f, std::int64_t i) { return f[i]; })
      .add("h, i", [](const Homotopy<C>& h, std::int64_t i) { return h[i]; });
  v["+"].add("f, g", [](const Map& f, const Map& g) { return f + g; });
  v["*"].add("f, g", [](const Map& f, const Map& g) { return f * g; });
  v["-"].add("f", [](const Map& f) { return -f; });
  v["=="]
      .add("f, g", [](const Map& f, const Map& g) { return f == g; })
      .add("C, D", [](const X& Y, const X& Z) { return Y == Z; })
      .add("h, k", [](const Homotopy<C>& h, const Homotopy<C>& k) { return h == k; });
  v["is_zero"].add("f", [](const Map& f) { return is_zero(f); });
  v["identity"].add("C", [](const X& Y) { return identity(Y); });
  v["source"].add("f", [](const Map& f) { return source(f); });
  v["target"].add("f", [](const Map& f) { return target(f); });
}

/// The same for resolutions and derived functors, in a category of modules.
template <AbelianCategory C>
void define_derived_operations(Vocabulary& v) {
  using std::size_t;
  using A = typename C::Object;
  using F = typename C::Morphism;
  using P = decltype(resolution(std::declval<A>()));
  v["resolution"]
      .add("M", [](const A& M) { return resolution(M); })
      .add("M, n", [](const A& M, size_t n) { return resolution(M, n); })
      .add("f, n", [](const F& f, size_t n) { return resolution(f, n); });
  v["differential"].add("P, i", [](const P& X, size_t i) { return differential(X, i); });
  v["augmentation"].add("P", [](const P& X) { return augmentation(X); });
  v["homology"].add("P, i", [](const P& X, size_t i) { return homology(X, i); });
  v["[]"].add("P, i", [](const P& X, size_t i) { return X[i]; });
  v["=="].add("P, Q", [](const P& X, const P& Y) { return X == Y; });
  v["hom"]
      .add("M, N", [](const A& M, const A& N) { return hom(M, N); })
      .add("f, N", [](const F& f, const A& N) { return hom(f, N); })
      .add("M, g", [](const A& M, const F& g) { return hom(M, g); });
  v["hom_morphism"].add("M, N, element",
                        [](const A& M, const A& N, const Matrix& row) { return hom_morphism(M, N, row); });
  v["hom_element"].add("f", [](const F& f) { return hom_element(f); });
  v["tensor"]
      .add("M, N", [](const A& M, const A& N) { return tensor(M, N); })
      .add("f, g", [](const F& f, const F& g) { return tensor(f, g); })
      .add("f, N", [](const F& f, const A& N) { return tensor(f, N); })
      .add("M, g", [](const A& M, const F& g) { return tensor(M, g); });
  v["ext"]
      .add("i, M, N", [](size_t i, const A& M, const A& N) { return ext(i, M, N); })
      .add("i, f, N", [](size_t i, const F& f, const A& N) { return ext(i, f, N); })
      .add("i, M, g", [](size_t i, const A& M, const F& g) { return ext(i, M, g); })
      .add("i, M", [](size_t i, const A& M) { return ext(i, M); })
      .add("i, f", [](size_t i, const F& f) { return ext(i, f); });
  v["tor"]
      .add("i, M, N", [](size_t i, const A& M, const A& N) { return tor(i, M, N); })
      .add("i, f, N", [](size_t i, const F& f, const A& N) { return tor(i, f, N); })
      .add("i, M, g", [](size_t i, const A& M, const F& g) { return tor(i, M, g); });
  v["ext_sequence"]
      .add("n, M, f, g",
           [](size_t n, const A& M, const F& f, const F& g) { return ext_sequence(n, M, f, g); })
      .add("n, f, g, N",
           [](size_t n, const F& f, const F& g, const A& N) { return ext_sequence(n, f, g, N); })
      .add("n, f, g", [](size_t n, const F& f, const F& g) { return ext_sequence(n, f, g); });
  v["tor_sequence"].add(
      "n, M, f, g", [](size_t n, const A& M, const F& f, const F& g) { return tor_sequence(n, M, f, g); });
  v["grade_submodule"].add("M, c", [](const A& M, size_t c) { return grade_submodule(M, c); });
  v["grade_embedding"].add("M, c", [](const A& M, size_t c) { return grade_embedding(M, c); });
  v["exterior_power"]
      .add("k, M", [](size_t k, const A& M) { return exterior_power(k, M); })
      .add("k, f", [](size_t k, const F& f) { return exterior_power(k, f); });
  v["symmetric_power"]
      .add("k, M", [](size_t k, const A& M) { return symmetric_power(k, M); })
      .add("k, f", [](size_t k, const F& f) { return symmetric_power(k, f); });
}

}  // namespace freyd::vocabulary
