using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading;

/// <summary>
/// The resources that one run has read, so that asking twice gives the same nodes (F&amp;O 4.0 §17.1).
/// </summary>
internal sealed class DocumentPool(ResourceGate gate)
{
    /// <summary>A document that has been added, until another is asked for. Most runs ask for none.</summary>
    private (Node Document, ReadOptions Options)? _added;
    private Dictionary<(string Uri, ReadOptions Options), Node>? _variants;
    private Dictionary<object, Sequence>? _others;
    private HashSet<string>? _written;
    private Dictionary<string, (Node Document, ReadOptions Options)>? _documents;

    private Dictionary<string, (Node Document, ReadOptions Options)> Documents => _documents ??= _added is { } added
        ? new() { [KeyOf(added.Document.Tree.Details!.DocumentUri!)] = added }
        : [];

    /// <summary>The document at a URI, which is read, from the source if that is given, only the first time.</summary>
    public Node Load(string absoluteUri, ReadOptions options, ErrorCode failure, Source? source = null)
    {
        string key = KeyOf(absoluteUri);
        if (!Documents.TryGetValue(key, out (Node Document, ReadOptions Options) first))
            Documents[key] = first = (Read(absoluteUri, options, failure, source), options);

        // Each package of a stylesheet strips whitespace by its own rules (XSLT 4.0 §4.2).
        return first.Options.StripsSpace == options.StripsSpace
            && first.Options.StripsAnnotations == options.StripsAnnotations
            ? first.Document
            : LoadVariant(absoluteUri, options, failure, source);
    }

    /// <summary>A document read in an unusual way, which is the same only for the same options.</summary>
    public Node LoadVariant(string absoluteUri, ReadOptions options, ErrorCode failure, Source? source = null)
    {
        (string, ReadOptions) key = (KeyOf(absoluteUri), options);
        if (!(_variants ??= []).TryGetValue(key, out Node document))
            _variants[key] = document = Read(absoluteUri, options, failure, source);
        return document;
    }

    /// <summary>Makes a document that was read elsewhere, such as the source, the one for its document URI.</summary>
    public void Add(Node document, ReadOptions options)
    {
        if (document.Tree.Details?.DocumentUri is not { } uri)
            return;
        if (_added is null && _documents is null)
            _added = (document, options);
        else
            Documents.TryAdd(KeyOf(uri), (document, options));
    }

    public bool Contains(string uri) => Documents.ContainsKey(KeyOf(uri));

    /// <summary>Notes that the run writes a resource, which it may then not also read (XSLT 4.0 §25.2).</summary>
    public void StartWriting(string uri)
    {
        if (Contains(uri))
            throw ReadAndWritten(uri);
        (_written ??= []).Add(KeyOf(uri));
    }

    public void CheckUnwritten(string uri)
    {
        if (_written?.Contains(KeyOf(uri)) == true)
            throw ReadAndWritten(uri);
    }

    /// <summary>Any other value that must be the same each time, under a key that says what was asked for.</summary>
    public Sequence Remember(object key, Func<Sequence> read)
    {
        if (!(_others ??= []).TryGetValue(key, out Sequence value))
            _others[key] = value = read();
        return value;
    }

    /// <summary>The spellings of a file's URI, such as with one slash or three, name one document.</summary>
    private static string KeyOf(string uri) => uri.Contains('?') ? uri : FileUris.IdentityOf(uri);

    private static ProcessingException ReadAndWritten(string uri) =>
        ErrorCode.XTDE1500.Error($"One transformation cannot both read and write {FileUris.Describe(uri)}");

    private Node Read(string uri, ReadOptions options, ErrorCode failure, Source? source)
    {
        CheckUnwritten(uri);
        return gate.ReadXml(uri, options, failure, source);
    }
}
