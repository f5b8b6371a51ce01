using XPath.Core.Reading;
using Xslt.Compiler.Elements;
using Xslt.Compiler.Modules;
using Xslt.Compiler.State;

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

    public static Manifest Read(Compilation compilation, Source source, ErrorCode failure = ErrorCode.XTSE0165) =>
        Of(compilation, source, ReadXml(compilation, source, failure), failure);

    /// <summary>The stylesheet that a document names, or else the document itself.</summary>
    public static Manifest ReadAssociated(Compilation compilation, Source source)
    {
        const ErrorCode failure = ErrorCode.XTSE0165;
        Node document = ReadXml(compilation, source, failure);
        return AssociatedStylesheet.Of(document, compilation.Resources) is { Exists: true } named
            ? Of(compilation, source, named, failure) with { Uri = named.Tree.BaseUri, IsAssociated = true }
            : Of(compilation, source, document, failure);
    }

    public bool Is(string name, VersionRange versions) => Name == name && versions.Includes(Version);

    public override string ToString() => Name is null ? "a package with no name" : $"{Name} version {Version}";

    private static Node ReadXml(Compilation compilation, Source source, ErrorCode failure) =>
        source.ReadXml(source.Uri, compilation.Resources, ModuleLoader.ReadOptions, failure);

    private static Manifest Of(Compilation compilation, Source source, Node node, ErrorCode failure)
    {
        node = node.Kind == NodeKind.Document ? node.FirstElement : node;
        if (!node.Exists || node.Kind != NodeKind.Element)
            throw failure.Error($"There is no stylesheet at {source.Uri}");
        Element? root = node.Name!.Is(Namespaces.Xslt, "package") ? ModuleLoader.ReadStartTag(compilation, node) : null;
        string text = root?.Token("package-version") ?? "1";
        PackageVersion version = PackageVersion.Parse(text) ?? throw root!.Error(
            ErrorCode.XTSE0020, $"Expected a version such as 2.0.5 or 3-beta, but found \"{text}\"", "package-version");
        return new Manifest(node, source.Uri, root?.Token("name"), version) { IsInMemory = !source.IsFile };
    }
}
