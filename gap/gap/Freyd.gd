# README.md describes the functions.

DeclareRepresentation( "IsHomalgExternalRingObjectInFreydRep", IshomalgExternalRingObjectRep, [ ] );
DeclareRepresentation( "IsHomalgExternalRingInFreydRep", IsHomalgExternalRingRep, [ ] );
DeclareCategory( "IsFreydDenominatorSet", IsComponentObjectRep );

DeclareGlobalFunction( "HomalgFieldOfRationalsInFreyd" );
DeclareGlobalFunction( "HomalgRingOfIntegersInFreyd" );
DeclareGlobalFunction( "FreydGAlgebra" );

DeclareGlobalFunction( "FreydPowers" );
DeclareGlobalFunction( "FreydComplement" );
DeclareGlobalFunction( "FreydOnePlus" );
DeclareGlobalFunction( "FreydNonzero" );
DeclareGlobalFunction( "FreydMonic" );
DeclareGlobalFunction( "FreydEuler" );
DeclareGlobalFunction( "FreydJoin" );
DeclareGlobalFunction( "FreydLocalization" );

# The internal functions, and in `table` the entries that each ring of ours gives to homalg.
BindGlobal( "FREYD", rec( table := rec( ) ) );
