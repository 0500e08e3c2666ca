# An error carries our message, and the ring goes on.
gap> Q := HomalgFieldOfRationalsInFreyd( );; R := Q * "x,y";;
gap> "x +* y" / R;
Error, Freyd: in x +* y: expected a number, a name or a bracket, and found '*'
gap> FreydComplement( R, "x*y" );
Error, Freyd: complement needs a prime ideal, and ideal([x*y]) is not prime
gap> NumberRows( SyzygiesOfRows( HomalgMatrix( "[x, y]", 2, 1, R ) ) );
1

# Names are data, also those of functions, and text that would be a request
gap> S := Q * "ring,syzygies,none";; ( "ring + none" / S ) * ( "syzygies" / S );
ring*syzygies+syzygies*none
gap> A := HomalgMatrix( "[x]", 1, 1, R );;
gap> HomalgMatrix( "y\"); R = 1; (\"\n", 1, 1, R );
Error, Freyd: in y"); R = 1; (": expected an operator or the end of the formula, and found '); R = 1; ('
gap> A[1, 1];
x

# Matrices are freed when GAP has dropped them.
gap> stored := function( ) homalgFlush( R, "quiet" ); return FREYD.Data( R, "stored()" ); end;;
gap> before := stored( );; kept := List( [ 1 .. 300 ], i -> HomalgMatrix( "[x, y]", 1, 2, R ) );;
gap> stored( ) >= before + 290;
true
gap> kept := [ ];; 0;; 0;; 0;;
gap> stored( ) <= before + 10;
true
