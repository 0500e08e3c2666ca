# A prime that is not maximal: the z-axis
gap> R := HomalgFieldOfRationalsInFreyd( ) * "x,y,z";;
gap> L := FreydLocalization( FreydComplement( R, "x, y" ) );
Q[x,y,z] at complement(x, y)
gap> [ IsUnit( "z" / L ), IsUnit( "x" / L ), ( "x + z" / L )^-1 ];
[ true, false, 1/(x+z) ]
gap> IsZero( L * LeftPresentation( HomalgMatrix( "[x, z]", 2, 1, R ) ) );
true
gap> A := HomalgMatrix( "[x^2*z, x*y/(1 + z)]", 2, 1, L );; M := LeftPresentation( A );;
gap> Annihilator( Ext( 2, M ) ) = RightSubmodule( "x, y", L );
true
gap> parts := F -> List( DegreesOfFiltration( F ), d -> not IsZero( CertainObject( F, d ) ) );;
gap> F := PurityFiltration( M );; [ DegreesOfFiltration( F ), parts( F ), IsIsomorphism( IsomorphismOfFiltration( F ) ) ];
[ [ -2 .. 0 ], [ true, true, false ], true ]
gap> rows := CategoryOfRows( L );; N := FreydCategoryObject( A / rows );;
gap> times := a -> FreydCategoryMorphism( N, HomalgMatrix( a, 1, 1, L ) / rows, N );;
gap> [ IsIsomorphism( times( "[z]" ) ), IsMonomorphism( times( "[y]" ) ), IsZeroForMorphisms( times( "[x^2]" ) ) ];
[ true, false, true ]
gap> IsCongruentForMorphisms( InverseForMorphisms( times( "[z]" ) ), times( "[1/z]" ) );
true

# 1 + I: the neighbourhood of x*y = 0
gap> T := FreydLocalization( FreydOnePlus( R, "x*y" ) );;
gap> List( [ "[x - 1, y - 1]", "[x - 1, y]" ], text -> IsZero( LeftPresentation( HomalgMatrix( text, 2, 1, T ) ) ) );
[ true, false ]
gap> B := HomalgMatrix( "[x*(1 + x*y), x*z]", 2, 1, T );;
gap> [ IsZero( Ext( 2, LeftPresentation( B ) ) ), parts( PurityFiltration( LeftPresentation( B ) ) ) ];
[ true, [ true, false ] ]
gap> IsZeroForMorphisms( AsFreydCategoryMorphism( B / CategoryOfRows( T ) ) );
false

# An Ore localization: differential operators with rational coefficients
gap> D := RingOfDerivations( HomalgFieldOfRationalsInFreyd( ) * "s,t", "Ds,Dt" );;
gap> W := FreydLocalization( FreydNonzero( D, "s,t" ) );;
gap> ( "Ds" / W ) * ( "1/s" / W ) = "1/s*Ds - 1/s^2" / W;
true
gap> system := HomalgMatrix( "[s*Ds - 1, t*Dt - 2]", 2, 1, W );;
gap> List( [ 0 .. 2 ], i -> IsZero( Ext( i, LeftPresentation( system ) ) ) );
[ true, true, false ]
gap> parts( PurityFiltration( LeftPresentation( HomalgMatrix( "[Ds*Dt, Ds^2]", 2, 1, W ) ) ) );
[ true, true, false ]
gap> rows := CategoryOfRows( W );; constants := FreydCategoryObject( HomalgMatrix( "[Ds, Dt]", 2, 1, W ) / rows );;
gap> gauge := a -> FreydCategoryMorphism( constants, HomalgMatrix( a, 1, 1, W ) / rows, FreydCategoryObject( system / rows ) );;
gap> [ IsWellDefined( gauge( "[1]" ) ), IsWellDefined( gauge( "[1/(s*t^2)]" ) ), IsIsomorphism( gauge( "[1/(s*t^2)]" ) ) ];
[ false, true, true ]

# The other sets
gap> dies := { S, text } -> IsZero( LeftPresentation( HomalgMatrix( text, 1, 1, FreydLocalization( S ) ) ) );;
gap> [ dies( FreydPowers( D, "s" ), "[s^2]" ), dies( FreydPowers( D, "s" ), "[Ds]" ) ];
[ true, false ]
gap> [ dies( FreydEuler( D, "s" ), "[s*Ds + 5]" ), dies( FreydEuler( D, "s" ), "[2*s*Ds + 1]" ) ];
[ true, false ]
gap> [ dies( FreydMonic( R, "z" ), "[z^2 + x]" ), dies( FreydMonic( R, "z" ), "[x*z + 1]" ) ];
[ true, false ]
gap> S := FreydComplement( D, "s, t" : within := "s, t" );; [ dies( S, "[1 + s]" ), dies( S, "[s]" ) ];
[ true, false ]
gap> S := FreydJoin( FreydPowers( R, "x" ), FreydOnePlus( R, "y" ) );; [ dies( S, "[x + x*y]" ), dies( S, "[y]" ) ];
[ true, false ]
gap> S := FreydComplement( HomalgRingOfIntegersInFreyd( ) * "x", "2, x" );; [ dies( S, "[3 + x]" ), dies( S, "[2]" ) ];
[ true, false ]
gap> IsZero( FreydLocalization( FreydPowers( R / ( "x^2" / R ), "x" ) ) );
true
