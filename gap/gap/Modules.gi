# Bases, reduction, syzygies and decompositions.

# Each pattern is one for rows. That for columns flips the arguments and the result.
FREYD.ForColumns := pattern -> Concatenation( "flipped(",
  ReplacedString( ReplacedString( ReplacedString( pattern, "$1", "flipped($1)" ), "$2", "flipped($2)" ), "$3",
    "flipped($3)" ), ")" );

FREYD.MatrixOf := pattern -> { arguments... } ->
  CallFuncList( FREYD.Matrix, Concatenation( [ HomalgRing( arguments[1] ), pattern ], arguments ) );

# The last argument is a void matrix, which receives the cofactors. In their pattern, the result takes its place.
FREYD.WithCofactors := { pattern, cofactors } -> function( arguments... )
  local T, N;
  T := Remove( arguments );
  N := CallFuncList( FREYD.MatrixOf( pattern ), arguments );
  SetEval( T, CallFuncList( FREYD.ValueOf( cofactors ), Concatenation( arguments, [ N ] ) ) );
  ResetFilterObj( T, IsVoidMatrix );
  return N;
end;

FREYD.InstallBoth := function( table, rows, columns, make, patterns... )
  table!.( rows ) := CallFuncList( make, patterns );
  table!.( columns ) := CallFuncList( make, List( patterns, FREYD.ForColumns ) );
end;

FREYD.InstallBoth( FREYD.table, "BasisOfRowModule", "BasisOfColumnModule", FREYD.MatrixOf, "row_basis($1)" );
FREYD.InstallBoth( FREYD.table, "BasisOfRowsCoeff", "BasisOfColumnsCoeff", FREYD.WithCofactors, "row_basis($1)",
  "cofactors($2, $1)" );
FREYD.InstallBoth( FREYD.table, "DecideZeroRows", "DecideZeroColumns", FREYD.MatrixOf, "reduced_rows($1, $2)" );
FREYD.InstallBoth( FREYD.table, "DecideZeroRowsEffectively", "DecideZeroColumnsEffectively", FREYD.WithCofactors,
                   "reduced_rows($1, $2)", "cofactors($3 - $1, $2)" );
FREYD.InstallBoth( FREYD.table, "SyzygiesGeneratorsOfRows", "SyzygiesGeneratorsOfColumns", FREYD.MatrixOf,
  "nonzero_rows(syzygies($1))" );
FREYD.InstallBoth( FREYD.table, "RelativeSyzygiesGeneratorsOfRows", "RelativeSyzygiesGeneratorsOfColumns",
  FREYD.MatrixOf,
                   "nonzero_rows(syzygies($1, $2))" );
FREYD.InstallBoth( FREYD.table, "ReducedSyzygiesGeneratorsOfRows", "ReducedSyzygiesGeneratorsOfColumns", FREYD.MatrixOf,
                   "fewest_rows(syzygies($1))" );
FREYD.InstallBoth( FREYD.table, "ReducedBasisOfRowModule", "ReducedBasisOfColumnModule", FREYD.MatrixOf,
                   "fewest_rows($1)" );

# The matrices of generators of a list of submodules.
FREYD.Submodules := function( M, pattern )
  local R, list;
  R := HomalgRing( M );
  list := FREYD.Value( R, pattern, M );
  return List( [ 1 .. FREYD.Data( R, "size($1)", list ) ], i ->
    FREYD.Matrix( R, "row_basis(generators($1[$2]))", list, i ) );
end;

# The intersections of those of equal dimension, by ascending dimension.
FREYD.ByDimension := function( M, pattern )
  local R, parts, dimensions;
  R := HomalgRing( M );
  parts := FREYD.Submodules( M, pattern );
  if parts = [ ] then return [ M ]; fi;
  dimensions := List( parts, FREYD.table.AffineDimension );
  return List( Set( dimensions ), d -> Iterated( parts{Positions( dimensions, d )},
    FREYD.MatrixOf( "generators(intersection(span($1), span($2)))" ) ) );
end;

FREYD.Install( rec(
  RowEchelonForm := function( M )
    local basis;
    basis := FREYD.table.BasisOfRowModule( M );
    return CertainRows( basis,
      Permuted( [ 1 .. NumberRows( basis ) ], SortingPerm( PositionOfFirstNonZeroEntryPerRow( basis ) ) ) );
  end,
  AffineDimension := function( M )
    if IsCommutative( HomalgRing( M ) ) then return FREYD.Data( HomalgRing( M ), "dimension(cokernel($1))", M ); fi;
    return FREYD.Data( HomalgRing( M ), "gelfand_kirillov_dimension(cokernel($1))", M );
  end,
  Eliminate := { relations, variables, R } ->
    FREYD.Value( R, "generators(eliminate(ideal($1, $2), $3))", R, relations, variables ),
  RadicalSubobject := FREYD.ValueOf( "generators(radical(span($1)))" ),
  RadicalDecomposition := M -> FREYD.Submodules( M, "minimal_primes(span($1))" ),
  PrimaryDecomposition := M -> List( FREYD.Submodules( M, "primary_decomposition(span($1))" ),
    Q -> [ Q, FREYD.Submodules( Q, "minimal_primes(span($1))" )[1] ] ),
  EquiDimensionalDecomposition := M -> FREYD.ByDimension( M, "primary_decomposition(span($1))" ),
  MaxDimensionalSubobject := M -> Eval( Last( FREYD.ByDimension( M, "primary_decomposition(span($1))" ) ) ),
  MaxDimensionalRadicalSubobject := M -> Eval( Last( FREYD.ByDimension( M, "minimal_primes(span($1))" ) ) ) ) );
