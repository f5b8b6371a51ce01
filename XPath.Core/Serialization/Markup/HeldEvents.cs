using XPath.Core.Output;

namespace XPath.Core.Serialization.Markup;

/// <summary>Keeps events until a stage knows what to do with them.</summary>
internal sealed class HeldEvents : Receiver
{
    private readonly List<Action<Receiver>> _events = [];

    public override void StartDocument() => _events.Add(receiver => receiver.StartDocument());

    public override void EndDocument() => _events.Add(receiver => receiver.EndDocument());

    public override void StartElement(QName name, NamespaceScope scope) =>
        _events.Add(receiver => receiver.StartElement(name, scope));

    public override void Attribute(QName name, ReadOnlySpan<char> value) =>
        Add(value, (receiver, kept) => receiver.Attribute(name, kept));

    public override void EndElement() => _events.Add(receiver => receiver.EndElement());

    public override void Text(ReadOnlySpan<char> text) => Add(text, (receiver, kept) => receiver.Text(kept));

    public override void UnescapedText(ReadOnlySpan<char> text) =>
        Add(text, (receiver, kept) => receiver.UnescapedText(kept));

    public override void CDataText(ReadOnlySpan<char> text) => Add(text, (receiver, kept) => receiver.CDataText(kept));

    public override void Comment(ReadOnlySpan<char> text) => Add(text, (receiver, kept) => receiver.Comment(kept));

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
        Add(data, (receiver, kept) => receiver.ProcessingInstruction(target, kept));

    /// <summary>Sends the events, calling <paramref name="beforeEach"/> between them, and forgets them.</summary>
    public void SendTo(Receiver receiver, Action? beforeEach = null)
    {
        foreach (Action<Receiver> send in _events)
        {
            beforeEach?.Invoke();
            send(receiver);
        }
        _events.Clear();
    }

    private void Add(ReadOnlySpan<char> text, Action<Receiver, string> send)
    {
        string kept = text.ToString();
        _events.Add(receiver => send(receiver, kept));
    }
}
