# Matrices: their arithmetic, their entries, and their texts. Changing one binds its name to a new value.

FREYD.Matrix := { R, pattern, arguments... } ->
  HomalgMatrix( CallFuncList( FREYD.Value, Concatenation( [ R, pattern ], arguments ) ), R );

FREYD.OfList := pattern -> list -> FREYD.Value( HomalgRing( list[1] ), pattern, list );

FREYD.Change := function( M, pattern, arguments... )
  CallFuncList( FREYD.Command, Concatenation( [ HomalgRing( M ), Concatenation( "$1 = ", pattern ), M ], arguments ) );
end;

FREYD.ZeroLines := pattern -> M -> Positions( FREYD.Data( HomalgRing( M ), pattern, M ), 0 );

# Puts row i of M, negated for the first matrix of the list, into row j of an identity matrix, apart from its 1.
FREYD.CopyLine := flip -> function( M, i, list, j )
  local k, row;
  for k in Filtered( [ 1 .. Length( list ) ], k -> IsHomalgMatrix( list[k] ) ) do
    row := Concatenation( [ "-", "" ][k], flip, "($2)[$3]" );
    FREYD.Change( list[k],
      Concatenation( "with_entry(", flip, "(with_row(", flip, "($1), $4, ", row, ")), $4, $4, 1)" ), M, i, j );
  od;
end;

FREYD.Install( rec(
  ShallowCopy := FREYD.ValueOf( "$1" ),
  CopyMatrix := { M, R } -> FREYD.Value( R, "carried($1, $2)", M, R ),
  ZeroMatrix := M ->
    FREYD.Value( HomalgRing( M ), "zero_matrix($1, $2, $3)", HomalgRing( M ), NumberRows( M ), NumberColumns( M ) ),
  IdentityMatrix := M -> FREYD.Value( HomalgRing( M ), "identity_matrix($1, $2)", HomalgRing( M ), NumberRows( M ) ),
  NumberRows := FREYD.DataOf( "rows($1)" ),
  NumberColumns := FREYD.DataOf( "columns($1)" ),
  AreEqualMatrices := FREYD.DataOf( "$1 == $2" ),
  IsZeroMatrix := FREYD.DataOf( "is_zero($1)" ),
  IsIdentityMatrix := FREYD.DataOf( "$1 == identity_matrix(ring($1), rows($1))" ),
  IsDiagonalMatrix := function( M )
    local supports;
    supports := FREYD.Data( HomalgRing( M ), "supports($1)", M );
    return ForAll( [ 1 .. Length( supports ) ], i -> IsSubset( [ i ], supports[i] ) );
  end,

  TransposedMatrix := FREYD.ValueOf( "transpose($1)" ),
  Involution := function( M )
    local R;
    R := HomalgRing( M );
    if IsCommutative( R ) then return FREYD.Value( R, "transpose($1)", M ); fi;
    if not IsBound( R!.FreydInvolution ) then
      R!.FreydInvolution := FREYD.Value( R, "involution($1, $2)", R, R!.FreydNegated );
    fi;
    return FREYD.Value( R, "apply($1, flipped($2))", R!.FreydInvolution, M );
  end,
  CertainRows := FREYD.ValueOf( "certain_rows($1, $2)" ),
  CertainColumns := FREYD.ValueOf( "certain_columns($1, $2)" ),
  UnionOfRows := FREYD.OfList( "union_of_rows($1)" ),
  UnionOfColumns := FREYD.OfList( "union_of_columns($1)" ),
  DiagMat := FREYD.OfList( "diagonal_sum($1)" ),
  ConvertMatrixToRow := FREYD.ValueOf( "reshape($1, 1, rows($1) * columns($1))" ),
  ConvertRowToMatrix := FREYD.ValueOf( "reshape($1, $2, $3)" ),
  KroneckerMat := FREYD.ValueOf( "kronecker_product($1, $2)" ),
  DualKroneckerMat := FREYD.ValueOf( "flipped(kronecker_product(flipped($2), flipped($1)))" ),
  AddMat := FREYD.ValueOf( "$1 + $2" ),
  SubMat := FREYD.ValueOf( "$1 - $2" ),
  Compose := FREYD.ValueOf( "$1 * $2" ),
  MulMat := { a, M } -> FREYD.Value( HomalgRing( M ), "$1 * $2", FREYD.In( HomalgRing( M ), a ), M ),
  MulMatRight := { M, a } -> FREYD.Value( HomalgRing( M ), "$1 * $2", M, FREYD.In( HomalgRing( M ), a ) ),
  Determinant := FREYD.ValueOf( "determinant($1)" ),

  ZeroRows := FREYD.ZeroLines( "first_columns($1)" ),
  ZeroColumns := FREYD.ZeroLines( "first_columns(transpose($1))" ),
  PositionOfFirstNonZeroEntryPerRow := FREYD.DataOf( "first_columns($1)" ),
  PositionOfFirstNonZeroEntryPerColumn := FREYD.DataOf( "first_columns(transpose($1))" ),
  IndicatorMatrixOfNonZeroEntries := M -> List( FREYD.Data( HomalgRing( M ), "supports($1)", M ),
    support -> List( [ 1 .. NumberColumns( M ) ], j -> Number( support, k -> k = j ) ) ),
  GetColumnIndependentUnitPositions := FREYD.DataOf( "independent_units($1, $2)" ),
  GetRowIndependentUnitPositions := FREYD.DataOf( "independent_units(transpose($1), $2)" ),
  GetUnitPosition := { M, excluded } ->
    First( [ FREYD.Data( HomalgRing( M ), "first_unit($1, $2)", M, excluded ) ], p -> p <> [ ] ),
  GetCleanRowsPositions := FREYD.DataOf( "rows_with_one($1, $2)" ),

  # Rows are divided from the left, and columns from the right.
  DivideRowByUnit := function( M, i, u, j )
    FREYD.Change( M, "with_row($1, $2, inverse($3) * $1[$2])", i, FREYD.In( HomalgRing( M ), u ) );
    if j > 0 then FREYD.Change( M, "with_entry($1, $2, $3, 1)", i, j ); fi;
  end,
  DivideColumnByUnit := function( M, j, u, i )
    FREYD.Change( M, "transpose(with_row(transpose($1), $2, transpose($1)[$2] * inverse($3)))", j,
      FREYD.In( HomalgRing( M ), u ) );
    if i > 0 then FREYD.Change( M, "with_entry($1, $2, $3, 1)", i, j ); fi;
  end,
  CopyRowToIdentityMatrix := FREYD.CopyLine( "" ),
  CopyColumnToIdentityMatrix := FREYD.CopyLine( "transpose" ),
  SetColumnToZero := function( M, i, j )
    FREYD.Change( M,
      "with_entry(transpose(with_row(transpose($1), $3, zero_matrix(ring($1), 1, rows($1)))), $2, $3, $1[$2, $3])", i,
        j );
  end ) );

InstallMethod( SetMatElm, "in Freyd",
  [ IsHomalgExternalMatrixRep and IsMutable, IsPosInt, IsPosInt, IsString, IsHomalgExternalRingInFreydRep ],
  function( M, i, j, text, R )
    FREYD.Change( M, "with_entry($1, $2, $3, reshape(read(ring($1), $4), 1, 1)[1, 1])", i, j,
      Concatenation( " ", text ) );
  end );

InstallMethod( AddToMatElm, "in Freyd",
  [ IsHomalgExternalMatrixRep and IsMutable, IsPosInt, IsPosInt, IsHomalgExternalRingElementRep,
    IsHomalgExternalRingInFreydRep ],
  function( M, i, j, a, R ) FREYD.Change( M, "with_entry($1, $2, $3, $1[$2, $3] + $4)", i, j, a ); end );

InstallMethod( MatElm, "in Freyd", [ IsHomalgExternalMatrixRep, IsPosInt, IsPosInt, IsHomalgExternalRingInFreydRep ],
  { M, i, j, R } -> FREYD.Element( R, "$1[$2, $3]", M, i, j ) );

InstallMethod( MatElmAsString, "in Freyd",
  [ IsHomalgExternalMatrixRep, IsPosInt, IsPosInt, IsHomalgExternalRingInFreydRep ],
  { M, i, j, R } -> FREYD.Text( R, "$1[$2, $3]", M, i, j ) );

InstallMethod( CreateHomalgMatrixFromString, "in Freyd", [ IsString, IsInt, IsInt, IsHomalgExternalRingInFreydRep ],
  function( text, rows, columns, R )
    if rows * columns = 0 then return HomalgZeroMatrix( rows, columns, R ); fi;
    return HomalgMatrix( FREYD.Value( R, "reshape(read($1, $2), $3, $4)", R, Concatenation( " ", text ), rows,
      columns ), rows, columns, R );
  end );

# A flat list is a column.
InstallMethod( CreateHomalgMatrixFromString, "in Freyd", [ IsString, IsHomalgExternalRingInFreydRep ],
  function( text, R )
    local count, rows;
    count := Number( text, c -> c = ',' ) + 1;
    rows := Number( text, c -> c = '[' ) - 1;
    if rows < 1 then rows := count; fi;
    if count mod rows <> 0 then ErrorNoReturn( "Freyd: the rows of this matrix differ in length" ); fi;
    return CreateHomalgMatrixFromString( text, rows, count / rows, R );
  end );

InstallMethod( GetListListOfHomalgMatrixAsString, "in Freyd",
  [ IsHomalgExternalMatrixRep, IsHomalgExternalRingInFreydRep ],
  { M, R } -> FREYD.Text( R, "listing($1)", M ) );

InstallMethod( GetListOfHomalgMatrixAsString, "in Freyd", [ IsHomalgExternalMatrixRep, IsHomalgExternalRingInFreydRep ],
  { M, R } -> FREYD.Text( R, "entries($1)", M ) );

InstallMethod( GetSparseListOfHomalgMatrixAsString, "in Freyd",
  [ IsHomalgExternalMatrixRep, IsHomalgExternalRingInFreydRep ],
  function( M, R )
    local texts, triples, k;
    texts := SplitString( FREYD.Text( R, "entries($1)", M ), "", ",[]" );
    triples := [ ];
    for k in PositionsProperty( texts, text -> text <> "0" ) do
      Add( triples, Concatenation( "[", String( QuoInt( k - 1, NumberColumns( M ) ) + 1 ), ",",
                                   String( ( k - 1 ) mod NumberColumns( M ) + 1 ), ",", texts[k], "]" ) );
    od;
    return Concatenation( "[", JoinStringsWithSeparator( triples ), "]" );
  end );

InstallMethod( SaveHomalgMatrixToFile, "in Freyd", [ IsString, IsHomalgMatrix, IsHomalgExternalRingInFreydRep ],
  function( path, M, R )
    if FileString( path, FREYD.Text( R, "listing($1)", M ) ) = fail then ErrorNoReturn( "cannot write ", path ); fi;
    return true;
  end );

InstallMethod( LoadHomalgMatrixFromFile, "in Freyd", [ IsString, IsInt, IsInt, IsHomalgExternalRingInFreydRep ],
  function( path, rows, columns, R )
    local text;
    text := StringFile( path );
    if text = fail then ErrorNoReturn( "cannot read ", path ); fi;
    return CreateHomalgMatrixFromString( ReplacedString( text, "\\\n", "" ), rows, columns, R );
  end );

InstallMethod( Display, "in Freyd", [ IsHomalgExternalMatrixRep ], 1,
  function( M )
    if not IsHomalgExternalRingInFreydRep( HomalgRing( M ) ) then TryNextMethod( ); fi;
    Print( homalgSendBlocking( FREYD.Request( "display($1)", [ M ] ), HomalgRing( M ), "need_display", "Display" ) );
  end );
