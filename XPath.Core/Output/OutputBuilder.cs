using System.Runtime.CompilerServices;
using XPath.Core.Trees;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Output;

/// <summary>
/// Where instructions push their results. It applies the rules for complex content (XSLT 4.0 §5.7.1) as events arrive:
/// it holds the pending start tag, spaces adjacent atomic items, copies nodes and inherits namespaces, and passes
/// well-formed events to a <see cref="Receiver"/>. Over a serializer no tree is ever built. Over an
/// <see cref="ItemSink"/>, what is pushed outside any element becomes the items of a sequence.
/// </summary>
internal sealed class OutputBuilder : ItemSink
{
    [ThreadStatic]
    private static OutputBuilder? s_spare;

    private OpenNode[] _levels = new OpenNode[1];
    private int _depth;
    private Receiver _receiver;
    private ContentRules _rules = ContentRules.Xslt;
    private bool _isTagPending;
    private bool _followsAtomic;

    private ItemSink? _items;
    private bool _itemsWanted;
    private string? _baseUri;
    private OutputBuilder? _nextSpare;

    /// <summary>A builder that sends a receiver whatever is pushed within <see cref="StartDocument"/>.</summary>
    public OutputBuilder(Receiver receiver, ContentRules? rules = null)
    {
        _receiver = receiver;
        _rules = rules ?? _rules;
        _levels[0].PassesNamespaces = true;
        _levels[0].Sent(NamespaceScope.Empty);
    }

    /// <summary>Whether what is pushed now becomes an item of a sequence, and not the content of a node.</summary>
    public bool TakesItems => _depth == 0;

    /// <summary>Whether an attribute or a namespace can be added to the open node now.</summary>
    public bool TakesAttributes => _isTagPending && !_levels[_depth].IsDocument;

    /// <summary>A stage that has nothing more to do may put its next in its place.</summary>
    public Receiver Receiver { get => _receiver; set => _receiver = value; }

    /// <summary>The base URI of the outermost open node.</summary>
    public string? BaseUri => _baseUri;

    /// <summary>
    /// How many of the open nodes, from the outermost on, let their content keep its type annotations. Any other node
    /// strips them (XSLT 4.0 §25.4.1.1). While this is -1, even the nodes that have no parent lose them.
    /// </summary>
    public int PreservingDepth { get; set; }

    private StartTag Tag => field ??= new();

    /// <summary>Sequence normalization has the say only over the children of the outermost document.</summary>
    private ContentRules RulesHere => _depth > 1 && _rules == ContentRules.Serialization ? ContentRules.Xslt : _rules;

    /// <summary>A builder that gives items to a sink. Call <see cref="Finish"/> at the end.</summary>
    public static OutputBuilder ForItems(ItemSink? items, ContentRules? rules = null)
    {
        OutputBuilder builder = s_spare ?? new OutputBuilder(new TreeBuilder());
        s_spare = builder._nextSpare;
        (builder._items, builder._itemsWanted, builder._rules) = (items, true, rules ?? ContentRules.Xslt);
        return builder;
    }

    /// <summary>A builder that sends new elements and documents to a receiver, and other items to a sink.</summary>
    public static OutputBuilder ForEvents(Receiver receiver, ItemSink items) =>
        new(receiver) { _items = items, _itemsWanted = true };

    /// <summary>Gives back a builder from <see cref="ForItems"/>. False if its sink has asked to stop.</summary>
    public bool Finish()
    {
        (_items, _nextSpare) = (null, s_spare);
        s_spare = this;
        return _itemsWanted;
    }

    /// <summary>A builder within a document of which only the string value is wanted.</summary>
    public static OutputBuilder ForText(string? baseUri)
    {
        OutputBuilder builder = ForItems(null);
        builder.StartDocument(baseUri);
        return builder;
    }

    /// <summary>Gives back a builder from <see cref="ForText"/>, and gives the text.</summary>
    public string FinishText()
    {
        EndDocument();
        string text = ((TreeBuilder)_receiver).FinishAsText();
        Finish();
        return text;
    }

    /// <summary>Starts a document node. Within other content it stands for its children.</summary>
    public void StartDocument(string? baseUri)
    {
        if (_depth == 0)
        {
            _baseUri = baseUri;
            _receiver.StartDocument();
        }
        Descend().StartDocument();
    }

    public void EndDocument()
    {
        _followsAtomic = false;
        if (Ascend() > 0)
            return;
        _receiver.EndDocument();
        FinishTree();
    }

    /// <summary>Starts an element.</summary>
    /// <param name="name">Its name, whose prefix need not be bound.</param>
    /// <param name="namespaces">The namespaces that it has of its own.</param>
    /// <param name="baseUri">Its base URI, if it turns out to have no parent.</param>
    /// <param name="passesNamespaces">Whether its children inherit its namespaces.</param>
    public void StartElement(QName name, NamespaceScope namespaces, string? baseUri, bool passesNamespaces = true)
    {
        OpenElement(baseUri, passesNamespaces);
        Tag.Start(name, namespaces);
        _isTagPending = true;
    }

    /// <summary>
    /// Starts an element and sends its tag at once, for a caller who knows that no namespace will be added to it, and no
    /// attribute but its own. It must give those to the receiver next, and they must have distinct names in no namespace.
    /// </summary>
    public Receiver StartSettledElement(QName name, NamespaceScope namespaces, string? baseUri, bool passesNamespaces)
    {
        ref OpenNode level = ref OpenElement(baseUri, passesNamespaces);
        NamespaceScope scope = level.Merge(namespaces, PassedFrom(_depth - 1));
        if (StartTag.IsBound(name, scope))
        {
            _receiver.StartElement(name, scope);
            level.Sent(scope);
        }
        else
        {
            Tag.Start(name, namespaces);
            SendTag();
        }
        return _receiver;
    }

    /// <summary>Lets the content of the node just started keep its annotations, and gives an element its own.</summary>
    public void Preserve(Annotation? annotation = null)
    {
        if (PreservingDepth != _depth - 1)
            return;
        PreservingDepth = _depth;
        if (annotation is not null)
            Tag.Annotations = new() { [-1] = annotation };
    }

    public void EndElement()
    {
        SendPendingTag();
        _receiver.EndElement();
        _followsAtomic = false;
        if (Ascend() == 0)
            FinishTree();
    }

    public void Attribute(QName name, ReadOnlySpan<char> value, AttributeType type = AttributeType.Plain)
    {
        if (TakesAttributes)
            Tag.AddAttribute(name, value, type, _rules);
        else if (_depth == 0)
            Deliver(Orphans.Attribute(name, value));
        else
            throw Misplaced($"The attribute {name}");
        _followsAtomic = false;
    }

    /// <summary>Adds an attribute that keeps its annotation where it can.</summary>
    public void Attribute(QName name, ReadOnlySpan<char> value, AttributeType type, Annotation? annotation)
    {
        bool isKept = annotation is not null && PreservingDepth == _depth;
        if (isKept && _depth == 0)
        {
            Deliver(Orphans.Attribute(name, value, annotation));
            return;
        }

        Attribute(name, value, type);
        if (isKept)
            Tag.Annotate(name, annotation!);
    }

    public void Namespace(NamespaceBinding binding)
    {
        if (TakesAttributes)
            Tag.AddNamespace(binding, _rules);
        else if (_depth == 0)
            Deliver(Orphans.Namespace(binding));
        else
            throw Misplaced($"The namespace {binding.Uri}");
        _followsAtomic = false;
    }

    public void Text(ReadOnlySpan<char> text)
    {
        _followsAtomic = false;
        if (_depth == 0)
            _itemsWanted = _itemsWanted && _items!.AcceptText(text);
        else if (!text.IsEmpty)
            Content().Text(text);
    }

    /// <summary>Text that a serializer writes unescaped, or as a CDATA section. In a tree it is plain text.</summary>
    public void SpecialText(ReadOnlySpan<char> text, bool isCData)
    {
        if (text.IsEmpty || (_depth == 0 && _receiver is TreeBuilder))
            Text(text);
        else if (isCData)
            Content().CDataText(text);
        else
            Content().UnescapedText(text);
    }

    /// <inheritdoc cref="Receiver.LastingUnescapedText"/>
    public void LastingUnescapedText(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || _depth == 0)
            SpecialText(text, isCData: false);
        else
            Content().LastingUnescapedText(text);
    }

    public void Comment(ReadOnlySpan<char> text)
    {
        if (_depth == 0)
            Deliver(Orphans.Comment(text));
        else
            Content().Comment(text);
    }

    public void ProcessingInstruction(QName target, ReadOnlySpan<char> data)
    {
        if (_depth == 0)
            Deliver(Orphans.ProcessingInstruction(target, data));
        else
            Content().ProcessingInstruction(target, data);
    }

    /// <summary>Adds the children of a node to the open element or document, with all their namespaces.</summary>
    public void CopyChildren(Node parent)
    {
        _followsAtomic = false;
        if (parent.HasChildren)
            CopySiblings(parent.Tree, parent.Tree.Records[parent.Index].Start, parent.Tree.After(parent.Index));
    }

    /// <summary>Adds copies of the siblings from one index up to another to the content of the open node.</summary>
    public void CopySiblings(Tree tree, int from, int to)
    {
        _followsAtomic = false;
        Receiver receiver = Content();
        NodeEvents.Send(tree, from, to, receiver, PassedFrom(_depth), withAnnotations: PreservingDepth == _depth);
    }

    /// <summary>Records an unparsed entity of the document that is being built.</summary>
    public void DeclareUnparsedEntity(string name, UnparsedEntity entity) =>
        _receiver.DeclareUnparsedEntity(name, entity);

    public override bool Accept(Item item)
    {
        if (_depth == 0)
            Deliver(item);
        else if (item.IsNode)
            AddNode(item.AsNode);
        else
            AddValue(item);
        return true;
    }

    public override bool AcceptAll(Sequence items)
    {
        if (_depth > 0)
        {
            Capacity.CheckItems(items.Count);
            return base.AcceptAll(items);
        }
        _itemsWanted = _itemsWanted && _items!.AcceptAll(items);
        return true;
    }

    public override bool AcceptText(ReadOnlySpan<char> text)
    {
        Text(text);
        return true;
    }

    private void AddNode(Node node)
    {
        if (node.Kind == NodeKind.Element)
            CopySiblings(node.Tree, node.Index, node.Tree.After(node.Index));
        else if (node.Kind == NodeKind.Document)
            CopyChildren(node);
        else
            this.CopyLeaf(node);
    }

    private void AddValue(Item item)
    {
        if (item.IsAtomic)
        {
            Text(_followsAtomic ? " " : "");
            Text(item.Text);
            _followsAtomic = true;
            return;
        }
        RunGuard.Descend();
        if (item.Kind == ItemKind.JNode)
        {
            item.AsJNode.Value.Feed(this);
            return;
        }
        if (item.Kind != ItemKind.Array)
            throw Misplaced(item);
        foreach (Sequence member in item.AsArray)
            member.Feed(this);
    }

    private ProcessingException Misplaced(Item function)
    {
        ErrorCode code = RulesHere.FunctionInContent;
        ProcessingException error = code.Error($"The content of a node cannot include {function}");
        return code == ErrorCode.SENR0001 && function.Kind == ItemKind.Map
            ? error.Advising(Mistake.MapInDocument)
            : error;
    }

    private void Deliver(Item item) => _itemsWanted = _itemsWanted && _items!.Accept(item);

    private void FinishTree()
    {
        if (_items is not null && _receiver is TreeBuilder tree)
            Deliver(tree.FinishTemporary(_baseUri));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref OpenNode OpenElement(string? baseUri, bool passesNamespaces)
    {
        if (_depth == 0)
            _baseUri = baseUri;
        SendPendingTag();
        ref OpenNode level = ref Descend();
        (level.IsDocument, level.PassesNamespaces) = (false, passesNamespaces);
        return ref level;
    }

    private ref OpenNode Descend()
    {
        _followsAtomic = false;
        if (++_depth == _levels.Length)
            Array.Resize(ref _levels, Math.Max(2 * _depth, 8));
        return ref _levels[_depth];
    }

    private int Ascend()
    {
        PreservingDepth = Math.Min(PreservingDepth, --_depth);
        return _depth;
    }

    /// <summary>The receiver, ready for a child node.</summary>
    private Receiver Content()
    {
        SendPendingTag();
        _followsAtomic = false;
        return _receiver;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SendPendingTag()
    {
        if (_isTagPending)
            SendTag();
    }

    private void SendTag()
    {
        _isTagPending = false;
        int depth = _depth;
        while (_levels[depth].IsDocument)
            depth--;
        ref OpenNode level = ref _levels[depth];
        level.Sent(Tag.Send(_receiver, level.Merge(Tag.Own, PassedFrom(depth - 1))));
    }

    /// <summary>The namespaces that a child of the node at a depth inherits.</summary>
    private NamespaceScope PassedFrom(int depth)
    {
        while (_levels[depth].Passed is null)
            depth--;
        return _levels[depth].Passed!;
    }

    /// <summary>The error for an attribute or a namespace that cannot be added.</summary>
    public ProcessingException Misplaced(string what) => _levels[_depth].IsDocument
        ? RulesHere.AttributeOfDocument.Error($"{what} has no element to belong to")
        : _rules.AttributeAfterChildren.Error($"{what} comes after the children of its element");
}
