using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Workspaces;

/// <summary>One stylesheet to compile. It does not change, so the compilation needs no lock.</summary>
/// <param name="Main">The main stylesheet.</param>
/// <param name="IsLibrary">Whether that is a package with a name, which need not be fit to run.</param>
/// <param name="Packages">The packages of the workspace that it asks for by name.</param>
/// <param name="Sandbox">What it may read. There is a new one whenever files on disk may have changed.</param>
/// <param name="Documents">The open documents that are checked as a part of it.</param>
/// <param name="Open">All the open documents by their keys, whose texts stand in for their files.</param>
internal sealed record CheckPlan(
    FileName Main,
    bool IsLibrary,
    FileName[] Packages,
    Sandbox Sandbox,
    StylesheetModule[] Documents,
    IReadOnlyDictionary<string, StylesheetModule> Open);
