for FREYD_PACKAGE in [ "GradedModules", "FreydCategoriesForCAP", "FreydForHomalg" ] do
  if LoadPackage( FREYD_PACKAGE, false ) <> true then
    Print( "the GAP package ", FREYD_PACKAGE, " is missing\n" );
    QuitGap( 77 );
  fi;
od;
HOMALG_IO.show_banners := false;
TestDirectory( DirectoriesPackageLibrary( "FreydForHomalg", "tst" ),
               rec( exitGAP := true, testOptions := rec( compareFunction := "uptowhitespace" ) ) );
