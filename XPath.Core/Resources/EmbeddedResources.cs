using System.Reflection;

namespace XPath.Core.Resources;

/// <summary>Gives the embedded resources of an assembly the URIs <c>resource://Assembly/folder/file</c>.</summary>
internal sealed class EmbeddedResources(Assembly assembly)
{
    private readonly string _name = assembly.GetName().Name!;

    private string Root => $"resource://{Uri.EscapeDataString(_name)}/";

    public string UriOf(string path) => Root + string.Join('/', path.Split('/', '\\').Select(Uri.EscapeDataString));

    /// <summary>Finds a resource by its logical name, or by the name that MSBuild makes of its path.</summary>
    public Source? Find(string uri)
    {
        if (!uri.StartsWith(Root, StringComparison.OrdinalIgnoreCase))
            return null;
        string path = Uri.UnescapeDataString(uri[Root.Length..]);
        using Stream? stream = assembly.GetManifestResourceStream(path)
            ?? assembly.GetManifestResourceStream($"{_name}.{path.Replace('/', '.')}")
            ?? assembly.GetManifestResourceStream(path.Replace('/', '.'))
            ?? (NameMadeOf(path) is { } name ? assembly.GetManifestResourceStream(name) : null);
        if (stream is null)
            return null;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Source.FromBytesAt(uri, bytes);
    }

    /// <summary>
    /// MSBuild makes identifiers of the folders, so <c>my-xslt/1.0/a.xsl</c> is <c>my_xslt._1._0.a.xsl</c>. Before that
    /// stands the root namespace. An assembly does not record that, so the shortest start that fits is taken.
    /// </summary>
    private string? NameMadeOf(string path)
    {
        string[] steps = path.Split('/');
        string ending =
            string.Concat(steps[..^1].SelectMany(folder => folder.Split('.')).Select(Identifier)) + steps[^1];
        string[] names = assembly.GetManifestResourceNames();
        if (Array.Exists(names, name => name.StartsWith($"{_name}.", StringComparison.Ordinal)))
            return $"{_name}.{ending}";
        return names.Where(name => $".{name}".EndsWith($".{ending}", StringComparison.Ordinal))
            .MinBy(name => name.Length);

        static string Identifier(string part) => (part is [>= '0' and <= '9', ..] ? "_" : "")
            + string.Concat(part.Select(c => char.IsLetterOrDigit(c) ? c : '_')) + ".";
    }
}
