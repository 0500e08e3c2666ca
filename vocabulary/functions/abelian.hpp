#pragma once

#include "freyd/categories/complex.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {

/// Gives the words of abelian categories their forms for C.
template <AbelianCategory C>
void define_abelian_operations(Vocabulary& v) {
  using A = typename C::Object;
  using F = typename C::Morphism;
  v["+"].add("f, g", [](const F& f, const F& g) { return f + g; });
  v["-"].add("f", [](const F& f) { return -f; });
  v["*"].add("f, g", [](const F& f, const F& g) { return f * g; });
  v["=="].add("M, N", [](const A& M, const A& N) { return M == N; }).add("f, g", [](const F& f, const F& g) {
    return f == g;
  });
  v["is_zero"].add("M", [](const A& M) { return is_zero(M); }).add("f", [](const F& f) {
    return is_zero(f);
  });
  v["direct_sum"]
      .add("M, N", [](const A& M, const A& N) { return direct_sum(M, N); })
      .add("f, g", [](const F& f, const F& g) { return direct_sum(f, g); });
  v["identity"].add("M", [](const A& M) { return identity(M); });
  v["zero_morphism"].add("A, B", zero_morphism<A>);
  v["injections"].add("A, B", injections<A>);
  v["projections"].add("A, B", projections<A>);
  v["source"].add("f", source<F>);
  v["target"].add("f", target<F>);
  v["kernel"].add("f", kernel<F>);
  v["cokernel"].add("f", cokernel<F>);
  v["image"].add("f", image<F>);
  v["kernel_embedding"].add("f", kernel_embedding<F>);
  v["cokernel_projection"].add("f", cokernel_projection<F>);
  v["image_embedding"].add("f", image_embedding<F>);
  v["image_projection"].add("f", image_projection<F>);
  v["inverse"].add("f", inverse<F>);
  v["kernel_lift"].add("f, t", kernel_lift<F>);
  v["cokernel_colift"].add("f, t", cokernel_colift<F>);
  v["from_direct_sum"].add("f, g", from_direct_sum<F>);
  v["to_direct_sum"].add("f, g", to_direct_sum<F>);
  v["is_monomorphism"].add("f", is_monomorphism<F>);
  v["is_epimorphism"].add("f", is_epimorphism<F>);
  v["is_isomorphism"].add("f", is_isomorphism<F>);
  v["pullback"].add("f, g", pullback<F>);
  v["pushout"].add("f, g", pushout<F>);
  v["pullback_projections"].add("f, g", pullback_projections<F>);
  v["pushout_injections"].add("f, g", pushout_injections<F>);
  v["pullback_lift"].add("f, g, s, t", pullback_lift<F>);
  v["pushout_colift"].add("f, g, s, t", pushout_colift<F>);
  v["is_short_exact"].add("f, g", is_short_exact<F>);
  v["homology"].add("f, g", [](const F& f, const F& g) { return homology(f, g); });
  v["is_exact"]
      .add("f, g", [](const F& f, const F& g) { return is_exact(f, g); })
      .add("sequence", [](const std::vector<F>& sequence) { return is_exact(sequence); });
}

}  // namespace freyd::vocabulary
