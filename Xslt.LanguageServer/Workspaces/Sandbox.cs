using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using XPath.Core.Resources;
using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Workspaces;

/// <summary>
/// What the server may read on behalf of a document: the files under some folders, and those that a catalog leads to.
/// Nothing is written, and the network and the environment are out of reach, whatever the given policy allows.
/// </summary>
internal sealed class Sandbox
{
    private readonly ResourcePolicy _policy;
    private readonly string[] _anchors;
    private readonly ResourceGate _gate;
    private readonly ConcurrentDictionary<string, FileName?> _located = [];

    /// <param name="policy">Gives the catalogs and the limits.</param>
    /// <param name="folders">Full paths.</param>
    public Sandbox(ResourcePolicy policy, IEnumerable<string> folders)
    {
        _policy = policy.Confined();
        _anchors = [.. folders.Select(folder => FileUris.FromPath(Path.Join(folder, "/")))];
        _gate = new ResourceGate(_policy, _anchors, null);
    }

    /// <summary>
    /// The name of a file, whose key is its path with every link followed. Another URI is its own key.
    /// </summary>
    public static FileName NameOf(string uri)
    {
        try
        {
            return new(uri, FileUris.ToPath(uri) is { } path
                ? FileUris.IdentityOf(FileUris.FromPath(RealPaths.Of(path)))
                : uri);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new(uri, uri);
        }
    }

    /// <summary>The file that a URI or a catalog's entry for it names, or null if it may not be read.</summary>
    public FileName? Locate(string uri) => _located.GetOrAdd(uri, named =>
    {
        try
        {
            string mapped = _policy.Catalogs?.MapUri(named) ?? named;
            return _gate.RefusalOf(mapped, isWritten: false) is null ? NameOf(mapped) : null;
        }
        catch (ProcessingException)
        {
            // A catalog is faulty, which the compiler reports when it looks for the same file.
            return null;
        }
    });

    /// <summary>A gate for one compilation, which asks the resolver first.</summary>
    public ResourceGate Open(Func<string, Source?> resolver, ILogger logger) =>
        new(_policy.WithResolver(resolver), _anchors, null) { Logger = logger };
}
