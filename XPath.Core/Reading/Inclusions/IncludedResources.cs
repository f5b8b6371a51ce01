using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Inclusions;

/// <summary>Finds what the <c>xi:include</c> elements of one document name, and reads each resource once.</summary>
internal sealed class IncludedResources
{
    private readonly Dictionary<(string Uri, bool IsText, string? Encoding), Node> _read = [];
    private readonly ResourceGate _gate;
    private readonly ReadOptions _options;
    private readonly Func<Node, Node> _expand;

    /// <param name="document">The outermost document.</param>
    /// <param name="gate">Is asked for each resource, as if that document asked.</param>
    /// <param name="options">How that document was read.</param>
    /// <param name="expand">Gives a document with its own inclusions made.</param>
    public IncludedResources(Node document, ResourceGate gate, ReadOptions options, Func<Node, Node> expand)
    {
        DocumentTrust trust = options.Trust.ForPartsOf(document.Tree.BaseUri);
        (_gate, _expand) = (gate, expand);
        _options = Includer.Unexpanded(options) with { Trust = trust, ValidatesAgainstDtd = false };
        InputSize = SizeOf(document);
        if (document.Tree.Details?.DocumentUri is { } uri)
            _read[(uri, false, null)] = document;
    }

    /// <summary>The number of nodes and characters that have been read.</summary>
    public long InputSize { get; private set; }

    /// <summary>The nodes to include, or none and a resource error, which a fallback can make up for (§4.4).</summary>
    public Sequence Find(Node include, out string? failure)
    {
        string href = include.AttributeValue(QName.Of("href")) ?? "";
        string? pointer = include.AttributeValue(QName.Of("xpointer"));
        bool isText = IsText(include);
        if (href.Contains('#'))
            throw Includer.Error(include, "The href of an xi:include cannot have a fragment. Use xpointer");
        if (isText && pointer is not null)
            throw Includer.Error(include, "An xi:include of text cannot have an xpointer. Use fragid");
        pointer ??= include.AttributeValue(QName.Of("fragid"));
        if (!isText && href.Length == 0 && pointer is null)
            throw Includer.Error(include, "An xi:include needs an href or an xpointer");

        failure = null;
        Node resource = href.Length == 0 && !isText ? include.Root : Read(include, href, isText, out failure);
        if (!resource.Exists)
            return Sequence.Empty;
        if (isText)
            return SelectText(resource, pointer, include, out failure);
        if (pointer is null)
            return resource;

        // A pointer into another document sees what that includes (§4.2). An ID that is there already needs none of it.
        var xpointer = new XPointer(include, _gate, _options);
        Sequence nodes = XmlCharacters.IsNCName(pointer) ? xpointer.Select(pointer, resource) : Sequence.Empty;
        if (nodes.IsEmpty)
            nodes = xpointer.Select(pointer, resource == include.Root ? resource : _expand(resource));
        if (nodes.IsEmpty)
        {
            failure = $"The xpointer {StringValues.Quote(pointer)} selects nothing"
                + (pointer.Contains('(') ? ". The schemes that are read are element, xmlns, xpointer and xpath1" : "");
        }
        return nodes;
    }

    private static Sequence SelectText(Node whole, string? fragment, Node include, out string? failure)
    {
        string? text = fragment is null ? whole.StringValue : TextFragment.Select(whole.StringValue, fragment, include);
        failure = text is null
            ? $"The text has changed since the fragid {StringValues.Quote(fragment)} was written"
            : null;
        return string.IsNullOrEmpty(text) ? Sequence.Empty : Orphans.Text(text);
    }

    /// <summary>XInclude 1.1 also takes media types.</summary>
    private static bool IsText(Node include) => include.AttributeValue(QName.Of("parse")) switch
    {
        null or "xml" or "application/xml" or "text/xml" or [.., '+', 'x', 'm', 'l'] => false,
        "text" or ['t', 'e', 'x', 't', '/', ..] => true,
        var other => throw Includer.Error(include, $"@parse must be xml or text, but is {StringValues.Quote(other)}"),
    };

    private static long SizeOf(Node node) => node.Tree.Count + node.Text.Length;

    private static Node ReadText(Source source, string? encoding)
    {
        string text = TextResource.Read(source, new TextOptions { Encoding = encoding }, ErrorCode.FODC0002);
        return Orphans.Text(TextResource.NormalizeNewlines(text));
    }

    private Node Read(Node include, string href, bool isText, out string? failure)
    {
        string uri = UriReference.Resolve(include.BaseUri, href);
        if (_options.Trust.ForbidsParts)
            throw DocumentTrust.Forbidden(uri);
        string? encoding = isText ? include.AttributeValue(QName.Of("encoding")) : null;
        failure = null;
        if (_read.TryGetValue((uri, isText, encoding), out Node node))
            return node;
        try
        {
            Source source = _gate.FindIncluded(uri, _options.Trust);
            node = isText ? ReadText(source, encoding) : source.ReadXml(uri, _gate, _options, ErrorCode.FODC0002);
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.FODC0002))
        {
            failure = error.Description;
            return Node.None;
        }
        InputSize += SizeOf(node);
        return _read[(uri, isText, encoding)] = node;
    }
}
