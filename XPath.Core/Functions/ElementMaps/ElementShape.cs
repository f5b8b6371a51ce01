using XPath.Core.Trees;

namespace XPath.Core.Functions.ElementMaps;

/// <summary>The parts of an element that decide its layout.</summary>
internal sealed class ElementShape
{
    public ElementShape(Node element)
    {
        Element = element;
        foreach (Node attribute in element.Attributes)
        {
            // Attributes such as xsi:type are for the validator, and are not converted (§14.6.4).
            if (attribute.Name!.Namespace != Namespaces.SchemaInstance)
                Attributes.Add(attribute);
            else if (attribute.Name.Local == "nil")
                IsMarkedNil = XmlCharacters.Trim(attribute.Text) is "true" or "1";
        }
        foreach (Node child in element.Children)
        {
            if (child.Kind == NodeKind.Element)
                Children.Add(child);
            HasText |= child.Kind == NodeKind.Text;
            HasWords |= child.Kind == NodeKind.Text && !XmlCharacters.IsWhitespace(child.Text);
        }
    }

    public Node Element { get; }

    public List<Node> Attributes { get; } = [];

    /// <summary>The children that are elements.</summary>
    public List<Node> Children { get; } = [];

    public bool HasText { get; }

    /// <summary>Whether it has text that is not whitespace.</summary>
    public bool HasWords { get; }

    public bool IsMarkedNil { get; }
}
