for FREYD_FILE in [ "Stream", "Elements", "Matrices", "Modules", "Polynomials", "Rings", "Algebras",
                    "Localizations", "LocalizeAt" ] do
  ReadPackage( "FreydForHomalg", Concatenation( "gap/", FREYD_FILE, ".gi" ) );
od;
Unbind( FREYD_FILE );
