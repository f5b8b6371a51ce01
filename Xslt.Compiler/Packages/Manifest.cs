using Xslt.Compiler.Modules;

namespace Xslt.Compiler.Packages;

/// <summary>The principal module of a package, read but not compiled (XSLT 4.0 §3.4).</summary>
/// <param name="Node">Its outermost element.</param>
/// <param name="Uri">Where it was read from.</param>
/// <param name="Name">The name of the package, if it has one.</param>
/// <param name="Version">The version of the package.</param>
internal sealed record Manifest(Node Node, string? Uri, string? Name, PackageVersion Version)
{
    /// <summary>Whether the module was not given itself, but named by a document's <c>xml-stylesheet</c>.</summary>
    public bool IsAssociated { get; private init; }

    /// <summary>Whether it came from a source other than a file.</summary>
    public bool IsInMemory { get; private init; }

    public static Manifest Read(Compilation compilation, Source source, ErrorCode failure = ErrorCode.XTSE0165)
    {
        Node node = source.ReadXml(source.Uri, compilation.Resources, ModuleLoader.ReadOptions, failure);
        Node named = node.Kind == NodeKind.Document ? AssociatedStylesheet.Of(node, compilation.Resources) : Node.None;
        node = named.Exists ? named : node.Kind == NodeKind.Document ? node.FirstElement : node;
        if (!node.Exists || node.Kind != NodeKind.Element)
            throw failure.Error($"There is no stylesheet at {source.Uri}");
        Element? root = node.Name!.Is(Namespaces.Xslt, "package") ? ModuleLoader.ReadStartTag(compilation, node) : null;
        string text = root?.Token("package-version") ?? "1";
        PackageVersion version = PackageVersion.Parse(text) ?? throw root!.Error(
            ErrorCode.XTSE0020, $"Expected a version such as 2.0.5 or 3-beta, but found \"{text}\"", "package-version");
        string? uri = named.Exists ? named.Tree.BaseUri : source.Uri;
        return new Manifest(node, uri, root?.Token("name"), version)
        {
            IsAssociated = named.Exists,
            IsInMemory = !source.IsFile,
        };
    }

    public bool Is(string name, VersionRange versions) => Name == name && versions.Includes(Version);

    public override string ToString() => Name is null ? "a package with no name" : $"{Name} version {Version}";
}
