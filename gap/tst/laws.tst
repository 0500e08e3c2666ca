# What homalg expects of each table entry, on random matrices over each kind of ring
gap> Q := HomalgFieldOfRationalsInFreyd( );; R := Q * "x,y";; D := RingOfDerivations( Q * "x", "y" );;
gap> rings := [ R, HomalgRingOfIntegersInFreyd( ) * "x,y", HomalgRingOfIntegersInFreyd( 5 ) * "x,y", D,
>   ExteriorRing( Q * "a,b", "x,y" ), R / ( "x^2*y" / R ), LocalizeAtZero( R ) ];;
gap> Append( rings, List( [ FreydComplement( R, "x" ), FreydOnePlus( R, "x*y" ), FreydPowers( R / ( "x^2*y" / R ), "y" ),
>   FreydMonic( R, "y" ), FreydJoin( FreydPowers( R, "x" ), FreydOnePlus( R, "y" ) ), FreydNonzero( D, "x" ),
>   FreydPowers( D, "x" ) ], FreydLocalization ) );
gap> source := RandomSource( IsMersenneTwister, 1 );;
gap> draw := { m, n, K } -> HomalgMatrix( Concatenation( "[", JoinStringsWithSeparator( List( [ 1 .. m * n ],
>   k -> Random( source, [ "0", "x", "y", "2*x*y", "x + 1", "x - y", "y*y", "3" ] ) ) ), "]" ), m, n, K );;
gap> holds := function( K )
>   local A, C, N, T, Z, G;
>   A := draw( 3, 2, K ); C := draw( 2, 3, K ); N := draw( 1, 2, K );
>   T := HomalgVoidMatrix( K ); G := BasisOfRowsCoeff( A, T );
>   if T * A <> G or not IsZero( DecideZeroRows( A, G ) ) then return false; fi;
>   T := HomalgVoidMatrix( K ); Z := DecideZeroRowsEffectively( N, G, T );
>   if N + T * G <> Z then return false; fi;
>   T := HomalgVoidMatrix( K ); G := BasisOfColumnsCoeff( C, T );
>   if C * T <> G or not IsZero( DecideZeroColumns( C, G ) ) then return false; fi;
>   return not IsZero( SyzygiesOfRows( A ) ) and IsZero( SyzygiesOfRows( A ) * A )
>     and not IsZero( SyzygiesOfColumns( C ) ) and IsZero( C * SyzygiesOfColumns( C ) )
>     and RightDivide( SyzygiesOfRows( A, N ) * A, N ) <> fail
>     and RightDivide( SyzygiesOfRows( A ), SyzygiesOfRows( A, N ) ) <> fail
>     and RightDivide( C * A, A ) * A = C * A and C * LeftDivide( C, C * A ) = C * A
>     and Involution( C * A ) = Involution( A ) * Involution( C ) and Involution( Involution( A ) ) = A
>     and A + A - A = A;
> end;;
gap> Filtered( rings, K -> not ForAll( [ 1 .. 4 ], round -> holds( K ) ) );
[  ]
