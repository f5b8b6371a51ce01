using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Features;

/// <summary>A place in an open document, with the stylesheet that the document belongs to.</summary>
internal sealed record Cursor(StylesheetModule Module, int Offset, ModuleSet Set);
