using XPath.Core.Output;
using XPath.Core.Trees;

namespace XPath.Core.Reading.InvisibleXml;

/// <summary>
/// An element whose attributes and children may be found in any order, before it is sent to the output.
/// </summary>
internal sealed class Draft(string name)
{
    /// <summary>Each is a string or a <see cref="Draft"/>.</summary>
    public List<object> Children { get; } = [];

    public List<(QName Name, string Value)> Attributes { get; } = [];

    public Draft Add(object child)
    {
        Children.Add(child);
        return this;
    }

    /// <summary>Adds an attribute, unless its value is null.</summary>
    public Draft With(string attribute, string? value)
    {
        if (value is not null)
            Attributes.Add((QName.Of(attribute), value));
        return this;
    }

    /// <summary>
    /// Builds a document without recursion, as a recursive rule may nest as deeply as the input is long.
    /// </summary>
    public Node ToDocument()
    {
        ItemList result = ItemList.Rent();
        OutputBuilder output = OutputBuilder.ForItems(result);
        output.StartDocument(null);
        var pending = new Stack<object?>([this]);
        while (pending.TryPop(out object? next))
        {
            if (next is Draft element)
                element.Start(output, pending);
            else if (next is string text)
                output.Text(text);
            else
                output.EndElement();
        }
        output.EndDocument();
        output.Finish();
        return result.Finish().Only.AsNode;
    }

    private void Start(OutputBuilder output, Stack<object?> pending)
    {
        output.StartElement(QName.Of(name), NamespaceScope.Empty, null);
        foreach ((QName attribute, string value) in Attributes)
            output.Attribute(attribute, value);
        pending.Push(null);
        for (int i = Children.Count - 1; i >= 0; i--)
            pending.Push(Children[i]);
    }
}
