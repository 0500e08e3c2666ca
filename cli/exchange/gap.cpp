#include <algorithm>

#include "freyd/cli/exchange/peer.hpp"

namespace freyd::cli {
namespace {

const char* const gap_prelude =
    R"(# Recomputes the answers of a Freyd worksheet in homalg and CAP. Run it with: gap -q FILE
for f_package in ["RingsForHomalg", "Modules", "GradedModules", "LocalizeRingForHomalg", "FreydCategoriesForCAP"] do
  if LoadPackage(f_package, false) <> true then
    Print("the GAP package ", f_package, " is missing\n");
    QuitGap(77);
  fi;
od;
HOMALG_IO.show_banners := false;;
SetPrintFormattingStatus("*stdout*", false);
f_state := rec(undecided := false);;
f_skip := function(label) Print(label, ": cannot be checked there\n"); end;;
f_check := function(label, holds)
  if f_state.undecided then f_skip(label);
  elif holds then Print(label, ": agrees\n");
  else Print(label, ": differs\n"); fi;
  f_state.undecided := false;
end;;
f_undecided := function() f_state.undecided := true; return false; end;;
f_stack := function(A, B) return UnionOfRows(A, B); end;;
f_zero := n -> HomalgZeroMatrix(1, n, f_state.ring);;
f_identity := n -> HomalgIdentityMatrix(n, f_state.ring);;
f_inside := function(B, N) return IsZero(DecideZeroRows(B, BasisOfRowModule(N))); end;;
f_modulo := function(A, N) return SyzygiesOfRows(A, N); end;;
f_is_commutative := function() return HasIsCommutative(f_state.ring) and IsCommutative(f_state.ring); end;;
f_eliminate := function(N, outside)
  local variables;
  variables := Filtered(EntriesOfHomalgMatrix(outside), v -> not IsOne(v));
  if variables = [] or IsZero(N) then return N; fi;
  if NumberColumns(N) > 1 or HasAmbientRing(f_state.ring) then f_undecided(); return N; fi;
  return Eliminate(EntriesOfHomalgMatrix(N), variables);
end;;
f_quotient := function(N, I)
  local V, q;
  V := f_identity(NumberColumns(N));
  for q in EntriesOfHomalgMatrix(I) do V := f_modulo(q * V, N) * V; od;
  return V;
end;;
f_saturation := function(N, I)
  local V;
  V := f_quotient(N, I);
  while not f_inside(V, N) do N := BasisOfRowModule(V); V := f_quotient(N, I); od;
  return N;
end;;
# Kinds of set: 0 none, 1 complement, 2 one_plus, 3 powers, 4 nonzero, 5 another, 6 the ring is local at the generators.
f_set := function(kind, generators, outside)
  f_state.kind := kind; f_state.generators := generators; f_state.outside := outside;
end;;
f_meets := function(I)
  local J, G;
  G := f_state.generators;
  if f_inside(f_identity(1), I) then return true; fi;
  if f_state.kind in [0, 6] then return false; fi;
  if f_state.kind = 5 then return f_undecided(); fi;
  if f_state.kind = 3 and f_is_commutative() then return f_inside(f_identity(1), f_saturation(I, G)); fi;
  if f_state.kind = 3 then return f_inside(G^12, I) or f_undecided(); fi;
  J := f_eliminate(I, f_state.outside);
  if f_state.kind = 2 then return f_inside(f_identity(1), f_stack(J, G)); fi;
  return not f_inside(J, G);
end;;
f_each_row := B -> List([1 .. NumberRows(B)], i -> CertainRows(B, [i]));;
f_contained := function(B, N)
  return f_inside(B, N) or ForAll(f_each_row(B), b -> f_inside(b, N) or f_meets(f_modulo(b, N)));
end;;
f_same := function(A, B) return f_contained(A, B) and f_contained(B, A); end;;
f_vanishes := A -> f_contained(A, f_zero(NumberColumns(A)));;
f_inverted := s -> ForAll([1 .. NumberRows(s)], i -> f_meets(CertainColumns(CertainRows(s, [i]), [i])));;
f_annihilator := function(B, N)
  local V, b;
  V := f_identity(1);
  for b in f_each_row(B) do V := f_modulo(V * b, N) * V; od;
  return V;
end;;
f_morphism := function(M, A, N)
  local rows;
  if not IsBound(f_state.ring!.f_rows) then f_state.ring!.f_rows := CategoryOfRows(f_state.ring); fi;
  rows := f_state.ring!.f_rows;
  return FreydCategoryMorphism(FreydCategoryObject(M / rows), A / rows, FreydCategoryObject(N / rows));
end;;
f_kernel := function(M, A, N) return UnderlyingMatrix(MorphismDatum(KernelEmbedding(f_morphism(M, A, N)))); end;;
f_is_mono := function(M, A, N) return f_contained(f_kernel(M, A, N), M); end;;
f_is_epi := function(M, A, N)
  return f_contained(f_identity(NumberColumns(A)), UnderlyingMatrix(RelationMorphism(CokernelObject(f_morphism(M, A, N)))));
end;;
f_presentation := function(X)
  local A;
  if IsZero(X) then return f_identity(1); fi;
  A := MatrixOfRelations(ByASmallerPresentation(X));
  if IsHomalgRightObjectOrMorphismOfRightObjects(X) then A := Involution(A); fi;
  return A;
end;;
f_ext := function(i, M, N) return f_presentation(Ext(i, LeftPresentation(M), LeftPresentation(N))); end;;
f_tor := function(i, M, N) return f_presentation(Tor(i, LeftPresentation(M), LeftPresentation(N))); end;;
f_same_annihilator := function(A, B)
  return f_same(f_annihilator(f_identity(NumberColumns(A)), A), f_annihilator(f_identity(NumberColumns(B)), B));
end;;
f_polynomial_ring := function(R) if HasAmbientRing(R) then return AmbientRing(R); fi; return R; end;;
# The matrix over the polynomial ring, up to a unit.
f_lifted := function(A)
  if IsHomalgLocalMatrixRep(A) then A := Numerator(A); fi;
  return f_polynomial_ring(HomalgRing(A)) * A;
end;;
f_count_minors := function(A, k)
  return Binomial(NumberRows(A), NumberColumns(A) - k) * Binomial(NumberColumns(A), NumberColumns(A) - k);
end;;
f_fitting := function(A, k)
  local minors;
  if k >= NumberColumns(A) then return f_identity(1); elif f_count_minors(A, k) = 0 then return f_zero(1); fi;
  A := f_lifted(A);
  minors := Minors(NumberColumns(A) - k, A);
  minors := HomalgMatrix(minors, Length(minors), 1, HomalgRing(A));
  if IsZero(minors) then return f_zero(1); fi;
  minors := BasisOfRowModule(minors);
  return HomalgMatrix(GetListOfHomalgMatrixAsString(minors), NumberRows(minors), 1, f_state.ring);
end;;
f_same_fitting_ideals := function(A, B)
  local all, small;
  all := [0 .. Maximum(NumberColumns(A), NumberColumns(B)) - 1];
  small := Filtered(all, k -> f_count_minors(A, k) + f_count_minors(B, k) <= 3000);
  return ForAll(small, k -> f_same(f_fitting(A, k), f_fitting(B, k))) and (small = all or f_undecided());
end;;
# The relations of the same module over the polynomial ring.
f_preimage := function(M)
  M := f_lifted(M);
  if not HasAmbientRing(f_state.ring) then return M; fi;
  return f_stack(M, KroneckerMat(HomalgIdentityMatrix(NumberColumns(M), HomalgRing(M)), MatrixOfRelations(f_state.ring)));
end;;
f_has_dimension := function(M, n)
  if f_inside(f_identity(NumberColumns(M)), M) then return n = 0; fi;
  return AffineDimension(f_preimage(M)) = 0 and AffineDegree(f_preimage(M)) = n;
end;;
f_numbers := function(list...) return list; end;;
f_has_series := functor -> function(i, M, shifts, N, others, weights, terms, factors)
  local S, Q, t, X, A, series;
  S := GradedRing(f_polynomial_ring(f_state.ring));
  SetWeightsOfIndeterminates(S, weights);
  Q := S;
  if HasAmbientRing(f_state.ring) then Q := S / (S * MatrixOfRelations(f_state.ring)); fi;
  X := functor(i, LeftPresentationWithDegrees(Q * M, shifts), LeftPresentationWithDegrees(Q * N, others));
  t := VariableForHilbertPoincareSeries();
  series := 0 * t;
  if not IsZero(X) then
    A := UnderlyingMatrixOverNonGradedRing(MatrixOfRelations(X));
    if IsHomalgRightObjectOrMorphismOfRightObjects(X) then A := Involution(A); fi;
    series := HilbertPoincareSeries(LeftPresentationWithDegrees(S * f_preimage(A), DegreesOfGenerators(X)));
  fi;
  return IsZero(series * Product(factors, w -> 1 - t^w) - Sum([1 .. Length(terms) / 2], k -> terms[2 * k] * t^terms[2 * k - 1]));
end;;
f_ext_has_series := f_has_series(GradedExt);;
f_tor_has_series := f_has_series(Tor);;
f_radical := function(I) f_undecided(); return I; end;;
f_basis_size := N -> NumberRows(BasisOfRowModule(N));;
# It counts the generators of each p^k M / p^(k+1) M.
f_has_length := function(M, n)
  local V, W, kept, v;
  V := f_identity(NumberColumns(M));
  while n >= 0 and not f_contained(V, M) do
    W := f_stack(KroneckerMat(f_state.generators, V), M);
    kept := f_zero(NumberColumns(M));
    for v in f_each_row(V) do
      if not f_contained(v, W) then n := n - 1; W := f_stack(W, v); kept := f_stack(kept, v); fi;
    od;
    V := KroneckerMat(f_state.generators, kept);
  od;
  return n = 0;
end;;
f_localized := function(generators)
  local L;
  L := LocalizeAt(f_state.ring, Filtered(EntriesOfHomalgMatrix(f_lifted(generators)), g -> not IsZero(g)));
  SetSemiringFilter(L, IsHomalgLocalRingRep);
  SetSemiringElementFilter(L, IsHomalgLocalRingElementRep);
  return L;
end;;
)";

/// homalg's Weyl algebras list all positions, and then their derivations.
bool is_plain_weyl_algebra(const PeerRing& R) {
  const std::size_t n = R.relations.size();
  return R.weights.size() == 2 * n && std::ranges::all_of(R.relations, [&](const PeerRing::Relation& r) {
           return r.later == r.earlier + n && r.factor == "1" && r.tail == "1";
         });
}

std::optional<std::string> define_gap_ring(const std::string& name, const PeerRing& R) {
  const bool weyl = !R.relations.empty();
  if (R.characteristic > 536870909 || (weyl && (R.over_integers || !is_plain_weyl_algebra(R))))
    return std::nullopt;
  std::string arguments = R.characteristic > 0 ? std::to_string(R.characteristic) : "";
  if (R.parameters > 0)
    arguments += (arguments.empty() ? "\"" : ", \"") + numbered_names("p", 1, R.parameters) + "\"";
  const std::size_t n = weyl ? R.relations.size() : std::max<std::size_t>(R.weights.size(), 1);
  std::string ring = (R.over_integers || R.characteristic > 0 ? "HomalgRingOfIntegersInSingular("
                                                              : "HomalgFieldOfRationalsInSingular(") +
                     arguments + ") * \"" + numbered_names("v", 1, n) + "\"";
  if (weyl) ring = "RingOfDerivations(" + ring + ", \"" + numbered_names("v", n + 1, 2 * n) + "\")";
  std::string text = name + " := " + ring + ";;\n";
  if (!R.modulus.empty()) {
    text += name + " := " + name + " / HomalgMatrix(\"[" + comma_separated(R.modulus) + "]\", " +
            std::to_string(R.modulus.size()) + ", 1, " + name + ");;\n";
  }
  return text + gap_peer().enter_ring(name);
}

}  // namespace

const Peer& gap_peer() {
  static const Peer peer{
      gap_prelude,
      "QUIT;\n",
      define_gap_ring,
      [](const std::string& name) { return "f_state.ring := " + name + ";;\n"; },
      [](const std::string& name, std::size_t rows, std::size_t columns, const std::string& entries) {
        return name + " := HomalgMatrix(\"[" + entries + "]\", " + std::to_string(rows) + ", " +
               std::to_string(columns) + ", f_state.ring);;\n";
      },
      [](const std::string& name, const std::string& expression) {
        return name + " := " + expression + ";;\n";
      },
      [](const std::string& name, const std::string& generators) {
        return name + " := f_localized(" + generators + ");;\n" + gap_peer().enter_ring(name);
      }};
  return peer;
}

}  // namespace freyd::cli
