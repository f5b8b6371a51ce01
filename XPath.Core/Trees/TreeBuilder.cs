using System.Buffers;
using System.Runtime.CompilerServices;
using XPath.Core.Output;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Trees;

/// <summary>
/// Builds a <see cref="Tree"/> from the events of one document or element. After <see cref="Finish"/> it can build
/// another. A small tree gets exact copies of the arrays, and a large one takes them over.
/// </summary>
internal sealed class TreeBuilder : Receiver
{
    private const int MostReserved = 1 << 21;

    private TreeNames _names = new();
    private int[] _codes = [];
    private NodeRecord[] _records = [];
    private TextBuffer _text;
    private TextBuffer _values;
    private int _count;
    private int _parent = -1;
    private bool _inText;
    private NamespaceScope? _firstScope;
    private NamespaceScope? _lastScope;
    private TreeDetails? _details;
    private Annotation?[]? _annotations;
    private Stack<(int Element, bool Preserves)>? _spaceAttributes;

    /// <summary>Says whether the whitespace-only text children of an element are dropped (XSLT 4.0 §4.3).</summary>
    public Func<QName, bool>? StripsSpace { get; init; }

    /// <summary>Whether those of a document node are dropped too, when any are.</summary>
    public bool StripsOuterSpace { get; init; }

    /// <summary>Whether the nodes stay untyped, whatever they are sent with (XSLT 4.0 §4.2.1).</summary>
    public bool StripsAnnotations { get; init; }

    /// <summary>Whether the places of nodes are dropped, as when only a validator has asked for them.</summary>
    public bool DropsLocations { get; init; }

    /// <summary>The most nodes that a tree gets exact copies of the arrays for.</summary>
    public int LargestCopied { get; set; } = 1024;

    /// <summary>How much there is so far: the nodes, and one more for every eight characters.</summary>
    public long Size => _count + (((long)_text.Length + _values.Length) >> 3);

    /// <summary>The index of the innermost open node, or -1.</summary>
    public int Innermost => _parent;

    /// <summary>Whether the last event ended a child of the innermost open node.</summary>
    public bool IsAfterChild => !_inText && _records[_parent].Start < _count;

    /// <summary>How many trees it has finished.</summary>
    public int Finished { get; private set; }

    /// <summary>Whether the last event was text, which the next may continue.</summary>
    public bool IsInText => _inText;

    /// <summary>The namespaces of the element that started last.</summary>
    public NamespaceScope? LastScope => _lastScope;

    private bool IsOnlyText => _count <= 2 && _details is null && _codes[0] == (int)NodeKind.Document
        && (_count == 1 || _codes[1] == (int)NodeKind.Text);

    private bool IsLarge => _count > LargestCopied || _text.Length + _values.Length > 16L * LargestCopied;

    private TreeDetails Details => _details ??= new TreeDetails();

    /// <summary>An element's end is 0 for as long as it is open.</summary>
    public bool HasEnded(int container) => _records[container].End != 0;

    public int ParentOf(int node) => _records[node].Parent;

    /// <summary>The index of the outermost open node whose code passes a test, or -1.</summary>
    public int FindOpen(Func<int, bool> test)
    {
        int found = -1;
        for (int open = _parent; open >= 0; open = _records[open].Parent)
            found = test(_codes[open]) ? open : found;
        return found;
    }

    /// <summary>Makes room for a document of about this many bytes, to save growing by steps.</summary>
    public void Reserve(long size)
    {
        int capped = (int)Math.Min(size, MostReserved);
        if (capped / 8 > _codes.Length)
            Resize(capped / 8);
        _text.Reserve(capped / 2);
    }

    /// <summary>
    /// Makes room for so many times what there is now, as growing a large array costs more than filling it.
    /// </summary>
    public void ReserveMultiple(double factor)
    {
        if (Scaled(_count) > _codes.Length)
            Resize(Scaled(_count));
        _text.Reserve(Scaled(_text.Length));
        _values.Reserve(Scaled(_values.Length));

        int Scaled(int length) => (int)Math.Min(length * factor, Capacity.Most);
    }

    public override void StartDocument() => Open((int)NodeKind.Document, 0);

    public override void EndDocument() => EndElement();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void StartElement(QName name, NamespaceScope scope)
    {
        Open(NodeCode.Of(NodeKind.Element, name), _names.IndexOf(name));
        if (scope != _lastScope)
            ChangeScope(scope);
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value)
    {
        AddValue(NodeCode.Of(NodeKind.Attribute, name), _names.IndexOf(name), value);
        _records[_parent].Start = _count;
        if (StripsSpace is not null && name == XmlNames.Space)
            (_spaceAttributes ??= new()).Push((_parent, XmlCharacters.Trim(value) is "preserve"));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void EndElement()
    {
        EndText();
        ref NodeRecord record = ref _records[_parent];
        record.End = _count;
        _parent = record.Parent;
    }

    public override void Text(ReadOnlySpan<char> text)
    {
        if (!_inText)
            Add((int)NodeKind.Text, 0, _text.Length);
        _inText = true;
        _text.Append(text);
        _records[_count - 1].End = _text.Length;
    }

    /// <summary>
    /// Ends any text, and lets a parser add whole nodes with so many characters in all. Its elements must have the
    /// <see cref="LastScope"/> and no <c>xml:space</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeAppender Lend(int characters)
    {
        EndText();
        return new(_codes, _records, _text.Storage(characters), _values.Storage(characters))
        {
            Count = _count,
            Parent = _parent,
            TextLength = _text.Length,
            ValuesLength = _values.Length,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeBack(NodeAppender nodes) =>
        (_count, _parent, _text.Length, _values.Length) = (nodes.Count, nodes.Parent, nodes.TextLength, nodes.ValuesLength);

    /// <summary>The index of a name among those of the tree.</summary>
    public int IndexOf(QName name) => _names.IndexOf(name);

    /// <summary>Whether an open node loses its whitespace-only text, when any does.</summary>
    public bool StripsSpaceIn(int parent) => NodeCode.KindOf(_codes[parent]) == NodeKind.Document
        ? StripsOuterSpace
        : StripsSpace!(_names[_records[parent].Name]) && !PreservesSpace(parent);

    public override void LastingUnescapedText(ReadOnlySpan<char> text)
    {
        Text(text);
        int end = _text.Length - _records[_count - 1].Start;
        if (StripsSpace is null)
            Details.MarkUnescaped(_count - 1, (end - text.Length)..end);
    }

    public override void Comment(ReadOnlySpan<char> text)
    {
        EndText();
        AddValue((int)NodeKind.Comment, 0, text);
    }

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data)
    {
        EndText();
        AddValue(NodeCode.Of(NodeKind.ProcessingInstruction, target), _names.IndexOf(target), data);
    }

    public override void SetAttributeType(AttributeType type) => (Details.AttributeTypes ??= [])[_count - 1] = type;

    public override void SetAnnotation(Annotation annotation)
    {
        if (!StripsAnnotations)
        {
            if (_annotations is null || _annotations.Length < _count)
                Array.Resize(ref _annotations, Capacity.Grow(_count, _count + 1L));
            _annotations[_count - 1] = annotation;
        }
        else if (_parent == _count - 1 && annotation.Type.Role != AttributeType.Plain)
        {
            SetAttributeType(annotation.Type.Role);
        }
    }

    public override void SetLocation(Location location)
    {
        if (DropsLocations)
            return;
        List<Location?> locations = Details.Locations ??= [];
        while (locations.Count < _count)
            locations.Add(null);
        locations[_count - 1] ??= location;
    }

    public override void SetEntityBase(string uri) => (Details.EntityBases ??= [])[_count - 1] = uri;

    public override void DeclareUnparsedEntity(string name, UnparsedEntity entity) =>
        (Details.UnparsedEntities ??= []).TryAdd(name, entity);

    /// <summary>The root of the tree, once its end has been sent.</summary>
    public Node Finish(string? baseUri, string? documentUri = null)
    {
        if (documentUri is not null)
            Details.DocumentUri = documentUri;
        if (_annotations is not null)
            Array.Resize(ref _annotations, _count);
        bool large = IsLarge;
        var tree = new Tree(
            _count,
            large ? _codes : _codes[.._count],
            large ? _records : _records[.._count],
            _names.ToArray(),
            large ? _text.Detach() : _text.Text.ToArray(),
            large ? _values.Detach() : _values.Text.ToArray())
        {
            BaseUri = baseUri,
            FirstScope = _firstScope ?? NamespaceScope.Empty,
            Details = _details,
            Annotations = _annotations,
            IsPooled = large,
        };
        if (large)
            (_codes, _records) = ([], []);
        Clear();
        return tree.Root;
    }

    /// <summary>
    /// The same for a tree that nothing will mark as a window of a stream. Most are a document with nothing but text,
    /// and those share their arrays.
    /// </summary>
    public Node FinishTemporary(string? baseUri)
    {
        if (!IsOnlyText || IsLarge)
            return Finish(baseUri);
        Node document = Orphans.TextDocument(_text.Text, baseUri);
        Clear();
        return document;
    }

    /// <summary>The string value of the root, in place of the tree.</summary>
    public string FinishAsText()
    {
        string text = _text.Text.ToString();
        if (IsLarge)
            Release();
        Clear();
        return text;
    }

    /// <summary>The root of the last tree that this builder makes.</summary>
    public Node FinishAndRelease(string? baseUri, string? documentUri = null)
    {
        Node root = Finish(baseUri, documentUri);
        Release();
        return root;
    }

    /// <summary>Gives the working arrays back to the pools, when no further tree will be built.</summary>
    public void Release()
    {
        _text.Release();
        _values.Release();
        ArrayPool<int>.Shared.Return(_codes);
        ArrayPool<NodeRecord>.Shared.Return(_records);
        (_codes, _records) = ([], []);
    }

    private void Clear()
    {
        Finished++;
        _names.Clear();
        (_spaceAttributes, _annotations) = (null, null);
        (_count, _text.Length, _values.Length) = (0, 0, 0);
        (_firstScope, _lastScope, _details) = (null, null, null);
    }

    private void ChangeScope(NamespaceScope scope)
    {
        if (_firstScope is null)
            _firstScope = scope;
        else
            Details.ChangeScope(_parent, scope);
        _lastScope = scope;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(int code, int name)
    {
        EndText();
        Add(code, name, _count + 1);
        _parent = _count - 1;
    }

    private void AddValue(int code, int name, ReadOnlySpan<char> value)
    {
        Add(code, name, _values.Length);
        _values.Append(value);
        _records[_count - 1].End = _values.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int code, int name, int start)
    {
        int index = _count;
        if (index == _codes.Length)
            Resize(Capacity.Grow(Math.Max(index, 32), index + 1L));
        _codes[index] = code;
        _records[index] = new NodeRecord { Parent = _parent, Name = name, Start = start };
        _count = index + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndText()
    {
        if (_inText && StripsSpace is not null)
            StripLastText();
        _inText = false;
    }

    private void StripLastText()
    {
        int start = _records[_count - 1].Start;
        if (XmlCharacters.IsWhitespace(_text.Text[start..]) && StripsSpaceIn(_parent))
        {
            _count--;
            _text.Length = start;
        }
    }

    private bool PreservesSpace(int parent)
    {
        if (parent < _annotations?.Length && _annotations[parent] is { Type.HasSimpleContent: true })
            return true;
        while (_spaceAttributes?.TryPeek(out (int Element, bool Preserves) nearest) == true)
        {
            if (!HasEnded(nearest.Element))
                return nearest.Preserves;
            _spaceAttributes.Pop();
        }
        return false;
    }

    private void Resize(int capacity)
    {
        int[] codes = ArrayPool<int>.Shared.Rent(Capacity.Reserve(capacity, sizeof(int) + Unsafe.SizeOf<NodeRecord>()));
        NodeRecord[] records = ArrayPool<NodeRecord>.Shared.Rent(codes.Length);
        _codes.AsSpan(0, _count).CopyTo(codes);
        _records.AsSpan(0, _count).CopyTo(records);
        ArrayPool<int>.Shared.Return(_codes);
        ArrayPool<NodeRecord>.Shared.Return(_records);
        (_codes, _records) = (codes, records);
    }
}
