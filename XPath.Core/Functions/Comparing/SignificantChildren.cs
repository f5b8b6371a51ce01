using XPath.Core.Trees;

namespace XPath.Core.Functions.Comparing;

/// <summary>Which children of a node <c>fn:deep-equal</c> compares (F&amp;O 4.0 §2.2.4, rule 5e).</summary>
internal readonly struct SignificantChildren
{
    public bool Comments { get; init; }

    public bool ProcessingInstructions { get; init; }

    public bool StripsWhitespace { get; init; }

    /// <summary>Whether the text on the two sides of a discarded node stays apart, as in version 3.1.</summary>
    public bool KeepsTextApart { get; init; }

    public Sequence Of(Node parent)
    {
        ItemList children = ItemList.Rent();
        Item text = Item.Absent;
        foreach (Node child in parent.Children)
        {
            NodeKind kind = child.Kind;
            if (kind == NodeKind.Text && !KeepsTextApart)
            {
                text = text.IsAbsent ? child : Item.Concat(text.IsNode ? text.StringValue : text, child.StringValue);
            }
            else if (kind == NodeKind.Text)
            {
                AddText(child, parent, children);
            }
            else if (kind == NodeKind.Element || (kind == NodeKind.Comment ? Comments : ProcessingInstructions))
            {
                AddText(text, parent, children);
                children.Add(child);
                text = Item.Absent;
            }
        }
        AddText(text, parent, children);
        return children.Finish();
    }

    private static bool PreservesSpace(Node parent)
    {
        foreach (Node ancestor in parent.Along(Axis.AncestorOrSelf))
        {
            if (ancestor.AttributeValue(XmlNames.Space) is { } value)
                return XmlCharacters.Trim(value) == "preserve";
        }
        return false;
    }

    /// <summary>Takes a text node, the string that several were merged into, or nothing.</summary>
    private void AddText(Item text, Node parent, ItemList children)
    {
        if (text.IsPresent && !(StripsWhitespace && XmlCharacters.IsWhitespace(text.Text) && !PreservesSpace(parent)))
            children.Add(text.IsNode ? text : Orphans.Text(text.AsText));
    }
}
