using System.Text;
using XPath.Core.Trees;

namespace TestRunner.XmlSuite;

/// <summary>Writes a tree in the canonical form of the XML suite (its <c>xmltest/canonxml.html</c>).</summary>
internal sealed class CanonicalForm(bool isVersion11)
{
    private readonly StringBuilder _text = new();

    public string Of(Node document)
    {
        WriteChildren(document, NamespaceScope.Empty);
        return _text.ToString();
    }

    private void WriteChildren(Node parent, NamespaceScope scope)
    {
        foreach (Node child in parent.Children)
        {
            if (child.Kind == NodeKind.Element)
                WriteElement(child, scope);
            else if (child.Kind == NodeKind.Text)
                WriteEscaped(child.Text);
            else if (child.Kind == NodeKind.ProcessingInstruction)
                _text.Append("<?").Append(child.Name!.Local).Append(' ').Append(child.Text).Append("?>");
        }
    }

    private void WriteElement(Node element, NamespaceScope outer)
    {
        SortedDictionary<string, string> attributes = new(StringComparer.Ordinal);
        foreach (Node attribute in element.Attributes)
            attributes.Add(attribute.Name!.Lexical, attribute.StringValue);
        foreach ((string prefix, string uri) in element.Scope.Bindings)
        {
            if (outer.Lookup(prefix) != uri)
                attributes.Add(prefix.Length == 0 ? "xmlns" : $"xmlns:{prefix}", uri);
        }
        _text.Append('<').Append(element.Name!.Lexical);
        foreach ((string name, string value) in attributes)
        {
            _text.Append(' ').Append(name).Append("=\"");
            WriteEscaped(value);
            _text.Append('"');
        }
        _text.Append('>');
        WriteChildren(element, element.Scope);
        _text.Append("</").Append(element.Name.Lexical).Append('>');
    }

    private void WriteEscaped(ReadOnlySpan<char> text)
    {
        foreach (char c in text)
        {
            _text.Append(c switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                _ when c < ' ' || (isVersion11 && char.IsControl(c)) => $"&#{(int)c};",
                _ => c.ToString(),
            });
        }
    }
}
