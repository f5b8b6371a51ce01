using XPath.Core.Output;
using XPath.Core.Trees;

namespace XPath.Core.Serialization;

/// <summary>Sends any sequence as one document (Serialization 4.0 §2).</summary>
internal sealed class SequenceNormalizer
{
    private readonly string? _separator;
    private readonly Receiver _receiver;
    private Item _previous;

    /// <summary>Starts the document.</summary>
    public SequenceNormalizer(string? separator, Receiver receiver)
    {
        (_separator, _receiver) = (separator, receiver);
        receiver.StartDocument();
    }

    public static void Send(Sequence value, string? separator, Receiver receiver)
    {
        new SequenceNormalizer(separator, receiver).Flatten(value);
        receiver.EndDocument();
    }

    /// <summary>Sends the next items.</summary>
    public void Flatten(Sequence value)
    {
        RunGuard.Descend();
        Capacity.CheckItems(value.Count);
        foreach (Item item in value)
        {
            if (item.Kind == ItemKind.JNode)
            {
                Flatten(item.AsJNode.Value);
            }
            else if (item.Kind == ItemKind.Array)
            {
                foreach (Sequence member in item.AsArray)
                    Flatten(member);
            }
            else
            {
                Send(item);
            }
        }
    }

    private void Send(Item item)
    {
        if (_previous.IsPresent)
            SendText(_separator ?? (_previous.IsAtomic && item.IsAtomic ? " " : ""));
        _previous = item;
        if (item.IsAtomic || item is { IsNode: true, AsNode.Kind: NodeKind.Text })
        {
            SendText(item.Text);
        }
        else if (!item.IsNode || item.AsNode.Kind is NodeKind.Attribute or NodeKind.Namespace)
        {
            throw ErrorCode.SENR0001.Error($"A document cannot hold {item}. The adaptive method can write anything"
                + (item.Kind == ItemKind.Map ? ", and the json method writes maps" : ""));
        }
        else if (item.AsNode.Kind == NodeKind.Document)
        {
            Tree tree = item.AsNode.Tree;
            NodeEvents.Send(tree, 1, tree.Count, _receiver, NamespaceScope.Empty);
        }
        else
        {
            NodeEvents.Send(item.AsNode, _receiver);
        }
    }

    private void SendText(ReadOnlySpan<char> text)
    {
        if (!text.IsEmpty)
            _receiver.Text(text);
    }
}
