using System.Globalization;
using System.Text;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Inclusions;

/// <summary>Evaluates the XPath in a pointer. The caller supplies this, as reading lies below XPath.</summary>
internal delegate Sequence PointerPaths(
    string expression, NamespaceScope namespaces, Node document, Limits limits, Location? location);

/// <summary>
/// Evaluates the pointer of an <c>xi:include</c> (XPointer Framework §3): an ID, or parts in the schemes
/// <c>element</c>, <c>xmlns</c>, and <c>xpointer</c> or <c>xpath1</c> without points and ranges.
/// </summary>
internal sealed class XPointer(Node include, ResourceGate gate, ReadOptions options)
{
    private NamespaceScope _namespaces = NamespaceScope.Empty;

    /// <summary>The nodes of the first part that selects any.</summary>
    public Sequence Select(string pointer, Node document)
    {
        if (XmlCharacters.IsNCName(pointer))
            return Identifiers.ElementWithId(document.Tree, pointer);
        Sequence nodes = Sequence.Empty;
        for (int position = 0; nodes.IsEmpty && !XmlCharacters.IsWhitespace(pointer.AsSpan(position));)
        {
            (string scheme, string data) = ReadPart(pointer, ref position);
            if (scheme == "xmlns" && data.Split('=', 2, StringSplitOptions.TrimEntries) is [var prefix, var uri])
                _namespaces = _namespaces.With(prefix, uri);
            else if (scheme == "element")
                nodes = FollowChildren(data.Split('/'), document);
            else if (scheme is "xpointer" or "xpath1")
                nodes = Evaluate(data, document);
        }
        return nodes;
    }

    private static Node FollowChildren(string[] steps, Node document)
    {
        Node node = steps[0].Length == 0 ? document : Identifiers.ElementWithId(document.Tree, steps[0]);
        for (int i = 1; i < steps.Length && node.Exists; i++)
        {
            bool isNumber = int.TryParse(steps[i], NumberStyles.None, CultureInfo.InvariantCulture, out int place);
            node = isNumber ? ChildElement(node, place) : Node.None;
        }
        return node;
    }

    private static Node ChildElement(Node parent, int place)
    {
        foreach (Node child in parent.Children)
        {
            if (child.Kind == NodeKind.Element && --place == 0)
                return child;
        }
        return Node.None;
    }

    /// <summary>Reads <c>scheme(data)</c>, in which <c>^</c> escapes itself and parentheses that do not pair.</summary>
    private (string Scheme, string Data) ReadPart(string pointer, ref int position)
    {
        int open = pointer.IndexOf('(', position);
        string scheme = open < 0 ? "" : XmlCharacters.Trim(pointer[position..open]);
        var data = new StringBuilder();
        position = open + 1;
        for (int depth = 1; scheme.Length > 0 && position < pointer.Length;)
        {
            char c = pointer[position++];
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth == 0)
                return (scheme, data.ToString());
            data.Append(c == '^' && position < pointer.Length ? pointer[position++] : c);
        }
        throw Includer.Error(include, $"Expected an ID or scheme(...) as xpointer, not {StringValues.Quote(pointer)}");
    }

    /// <summary>An expression can run for any length of time, so a stranger may not have one evaluated.</summary>
    private Sequence Evaluate(string expression, Node document)
    {
        if (!options.Trust.IsFull && !gate.Policy.TrustsInput)
        {
            throw Includer.Error(
                include, $"An input document may not have XPath in an xpointer. {ResourceGate.TrustInput}");
        }
        PointerPaths evaluate = options.PointerPaths ?? gate.Policy.PointerPaths!;
        Sequence nodes = evaluate(expression, _namespaces, document, gate.Limits, include.Location);
        foreach (Item item in nodes)
        {
            if (!item.IsNode || item.AsNode.Kind is NodeKind.Attribute or NodeKind.Namespace)
                throw Includer.Error(include, $"The xpointer selects {item}, which cannot be included");
        }
        return nodes;
    }
}
