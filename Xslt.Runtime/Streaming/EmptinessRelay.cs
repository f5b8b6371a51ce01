using XPath.Core.Types.Schemas;

namespace Xslt.Runtime.Streaming;

/// <summary>
/// Holds the start of each new element or document until it has a child. One that ends without is made an item after
/// all, so that what tests other items can test that too.
/// </summary>
/// <param name="output">Where the result goes.</param>
/// <param name="test">Gives the sink that tests items on their way to another.</param>
/// <param name="beforePopulated">Is called before a node that has a child is passed on.</param>
internal sealed class EmptinessRelay(OutputBuilder output, Func<ItemSink, ItemSink> test, Action? beforePopulated = null)
    : Relay(output)
{
    /// <summary>The events of the outermost open node, for as long as it has no child.</summary>
    private readonly List<Action<Receiver>> _held = [];
    private ItemSink _items = null!;
    private OutputBuilder _source = null!;
    private int _depth;

    public override OutputBuilder Start() => _source = base.Start();

    public override void StartDocument()
    {
        _depth++;
        _held.Add(receiver => receiver.StartDocument());
    }

    public override void EndDocument()
    {
        if (EndsPopulated())
            Next.EndDocument();
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
        if (_depth++ == 0)
            Hold(name, scope);
        else
            Released().StartElement(name, scope);
    }

    public override void EndElement()
    {
        if (EndsPopulated())
            Next.EndElement();
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value)
    {
        if (_held.Count > 0)
            Hold(name, value.ToString());
        else
            Next.Attribute(name, value);
    }

    public override void SetAttributeType(AttributeType type) => Send(receiver => receiver.SetAttributeType(type));

    public override void SetAnnotation(Annotation annotation) => Send(receiver => receiver.SetAnnotation(annotation));

    public override void DeclareUnparsedEntity(string name, UnparsedEntity entity) =>
        Send(receiver => receiver.DeclareUnparsedEntity(name, entity));

    public override void Text(ReadOnlySpan<char> text)
    {
        if (_depth == 0)
            _items.AcceptText(text);
        else
            Released().Text(text);
    }

    public override void LastingUnescapedText(ReadOnlySpan<char> text) => Released().LastingUnescapedText(text);

    public override void Comment(ReadOnlySpan<char> text) => Released().Comment(text);

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        Released().ProcessingInstruction(target, data);

    protected override ItemSink Before(ItemSink next) => _items = test(next);

    private bool EndsPopulated()
    {
        _depth--;
        if (_held.Count == 0)
            return true;
        var empty = new TreeBuilder();
        SendHeld(empty);
        empty.EndElement();
        _items.Accept(empty.FinishAndRelease(_source.BaseUri));
        return false;
    }

    private void Hold(QName name, NamespaceScope scope) => _held.Add(receiver => receiver.StartElement(name, scope));

    private void Hold(QName name, string value) => _held.Add(receiver => receiver.Attribute(name, value));

    private void Send(Action<Receiver> send)
    {
        if (_held.Count > 0)
            _held.Add(send);
        else
            send(Next);
    }

    private Receiver Released()
    {
        if (_held.Count > 0)
        {
            beforePopulated?.Invoke();
            SendHeld(Next);
        }

        return Next;
    }

    private void SendHeld(Receiver receiver)
    {
        _held.ForEach(send => send(receiver));
        _held.Clear();
    }
}
