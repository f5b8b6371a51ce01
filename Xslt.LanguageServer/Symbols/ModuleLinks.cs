using Xslt.LanguageServer.Markup;

namespace Xslt.LanguageServer.Symbols;

internal enum LinkKind
{
    Include,
    Import,
    Package,
}

/// <summary>A reference to another module by its absolute URI or, for a package, by that or its name.</summary>
internal sealed record Link(LinkKind Kind, string? Uri, string? PackageName = null);

/// <summary>How a module is tied to others. This is all that is kept of the modules which no open one needs.</summary>
/// <param name="Links">What it brings in, in the order of its text.</param>
/// <param name="PackageName">Its name, if it is a library package.</param>
/// <param name="MainModule">The absolute URI in its attribute <c>main-module</c> (XSLT 4.0 §3.6).</param>
internal sealed record ModuleLinks(Link[] Links, string? PackageName, string? MainModule)
{
    public static ModuleLinks None { get; } = new([], null, null);

    public static ModuleLinks Of(MarkupElement? root, string uri) => root is not { IsXslt: true } ? None : new(
        [.. root.Children.Select(child => LinkOf(child, uri)).OfType<Link>()],
        root.Is("package") ? root["name"] : null,
        Resolve(root, "main-module", uri));

    public static Link? LinkOf(MarkupElement element, string moduleUri) => (element.IsXslt, element.LocalName) switch
    {
        (true, "include") => new(LinkKind.Include, Resolve(element, "href", moduleUri)),
        (true, "import") => new(LinkKind.Import, Resolve(element, "href", moduleUri)),
        (true, "use-package") => new(
            LinkKind.Package,
            Resolve(element.Children.Find(child => child.Is("package-location")), "href", moduleUri),
            element["name"]),
        _ => null,
    };

    public bool IsSameAs(ModuleLinks other) =>
        (PackageName, MainModule) == (other.PackageName, other.MainModule) && Links.SequenceEqual(other.Links);

    private static string? Resolve(MarkupElement? element, string attribute, string moduleUri) =>
        element?[attribute] is not { } reference ? null : element.AncestorsAndSelf.Reverse()
            .Select(outer => outer["xml:base"]).OfType<string>().Append(reference)
            .Aggregate(moduleUri, (baseUri, next) =>
                UriReference.Parse(baseUri).ResolveAsFiles(UriReference.Parse(next)).ToString());
}
