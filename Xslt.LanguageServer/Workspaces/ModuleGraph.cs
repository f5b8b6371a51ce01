using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Workspaces;

/// <summary>Which module brings in which, among some files and all that they lead to within a sandbox.</summary>
internal sealed class ModuleGraph
{
    private readonly Dictionary<string, ModuleLinks> _links = [];
    private readonly Dictionary<string, List<FileName>> _users = [];
    private readonly List<(string Name, FileName File)> _packages = [];

    public ModuleGraph(Sandbox sandbox, ModuleFiles files, IEnumerable<FileName> start)
    {
        Sandbox = sandbox;
        var pending = new Queue<FileName>(start);
        while (pending.TryDequeue(out FileName? file))
        {
            if (_links.ContainsKey(file.Key))
                continue;
            ModuleLinks links = _links[file.Key] = files.LinksOf(file);
            if (links.PackageName is { } name)
                _packages.Add((name, file));
            if (Locate(links.MainModule) is { } main)
                pending.Enqueue(main);
            foreach (Link link in links.Links)
            {
                if (Locate(link.Uri) is not { } target)
                    continue;
                pending.Enqueue(target);
                if (link.Kind != LinkKind.Package && !_users.TryAdd(target.Key, [file]))
                    _users[target.Key].Add(file);
            }
        }
    }

    public Sandbox Sandbox { get; }

    public ModuleLinks LinksOf(FileName file) => _links.GetValueOrDefault(file.Key) ?? ModuleLinks.None;

    public FileName? Locate(string? uri) => uri is null ? null : Sandbox.Locate(uri);

    public FileName? TargetOf(Link link) => Locate(link.Uri) ?? PackagesNamed(link.PackageName).FirstOrDefault();

    public IEnumerable<FileName> PackagesNamed(string? name) =>
        _packages.Where(package => package.Name == name).Select(package => package.File);

    /// <summary>Whether some module includes or imports a file.</summary>
    public bool IsUsed(FileName file) => _users.ContainsKey(file.Key);

    /// <summary>A file and those that include or import it, directly or not, with the steps from each to it.</summary>
    public List<(FileName File, int Steps)> UsersOf(FileName file)
    {
        List<(FileName File, int Steps)> found = [(file, 0)];
        HashSet<string> seen = [file.Key];
        for (int i = 0; i < found.Count; i++)
        {
            (FileName next, int steps) = found[i];
            found.AddRange((_users.GetValueOrDefault(next.Key) ?? [])
                .Where(user => seen.Add(user.Key)).Select(user => (user, steps + 1)));
        }
        return found;
    }

    /// <summary>
    /// The modules of a stylesheet by import precedence, the highest first (XSLT 4.0 §3.10.3). One that is imported
    /// twice stands only at its higher place. The packages that a level uses come after all that it imports.
    /// </summary>
    public List<List<FileName>> LevelsOf(FileName main)
    {
        List<List<FileName>> levels = [];
        HashSet<string> seen = [];
        var imported = new Stack<FileName>([main]);
        var packages = new Stack<FileName>();
        while (imported.TryPop(out FileName? first) || packages.TryPop(out first))
        {
            levels.Add([]);
            var pending = new Stack<(LinkKind Kind, FileName? File)>([(LinkKind.Include, first)]);
            while (pending.TryPop(out (LinkKind Kind, FileName? File) next))
            {
                if (next.File is null || seen.Contains(next.File.Key))
                    continue;
                if (next.Kind != LinkKind.Include)
                {
                    (next.Kind == LinkKind.Import ? imported : packages).Push(next.File);
                    continue;
                }
                seen.Add(next.File.Key);
                levels[^1].Add(next.File);
                foreach (Link link in LinksOf(next.File).Links.Reverse())
                    pending.Push((link.Kind, TargetOf(link)));
            }
        }
        return levels;
    }
}
