using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using AngleSharp.Text;
using XPath.Core.Output;
using XPath.Core.Trees;
using Node = XPath.Core.Trees.Node;

namespace XPath.Core.Reading.Html;

/// <summary>Parses HTML with AngleSharp, and maps its DOM to the data model (F&amp;O 4.0 §17.3.1).</summary>
internal sealed class HtmlReader(Limits limits, ReadOptions options)
{
    private const int ElementsBetweenChecks = 256;

    /// <summary>A longer text is parsed aside, as AngleSharp can take long over one tag.</summary>
    private const int LongText = 20_000;

    /// <summary>Any text may allocate so much. Beyond that, ten bytes count as a character of expansion.</summary>
    private const int FreeBytes = 64 << 20;

    private readonly TreeBuilder _tree = new() { StripsSpace = options.StripsSpace };
    private IElement? _lastCreated;
    private int _created;
    private long? _allocatedAtStart;
    private volatile bool _hasEnded;

    /// <summary>Whether a parse error is an error, and not repaired as a browser would.</summary>
    public bool IsStrict { get; init; }

    public Node Read(Source source, string? encoding, ErrorCode unreadable)
    {
        if (source.Text is { } text)
            return Parse(text.TrimStart('\uFEFF'), source.Uri);
        return Parse(HtmlEncoding.Decode(source.ReadBytes(unreadable), encoding ?? source.EncodingName), source.Uri);
    }

    private Node Parse(string text, string? uri)
    {
        var repairs = new HtmlRepairs(text);
        TextRange token = default;

        // Past its own maximum, AngleSharp would flatten the tree without a word.
        var parser = new HtmlParser(new HtmlParserOptions
        {
            IsStrictMode = IsStrict,
            MaximumDepth = int.MaxValue,
            ShouldEmitAttribute = HtmlRepairs.ShowsAttribute,
            OnCreated = (element, _) =>
            {
                CheckDepth(element);
                repairs.Notice(element, token);
            },
            OnToken = (_, range) =>
            {
                CheckGrowth(text.Length);
                token = range;
            },
        });
        try
        {
            // AngleSharp takes U+FFFF for the end of the text.
            Func<IDocument> parse = () => parser.ParseDocument(text.Replace('\uFFFF', '\uFFFD'));
            IDocument document = text.Length > LongText ? RunGuard.Await(parse) : parse();
            repairs.Apply();
            Copy(document);
        }
        catch (HtmlParseException e)
        {
            var place = new Location(uri, e.Position.Line, e.Position.Column);
            throw ErrorCode.FODC0011.Error($"The HTML is not valid: {e.Message}{LineCounter.Describe(place)}", e);
        }
        finally
        {
            _hasEnded = true;
        }
        return _tree.FinishAndRelease(uri, uri);
    }

    /// <summary>
    /// Each new block gets copies of the formatting elements that were left open (HTML §13.2.4.3). AngleSharp does not
    /// report those, so they are known by the memory that they take.
    /// </summary>
    private void CheckGrowth(int length)
    {
        if (_hasEnded)
            throw new OperationCanceledException();
        RunGuard.Check();
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        _allocatedAtStart ??= allocated;
        if ((allocated - _allocatedAtStart - FreeBytes) / 10 / limits.EntityExpansion > length)
            throw limits.Exceeded(ResourceLimit.EntityExpansion, "Unclosed tags make the document # times its size");
    }

    /// <summary>
    /// HTML parsing takes time in proportion to the depth for each tag, so the limit cannot wait for its end.
    /// </summary>
    private void CheckDepth(IElement element)
    {
        (IElement? previous, _lastCreated) = (_lastCreated, element);
        if (++_created % ElementsBetweenChecks == 0 && previous!.GetAncestors().Count() > limits.Nesting)
            throw limits.Exceeded(ResourceLimit.Nesting);
    }

    private void Copy(IDocument document)
    {
        var open = new Stack<(INodeList Children, int Next, NamespaceScope Scope)>();
        open.Push((document.ChildNodes, 0, NamespaceScope.Empty));
        _tree.StartDocument();
        while (open.TryPop(out (INodeList Children, int Next, NamespaceScope Scope) parent))
        {
            RunGuard.Check();
            if (parent.Next == parent.Children.Length)
            {
                _tree.EndElement();
                continue;
            }
            open.Push(parent with { Next = parent.Next + 1 });
            switch (parent.Children[parent.Next])
            {
                case IElement when open.Count > limits.Nesting:
                    throw limits.Exceeded(ResourceLimit.Nesting);
                case IElement element:
                    INode container = element is IHtmlTemplateElement template ? template.Content : element;
                    open.Push((container.ChildNodes, 0, StartElement(element, parent.Scope)));
                    break;
                case IText { Data.Length: > 0 } text:
                    _tree.Text(XmlCharacters.ReplaceNonCharacters(text.Data));
                    break;
                case IComment comment:
                    _tree.Comment(MarkupContent.OfComment(XmlCharacters.ReplaceNonCharacters(comment.Data)));
                    break;
            }
        }
    }

    private NamespaceScope StartElement(IElement element, NamespaceScope scope)
    {
        string uri = element.NamespaceUri ?? Namespaces.Xhtml;
        scope = scope.With("", uri);
        if (IsStrict && !XmlCharacters.IsNCName(element.LocalName))
        {
            throw ErrorCode.FODC0011.Error(
                $"The HTML is not valid: {StringValues.Quote(element.LocalName)} is no tag name");
        }
        OrderedDictionary<QName, string> attributes = [];
        foreach (IAttr attribute in element.Attributes)
        {
            if (attribute.NamespaceUri == Namespaces.Xmlns || attribute.Name.Split(':')[0] == "xmlns")
                continue;
            QName name = attribute.NamespaceUri is { } other
                ? QName.Of(other == Namespaces.Xml ? "xml" : "xlink", other, attribute.LocalName)
                : QName.Of(AsNCName(attribute.Name));
            scope = name.Prefix.Length > 0 ? scope.With(name.Prefix, name.Namespace) : scope;
            attributes.TryAdd(name, XmlCharacters.ReplaceNonCharacters(attribute.Value));
        }
        _tree.StartElement(QName.Of(uri, AsNCName(element.LocalName)), scope);
        foreach ((QName name, string value) in attributes)
        {
            _tree.Attribute(name, value);
            if (name.Lexical == "id" && XmlCharacters.IsNCName(XmlCharacters.Trim(value)))
                _tree.SetAttributeType(AttributeType.Id);
        }
        return scope;
    }

    /// <summary>A character that no XML name may have becomes U and six hexadecimal digits (HTML §13.2.9).</summary>
    private static string AsNCName(string name)
    {
        if (XmlCharacters.IsNCName(name))
            return name;
        var changed = new StringBuilder();
        foreach (Rune rune in name.EnumerateRunes())
        {
            bool fits = changed.Length == 0
                ? XmlCharacters.IsNameStart(rune.Value)
                : XmlCharacters.IsNameCharacter(rune.Value);
            changed.Append(fits ? rune.ToString() : $"U{rune.Value:X6}");
        }
        return changed.ToString();
    }
}
