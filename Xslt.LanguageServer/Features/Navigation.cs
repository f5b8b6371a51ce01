using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;
using Xslt.LanguageServer.Workspaces;

namespace Xslt.LanguageServer.Features;

/// <summary>Go to definition, and find references.</summary>
internal static class Navigation
{
    public static DocumentRange[] Definitions(Cursor cursor, Workspace workspace)
    {
        (StylesheetModule module, int offset, ModuleSet set) = cursor;
        if (Occurrences.At(module, offset) is { } name)
            return [.. set.Resolve(name).Select(PlaceOf)];
        return module.Markup.TagAt(offset) is { } tag && ModuleLinks.LinkOf(tag, module.File.Uri) is { } link
            && workspace.TargetOf(module, link) is { } target
                ? [new DocumentRange(target.Uri, default)]
                : [];
    }

    public static DocumentRange[] References(Cursor cursor, bool includesDeclarations) =>
        Occurrences.At(cursor.Module, cursor.Offset) is { } name
            ? [.. cursor.Set.Namesakes(name).Where(each => includesDeclarations || each.Use != Use.Declaration)
                .Select(PlaceOf)]
            : [];

    private static DocumentRange PlaceOf(Occurrence occurrence) => occurrence.Module.PlaceOf(occurrence.Span);
}
