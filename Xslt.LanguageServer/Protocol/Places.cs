namespace Xslt.LanguageServer.Protocol;

/// <summary>A place between two characters. Both numbers count from 0, the second in UTF-16 code units.</summary>
internal readonly record struct Position(int Line, int Character);

internal readonly record struct TextRange(Position Start, Position End);

/// <summary>What the protocol calls a location.</summary>
internal sealed record DocumentRange(string Uri, TextRange Range);
