# Denominator sets, and the rings of fractions that they give.

FREYD.set_type := NewType( NewFamily( "FreydDenominatorSets" ), IsFreydDenominatorSet );

InstallMethod( ViewString, "for a denominator set", [ IsFreydDenominatorSet ], S -> S!.name );
InstallMethod( PrintString, "for a denominator set", [ IsFreydDenominatorSet ], S -> S!.name );

# The ring of Freyd under homalg's residue class rings.
FREYD.Ambient := function( R )
  if IsHomalgResidueClassRingRep( R ) then R := AmbientRing( R ); fi;
  if not IsHomalgExternalRingInFreydRep( R ) then
    ErrorNoReturn( "a ring in Freyd is needed, or a residue class ring of one" ); fi;
  return R;
end;

# The ring as the program holds it, with its relations.
FREYD.Held := function( R )
  local ambient;
  ambient := FREYD.Ambient( R );
  if IsIdenticalObj( R, ambient ) then return R; fi;
  return FREYD.Value( ambient, "residue_ring(ideal($1, entries($2)))", ambient, MatrixOfRelations( R ) );
end;

# Elements may be given as a list of elements or formulas, or as one string with commas.
FREYD.Formulas := function( list )
  if IsString( list ) then return List( SplitString( list, "," ), NormalizedWhitespace ); fi;
  return List( list, function( a ) if IsHomalgRingElement( a ) then return Name( a ); fi; return String( a ); end );
end;

FREYD.Set := function( R, kind, texts, pattern )
  local within, name;
  within := ValueOption( "within" );
  name := Concatenation( kind, "(", JoinStringsWithSeparator( texts, ", " ), ")" );
  if within <> fail then
    pattern := Concatenation( pattern, ", within=$3" );
    within := FREYD.Formulas( within );
  else
    within := [ ];
  fi;
  if kind = "complement" and ValueOption( "check" ) = false then
    pattern := Concatenation( pattern, ", check=false" );
  fi;
  return Objectify( FREYD.set_type,
    rec( ring := R, name := name, is_prime_complement := kind = "complement" and within = [ ],
    object := FREYD.Value( FREYD.Ambient( R ), Concatenation( kind, "($1", pattern, ")" ), FREYD.Held( R ), texts,
      within ) ) );
end;

InstallGlobalFunction( FreydPowers, { R, generators } ->
  FREYD.Set( R, "powers", FREYD.Formulas( generators ), ", $2" ) );
InstallGlobalFunction( FreydComplement, { R, prime } -> FREYD.Set( R, "complement", FREYD.Formulas( prime ), ", $2" ) );
InstallGlobalFunction( FreydOnePlus, { R, generators } ->
  FREYD.Set( R, "one_plus", FREYD.Formulas( generators ), ", $2" ) );
InstallGlobalFunction( FreydNonzero, { R, variables } ->
  FREYD.Set( R, "nonzero", FREYD.Formulas( variables ), ", $2" ) );
InstallGlobalFunction( FreydMonic, { R, variable } ->
  FREYD.Set( R, "monic", FREYD.Formulas( [ variable ] ), ", $2[1]" ) );
InstallGlobalFunction( FreydEuler, { R, position } ->
  FREYD.Set( R, "euler", FREYD.Formulas( [ position ] ), ", $2[1]" ) );

InstallGlobalFunction( FreydJoin, { S, T } ->
  Objectify( FREYD.set_type, rec( ring := S!.ring, name := Concatenation( "join(", S!.name, ", ", T!.name, ")" ),
    is_prime_complement := false, object :=
      FREYD.Value( FREYD.Ambient( S!.ring ), "join($1, $2)", S!.object, T!.object ) ) ) );

InstallGlobalFunction( FreydLocalization, function( S )
  local R, ambient, L;
  if not IsFreydDenominatorSet( S ) then
    ErrorNoReturn( "FreydLocalization needs a set, such as FreydComplement( R, \"x, y\" )" ); fi;
  R := S!.ring;
  ambient := FREYD.Ambient( R );
  L := FREYD.Ring( homalgStream( ambient ), ambient!.FreydVariables, IsCommutative( ambient ),
    "localize(ring($1), $1)", S!.object );
  L!.FreydNegated := ambient!.FreydNegated;
  FREYD.SetName( L, Concatenation( RingName( R ), " at ", S!.name ) );
  SetIsLeftNoetherian( L, true );
  SetIsRightNoetherian( L, true );
  SetIsZero( L, FREYD.Data( L, "is_zero(element($1, 1))", L ) );
  if IsZero( L ) then return L; fi;
  if HasIsIntegralDomain( R ) and IsIntegralDomain( R ) then
    SetIsIntegralDomain( L, true );
    SetCharacteristic( L, Characteristic( R ) );
  fi;
  if S!.is_prime_complement and IsCommutative( L ) then SetIsLocal( L, true ); fi;
  return L;
end );
