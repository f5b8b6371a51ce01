using Microsoft.Extensions.Logging;

namespace XPath.Core.Resources;

/// <summary>
/// The one way out of a compilation or a run: whatever is read or written by URI is checked here against the policy.
/// The anchors are the URIs of the main stylesheet, the source and the destination. A refusal does not depend on
/// whether the file exists, and names the setting that lifts it.
/// </summary>
internal sealed class ResourceGate(ResourcePolicy policy, IEnumerable<string?> readAnchors, string? writeAnchor)
{
    public const string TrustInput = "If you trust it, use --trust-input or ResourcePolicy.WithTrustedInput()";
    public const string AllowFiles = "To allow it, use ResourcePolicy.LocalFiles or leave out --sandbox";
    public const string AllowNetwork = "use --allow-network or ResourcePolicy.WithNetwork()";

    private const string UseCatalog = "Map it to a local copy with --catalog or ResourcePolicy.WithCatalog()";

    private AnchorFolders? _folders;
    private HashSet<string>? _warnings;
    private FilesRead? _read;

    public ResourcePolicy Policy => policy;

    public Limits Limits => policy.Limits;

    /// <summary>Is told of each resource that the work goes on without.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Whether the host's environment variables may be seen.</summary>
    public bool ShowsEnvironment => policy.Reach == FileReach.All;

    /// <summary>For the gate of untrusted code: what its caller can do to trust it.</summary>
    private string? Remedy { get; init; }

    /// <summary>The gate of untrusted code, which can reach nothing (XPath 4.0 §2.3).</summary>
    public static ResourceGate Shut(Limits limits, string remedy) =>
        new(ResourcePolicy.None.WithLimits(limits), [], null) { Remedy = remedy };

    /// <summary>A gate like this one that notes what is read through it.</summary>
    public ResourceGate Noting(FilesRead read)
    {
        var copy = (ResourceGate)MemberwiseClone();
        copy._read = read;
        read.IsIncomplete = policy.Resolver is not null;
        return copy;
    }

    /// <summary>Says that something was skipped, unless that has been said.</summary>
    public void Warn(Warning kind, string message, Location? location)
    {
        if (Logger is not null && (_warnings ??= []).Add(message))
            Log.Warn(Logger, kind, message, location);
    }

    public string? EnvironmentVariable(string name) =>
        ShowsEnvironment ? Environment.GetEnvironmentVariable(name) : null;

    /// <summary>The resource at a URI, if it may be read. It has not been opened yet.</summary>
    public Source Find(string absoluteUri, ErrorCode failure) =>
        Find(absoluteUri, Access.Read, null, failure);

    /// <summary>The resource that a document includes, if it may be read. FODC0002 otherwise.</summary>
    public Source FindIncluded(string uri, DocumentTrust trust) =>
        Find(uri, AccessOf(trust), trust.HomeOf(null), ErrorCode.FODC0002);

    public Stream OpenRead(string absoluteUri, ErrorCode failure) => Find(absoluteUri, failure).OpenStream(failure);

    /// <summary>The path of the file at a URI, if it may be written.</summary>
    public string PathToWrite(string absoluteUri, ErrorCode failure) => PathOf(absoluteUri, Access.Write, failure);

    /// <summary>Why a file or folder may not be read or written, or null if it may.</summary>
    public string? RefusalOf(string absoluteUri, bool isWritten) =>
        Refuse(absoluteUri, isWritten ? Access.Write : Access.Read, null, out _);

    /// <summary>A DTD or an external entity of a document. Null with a refusal, or FODC0002, if it cannot be had.</summary>
    public Source? FindEntity(IExternalEntity entity, string? documentUri, DocumentTrust trust, out string refusal)
    {
        Source? source = Supplied(entity.SystemId!);
        if (source is null && policy.Catalogs?.MapEntity(entity.SystemId!, entity.PublicId) is { } mapped)
            (entity.MappedUri, entity.IsFromCatalog) = (mapped, true);
        else if (source is null && OnSearchPath(entity.SystemId!) is { } found)
            (entity.MappedUri, entity.IsFromCatalog) = (found, true);
        string uri = entity.MappedUri ?? entity.SystemId!;
        Access access = entity.IsFromCatalog ? Access.ReadForCatalog : AccessOf(trust);
        documentUri = trust.HomeOf(documentUri);
        if (source is null && Downloaded(uri, access, ErrorCode.FODC0002) is { } downloaded)
            (source, entity.MappedUri) = (downloaded, downloaded.Uri);
        if (source is null && Archives.IsEntry(uri))
            source = Find(uri, access, documentUri, ErrorCode.FODC0002);
        refusal = "";
        if (source is not null)
            return source;
        refusal = Refuse(uri, access, documentUri, out string path) ?? "";
        return refusal.Length > 0 ? null : Source.FromCheckedFile(path, uri);
    }

    /// <summary>What the host gives in place of a URI, which no policy restricts.</summary>
    private Source? Supplied(string uri) => policy.Resolver?.Invoke(uri);

    /// <summary>For a URI that is no file here, the first file with its last name in the folders of the host.</summary>
    private string? OnSearchPath(string uri)
    {
        if (policy.SearchPath.Length == 0
            || (FileUris.ToPath(uri) is { } path && !IsOnOtherShare(path) && File.Exists(path)))
            return null;
        string name = Path.GetFileName(PercentEncoding.Decode(UriReference.Parse(uri).Path));
        string? found = policy.SearchPath.Select(folder => Path.Join(folder, name)).FirstOrDefault(File.Exists);
        return found is null ? null : FileUris.FromPath(found);
    }

    private Source? Downloaded(string uri, Access access, ErrorCode failure)
    {
        if (policy.Download is not { } download || access == Access.ReadForStranger || !IsWebAddress(uri))
            return null;
        _read?.IsIncomplete = true;
        return download(uri, Limits, failure);
    }

    private Access AccessOf(DocumentTrust trust) => trust.IsFull || policy.TrustsInput ? Access.Read : Access.ReadForStranger;

    private Source Find(string uri, Access access, string? documentUri, ErrorCode failure)
    {
        if (Supplied(uri) is { } supplied)
            return supplied;
        if ((policy.Catalogs?.MapUri(uri) ?? OnSearchPath(uri)) is { } mapped)
            (uri, access) = (mapped, Access.ReadForCatalog);
        if (Archives.IsEntry(uri))
            return Archives.Unpack(Find(Archives.WithoutEntry(uri), access, documentUri, failure), uri, Limits, failure);
        return Downloaded(uri, access, failure)
            ?? Source.FromCheckedFile(PathOf(uri, access, failure, documentUri), FileUris.OfHost(uri));
    }

    private string PathOf(string uri, Access access, ErrorCode failure, string? documentUri = null) =>
        Refuse(uri, access, documentUri, out string path) is { } refusal ? throw failure.Error(refusal) : path;

    /// <summary>Gives the reason for refusing, or null and the path to open.</summary>
    private string? Refuse(string uri, Access access, string? documentUri, out string path)
    {
        string named = path = FileUris.ToPath(uri) ?? "";
        string? reason = Remedy is not null ? $"the code that asks is not trusted. To trust it, {Remedy}"
            : path.Length == 0 ? WhyNoFile(uri, access)
            : access != Access.ReadForCatalog && IsOnOtherShare(path) ? $"it is on another machine. {UseCatalog}"
            : WhyNotAllowed(ref path, access, documentUri);
        if (reason is not null)
            return $"Cannot {(access == Access.Write ? "write" : "read")} {FileUris.Describe(uri)}: {reason}";
        if (access == Access.Write)
            return null;
        policy.Observer?.Invoke(named);
        _read?.Add(named);
        return null;
    }

    /// <summary>
    /// Even to look at a share sends the user's credentials to its machine, so only those of the anchors are used.
    /// </summary>
    private bool IsOnOtherShare(string path) => FileUris.ShareOf(path) is { } share && !readAnchors.Append(writeAnchor)
        .Any(anchor => FileUris.PathComparer.Equals(share, FileUris.ShareOf(FileUris.ToPath(anchor ?? ""))));

    private static bool IsWebAddress(string uri) => uri.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        || uri.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    private string WhyNoFile(string uri, Access access)
    {
        if (!UriReference.Parse(uri).IsAbsolute)
            return "the URI is relative, and there is no base URI to resolve it against";
        if (access == Access.Write)
            return "only local files can be written, whatever the policy";
        if (uri.StartsWith("resource:", StringComparison.Ordinal))
            return "there is no such resource, or the policy lacks WithEmbeddedResources()";
        if (!IsWebAddress(uri))
            return $"it is neither a local file nor an http or https URI. {UseCatalog}";
        if (policy.Download is null)
            return $"access to the network is off. {UseCatalog}, or {AllowNetwork}";
        return access == Access.ReadForStranger
            ? $"an input document may not use the network. {TrustInput}"
            : "only a local folder can be listed, whatever the policy";
    }

    /// <summary>Where the policy depends on the place of a file, its path becomes the real one.</summary>
    private string? WhyNotAllowed(ref string path, Access access, string? documentUri)
    {
        if (access == Access.ReadForCatalog || (policy.Reach == FileReach.All && access != Access.ReadForStranger))
            return null;
        string named = path;
        try
        {
            string? reason = policy.Reach == FileReach.None
                ? "ResourcePolicy.None allows no files. Use ResourcePolicy.Default"
                : WhyOutOfReach(path = RealPaths.Of(path), access, documentUri);
            return reason is null || (access != Access.Write && policy.Catalogs?.LeadsTo(named) == true)
                ? null
                : reason;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e.Message;
        }
    }

    private string? WhyOutOfReach(string path, Access access, string? documentUri)
    {
        if (access == Access.ReadForStranger)
        {
            bool hasFolder = policy.Reach == FileReach.All && documentUri is not null;
            return hasFolder && RealPaths.IsWithin(path, RealPaths.FolderOf(documentUri))
                ? null
                : $"an input document may not include {(hasFolder ? "files outside its own folder" : "files")}. "
                    + TrustInput;
        }

        // All are fixed before the first write, which could put a link in the place of one.
        _folders ??= new([.. readAnchors.Select(RealPaths.FolderOf)], RealPaths.FolderOf(writeAnchor));
        if (access == Access.Write)
        {
            return RealPaths.IsWithin(path, _folders.Written)
                ? null
                : $"it is outside the folder of the destination. {AllowFiles}";
        }
        return Array.Exists(_folders.Read, folder => RealPaths.IsWithin(path, folder))
            ? null
            : $"it is outside the folders of the stylesheet and the source. {AllowFiles}";
    }

    private sealed record AnchorFolders(string?[] Read, string? Written);

    private enum Access
    {
        Read,

        /// <summary>Reading at the request of an input document and not of the stylesheet.</summary>
        ReadForStranger,

        /// <summary>Reading what a catalog has named, which is the host's choice.</summary>
        ReadForCatalog,
        Write,
    }
}
