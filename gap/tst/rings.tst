# The default system
gap> HOMALG_RINGS.FieldOfRationalsDefaultCAS := "Freyd";; HOMALG_RINGS.RingOfIntegersDefaultCAS := "Freyd";;
gap> Q := HomalgFieldOfRationalsInDefaultCAS( );; ZZ := HomalgRingOfIntegersInDefaultCAS( );;
gap> ForAll( [ Q, ZZ ], IsHomalgExternalRingInFreydRep );
true

# Integers and fields
gap> Annihilator( LeftPresentation( HomalgMatrix( "[4, 6, 2, 8]", 2, 2, ZZ ) ) ) = LeftSubmodule( "10", ZZ );
true
gap> List( [ Q, ZZ ], K -> PositionOfFirstNonZeroEntryPerRow( RowEchelonForm( HomalgMatrix( "[0, 6, 2, 8]", 2, 2, K ) ) ) );
[ [ 1, 2 ], [ 1, 2 ] ]
gap> F := HomalgRingOfIntegersInFreyd( 7 );; ( 3 / F )^-1 = 5 / F;
true
gap> a := "Z2_3" / HomalgRingOfIntegersInFreyd( 2, 3 );; [ IsOne( a ), IsOne( a^7 ) ];
[ false, true ]
gap> K := HomalgFieldOfRationalsInFreyd( "q" );; "(q^2 - 1)/(q - 1)" / K;
q+1
gap> ( "i" / HomalgFieldOfRationalsInFreyd( "i", "i^2 + 1" ) )^2;
-1

# Singular's short monomials, unless they have two readings
gap> R := Q * "x,y,z";;
gap> "1/2x2y - 3xz*y" / R = "1/2*x^2*y - 3*x*y*z" / R;
true
gap> "xy^2" / R;
Error, Freyd: in xy^2: xy is not a variable of QQ[x, y, z]

# Variables are replaced one after the other.
gap> Value( "x + y^2" / R, [ "x" / R, "y" / R ], [ "y" / R, "z" / R ] );
z^2+z

# Residue class rings and ring maps
gap> C := R / ( "x*y - z^2" / R );; k := LeftPresentation( HomalgMatrix( "[x, y, z]", 3, 1, C ) );;
gap> List( [ 1 .. 3 ], i -> NrGenerators( ByASmallerPresentation( Tor( i, k, k ) ) ) );
[ 3, 4, 4 ]
gap> P := Q * "s,t";; phi := RingMap( [ "s^2" / P, "t^2" / P, "s*t" / P ], R, P );;
gap> IsZero( Pullback( phi, HomalgMatrix( "[x*y - z^2]", 1, 1, R ) ) );
true
gap> KernelSubobject( phi ) = LeftSubmodule( "x*y - z^2", R );
true

# Weyl algebras, exterior algebras and other G-algebras
gap> D := RingOfDerivations( Q * "x", "d" );; ( "d" / D ) * ( "x" / D );
x*d+1
gap> Involution( HomalgMatrix( "[x*d]", 1, 1, D ) ) = HomalgMatrix( "[-x*d - 1]", 1, 1, D );
true
gap> L := ExteriorRing( R, "e,f,g" );; [ ( "f" / L ) * ( "e" / L ), ( "e" / L )^2 ];
[ -e*f, 0 ]
gap> Y := DoubleShiftAlgebra( Q * "n", "S,T" : steps := 2 );; ( "S" / Y ) * ( "n" / Y ) * ( "T" / Y ) = "n + 2" / Y;
true
gap> U := FreydGAlgebra( Q, "e,f,h", [ "f*e == e*f - h", "h*e == e*h + 2*e", "h*f == f*h - 2*f" ] : negated := "e,f,h" );;
gap> Grade( LeftPresentation( HomalgMatrix( "[e, f, h]", 3, 1, U ) ) );
3

# Graded modules
gap> S := GradedRing( Q * "a,b,c,d" );; I := GradedLeftSubmodule( "a*c - b^2, b*d - c^2, a*d - b*c", S );;
gap> HilbertPolynomial( FactorObject( I ) );
3*t+1
gap> MatrixOfDiagram( BettiTable( Resolution( FactorObject( I ) ) ) );
[ [ 1, 0, 0 ], [ 0, 3, 2 ] ]
gap> W := GradedRing( Q * "a,b,c" );; SetWeightsOfIndeterminates( W, [ 3, 4, 5 ] );
gap> J := GradedLeftSubmodule( "b^2 - a*c, a^3 - b*c, c^2 - a^2*b, b^3 - a^4, c^3 - a^5", W );;
gap> List( ObjectsOfComplex( Resolution( ByASmallerPresentation( J ) ) ), NrGenerators );
[ 3, 2 ]

# homalg's own local ring. The far point (1, 0, 0) does not count.
gap> R0 := LocalizeAtZero( R );; M := LeftPresentation( HomalgMatrix( "[x*(x - 1), y*(x - 1), y^2, z]", 4, 1, R0 ) );;
gap> List( ObjectsOfComplex( Resolution( ByASmallerPresentation( M ) ) ), NrGenerators );
[ 1, 3, 3, 1 ]
gap> N := HomalgMatrix( "[x^2*(x - 1), y, z]", 3, 1, R );;
gap> List( [ R, LocalizePolynomialRingAtZeroWithMora( R ) ], K -> AffineDegree( LeftPresentation( K * N ) ) );
[ 3, 2 ]
