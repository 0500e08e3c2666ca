# The connection to the program. A request is a line that starts with its number. The reply is a line with that
# number, a status and a length, and then a text of that length.

FREYD.Write := function( stream, text )
  local done, count;
  done := 0;
  while done < Length( text ) do
    count := IO_write( stream.input, text, done, Length( text ) - done );
    if count = fail then return; fi;
    done := done + count;
  od;
end;

# Moves all whole replies from the buffer to `replies`. Work in a break loop may read that of an outer request.
FREYD.Collect := function( stream )
  local newline, head, last;
  while true do
    newline := Position( stream.buffer, '\n' );
    if newline = fail then return; fi;
    head := SplitString( stream.buffer{[ 1 .. newline - 1 ]}, " " );
    last := newline + Int( head[3] );
    if Length( stream.buffer ) < last then return; fi;
    stream.replies.( head[1] ) := [ head[2], CopyToStringRep( stream.buffer{[ newline + 1 .. last ]} ) ];
    stream.buffer := CopyToStringRep( stream.buffer{[ last + 1 .. Length( stream.buffer ) ]} );
  od;
end;

FREYD.Terminate := function( stream )
  if stream.is_closed then return; fi;
  stream.is_closed := true;
  IO_Close( stream.process.stdin );
  IO_Close( stream.process.stdout );
end;

# The empty lines tell the program that we still wait. After Ctrl-C they stop, and so does its computation.
FREYD.Reply := function( stream, command )
  local id, reply;
  stream.requests := stream.requests + 1;
  id := String( stream.requests );
  if not stream.is_closed then FREYD.Write( stream, Concatenation( id, " ", command ) ); fi;
  while not IsBound( stream.replies.( id ) ) do
    if stream.is_closed then
      return [ "error", "the program freyd has ended, and the rings that it held are lost" ];
    elif IO_select( [ stream.output ], [ ], [ ], 0, 100000 ) <> 1 then
      FREYD.Write( stream, "\n" );
    elif IO_read( stream.output, stream.buffer, Length( stream.buffer ), 65536 ) = 0 then
      FREYD.Terminate( stream );
    fi;
    FREYD.Collect( stream );
  od;
  reply := stream.replies.( id );
  Unbind( stream.replies.( id ) );
  return reply;
end;

FREYD.Send := function( stream, command )
  local reply;
  # A request was stopped although we are here again, so the user has gone on.
  repeat reply := FREYD.Reply( stream, command ); until reply[1] <> "stopped";
  if reply[1] <> "ok" then ErrorNoReturn( "Freyd: ", reply[2] ); fi;
  stream.lines := reply[2];
end;

FREYD.Launch := function( arguments... )
  local settings, program, process;
  settings := ValueGlobal( arguments[1] );
  program := Filename( DirectoriesSystemPrograms( ), settings.executable );
  if program = fail then ErrorNoReturn( "the program ", settings.executable, " is not on the PATH" ); fi;
  process := IO_Popen2( program, Concatenation( settings.options, [ "serve" ] ) );
  if process = fail then ErrorNoReturn( "the program ", program, " does not start" ); fi;
  return rec( process := process, pid := process.pid, input := IO_GetFD( process.stdin ),
              output := IO_GetFD( process.stdout ), buffer := ShallowCopy( "" ), replies := rec( ), requests := 0,
              is_closed := false, lines := "", errors := "", SendBlockingToCAS := FREYD.Send,
              TerminateCAS := FREYD.Terminate );
end;

BindGlobal( "HOMALG_IO_Freyd", rec(
  cas := "freyd", name := "Freyd", DeletePeriod := 250, executable := "freyd", options := [ ], version := "0.1.0",
  LaunchCAS := FREYD.Launch, eoc_verbose := "", eoc_quiet := "", define := "=",
  prompt := "freyd> ", output_prompt := "<freyd ",
  time := { stream, since } -> FREYD.Data( stream, "milliseconds()" ) - since,
  memory_usage := { stream, kind } -> FREYD.Data( stream, "peak_bytes()" ),
  multiple_delete := function( names, stream )
    homalgSendBlocking( JoinStringsWithSeparator( List( names, name -> Concatenation( name, " = none" ) ), "; " ),
                        "need_command", stream, "multiple_delete" );
  end ) );

# All rings share one process, so that matrices move between them without files.
FREYD.Stream := function( )
  if not IsBound( FREYD.stream ) or FREYD.stream.is_closed then FREYD.stream := LaunchCAS( "HOMALG_IO_Freyd" ); fi;
  return FREYD.stream;
end;

# A user's text goes into a request only as such a literal.
FREYD.Quoted := function( text )
  local literal, c;
  literal := ShallowCopy( "\"" );
  for c in text do
    if c in "\"\\" then Add( literal, '\\' ); fi;
    if IntChar( c ) < 32 then Add( literal, ' ' ); else Add( literal, c ); fi;
  od;
  Add( literal, '"' );
  return CopyToStringRep( literal );
end;

# The text that stands for an argument in a request: a name of the program, a number, a literal or a list of such.
FREYD.Term := function( object )
  if IsInt( object ) then
    return String( object );
  elif IsStringRep( object ) and object <> "" then
    return FREYD.Quoted( object );
  elif IsHomalgMatrix( object ) or not IsList( object ) then
    return homalgPointer( object );
  elif object <> [ ] and IsString( object ) then
    return FREYD.Quoted( object );
  fi;
  return Concatenation( "[", JoinStringsWithSeparator( List( object, FREYD.Term ) ), "]" );
end;

# The pattern, with each $1, ..., $9 replaced by that argument.
FREYD.Request := function( pattern, arguments )
  local terms, pieces, request, piece;
  terms := List( arguments, FREYD.Term );
  pieces := SplitString( pattern, "$" );
  request := ShallowCopy( pieces[1] );
  for piece in pieces{[ 2 .. Length( pieces ) ]} do
    Append( request, terms[IntChar( piece[1] ) - IntChar( '0' )] );
    Append( request, piece{[ 2 .. Length( piece ) ]} );
  od;
  return CopyToStringRep( request );
end;

# `place` is a ring, a matrix, an element or a stream. The value stays in the program until GAP drops the result.
FREYD.Value := { place, pattern, arguments... } ->
  homalgSendBlocking( FREYD.Request( pattern, arguments ), place, "Freyd" );

# What the program prints, without spaces.
FREYD.Text := { place, pattern, arguments... } ->
  homalgSendBlocking( FREYD.Request( pattern, arguments ), place, "need_output", "Freyd" );

# For integers, booleans and lists of those. Nothing else is let through to the reader of GAP.
FREYD.Data := function( place, pattern, arguments... )
  local text;
  text := homalgSendBlocking( FREYD.Request( pattern, arguments ), place, "need_output", "Freyd" );
  if text = "true" or text = "false" then return text = "true"; fi;
  if not IsSubset( "0123456789-,[]", Set( text ) ) then ErrorNoReturn( "Freyd: numbers were expected in ", text ); fi;
  if text[1] <> '[' then return Int( text ); fi;
  return EvalString( text );
end;

FREYD.Command := function( place, pattern, arguments... )
  homalgSendBlocking( FREYD.Request( pattern, arguments ), place, "need_command", "Freyd" );
end;

# Table entries that are one request, whose first argument is a matrix or an element.
FREYD.ValueOf := pattern -> { arguments... } ->
  CallFuncList( FREYD.Value, Concatenation( [ HomalgRing( arguments[1] ), pattern ], arguments ) );
FREYD.DataOf := pattern -> { arguments... } ->
  CallFuncList( FREYD.Data, Concatenation( [ HomalgRing( arguments[1] ), pattern ], arguments ) );

FREYD.Install := function( entries )
  local name;
  for name in RecNames( entries ) do FREYD.table.( name ) := entries.( name ); od;
end;
