using XPath.Core.Output;
using XPath.Core.Reading.Xml;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading;

/// <summary>
/// Reads an XML document as a series of small trees, its <see cref="StreamWindow"/>s. A window ends only after a child
/// of some element, so no text is split and every open element shows whether it has children. A document that fits in
/// one window becomes an ordinary tree.
/// </summary>
internal sealed class WindowReader : IDisposable
{
    /// <summary>With this size no array of a window is a large object, so dropping windows is cheap.</summary>
    public const int DefaultSize = 3500;

    private readonly TreeBuilder _builder;
    private readonly XmlParser _parser;
    private readonly string? _baseUri;
    private readonly string? _documentUri;
    private long[] _repeated = [];
    private long _first;

    public WindowReader(Source source, string? uri, ResourceGate gate, ReadOptions options)
    {
        (_baseUri, _documentUri) = (source.Uri ?? uri, uri);
        options = source.Complete(options);
        _builder = options.NewBuilder();
        Receiver receiver = options.Validation?.Before(_builder) ?? _builder;
        _parser = new XmlParser(source.Open(ErrorCode.FODC0002), _baseUri, receiver, gate, options.ForParser);
    }

    /// <summary>The <see cref="TreeBuilder.Size"/> at which a window is full.</summary>
    public int Size { get; init; } = DefaultSize;

    /// <summary>Says by their codes which nodes must lie within one window, if any must.</summary>
    public Func<int, bool>? KeepsWhole { get; init; }

    /// <summary>The first window.</summary>
    /// <param name="document">Becomes the <see cref="StreamWindow.Document"/> of them all.</param>
    public Tree Start(object document) => Read(document, Tree.NextOrder(), Size, -1);

    /// <summary>The window after the last one read.</summary>
    public Tree Next(Tree last)
    {
        StreamWindow window = last.Window!;
        List<int> repeated = [];
        for (int open = window.Innermost; open >= 0; open = last.Records[open].Parent)
        {
            for (int i = last.Records[open].Start - 1; i >= open; i--)
                repeated.Add(i);
        }
        repeated.Reverse();
        _repeated = [.. repeated.Select(window.PlaceOf)];
        _first = window.PlaceOf(last.Count);
        Resend(last, repeated);
        return Read(window.Document, window.Order, (long)Size + _builder.Size, -1);
    }

    /// <summary>
    /// The last window read, made to reach the end of one of its open nodes. Its indexes stay the same.
    /// </summary>
    public Tree Extend(Tree last, int open)
    {
        Resend(last, Enumerable.Range(0, last.Count));
        return Read(last.Window!.Document, last.Window.Order, Size, open);
    }

    public void Dispose()
    {
        _parser.Dispose();
        _builder.Release();
    }

    private Tree Read(object document, long order, long size, int toClose)
    {
        RunGuard.Check();
        bool goesOn = _parser.Step();
        while (goesOn && (_builder.Size < size || !CanEnd(toClose)))
            goesOn = _parser.Step();

        int innermost = _builder.Innermost;
        while (_builder.Innermost >= 0)
            _builder.EndElement();
        Tree tree = _builder.Finish(_baseUri, _documentUri).Tree;
        if (goesOn || _first > 0 || toClose >= 0)
            tree.EnsureDetails().Window = new StreamWindow(document, order, _repeated, _first, innermost);
        return tree;
    }

    private bool CanEnd(int toClose) => _builder.Innermost > 0 && _builder.IsAfterChild
        && (toClose < 0 || _builder.HasEnded(toClose))
        && (KeepsWhole is null || !_builder.IsWithin(KeepsWhole));

    /// <summary>Starts the next tree with some nodes of the last, and leaves open those that are open there.</summary>
    private void Resend(Tree last, IEnumerable<int> indexes)
    {
        int open = -1;
        foreach (int index in indexes)
        {
            for (; open != last.Records[index].Parent; open = last.Records[open].Parent)
                _builder.EndElement();
            NodeEvents.SendShallow(new Node(last, index), _builder);
            open = last.IsContainer(index) ? index : open;
        }
        for (; open != last.Window!.Innermost; open = last.Records[open].Parent)
            _builder.EndElement();
        foreach ((string name, UnparsedEntity entity) in last.Details!.UnparsedEntities ?? [])
            _builder.DeclareUnparsedEntity(name, entity);
    }
}
