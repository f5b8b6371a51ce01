using XPath.Core.Resources;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;

namespace Xslt.Compiler.Packages;

/// <summary>Finds the package that an <c>xsl:use-package</c> names (XSLT 4.0 §3.4.3).</summary>
/// <param name="compilation">Reads the files.</param>
/// <param name="user">The finder of the using package, if there is one.</param>
internal sealed class PackageFinder(Compilation compilation, PackageFinder? user = null)
{
    public Compilation Compilation => compilation;

    /// <summary>The packages that are being compiled, each for the one under it.</summary>
    public Stack<Manifest> OpenPackages { get; } = user?.OpenPackages ?? [];

    private Dictionary<string, Library> Located => field ??= Outer?.Located ?? [];

    /// <summary>The finder of the using package, if that has the same packages to choose from.</summary>
    private PackageFinder? Outer => user?.Compilation.Options == compilation.Options ? user : null;

    /// <summary>Those that the caller gave as text. Only the ones that are used get compiled.</summary>
    private Library[] Supplied => field ??= Outer?.Supplied ??
    [
        .. compilation.Options.PackageSources
            .Select(source => compilation.Attempt(() => Manifest.Read(compilation, source), null))
            .OfType<Manifest>()
            .Select(manifest => new Library(manifest, compilation.Options) { IsSupplied = true }),
    ];

    /// <summary>Of the packages that the caller gave, the one with the highest version in a range, or null.</summary>
    public Library? FindSupplied(string name, VersionRange versions) => Candidates()
        .Where(library => library.Manifest.Is(name, versions))
        .MaxBy(library => library.Manifest.Version, Comparer<PackageVersion>.Create(PackageVersion.Compare));

    public Library Find(Element use)
    {
        string name = use.Token("name")!, text = use["package-version"] ?? "*";
        VersionRange versions = VersionRange.Parse(text) ?? throw use.Error(
            ErrorCode.XTSE0020,
            $"Expected versions such as 2.0, 2.*, 2+ or 1 to 3, but found \"{text}\"",
            "package-version");
        Element[] locations = [.. use.ChildrenNamed("package-location")];
        Array.ForEach(locations, CheckArchiveType);

        List<string> misses = [];
        Library? found = FindAt(isPriority: true) ?? FindSupplied(name, versions) ?? FindAt(isPriority: false);
        if (OpenPackages.Any(open => found is null ? open.Is(name, versions) : open == found.Manifest))
            throw use.Error(ErrorCode.XTSE3005, $"The package {name} depends on itself");
        if (found is null)
            throw use.Error(ErrorCode.XTSE3000, DescribeMiss(name, versions, misses), "name");
        return found.Manifest.Is(name, versions)
            ? found
            : throw use.Error(ErrorCode.XTSE3003, $"Expected {name} version {versions}, but found {found.Manifest}");

        Library? FindAt(bool isPriority) => locations
            .Where(location => (location.Flag("is-priority") ?? true) == isPriority)
            .Select(location => Read(location, misses))
            .FirstOrDefault(library => library is not null);
    }

    private static void CheckArchiveType(Element location)
    {
        if (location.Token("archive-type") is not { } type)
            return;
        if (location.Find("path-in-archive") is null)
            throw location.Error(ErrorCode.XTSE3004, "@archive-type needs @path-in-archive", "archive-type");
        if (type != "zip")
            throw location.Error(ErrorCode.XTSE3004, $"The only type of archive is zip, not {type}", "archive-type");
    }

    private IEnumerable<Library> Candidates() =>
        compilation.Options.Packages.Select(package => package.Library).Concat(Supplied);

    private string DescribeMiss(string name, VersionRange versions, List<string> misses)
    {
        misses.AddRange(Candidates()
            .Where(library => library.Manifest.Name == name)
            .Select(library => $"There is version {library.Manifest.Version}"));
        if (misses.Count == 0)
            misses.Add("Supply it with xsl:package-location, --package or CompileOptions.Packages");
        return $"There is no package {name} with the version {versions}. {string.Join(". ", misses)}";
    }

    /// <summary>The package at a location, or null and a reason if nothing is there.</summary>
    private Library? Read(Element location, List<string> misses)
    {
        Source source;
        try
        {
            source = SourceAt(location);
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.XTSE3000))
        {
            misses.Add(error.Description);
            return null;
        }
        if (location.Token("format") is { } format and not "xslt")
            throw location.Error(ErrorCode.XTSE3002, $"The only format of a package is xslt, not {format}", "format");
        if (!Located.TryGetValue(source.Uri!, out Library? library))
            Located[source.Uri!] = library = new Library(ReadManifest(source, location), compilation.Options);
        return library;
    }

    private Manifest ReadManifest(Source source, Element location)
    {
        try
        {
            Manifest manifest = Manifest.Read(compilation, source, ErrorCode.XTSE3002);
            return manifest.Node.Name!.Is(Namespaces.Xslt, "package")
                ? manifest
                : throw location.Error(ErrorCode.XTSE3002, $"{source.Uri} holds no xsl:package", "href");
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.NotWellFormed))
        {
            throw ErrorCode.XTSE3002.Error(error.Description, error, error.Location);
        }
    }

    private Source SourceAt(Element location)
    {
        string href = location.Token("href")!;
        if (location.Token("path-in-archive") is not { } path)
            return Fetch(UriReference.Resolve(location.Static.BaseUri, href));
        string archive = UriReference.Resolve(location.Static.BaseUri, Archives.WithoutEntry(href));
        return Fetch(Archives.UriOf(archive, path));
    }

    /// <summary>Reads the bytes at once, because only that tells whether there is anything at the URI.</summary>
    private Source Fetch(string uri) =>
        compilation.Resources.Find(uri, ErrorCode.XTSE3000).InMemory(uri, ErrorCode.XTSE3000);
}
