# Arithmetic of ring elements.

FREYD.Constant := { n, property } ->
  HomalgExternalRingElement( R -> FREYD.Value( R, "element($1, $2)", R, n ), "Freyd", property );

FREYD.Element := { R, pattern, arguments... } ->
  HomalgExternalRingElement( CallFuncList( FREYD.Value, Concatenation( [ R, pattern ], arguments ) ), R );

# homalg passes numbers of GAP where it could pass elements.
FREYD.In := function( R, a )
  if IsHomalgRingElement( a ) then return a; fi;
  return a / R;
end;

FREYD.Binary := pattern -> function( a, b )
  local R;
  R := HomalgRing( First( [ a, b ], IsHomalgRingElement ) );
  return FREYD.Value( R, pattern, FREYD.In( R, a ), FREYD.In( R, b ) );
end;

FREYD.Install( rec(
  Zero := FREYD.Constant( 0, IsZero ),
  One := FREYD.Constant( 1, IsOne ),
  MinusOne := FREYD.Constant( -1, IsMinusOne ),
  RingElement := R -> text -> FREYD.Value( R, "reshape(read($1, $2), 1, 1)[1, 1]", R, Concatenation( " ", text ) ),
  CopyElement := { a, R } -> FREYD.Value( R, "carried(scalar($1), $2)[1, 1]", a, R ),
  IsZero := FREYD.DataOf( "is_zero($1)" ),
  IsOne := FREYD.DataOf( "$1 == 1" ),
  IsUnit := { R, a } -> FREYD.Data( R, "is_unit($1)", FREYD.In( R, a ) ),
  Sum := FREYD.Binary( "$1 + $2" ),
  Minus := FREYD.Binary( "$1 - $2" ),
  Product := FREYD.Binary( "$1 * $2" ),
  Gcd := FREYD.Binary( "gcd($1, $2)" ),

  # homalg also sends exact divisions here. The result is a * u^-1.
  DivideByUnit := function( a, u )
    local R, quotient;
    R := HomalgRing( First( [ a, u ], IsHomalgRingElement ) );
    quotient := FREYD.Value( R, "[lift(scalar($1), scalar($2))]", FREYD.In( R, a ), FREYD.In( R, u ) );
    if FREYD.Data( R, "$1 == [none]", quotient ) then return fail; fi;
    return FREYD.Value( R, "$1[1][1, 1]", quotient );
  end,

  CancelGcd := { a, b } -> List( [ a, b ], c ->
    FREYD.Value( HomalgRing( a ), "cofactors(scalar($3), scalar(gcd($1, $2)))[1, 1]", a, b, c ) ),

  NumeratorAndDenominatorOfPolynomial := a ->
    List( [ 2, 1 ], i -> FREYD.Element( HomalgRing( a ), "cleared($1)[$2]", a, i ) ),

  LaTeXString := a ->
    homalgSendBlocking( FREYD.Request( "latex($1)", [ a ] ), HomalgRing( a ), "need_display", "homalgLaTeX" ) ) );
