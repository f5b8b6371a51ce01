using System.Text;

namespace Xslt.Schematron.Checking;

/// <summary>
/// Builds an XML report whose elements are in one namespace. A character that XML 1.0 lacks, as a file name or a
/// document in XML 1.1 can have, becomes U+FFFD.
/// </summary>
internal sealed class ReportWriter
{
    private readonly TreeBuilder _tree = new();
    private readonly NamespaceBinding _binding;
    private readonly NamespaceScope _scope;

    public ReportWriter(string prefix = "", string uri = "")
    {
        (_binding, _scope) = (new(prefix, uri), NamespaceScope.Empty.With(prefix, uri));
        _tree.StartDocument();
    }

    public ReportWriter Start(string name)
    {
        _tree.StartElement(QName.Of(_binding.Prefix, _binding.Uri, name), _scope);
        return this;
    }

    /// <summary>Adds an attribute, unless there is no value.</summary>
    public ReportWriter With(string name, string? value) => value is null ? this : With(QName.Of(name), value);

    /// <inheritdoc cref="With(string, string?)"/>
    public ReportWriter With(QName name, string? value)
    {
        if (value is not null)
            _tree.Attribute(name, Legal(value));
        return this;
    }

    public ReportWriter Text(string text)
    {
        if (text.Length > 0)
            _tree.Text(Legal(text));
        return this;
    }

    /// <summary>Copies an element, or the content of a document.</summary>
    public void Copy(Node node) => NodeEvents.Send(
        node.Tree, node.Kind == NodeKind.Document ? 1 : node.Index, node.Tree.After(node.Index), _tree, _scope);

    public ReportWriter End()
    {
        _tree.EndElement();
        return this;
    }

    public Node Finish()
    {
        _tree.EndDocument();
        return _tree.FinishAndRelease(null);
    }

    private static string Legal(string text)
    {
        var legal = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
            legal.Append((XmlCharacters.IsCharacterOfXml10(rune.Value) ? rune : Rune.ReplacementChar).ToString());
        return legal.ToString();
    }
}
