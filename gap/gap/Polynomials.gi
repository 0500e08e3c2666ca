# Degrees, coefficients and substitutions. A localized ring has none of these.

# A list with one item for each indeterminate of homalg, in the order that the program has.
FREYD.Arranged := function( R, list )
  if not IsBound( R!.FreydPlaces ) or list = [ ] then return list; fi;
  return list{R!.FreydPlaces};
end;

FREYD.Ones := R -> ListWithIdenticalEntries( Length( R!.FreydVariables ), 1 );

FREYD.Weighted := pattern -> { object, weights, ring... } ->
  FREYD.Data( HomalgRing( object ), pattern, object, FREYD.Arranged( HomalgRing( object ), weights ) );

# One list of weights for each coordinate of a degree.
FREYD.WeightRows := function( weights )
  if IsHomalgMatrix( weights ) then return weights!.FreydWeights; fi;
  if weights = [ ] then return [ [ ] ]; fi;
  if not IsInt( weights[1] ) and not IsList( weights[1] ) then
    weights := List( weights, ValueGlobal( "UnderlyingListOfRingElementsInCurrentPresentation" ) );
  fi;
  if IsInt( weights[1] ) then return [ weights ]; fi;
  return TransposedMat( weights );
end;

# The list has variables and their values in turn. As in Singular, they are replaced one after the other.
FREYD.Substituted := function( object, list )
  local R, i;
  R := HomalgRing( object );
  for i in [ 1 .. Length( list ) / 2 ] do
    object := FREYD.Value( R, "substitute($1, [[$2, $3]])", object, list[2 * i - 1], FREYD.In( R, list[2 * i] ) );
  od;
  return object;
end;

FREYD.CoefficientsOf := pattern -> function( object, variables )
  local R, both;
  R := HomalgRing( object );
  both := FREYD.Value( R, pattern, object, variables );
  return List( [ 1, 2 ], i -> FREYD.Value( R, "$1[$2]", both, i ) );
end;

# The parameters are the least and the greatest degree, the percentage of terms to leave out, and a bound for the
# coefficients.
FREYD.RandomPolynomial := function( R, parameters )
  local monomials, coefficient;
  parameters := Concatenation( parameters, [ 0, 0, 75, 30000 ]{[ Length( parameters ) + 1 .. 4 ]} );
  monomials := FREYD.Value( R, "union_of_rows($1)", List( [ parameters[1] .. Maximum( parameters{[ 1, 2 ]} ) ],
    d -> FREYD.Value( R, "monomial_column($1, $2, $3)", R, R!.FreydVariables, d ) ) );
  coefficient := function( k )
    if Random( 1, 100 ) <= parameters[3] then return 0; fi;
    return Random( 1, parameters[4] );
  end;
  return FREYD.Value( R, "(matrix($1, [$2]) * $3)[1, 1]", R,
                      List( [ 1 .. FREYD.Data( R, "rows($1)", monomials ) ], coefficient ), monomials );
end;

FREYD.polynomial_table := rec(
  DegreeOfRingElement := { a, R } -> FREYD.Data( R, "weighted_degree($1, [])", a ),
  WeightedDegreeOfRingElement := FREYD.Weighted( "weighted_degree($1, $2)" ),
  MultiWeightedDegreeOfRingElement := { a, weights, R } ->
    List( FREYD.WeightRows( weights ), row -> FREYD.Data( R, "weighted_degree($1, $2)", a, FREYD.Arranged( R, row ) ) ),
  DegreesOfEntries := FREYD.DataOf( "entry_degrees($1, [])" ),
  WeightedDegreesOfEntries := FREYD.Weighted( "entry_degrees($1, $2)" ),
  NonTrivialDegreePerRowWithColPosition := FREYD.DataOf( "first_degrees($1, [])" ),
  NonTrivialWeightedDegreePerRowWithColPosition := FREYD.Weighted( "first_degrees($1, $2)" ),
  NonTrivialDegreePerColumnWithRowPosition := FREYD.DataOf( "first_degrees(transpose($1), [])" ),
  NonTrivialWeightedDegreePerColumnWithRowPosition := FREYD.Weighted( "first_degrees(transpose($1), $2)" ),

  CoefficientsOfUnreducedNumeratorOfWeightedHilbertPoincareSeries := { M, weights, degrees } ->
    FREYD.Data( HomalgRing( M ), "hilbert_numerator($1, $2, $3)", M, FREYD.Arranged( HomalgRing( M ), weights ),
      degrees ),
  CoefficientsOfUnreducedNumeratorOfHilbertPoincareSeries := function( M )
    local list;
    list := FREYD.Data( HomalgRing( M ), "hilbert_numerator($1, $2, $3)", M, FREYD.Ones( HomalgRing( M ) ),
                        ListWithIdenticalEntries( NumberColumns( M ), 0 ) );
    return list{[ 1 .. Length( list ) - 1 ]};
  end,

  LeadingModule := FREYD.ValueOf( "leading_terms($1)" ),
  MatrixOfSymbols := M -> FREYD.Value( HomalgRing( M ), "top_parts($1, $2)", M, HomalgRing( M )!.FreydDegrees ),
  MaximalDegreePart := { a, weights } ->
    FREYD.Value( HomalgRing( a ), "top_parts(scalar($1), $2)[1, 1]", a, FREYD.Arranged( HomalgRing( a ), weights ) ),
  MonomialMatrix := { d, variables, R } -> FREYD.Value( R, "monomial_column($1, $2, $3)", R, variables, d ),
  Coefficients := FREYD.CoefficientsOf( "coefficients_by(scalar($1), $2)" ),
  CoefficientsMatrix := FREYD.CoefficientsOf( "coefficients_by($1, $2)" ),
  CoefficientsWithGivenMonomials := FREYD.ValueOf( "coordinates_in($1, $2)" ),
  CoefficientsOfUnivariatePolynomial := function( a, x )
    local R, both, powers;
    R := HomalgRing( a );
    both := FREYD.Value( R, "coefficients_by(scalar($1), [$2])", a, x );
    powers := List( [ 0 .. FREYD.Data( R, "weighted_degree($1[1][1, 1], [])", both ) ],
                    d -> FREYD.Value( R, "monomial_column($1, [$2], $3)", R, x, d ) );
    return FREYD.Value( R, "transpose($1[2]) * coordinates_in($1[1], union_of_rows($2))", both, powers );
  end,
  PolynomialExponents := FREYD.DataOf( "exponents($1)" ),
  Diff := FREYD.ValueOf( "differentiated($1, $2)" ),

  Evaluate := FREYD.Substituted,
  EvaluateMatrix := FREYD.Substituted,

  RandomPol := { R, parameters... } -> FREYD.RandomPolynomial( R, parameters ),
  # Here the percentage of zero entries comes after the two degrees.
  RandomMat := function( R, rows, columns, parameters... )
    local entry;
    parameters := Concatenation( parameters, [ 0, 0, 75, 40, 100 ]{[ Length( parameters ) + 1 .. 5 ]} );
    entry := function( k )
      if Random( 1, 100 ) <= parameters[3] then return 0; fi;
      return FREYD.RandomPolynomial( R, parameters{[ 1, 2, 4, 5 ]} );
    end;
    return FREYD.Value( R, "matrix($1, $2)", R, List( [ 1 .. rows ], i -> List( [ 1 .. columns ], entry ) ) );
  end );

FREYD.table.Pullback := function( phi, M )
  local source, target;
  source := Source( phi );
  target := Range( phi );
  if not IsBound( phi!.FreydMap ) then
    phi!.FreydMap :=
      FREYD.Value( target, "ring_map($1, $2, $3)", source, target, FREYD.Arranged( source, ImagesOfRingMap( phi ) ) );
  fi;
  return FREYD.Value( target, "apply($1, $2)", phi!.FreydMap, M );
end;

if IsPackageMarkedForLoading( "GradedRingForHomalg", "" ) then
  # The entries would be read in the characteristic of the ring, so the integers go along.
  InstallMethod( ValueGlobal( "MatrixOfWeightsOfIndeterminates" ), "in Freyd",
    [ IsHomalgExternalRingInFreydRep, IsList ],
    function( R, weights )
      local rows, M;
      rows := FREYD.WeightRows( weights );
      M := FREYD.Matrix( R, "matrix($1, $2)", R, rows );
      M!.FreydWeights := rows;
      return M;
    end );
fi;
