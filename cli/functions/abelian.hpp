#pragma once

#include "freyd/categories/complex.hpp"
#include "freyd/cli/vocabulary.hpp"

namespace freyd::cli {

/// Gives the words of abelian categories their forms for C.
template <AbelianCategory C>
void define_abelian_operations(Vocabulary& v) {
  using A = typename C::Object;
  using F = typename C::Morphism;
  v["+"].add([](const F& f, const F& g) { return f + g; });
  v["-"].add([](const F& f) { return -f; });
  v["*"].add([](const F& f, const F& g) { return f * g; });
  v["=="].add([](const A& M, const A& N) { return M == N; }).add([](const F& f, const F& g) {
    return f == g;
  });
  v["is_zero"].add([](const A& M) { return is_zero(M); }).add([](const F& f) { return is_zero(f); });
  v["direct_sum"]
      .add([](const A& M, const A& N) { return direct_sum(M, N); })
      .add([](const F& f, const F& g) { return direct_sum(f, g); });
  v["identity"].add([](const A& M) { return identity(M); });
  v["zero_morphism"].add(zero_morphism<A>);
  v["injections"].add(injections<A>);
  v["projections"].add(projections<A>);
  v["source"].add(source<F>);
  v["target"].add(target<F>);
  v["kernel"].add(kernel<F>);
  v["cokernel"].add(cokernel<F>);
  v["image"].add(image<F>);
  v["kernel_embedding"].add(kernel_embedding<F>);
  v["cokernel_projection"].add(cokernel_projection<F>);
  v["image_embedding"].add(image_embedding<F>);
  v["image_projection"].add(image_projection<F>);
  v["inverse"].add(inverse<F>);
  v["kernel_lift"].add(kernel_lift<F>);
  v["cokernel_colift"].add(cokernel_colift<F>);
  v["from_direct_sum"].add(from_direct_sum<F>);
  v["to_direct_sum"].add(to_direct_sum<F>);
  v["is_monomorphism"].add(is_monomorphism<F>);
  v["is_epimorphism"].add(is_epimorphism<F>);
  v["is_isomorphism"].add(is_isomorphism<F>);
  v["pullback"].add(pullback<F>);
  v["pushout"].add(pushout<F>);
  v["pullback_projections"].add(pullback_projections<F>);
  v["pushout_injections"].add(pushout_injections<F>);
  v["pullback_lift"].add(pullback_lift<F>);
  v["pushout_colift"].add(pushout_colift<F>);
  v["is_short_exact"].add(is_short_exact<F>);
  v["homology"].add([](const F& f, const F& g) { return homology(f, g); });
  v["is_exact"]
      .add([](const F& f, const F& g) { return is_exact(f, g); })
      .add([](const std::vector<F>& sequence) { return is_exact(sequence); });
}

}  // namespace freyd::cli
