namespace Xslt.Runtime.Instructions;

/// <summary>The document of a message, and its text for a log.</summary>
internal static class MessageDocument
{
    /// <summary>An item that no document can hold, such as an attribute or a map, is shown as text.</summary>
    public static Node Of(Sequence content)
    {
        ItemList result = ItemList.Rent();
        OutputBuilder output = OutputBuilder.ForItems(result);
        output.StartDocument(null);
        Add(content, output);
        output.EndDocument();
        output.Finish();
        return result.Finish().Only.AsNode;
    }

    /// <summary>Plain text stays as it is. A message with markup is written as XML.</summary>
    public static string TextOf(Node document)
    {
        if (document.Tree.Count == 1 || (document.Tree.Count == 2 && document.Tree.KindOf(1) == NodeKind.Text))
            return document.StringValue;
        try
        {
            return new XdmValue(document).ToString();
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            return document.StringValue;
        }
    }

    private static void Add(Sequence items, OutputBuilder output)
    {
        RunGuard.Descend();
        foreach (Item item in items)
        {
            if (item.Kind == ItemKind.Array)
            {
                foreach (Sequence member in item.AsArray)
                    Add(member, output);
            }
            else if (item.Kind == ItemKind.JNode)
            {
                Add(item.AsJNode.Value, output);
            }
            else
            {
                bool fits = item.IsAtomic
                    || item is { IsNode: true, AsNode.Kind: not (NodeKind.Attribute or NodeKind.Namespace) };
                output.Accept(fits ? item : new XdmValue(item).ToString());
            }
        }
    }
}
