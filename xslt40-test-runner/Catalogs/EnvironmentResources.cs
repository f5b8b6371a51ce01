namespace TestRunner.Catalogs;

/// <summary>The resources and collections that an environment offers by URI, in either catalog format.</summary>
internal sealed class EnvironmentResources
{
    private readonly Dictionary<string, Source> _resources = [];
    private readonly Dictionary<string, IReadOnlyList<Source>> _collections = [];

    /// <summary>A policy that finds these, and otherwise any local file.</summary>
    public ResourcePolicy Policy => ResourcePolicy.LocalFiles.WithTrustedInput()
        .WithResolver(_resources.GetValueOrDefault)
        .WithCollections(_collections.GetValueOrDefault);

    /// <summary>The file that a part of an environment names, as the resource at a URI.</summary>
    public static Source FileOf(XElement part, string uri) =>
        Source.FromCheckedFile(part.PathOf("file"), uri).WithEncoding(part.Optional("encoding"));

    public Source Add(string uri, Source source) => _resources[uri] = source;

    /// <summary>A collection without a URI is the default one.</summary>
    public void AddCollection(XElement part, IEnumerable<Source> members) =>
        _collections[part.Optional("uri") is null or "" ? "" : part.UriOf("uri")] = [.. members];
}
