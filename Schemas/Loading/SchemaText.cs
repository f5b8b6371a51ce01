using System.Globalization;
using System.Text;
using XPath.Core.Types.Casting;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.Loading;

/// <summary>
/// An <c>xs:schema</c> element as text for <c>System.Xml.Schema</c>, with each element on a line of its own so that a
/// line number leads back to the node. What XSD 1.1 has added is refused, unless the author has marked it as optional
/// (XSD 1.1 part 1 §4.2.2).
/// </summary>
internal sealed class SchemaText
{
    private const string Versioning = "http://www.w3.org/2007/XMLSchema-versioning";

    private readonly StringBuilder _xml = new();
    private readonly List<Node> _lines = [];
    private readonly ErrorCode _failure;
    private readonly Limits _limits;

    public SchemaText(Node schema, ErrorCode failure, Limits limits)
    {
        (_failure, _limits) = (failure, limits);
        if (!IsForVersion10(schema))
            throw NeedsVersion11(schema, "This schema");
        Write(schema, NamespaceScope.Empty);
        Xml = _xml.ToString();
        _xml.Clear();
    }

    public string Xml { get; }

    /// <summary>The <c>xs:include</c>, <c>xs:import</c> and <c>xs:redefine</c> elements.</summary>
    public List<Node> References { get; } = [];

    public Node NodeAt(int line) => _lines[Math.Clamp(line - 1, 0, _lines.Count - 1)];

    private static bool IsForVersion10(Node element)
    {
        foreach (Node attribute in element.Attributes)
        {
            bool isMet = attribute.Name!.Namespace != Versioning || attribute.Name.Local switch
            {
                "minVersion" => AtomicCast.ToNumber(attribute.UntypedValue) <= 1,
                "maxVersion" => AtomicCast.ToNumber(attribute.UntypedValue) > 1,
                "typeAvailable" or "facetAvailable" => !NamesIn(attribute).Any(IsNew),
                "typeUnavailable" or "facetUnavailable" => NamesIn(attribute).Any(IsNew),
                _ => true,
            };
            if (!isMet)
                return false;
        }

        return true;
    }

    private static IEnumerable<QName> NamesIn(Node attribute) => XmlCharacters.Tokens(attribute.StringValue)
        .Select(token => EQName.Parse(token)?.Resolve(attribute.Parent.Scope, attribute.Parent.Scope.DefaultNamespace))
        .OfType<QName>();

    /// <summary>Whether a name is that of an element or type that only XSD 1.1 has.</summary>
    private static bool IsNew(QName name) => name.Namespace == Namespaces.Schema && name.Local
        is "assert" or "assertion" or "alternative" or "openContent" or "defaultOpenContent" or "override"
        or "explicitTimezone" or "anyAtomicType" or "dateTimeStamp" or "dayTimeDuration" or "yearMonthDuration"
        or "error";

    /// <summary>Whether an attribute or its value is one that only XSD 1.1 has.</summary>
    private static bool IsNew(Node attribute, string element) => attribute.Name!.Local switch
    {
        "defaultAttributes" or "defaultAttributesApply" or "xpathDefaultNamespace" or "inheritable" or "notNamespace"
            or "notQName" => true,
        "targetNamespace" => element != "schema",
        "ref" => element is "key" or "keyref" or "unique",
        "substitutionGroup" => XmlCharacters.Tokens(attribute.StringValue).Length > 1,
        "maxOccurs" =>
            attribute.Parent.Parent.Name?.Local == "all" && XmlCharacters.Trim(attribute.Text) is not ("0" or "1"),
        "type" or "base" or "itemType" or "memberTypes" => NamesIn(attribute).Any(IsNew),
        _ => false,
    };

    private void Write(Node element, NamespaceScope outer)
    {
        StackGuard.Check();
        QName name = element.Name!;
        if (IsNew(name) || (name.Local == "any" && element.Parent.Name?.Local == "all"))
            throw NeedsVersion11(element, $"<{name.Lexical}>");
        if (name.Namespace == Namespaces.Schema && name.Local is "include" or "import" or "redefine")
            References.Add(element);
        _xml.Append(_lines.Count > 0 ? "\n<" : "<").Append(name.Lexical);
        _lines.Add(element);
        if (element.Scope != outer)
            WriteNamespaces(element.Scope);
        foreach (Node attribute in element.Attributes)
        {
            if (attribute.Name!.Namespace.Length == 0)
                WriteAttribute(attribute, name.Local);
        }

        _xml.Append('>');
        foreach (Node child in element.Children)
        {
            if (child.Kind == NodeKind.Text && !XmlCharacters.IsWhitespace(child.Text))
                throw _failure.Error($"<{name.Lexical}> cannot contain {child}", element.Location);
            if (child.Kind == NodeKind.Element && !child.Name!.Is(Namespaces.Schema, "annotation")
                && IsForVersion10(child))
                Write(child, element.Scope);
        }

        _xml.Append("</").Append(name.Lexical).Append('>');
    }

    private void WriteNamespaces(NamespaceScope scope)
    {
        Write("xmlns", scope.DefaultNamespace);
        foreach ((string prefix, string uri) in scope.Bindings)
        {
            if (prefix.Length > 0)
                Write($"xmlns:{prefix}", uri);
        }
    }

    /// <summary>
    /// <see cref="FacetRestriction"/> matches patterns, by the rules of XSD and within the time limit. The expressions
    /// of <c>System.Xml.Schema</c> have neither, so it gets one that matches anything.
    /// </summary>
    private void WriteAttribute(Node attribute, string element)
    {
        (string name, string value) = (attribute.Name!.Local, attribute.StringValue);
        if (IsNew(attribute, element))
            throw NeedsVersion11(attribute, $"{name}=\"{value}\"");
        if (element == "pattern" && name == "value")
        {
            try
            {
                FacetRestriction.Compile(value, _limits);
                value = @"[\s\S]*";
            }
            catch (ProcessingException error) when (error.IsCatchable)
            {
                throw _failure.Error(
                    $"The pattern \"{value}\" is faulty: {error.Description}", error, attribute.Location);
            }
        }

        // A longer length would overflow. That too is checked by FacetRestriction, which reads the value as written.
        bool isSize = name == "value"
            && element is "length" or "minLength" or "maxLength" or "totalDigits" or "fractionDigits";
        Write(name, isSize && AtomicCast.ToNumber(value) > int.MaxValue ? $"{int.MaxValue}" : value);
    }

    private void Write(string name, string value)
    {
        _xml.Append(' ').Append(name).Append("=\"");
        foreach (char c in value)
        {
            if (c is < ' ' or '"' or '&' or '<')
                _xml.Append(CultureInfo.InvariantCulture, $"&#{(int)c};");
            else
                _xml.Append(c);
        }

        _xml.Append('"');
    }

    private ProcessingException NeedsVersion11(Node node, string what) =>
        _failure.Error($"{what} needs XSD 1.1, but only XSD 1.0 is supported", node.Location);
}
