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
        string dotted = path.Replace('/', '.');
        using Stream? stream = assembly.GetManifestResourceStream(path)
            ?? assembly.GetManifestResourceStream($"{_name}.{dotted}")
            ?? assembly.GetManifestResourceStream(dotted);
        if (stream is null)
            return null;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Source.FromBytesAt(uri, bytes);
    }
}
