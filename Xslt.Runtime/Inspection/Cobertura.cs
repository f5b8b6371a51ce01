using XPath.Core.Resources;
using XPath.Core.Serialization;

namespace Xslt.Runtime.Inspection;

/// <summary>
/// Writes counts in the format of Cobertura. A folder is a package, a module is a class, and a declaration is a method.
/// A line has the hits of the element on it that ran most often, and the branches of all.
/// </summary>
internal sealed class Cobertura(Receiver output)
{
    public static void Write(HitCounter[] counters, Stream stream)
    {
        SerializationParameters format = SerializationParameters.Default
            .With("method", "xml", NamespaceScope.Empty).With("indent", "yes", NamespaceScope.Empty);
        var serializer = Serializer.Create(format, new StreamBufferWriter(stream));
        serializer.Receiver!.StartDocument();
        new Cobertura(serializer.Receiver).WriteReport(counters);
        serializer.Receiver.EndDocument();
        serializer.Flush();
    }

    private static string PathOf(string? module) =>
        module is null ? "stylesheet" : FileUris.ToPath(module)?.Replace('\\', '/') ?? module;

    private static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    private static string CommonFolder(string folder, string path)
    {
        while (!path.StartsWith(folder, StringComparison.Ordinal))
            folder = FolderOf(folder[..^1]);
        return folder;
    }

    private static Line[] LinesOf(IEnumerable<HitCounter> counters) =>
    [
        .. counters.GroupBy(counter => counter.Point.Line).OrderBy(line => line.Key).Select(line => new Line(
            line.Key,
            line.Max(counter => counter.Hits),
            line.Count(counter => counter is { Point.Branch: not null, Hits: > 0 }),
            line.Count(counter => counter.Point.Branch is not null))),
    ];

    private static string Rate(int covered, int all) =>
        (all == 0 ? 1 : (double)covered / all).ToString("0.####", Invariant.Numbers);

    private void WriteReport(HitCounter[] counters)
    {
        Module[] modules =
        [
            .. counters.GroupBy(counter => counter.Point.Module)
                .Select(module => new Module(PathOf(module.Key), [.. module], LinesOf(module)))
                .OrderBy(module => module.Path, StringComparer.Ordinal),
        ];
        string[] files = [.. modules.Select(module => module.Path).Where(Path.IsPathRooted)];
        string root = files.Aggregate(FolderOf(files.FirstOrDefault() ?? ""), CommonFolder);
        Line[] lines = [.. modules.SelectMany(module => module.Lines)];
        Start("coverage", lines);
        Attribute("lines-covered", $"{lines.Count(line => line.Hits > 0)}");
        Attribute("lines-valid", $"{lines.Length}");
        Attribute("branches-covered", $"{lines.Sum(line => line.Taken)}");
        Attribute("branches-valid", $"{lines.Sum(line => line.Branches)}");
        Attribute("version", "1.9");
        Attribute("timestamp", $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}");
        Start("sources");
        if (root.Length > 0)
        {
            Start("source");
            output.Text(root);
            output.EndElement();
        }
        output.EndElement();
        Start("packages");
        IEnumerable<Module> relative = modules.Select(module =>
            Path.IsPathRooted(module.Path) ? module with { Path = module.Path[root.Length..] } : module);
        foreach (IGrouping<string, Module> folder in relative.GroupBy(module => FolderOf(module.Path)))
            WritePackage(folder.Key is [.. var name, '/'] ? name : ".", [.. folder]);
        output.EndElement();
        output.EndElement();
    }

    private void WritePackage(string name, Module[] modules)
    {
        Start("package", [.. modules.SelectMany(module => module.Lines)], name);
        Start("classes");
        foreach (Module module in modules)
        {
            Start("class", module.Lines, module.Path[FolderOf(module.Path).Length..]);
            Attribute("filename", module.Path);
            Start("methods");
            IEnumerable<HitCounter> ordered = module.Counters.OrderBy(it => (it.Point.Line, it.Point.Column));
            foreach (IGrouping<string, HitCounter> declaration in ordered.GroupBy(counter => counter.Declaration))
            {
                Line[] lines = LinesOf(declaration);
                Start("method", lines, declaration.Key);
                Attribute("signature", "");
                WriteLines(lines);
                output.EndElement();
            }
            output.EndElement();
            WriteLines(module.Lines);
            output.EndElement();
        }
        output.EndElement();
        output.EndElement();
    }

    private void WriteLines(Line[] lines)
    {
        Start("lines");
        foreach ((int number, long hits, int taken, int branches) in lines)
        {
            Start("line");
            Attribute("number", $"{number}");
            Attribute("hits", $"{hits}");
            Attribute("branch", branches > 0 ? "true" : "false");
            if (branches > 0)
                Attribute("condition-coverage", $"{100 * taken / branches}% ({taken}/{branches})");
            output.EndElement();
        }
        output.EndElement();
    }

    private void Start(string element) => output.StartElement(QName.Of(element), NamespaceScope.Empty);

    /// <summary>Starts an element that sums up some lines.</summary>
    private void Start(string element, Line[] lines, string? name = null)
    {
        Start(element);
        if (name is not null)
            Attribute("name", name);
        Attribute("line-rate", Rate(lines.Count(line => line.Hits > 0), lines.Length));
        Attribute("branch-rate", Rate(lines.Sum(line => line.Taken), lines.Sum(line => line.Branches)));
        Attribute("complexity", $"{1 + lines.Sum(line => Math.Max(line.Branches - 1, 0))}");
    }

    private void Attribute(string name, string value) => output.Attribute(QName.Of(name), value);

    private sealed record Line(int Number, long Hits, int Taken, int Branches);

    private sealed record Module(string Path, HitCounter[] Counters, Line[] Lines);
}
