ReadPackage( "FreydForHomalg", "gap/Freyd.gd" );
