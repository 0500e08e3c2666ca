# Weyl, exterior and shift algebras, and all other G-algebras.

FREYD.Weyl := function( R, indeterminates, weights )
  local input, positions, derivations, names, ordering, D;
  input := _PrepareInputForRingOfDerivations( R, indeterminates );
  positions := input[2];
  derivations := List( input[3], NormalizedWhitespace );
  names := Concatenation( input[5], positions, derivations );
  if weights <> fail then
    ordering := FREYD.Value( R, "weighted($1)", weights );
  elif input[5] <> "" then
    ordering := FREYD.Value( R, "block($1)", [ Length( input[5] ), 2 * Length( positions ) ] );
  else
    ordering := "degrevlex";
  fi;
  D := FREYD.Algebra( homalgStream( R ), names, false, "g_algebra($1, $2, $3, order=$4)", input[1], names,
    ListN( positions, derivations, { x, d } -> Concatenation( d, "*", x, " == ", x, "*", d, " + 1" ) ), ordering );
  if weights <> fail then D!.FreydDegrees := weights; fi;
  D!.FreydNegated := derivations;
  SetIsWeylRing( D, true );
  SetBaseRing( D, R );
  SetRingProperties( D, R, FREYD.Named( D, derivations ) );
  return D;
end;

InstallMethod( RingOfDerivations, "in Freyd", [ IsHomalgExternalRingInFreydRep, IsList ],
  { R, indeterminates } -> FREYD.Weyl( R, indeterminates, fail ) );
InstallMethod( RingOfDerivations, "in Freyd", [ IsHomalgExternalRingInFreydRep, IsList, IsList ], FREYD.Weyl );

InstallMethod( ExteriorRing, "in Freyd",
  [ IsHomalgExternalRingInFreydRep, IsHomalgExternalRingInFreydRep, IsHomalgExternalRingInFreydRep, IsList ],
  function( R, coefficients, base, indeterminates )
    local input, odd, names, skew, E;
    input := _PrepareInputForExteriorRing( R, base, indeterminates );
    odd := List( input[4], NormalizedWhitespace );
    names := Concatenation( input[5], odd );
    skew := FREYD.Value( R, "g_algebra($1, $2, $3)", input[1], names, List( Combinations( [ 1 .. Length( odd ) ], 2 ),
      p -> Concatenation( odd[p[2]], "*", odd[p[1]], " == -", odd[p[1]], "*", odd[p[2]] ) ) );
    E := FREYD.Algebra( homalgStream( R ), names, Length( odd ) = 1, "residue_ring(ideal($1, $2))", skew,
                        List( odd, e -> Concatenation( e, "^2" ) ) );
    SetIsExteriorRing( E, true );
    SetBaseRing( E, base );
    SetRingProperties( E, R, FREYD.Named( E, odd ) );
    return E;
  end );

FREYD.SetName := function( R, name )
  homalgTable( R )!.RingName := ring -> name;
end;

InstallGlobalFunction( FreydGAlgebra, function( K, variables, relations )
  local names, A;
  names := FREYD.Names( variables );
  A := FREYD.Algebra( homalgStream( K ), names, relations = [ ], "g_algebra($1, $2, $3)", K, names, relations );
  if ValueOption( "negated" ) <> fail then A!.FreydNegated := FREYD.Names( ValueOption( "negated" ) ); fi;
  FREYD.SetName( A, Concatenation( RingName( K ), "<", JoinStringsWithSeparator( names ), ">" ) );
  SetCharacteristic( A, Characteristic( K ) );
  SetIsIntegralDomain( A, true );
  SetIsLeftNoetherian( A, true );
  SetIsRightNoetherian( A, true );
  return A;
end );

# Each coordinate has a shift forward and one back. The products of the two are 1 only in the double shift algebra.
InstallMethod( PseudoDoubleShiftAlgebra, "in Freyd", [ IsHomalgExternalRingInFreydRep, IsList ],
  function( R, indeterminates )
    local input, positions, shifts, n, steps, forth, back, names, relation, P, inverted, Y, ring;
    input := _PrepareInputForPseudoDoubleShiftAlgebra( R, indeterminates );
    positions := input[2];
    shifts := List( input[3], NormalizedWhitespace );
    n := Length( positions );
    steps := First( [ ValueOption( "steps" ), 1 ], value -> value <> fail );
    if IsRat( steps ) then steps := ListWithIdenticalEntries( n, steps ); fi;
    if ValueOption( "pairs" ) = true then
      forth := shifts{2 * [ 1 .. n ] - 1};
    else
      forth := shifts{[ 1 .. n ]};
    fi;
    back := Filtered( shifts, name -> not name in forth );
    if ValueOption( "switch" ) = true then
      names := Concatenation( input[5], shifts, positions );
      relation := { x, S, step } -> Concatenation( x, "*", S, " == ", S, "*", x, " - (", String( step ), ")*", S );
    else
      names := Concatenation( input[5], positions, shifts );
      relation := { x, S, step } -> Concatenation( S, "*", x, " == ", x, "*", S, " + (", String( step ), ")*", S );
    fi;
    P := FREYD.Algebra( homalgStream( R ), names, false, "g_algebra($1, $2, $3)", input[1], names,
      Concatenation( ListN( positions, forth, steps, relation ), ListN( positions, back, -steps, relation ) ) );
    P!.FreydNegated := positions;
    SetIsPseudoDoubleShiftAlgebra( P, true );
    SetBaseRing( P, R );
    SetRingProperties( P, R, FREYD.Named( P, shifts ) );

    inverted := A -> A / ListN( forth, back, { S, T } -> Concatenation( S, "*", T, " - 1" ) / A );
    Y := inverted( P );
    SetBaseRing( Y, R );
    SetIndeterminateCoordinatesOfDoubleShiftAlgebra( Y,
      List( IndeterminateCoordinatesOfPseudoDoubleShiftAlgebra( P ), x -> x / Y ) );
    SetIndeterminateShiftsOfDoubleShiftAlgebra( Y, List( shifts, S -> S / Y ) );
    if HasRelativeIndeterminateCoordinatesOfPseudoDoubleShiftAlgebra( P ) then
      SetRelativeIndeterminateCoordinatesOfDoubleShiftAlgebra( Y, List( positions, x -> x / Y ) );
    fi;
    P!.DoubleShiftAlgebra := Y;
    P!.CommutativeDoubleShiftAlgebra := inverted( R * shifts );
    P!.LaurentAlgebra := inverted( BaseRing( R ) * shifts );
    for ring in [ P, Y ] do
      ring!.CommutativeDoubleShiftAlgebra := P!.CommutativeDoubleShiftAlgebra;
      ring!.LaurentAlgebra := P!.LaurentAlgebra;
      ring!.switch := ValueOption( "switch" ) = true;
      ring!.pairs := ValueOption( "pairs" );
      ring!.steps := steps;
    od;
    if not P!.switch then P!.SwitchedPseudoDoubleShiftAlgebra := PseudoDoubleShiftAlgebra( R, shifts : switch ); fi;
    return P;
  end );

InstallMethod( DoubleShiftAlgebra, "in Freyd", [ IsHomalgExternalRingInFreydRep, IsList ],
  { R, indeterminates } -> PseudoDoubleShiftAlgebra( R, indeterminates )!.DoubleShiftAlgebra );
