# Fields and polynomial rings. Residue class rings are homalg's own, on top of these.

FREYD.object_type := NewType( TheFamilyOfHomalgRings, IsHomalgExternalRingObjectInFreydRep );
FREYD.ring_type := NewType( TheFamilyOfHomalgRings, IsHomalgExternalRingInFreydRep );

InstallMethod( CreateHomalgTable, "in Freyd", [ IsHomalgExternalRingObjectInFreydRep ],
  function( object )
    local table;
    table := Objectify( TheTypeHomalgTable, ShallowCopy( FREYD.table ) );
    AppendToAhomalgTable( table, CommonHomalgTableForRings );
    return table;
  end );

# The ring that a request makes. `names` are those of its variables, in the order of the program.
FREYD.Ring := function( stream, names, is_commutative, pattern, arguments... )
  local R;
  R := CreateHomalgExternalRing( homalgSendBlocking( FREYD.Request( pattern, arguments ), stream, FREYD.object_type,
                                                     "CreateHomalgRing" ), FREYD.ring_type );
  R!.FreydVariables := names;
  R!.FreydDegrees := FREYD.Ones( R );
  # The variables that the involution negates.
  R!.FreydNegated := [ ];
  SetIsCommutative( R, is_commutative );
  return R;
end;

FREYD.Algebra := function( arguments... )
  local R;
  R := CallFuncList( FREYD.Ring, arguments );
  AppendToAhomalgTable( homalgTable( R ), FREYD.polynomial_table );
  return R;
end;

FREYD.Names := function( names )
  if IsString( names ) then names := SplitString( names, "," ); fi;
  return List( ParseListOfIndeterminates( names ), name -> NormalizedWhitespace( name ) );
end;

FREYD.Named := function( R, names )
  local elements;
  elements := List( names, name -> FREYD.Element( R, "element($1, $2)", R, name ) );
  Perform( elements, Name );
  return elements;
end;

# The stream of a ring among the arguments, or else the common one.
FREYD.StreamAmong := function( arguments )
  local given;
  given := First( arguments, a -> IsHomalgExternalRingInFreydRep( a ) or ( IsRecord( a ) and IsBound( a.replies ) ) );
  if given = fail then return FREYD.Stream( ); elif IsRecord( given ) then return given; fi;
  return homalgStream( given );
end;

# For the prime field k, with homalg's optional arguments: names of parameters, and a minimal polynomial for the first.
FREYD.Extension := function( k, arguments )
  local texts, names, field, K;
  texts := Filtered( arguments, IsString );
  if texts = [ ] or texts[1] = "" then return k; fi;
  names := FREYD.Names( texts[1] );
  if Length( texts ) = 1 then
    K := FREYD.Algebra( homalgStream( k ), [ ], true, "rational_functions($1, $2)", k, names );
  else
    field := FREYD.Value( k, "field_extension($1, $2, $3)", k, names[1], texts[2] );
    K := FREYD.Algebra( homalgStream( k ), [ ], true, "rational_functions($1, $2)", field,
      names{[ 2 .. Length( names ) ]} );
    K!.MinimalPolynomialOfPrimitiveElement := Filtered( texts[2], c -> c <> ' ' );
  fi;
  SetRationalParameters( K, FREYD.Named( K, names ) );
  SetIsFieldForHomalg( K, true );
  SetIsResidueClassRingOfTheIntegers( K, false );
  if Length( texts ) = 1 or Characteristic( k ) = 0 then SetCoefficientsRing( K, k ); fi;
  SetRingProperties( K, Characteristic( k ) );
  return K;
end;

InstallGlobalFunction( HomalgFieldOfRationalsInFreyd, function( arguments... )
  local Q;
  Q := FREYD.Algebra( FREYD.StreamAmong( arguments ), [ ], true, "rationals()" );
  SetIsPrincipalIdealRing( Q, true );
  SetIsRationalsForHomalg( Q, true );
  SetRingProperties( Q, 0 );
  return FREYD.Extension( Q, arguments );
end );

InstallGlobalFunction( HomalgRingOfIntegersInFreyd, function( arguments... )
  local numbers, stream, c, name, k;
  numbers := Concatenation( Filtered( arguments, IsInt ), [ 0, 0 ] );
  stream := FREYD.StreamAmong( arguments );
  c := AbsInt( numbers[1] );
  if c <> 0 and not IsPrime( c ) then return HomalgRingOfIntegersInFreyd( stream ) / c; fi;
  if c <> 0 and numbers[2] > 1 then
    name := Concatenation( "Z", String( c ), "_", String( numbers[2] ) );
    k := HomalgRingOfIntegersInFreyd( c, name, UnivariatePolynomial( ConwayPol( c, numbers[2] ), name ), stream );
    SetRingProperties( k, c, numbers[2] );
    k!.NameOfPrimitiveElement := name;
    SetName( k, Concatenation( "GF(", String( c ), "^", String( numbers[2] ), ")" ) );
    return k;
  fi;
  if c = 0 then
    k := FREYD.Algebra( stream, [ ], true, "integers()" );
  else
    k := FREYD.Algebra( stream, [ ], true, "GF($1)", c );
  fi;
  SetIsPrincipalIdealRing( k, true );
  SetIsResidueClassRingOfTheIntegers( k, true );
  SetRingProperties( k, c );
  return FREYD.Extension( k, arguments );
end );

InstallMethod( HomalgRingOfIntegersInUnderlyingCAS, "in Freyd", [ IsInt, IsHomalgExternalRingInFreydRep ],
  HomalgRingOfIntegersInFreyd );
InstallMethod( HomalgFieldOfRationalsInUnderlyingCAS, "in Freyd", [ IsHomalgExternalRingInFreydRep ],
  HomalgFieldOfRationalsInFreyd );
InstallMethod( FieldOfFractions, "in Freyd", [ IsHomalgExternalRingInFreydRep and IsIntegersForHomalg ],
  HomalgFieldOfRationalsInFreyd );

InstallMethod( AddRationalParameters, "in Freyd", [ IsHomalgExternalRingInFreydRep, IsList ],
  function( R, parameters )
    local texts;
    if HasIndeterminatesOfPolynomialRing( R ) then
      return AddRationalParameters( CoefficientsRing( R ), parameters ) * List( Indeterminates( R ), Name );
    fi;
    if IsString( parameters ) then parameters := [ parameters ]; fi;
    if HasRationalParameters( R ) then parameters := Concatenation( RationalParameters( R ), parameters ); fi;
    texts := [ JoinStringsWithSeparator( List( parameters, String ) ) ];
    if IsBound( R!.MinimalPolynomialOfPrimitiveElement ) then Add( texts, R!.MinimalPolynomialOfPrimitiveElement ); fi;
    if Characteristic( R ) = 0 then return FREYD.Extension( HomalgFieldOfRationalsInFreyd( R ), texts ); fi;
    return FREYD.Extension( HomalgRingOfIntegersInFreyd( Characteristic( R ), R ), texts );
  end );

# With a base ring, homalg wants the same ring under three orderings, each of which knows all three.
FREYD.LinkOrderings := function( S, R, names, weights )
  local product, weighted, ring;
  product := PolynomialRing( R, names : order := "product" );
  weighted := PolynomialRing( R, names : order := rec( weights := weights ) );
  for ring in [ S, product, weighted ] do
    SetPolynomialRingWithDegRevLexOrdering( ring, S );
    SetPolynomialRingWithProductOrdering( ring, product );
    SetPolynomialRingWithWeightedOrdering( ring, weighted );
  od;
end;

InstallMethod( PolynomialRing, "in Freyd", [ IsHomalgExternalRingInFreydRep, IsList ],
  function( R, indeterminates )
    local order, input, K, names, old, weights, places, ordering, S, variables;
    order := ValueOption( "order" );
    input := _PrepareInputForPolynomialRing( R, indeterminates );
    K := input[1];
    names := List( input[2], NormalizedWhitespace );
    old := Length( names ) - input[3];
    weights := List( [ 1 .. Length( names ) ], i -> SignInt( Maximum( i - old, 0 ) ) );
    places := [ 1 .. Length( names ) ];
    if IsRecord( order ) and IsBound( order.weights ) then
      ordering := FREYD.Value( R, "weighted($1)", order.weights );
    elif order = "product" or order = "block" then
      ordering := FREYD.Value( R, "weighted($1)", weights );
    elif IsString( order ) and StartsWith( order, "lex" ) then
      ordering := "lex";
      places := Concatenation( [ old + 1 .. Length( names ) ], [ 1 .. old ] );
    else
      ordering := "degrevlex";
    fi;
    S := FREYD.Algebra( homalgStream( R ), names{places}, true, "polynomial_ring($1, $2, order=$3)", K, names{places},
      ordering );
    S!.FreydPlaces := places;
    S!.order := order;
    variables := FREYD.Named( S, names );
    Perform( input[4], function( property ) Setter( property )( S, true ); end );
    SetIsFreePolynomialRing( S, true );
    if old > 0 then
      SetBaseRing( S, R );
      SetRelativeIndeterminatesOfPolynomialRing( S, variables{[ old + 1 .. Length( names ) ]} );
      if order = fail then FREYD.LinkOrderings( S, R, indeterminates, weights ); fi;
    elif order = fail then
      SetPolynomialRingWithDegRevLexOrdering( S, S );
    fi;
    SetRingProperties( S, K, variables );
    return S;
  end );

InstallMethod( PolynomialRingWithProductOrdering, "in Freyd", [ IsHomalgExternalRingInFreydRep, IsList ],
  { R, indeterminates } -> PolynomialRing( R, indeterminates : order := "product" ) );
InstallMethod( PolynomialRingWithLexicographicOrdering, "in Freyd", [ IsHomalgExternalRingInFreydRep, IsList ],
  { R, indeterminates } -> PolynomialRing( R, indeterminates : order := "lex" ) );
