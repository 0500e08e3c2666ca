SetPackageInfo( rec(
  PackageName := "FreydForHomalg",
  Subtitle := "Freyd as a back end of homalg and CAP",
  Version := "0.1.0",
  Date := "24/12/2026",
  Persons := [ ],
  Status := "other",
  PackageDoc := [ ],
  AbstractHTML := "Rings for homalg that compute in Freyd, localized ones included.",
  # GAP insists on addresses. The package has none of its own, as it comes with the program.
  PackageWWWHome := "https://freyd.invalid/",
  README_URL := "https://freyd.invalid/",
  PackageInfoURL := "https://freyd.invalid/",
  ArchiveURL := "https://freyd.invalid/",
  ArchiveFormats := ".tar.gz",
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [ [ "IO", ">= 4.7" ], [ "MatricesForHomalg", ">= 2025.01-01" ],
                             [ "HomalgToCAS", ">= 2023.01-01" ], [ "RingsForHomalg", ">= 2023.01-01" ] ],
    SuggestedOtherPackages := [ [ "GradedRingForHomalg", ">= 2023.01-01" ], [ "LocalizeRingForHomalg", ">= 2023.01-01" ] ],
    ExternalConditions := [ "the program freyd on the PATH" ] ),
  AvailabilityTest := ReturnTrue,
  TestFile := "tst/testall.g",
  Keywords := [ "homalg", "CAP", "localization", "Groebner bases" ] ) );
