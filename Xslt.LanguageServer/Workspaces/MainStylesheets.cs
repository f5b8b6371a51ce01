using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Workspaces;

/// <summary>Chooses the stylesheet as a part of which a module is checked.</summary>
internal static class MainStylesheets
{
    /// <summary>
    /// The first of those in the settings that leads to the module, or else the one that its <c>main-module</c> names.
    /// Otherwise one that leads to it and is itself brought in by none, which may be the module itself.
    /// </summary>
    public static FileName Choose(FileName module, ModuleGraph graph, IEnumerable<FileName> settings, ModuleFiles files)
    {
        List<(FileName File, int Steps)> users = graph.UsersOf(module);
        return settings.Append(graph.Locate(graph.LinksOf(module).MainModule))
                .Select(named => users.Find(user => user.File.Key == named?.Key).File)
                .FirstOrDefault(found => found is not null)
            ?? users.Where(user => !graph.IsUsed(user.File))
                .OrderByDescending(user => files.Open.ContainsKey(user.File.Key))
                .ThenByDescending(user => Nearness(user.File, module))
                .ThenBy(user => user.Steps)
                .ThenBy(user => user.File.Key.Length)
                .ThenBy(user => user.File.Key, StringComparer.Ordinal)
                .Select(user => user.File)
                .FirstOrDefault(module);
    }

    /// <summary>How much of their folders' paths is the same, so that a stylesheet comes before its tests.</summary>
    private static int Nearness(FileName main, FileName module)
    {
        ReadOnlySpan<char> common = main.Key.AsSpan(0, main.Key.AsSpan().CommonPrefixLength(module.Key));
        int shared = common.LastIndexOf(Path.DirectorySeparatorChar) + 1;
        return main.Key.AsSpan(shared).Contains(Path.DirectorySeparatorChar) ? shared - 1 : shared;
    }
}
