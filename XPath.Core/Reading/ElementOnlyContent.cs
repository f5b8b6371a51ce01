using XPath.Core.Trees;

namespace XPath.Core.Reading;

/// <summary>For the small XML vocabularies that are checked without a schema.</summary>
internal static class ElementOnlyContent
{
    /// <summary>The child elements of a node that may have no text but whitespace.</summary>
    public static List<Node> Of(Node parent, ErrorCode failure)
    {
        List<Node> elements = [];
        foreach (Node child in parent.Children)
        {
            if (child.Kind == NodeKind.Element)
                elements.Add(child);
            else if (child.Kind == NodeKind.Text && !XmlCharacters.IsWhitespace(child.Text))
                throw failure.Error($"Found {child} in {parent}, where only elements belong");
        }
        return elements;
    }
}
