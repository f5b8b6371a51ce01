namespace Xslt.Schemas.Documents;

/// <summary>What differs between the versions of XSD in a schema document, and conditional inclusion (§4.2.2).</summary>
internal static class Versions
{
    public const string Namespace = "http://www.w3.org/2007/XMLSchema-versioning";

    /// <summary>The built-in type of XSD 1.1 with a name, or null. The data model has three more.</summary>
    public static SchemaType? FindBuiltIn(QName name) =>
        name.Local is "untyped" or "untypedAtomic" or "numeric" ? null : BuiltInTypes.Find(name);

    /// <summary>
    /// Whether an attribute such as <c>vc:minVersion</c> keeps its element. Null if its value is faulty.
    /// </summary>
    public static bool? Keeps(Node attribute, XsdVersion version)
    {
        string condition = attribute.Name!.Local;
        if (condition is "minVersion" or "maxVersion")
        {
            var own = new XsDecimal(version == XsdVersion.Version10 ? 10 : 11, 1);
            return XsDecimal.TryParse(XmlCharacters.Trim(attribute.Text), out XsDecimal bound)
                ? own < bound == (condition == "maxVersion")
                : null;
        }

        if (condition is not ("typeAvailable" or "typeUnavailable" or "facetAvailable" or "facetUnavailable"))
            return true;
        QName?[] names = NamesIn(attribute);
        bool areAvailable = Array.TrueForAll(names, name => name?.Namespace == Namespaces.Schema
            && (version == XsdVersion.Version11 || !IsNew(name))
            && (condition[0] == 't' ? FindBuiltIn(name) is not null : IsFacet(name.Local)));
        return Array.IndexOf(names, null) >= 0
            ? null
            : areAvailable == condition.EndsWith("Available", StringComparison.Ordinal);
    }

    /// <summary>Whether an element is one that only XSD 1.1 has, or has in that place.</summary>
    public static bool IsNewElement(Node element) =>
        IsNew(element.Name!) || (element.Name!.Local is "any" or "group" && element.Parent.Name?.Local == "all");

    /// <summary>Whether an attribute or its value is one that only XSD 1.1 has.</summary>
    public static bool IsNewAttribute(Node attribute, string element) => attribute.Name!.Local switch
    {
        "defaultAttributes" or "defaultAttributesApply" or "xpathDefaultNamespace" or "inheritable" or "notNamespace"
            or "notQName" => true,
        "targetNamespace" => element != "schema",
        "ref" => element is "key" or "keyref" or "unique",
        "substitutionGroup" => XmlCharacters.Tokens(attribute.StringValue).Length > 1,
        "maxOccurs" =>
            attribute.Parent.Parent.Name?.Local == "all" && XmlCharacters.Trim(attribute.Text) is not ("0" or "1"),
        "type" or "base" or "itemType" or "memberTypes" => NamesIn(attribute).OfType<QName>().Any(IsNew),
        _ => false,
    };

    private static bool IsFacet(string name) =>
        name != "simpleType" && SyntaxTable.Find("restriction")!.ChildNames().Contains(name);

    private static QName?[] NamesIn(Node attribute) => Array.ConvertAll(
        XmlCharacters.Tokens(attribute.StringValue),
        token => EQName.Parse(token)?.Resolve(attribute.Parent.Scope, attribute.Parent.Scope.DefaultNamespace));

    private static bool IsNew(QName name) => name.Namespace == Namespaces.Schema && name.Local
        is "assert" or "assertion" or "alternative" or "openContent" or "defaultOpenContent" or "override"
        or "explicitTimezone" or "anyAtomicType" or "dateTimeStamp" or "dayTimeDuration" or "yearMonthDuration"
        or "error";
}
