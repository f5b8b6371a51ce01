using XPath.Core.Reading;
using XPath.Core.Trees;

namespace XPath.Core.Resources;

/// <summary>
/// The resources that one run has read, so that asking twice gives the same nodes (F&amp;O 4.0 §17.1).
/// </summary>
internal sealed class DocumentPool(ResourceGate gate)
{
    private Dictionary<string, Node>? _documents;
    private Dictionary<(string Uri, ReadOptions Options), Node>? _variants;
    private Dictionary<string, Sequence>? _others;

    /// <summary>The document at a URI, which is read, from the source if that is given, only the first time.</summary>
    public Node Load(string absoluteUri, ReadOptions options, ErrorCode failure, Source? source = null)
    {
        string key = KeyOf(absoluteUri);
        if (!(_documents ??= []).TryGetValue(key, out Node document))
            _documents[key] = document = gate.ReadXml(absoluteUri, options, failure, source);
        return document;
    }

    /// <summary>A document read in an unusual way, which is the same only for the same options.</summary>
    public Node LoadVariant(string absoluteUri, ReadOptions options, ErrorCode failure)
    {
        (string, ReadOptions) key = (KeyOf(absoluteUri), options);
        if (!(_variants ??= []).TryGetValue(key, out Node document))
            _variants[key] = document = gate.ReadXml(absoluteUri, options, failure);
        return document;
    }

    /// <summary>Makes a document that was read elsewhere, such as the source, the one for its document URI.</summary>
    public void Add(Node document)
    {
        if (document.Tree.Details?.DocumentUri is { } uri)
            (_documents ??= []).TryAdd(KeyOf(uri), document);
    }

    public bool Contains(string uri) => _documents?.ContainsKey(KeyOf(uri)) == true;

    /// <summary>Any other value that must be the same each time, under a key that says what was asked for.</summary>
    public Sequence Remember(string key, Func<Sequence> read)
    {
        if (!(_others ??= []).TryGetValue(key, out Sequence value))
            _others[key] = value = read();
        return value;
    }

    /// <summary>The spellings of a file's URI, such as with one slash or three, name one document.</summary>
    private static string KeyOf(string uri) => uri.Contains('?') ? uri : FileUris.ToPath(uri) ?? uri;
}
