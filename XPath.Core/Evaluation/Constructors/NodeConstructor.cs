using XPath.Core.Evaluation.Values;
using XPath.Core.Output;
using XPath.Core.Syntax;
using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Constructors;

/// <summary>A computed node constructor (XPath 4.0 §4.13.2).</summary>
internal sealed class NodeConstructor(NodeKind kind, Evaluator name, Evaluator content, StaticContext statics) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        try
        {
            return kind <= NodeKind.Element ? Container(context) : Leaf(name.First(context), content.Evaluate(context));
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    private static bool MisusesXml(string prefix, string uri) =>
        prefix == "xmlns" || uri == Namespaces.Xmlns || (prefix == "xml") != (uri == Namespaces.Xml);

    private Sequence Container(in Context context)
    {
        ItemList result = ItemList.Rent();
        OutputBuilder output = OutputBuilder.ForItems(result, ContentRules.XPath);
        if (kind == NodeKind.Document)
        {
            output.StartDocument(statics.BaseUri);
            content.Push(context, output);
            output.EndDocument();
        }
        else
        {
            QName element = NameOf(name.First(context), statics.Namespaces.DefaultNamespace, ErrorCode.XQDY0096);
            output.StartElement(element, NamespaceScope.Empty, statics.BaseUri);
            content.Push(context, output);
            output.EndElement();
        }
        output.Finish();
        return result.Finish();
    }

    private Sequence Leaf(Item written, Sequence value)
    {
        string text = Concatenation.Join(value, " ").ToString();
        switch (kind)
        {
            case NodeKind.Text:
                return value.IsEmpty ? value : Orphans.Text(text);
            case NodeKind.Attribute:
                QName attribute = NameOf(written, "", ErrorCode.XQDY0044);
                return Orphans.Attribute(attribute, attribute == XmlNames.Id ? XmlCharacters.Collapse(text) : text);
            case NodeKind.Comment:
                return text.Contains("--", StringComparison.Ordinal) || text.EndsWith('-')
                    ? throw ErrorCode.XQDY0072.Error("A comment cannot contain '--' or end with '-'")
                    : Orphans.Comment(text);
            case NodeKind.ProcessingInstruction when written.AsText.Equals("xml", StringComparison.OrdinalIgnoreCase):
                throw ErrorCode.XQDY0064.Error("A processing instruction cannot be named 'xml'");
            case NodeKind.ProcessingInstruction:
                return text.Contains("?>", StringComparison.Ordinal)
                    ? throw ErrorCode.XQDY0026.Error("A processing instruction cannot contain '?>'")
                    : Orphans.ProcessingInstruction(
                        QName.Of(written.AsString), text.AsSpan().TrimStart(XmlCharacters.WhitespaceCharacters));
            default:
                var binding = new NamespaceBinding(written.StringValue, XmlCharacters.Collapse(text).ToString());
                if (value.IsMultiple)
                    throw ErrorCode.XPTY0004.Error($"A namespace is one URI, not {value}");
                return binding.Uri.Length == 0 || MisusesXml(binding.Prefix, binding.Uri)
                    ? throw ErrorCode.XQDY0101.Error($"The prefix '{binding.Prefix}' cannot stand for \"{binding.Uri}\"")
                    : Orphans.Namespace(binding);
        }
    }

    private QName NameOf(Item written, string defaultNamespace, ErrorCode reserved)
    {
        QName result = written.Kind == ItemKind.QName
            ? written.AsQName
            : EQName.Parse(written.AsString)?.Resolve(statics.Namespaces, defaultNamespace)
                ?? throw ErrorCode.XQDY0074.Error($"Expected a name with a declared prefix, but found {written}");
        if (kind == NodeKind.Attribute && result.Prefix.Length == 0 && result.Namespace.Length > 0)
            result = result.WithPrefix(result.Namespace == Namespaces.Xml ? "xml" : "ns0");
        return MisusesXml(result.Prefix, result.Namespace) || (kind == NodeKind.Attribute && result.Lexical == "xmlns")
            ? throw reserved.Error($"The name {result} is reserved by XML")
            : result;
    }
}
