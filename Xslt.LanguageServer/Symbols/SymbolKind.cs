namespace Xslt.LanguageServer.Symbols;

/// <summary>The kinds of thing that a stylesheet names. Each has names of its own.</summary>
internal enum SymbolKind
{
    Variable,
    Function,
    Template,
    Mode,
    Key,
    AttributeSet,
    Accumulator,
    CharacterMap,
    Type,
}
