using XPath.Core.Functions.External;
using XPath.Core.Reading;
using XPath.Core.Reading.Inclusions;
using XPath.Core.Resources;
using XPath.Core.Resources.Catalogs;

namespace XPath.Core;

/// <summary>
/// What a stylesheet or query may read and write, and the limits on its input and its run. A policy is immutable. The
/// network is off until <see cref="WithNetwork"/> allows it.
/// </summary>
public sealed class ResourcePolicy
{
    private ResourcePolicy(FileReach reach) => Reach = reach;

    /// <summary>
    /// Allows nothing to be read or written but the stylesheet, source and destination given by the host.
    /// </summary>
    public static ResourcePolicy None { get; } = new(FileReach.None);

    /// <summary>
    /// Allows reading under the folders of the main stylesheet and the source, and writing under the folder of the
    /// destination. The DTDs and external entities of input documents are not read.
    /// </summary>
    public static ResourcePolicy Default { get; } = new(FileReach.NearAnchors);

    /// <summary>
    /// Allows reading and writing any local file, and reading environment variables. The DTD and the external entities
    /// of an input document are read if they are under its own folder.
    /// </summary>
    public static ResourcePolicy LocalFiles { get; } = new(FileReach.All);

    internal FileReach Reach { get; }

    internal bool TrustsInput { get; private set; }

    internal CatalogList? Catalogs { get; private set; }

    /// <summary>The folders in which to look for a file that is not where its URI says.</summary>
    internal string[] SearchPath { get; private set; } = [];

    internal DtdOmissions DtdOmissions { get; private set; }

    internal bool ExpandsIncludes => PointerPaths is not null;

    internal PointerPaths? PointerPaths { get; private set; }

    internal Limits Limits { get; private set; } = Limits.Default;

    /// <summary>
    /// Is asked first for each absolute URI that is to be read. Null from it leaves the URI to the policy.
    /// </summary>
    internal Func<string, Source?>? Resolver { get; private set; }

    /// <summary>
    /// Reads a web address, where that is allowed. As a delegate, it lets the trimmer drop HTTP elsewhere.
    /// </summary>
    internal Func<string, Limits, ErrorCode, Source>? Download { get; private set; }

    /// <summary>Is told the path of each file that is asked for and may be read.</summary>
    internal Action<string>? Observer { get; private set; }

    /// <summary>Is asked first for the members of a collection. The URI of the default collection is empty.</summary>
    internal Func<string, IReadOnlyList<Source>?>? CollectionResolver { get; private set; }

    /// <summary>
    /// This policy, but the DTD and the external entities of an input document may be any file that the stylesheet may
    /// read. Use it only for documents whose authors you trust.
    /// </summary>
    public ResourcePolicy WithTrustedInput() => With(copy => copy.TrustsInput = true);

    /// <summary>
    /// This policy with one more OASIS XML catalog, which maps URIs and public identifiers to local files. What a
    /// catalog maps may be read whatever else the policy says. The catalog is read once, when it is first needed.
    /// </summary>
    /// <param name="path">The path of the catalog, absolute or relative to the current folder.</param>
    public ResourcePolicy WithCatalog(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return WithCatalogs([FileUris.FromPath(path)], addsSystem: false);
    }

    /// <summary>
    /// This policy with the catalogs that the environment variable <c>XML_CATALOG_FILES</c> lists or, if that is not
    /// set, with <c>/etc/xml/catalog</c>. They are searched after those of <see cref="WithCatalog"/>.
    /// </summary>
    public ResourcePolicy WithSystemCatalogs() => WithCatalogs([], addsSystem: true);

    /// <summary>
    /// This policy, but the <c>xi:include</c> elements of the source and of the documents that are read by URI are
    /// expanded. A document can include just those files that can be its external entities. It is then not streamed.
    /// </summary>
    public ResourcePolicy WithXInclude() => With(copy => copy.PointerPaths = PointerExpression.Evaluate);

    /// <summary>
    /// This policy, but a stylesheet may read any <c>http</c> or <c>https</c> URI that this machine can reach. An input
    /// document may do so only if it is trusted.
    /// </summary>
    public ResourcePolicy WithNetwork() => With(copy => copy.Download = Downloads.Get);

    /// <summary>This policy with a resolver, which is asked before earlier resolvers, catalogs and files.</summary>
    /// <param name="resolver">
    /// Gets the URI of each module, document, text, DTD or entity that is to be read, also for an input document. The
    /// URI is absolute unless there is no base URI. What it returns is read whatever the policy says; null passes.
    /// </param>
    public ResourcePolicy WithResolver(Func<string, Source?> resolver)
    {
        ArgumentNullException.ThrowIfNull(resolver);
        return With(copy => copy.Resolver = uri => resolver(uri) ?? Resolver?.Invoke(uri));
    }

    /// <summary>
    /// This policy with collections of the host's own, which are asked for before earlier ones and folders.
    /// </summary>
    /// <param name="resolver">
    /// Gets the absolute URI that <c>collection</c> or <c>uri-collection</c> is given, or the empty string for the
    /// default collection. The members that it returns are read whatever the policy says; null passes.
    /// </param>
    public ResourcePolicy WithCollections(Func<string, IReadOnlyList<Source>?> resolver)
    {
        ArgumentNullException.ThrowIfNull(resolver);
        return With(copy => copy.CollectionResolver = uri => resolver(uri) ?? CollectionResolver?.Invoke(uri));
    }

    /// <summary>This policy with a resolver for what <see cref="Source.FromEmbeddedResource"/> refers to.</summary>
    /// <param name="assembly">Its resources get the URIs <c>resource://AssemblyName/folder/file</c>.</param>
    public ResourcePolicy WithEmbeddedResources(System.Reflection.Assembly assembly)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        return WithResolver(new EmbeddedResources(assembly).Find);
    }

    /// <summary>This policy with another value for one limit.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is unknown, or the value is not positive.</exception>
    public ResourcePolicy WithLimit(ResourceLimit limit, int value)
    {
        if (!Enum.IsDefined(limit))
            throw new ArgumentOutOfRangeException(nameof(limit));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        return With(copy => copy.Limits = Limits.With(limit, value));
    }

    /// <summary><see cref="Default"/> with the catalogs and the limits of this policy, and nothing else of it.</summary>
    internal ResourcePolicy Confined() => Default.With(copy => (copy.Catalogs, copy.Limits) = (Catalogs, Limits));

    private ResourcePolicy WithCatalogs(string[] uris, bool addsSystem) => With(copy =>
        copy.Catalogs = Catalogs?.With(uris, addsSystem) ?? new CatalogList(uris, addsSystem, CatalogReader.Read));

    internal ResourcePolicy WithLimits(Limits limits) => With(copy => copy.Limits = limits);

    internal ResourcePolicy WithSearchPath(string[] folders) => With(copy => copy.SearchPath = folders);

    internal ResourcePolicy Omitting(DtdOmissions omissions) => With(copy => copy.DtdOmissions |= omissions);

    internal ResourcePolicy WithObserver(Action<string>? observer) => With(copy => copy.Observer = observer);

    private ResourcePolicy With(Action<ResourcePolicy> change)
    {
        var copy = (ResourcePolicy)MemberwiseClone();
        change(copy);
        return copy;
    }
}
