# homalg's own local rings compute over the polynomial ring, where far components make generators swell. Over a ring
# of ours they get their syzygies, small generating sets and pivots from our local ring instead.

FREYD.ShareLocalRing := function( L, ours )
  local R, table, localized, generators, positions;
  R := L!.AssociatedComputationRing;
  table := homalgTable( L );
  localized := M -> FREYD.Value( R, "base_change($1, $2)", Numerator( M ), ours );
  generators := pattern -> { arguments... } -> ValueGlobal( "HomalgLocalMatrix" )(
    CallFuncList( FREYD.Matrix, Concatenation( [ R, pattern ], List( arguments, localized ) ) ), L );
  positions := pattern -> { M, excluded } -> FREYD.Data( R, pattern, localized( M ), excluded );
  FREYD.InstallBoth( table, "SyzygiesGeneratorsOfRows", "SyzygiesGeneratorsOfColumns", generators,
                     "numerators(few_rows(syzygies($1)))" );
  FREYD.InstallBoth( table, "RelativeSyzygiesGeneratorsOfRows", "RelativeSyzygiesGeneratorsOfColumns", generators,
                     "numerators(few_rows(syzygies($1, $2)))" );
  FREYD.InstallBoth( table, "PartiallyReducedBasisOfRowModule", "PartiallyReducedBasisOfColumnModule", generators,
                     "numerators(few_rows($1))" );
  table!.GetColumnIndependentUnitPositions := positions( "independent_units($1, $2)" );
  table!.GetRowIndependentUnitPositions := positions( "independent_units(transpose($1), $2)" );
end;

if IsPackageMarkedForLoading( "LocalizeRingForHomalg", "" ) then
  InstallMethod( ValueGlobal( "LocalizeAt" ), "in Freyd", [ IsHomalgExternalRingInFreydRep and IsCommutative, IsList ],
    function( R, generators )
      local L, m;
      if ValueOption( "FreydPlain" ) = true then TryNextMethod( ); fi;
      L := ValueGlobal( "LocalizeAt" )( R, generators : FreydPlain );
      m := ValueGlobal( "GeneratorsOfMaximalLeftIdeal" )( L );
      if FREYD.Data( R, "dimension(cokernel($1))", m ) = 0 and FREYD.Data( R, "is_prime(span($1))", m ) then
        FREYD.ShareLocalRing( L, FREYD.Value( R, "localize($1, complement($1, entries($2)))", R, m ) );
      fi;
      return L;
    end );

  # homalg reads local degrees and dimensions off the numerators of this ring, so these get a ring of their own.
  InstallMethod( ValueGlobal( "LocalizePolynomialRingAtZeroWithMora" ), "in Freyd",
    [ IsHomalgExternalRingInFreydRep and IsFreePolynomialRing ],
    function( R )
      local P, table, ours, cone, L;
      P := CoefficientsRing( R ) * List( Indeterminates( R ), Name );
      ours := FREYD.Value( P, "localize($1, complement($1, $2))", P, P!.FreydVariables );
      cone := M -> FREYD.Matrix( P, "generators(tangent_cone(span(base_change($1, $2))))", M, ours );
      table := homalgTable( P );
      table!.AffineDimension := M -> FREYD.table.AffineDimension( cone( M ) );
      table!.CoefficientsOfUnreducedNumeratorOfHilbertPoincareSeries := M ->
        FREYD.polynomial_table.CoefficientsOfUnreducedNumeratorOfHilbertPoincareSeries( cone( M ) );
      Unbind( table!.CoefficientsOfUnreducedNumeratorOfWeightedHilbertPoincareSeries );
      Unbind( table!.LeadingModule );
      L := ValueGlobal( "LocalizeAtZero" )( P );
      L!.AssociatedGlobalRing := R;
      return L;
    end );
fi;
