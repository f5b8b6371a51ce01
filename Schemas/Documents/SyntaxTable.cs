namespace Xslt.Schemas.Documents;

/// <summary>
/// The attributes and children that each element of a schema document allows (XSD 1.1 part 1, appendix A).
/// </summary>
/// <remarks>
/// An element that has several forms has a row for each, such as <c>element.local</c>; with the attribute <c>ref</c> it
/// takes its row <c>.ref</c>. An attribute is <c>name:type</c>, with <c>?</c> after the name if it is optional; the types
/// are those of <see cref="AttributeRule"/>. Children are steps in order, each some rows with <c>|</c> between them and
/// then <c>?</c> or <c>*</c> if need be. <c>/</c> separates alternative orders. Every row also allows the attribute
/// <c>id</c> and, unless it names <c>annotation</c> itself, one annotation as its first child.
/// </remarks>
internal static class SyntaxTable
{
    private const string Occurs = "minOccurs?:count maxOccurs?:limit";
    private const string Form = "qualified|unqualified";
    private const string Methods = "#all|extension|restriction";
    private const string Value = "default?:text fixed?:text";
    private const string XPathNamespace = "xpathDefaultNamespace?:token";
    private const string Local = $"form?:{Form} targetNamespace?:token";
    private const string Use = "use?:optional|prohibited|required";

    private const string Element =
        $"name:name type?:qname {Value} nillable?:boolean block?:{Methods}|substitution";

    private const string Wildcard =
        "namespace?:token notNamespace?:token notQName?:token processContents?:lax|skip|strict";

    private const string LocalType = "simpleType.local|complexType.local?";
    private const string ElementContent = $"{LocalType} alternative* unique|key|keyref*";
    private const string Attributes = "attribute.local|attributeGroup.ref* anyAttribute?";
    private const string Structure = $"openContent? group.ref|all|choice|sequence? {Attributes} assert*";
    private const string TypeContent = $"simpleContent / complexContent / {Structure}";
    private const string Particles = "element.local|group.ref|choice|sequence|any*";
    private const string AllParticles = "element.local|group.ref|any*";
    private const string Redefinable = "annotation|simpleType|complexType|group|attributeGroup";
    private const string TopLevel = $"{Redefinable}|element|attribute|notation*";

    private const string Facets = "minExclusive|minInclusive|maxExclusive|maxInclusive|totalDigits|fractionDigits|"
        + "length|minLength|maxLength|enumeration|whiteSpace|pattern|assertion|explicitTimezone*";

    private static readonly Dictionary<string, SyntaxRow> Rows = [];

    static SyntaxTable()
    {
        Add(
            "schema",
            $"targetNamespace?:uri version?:token finalDefault?:{Methods}|list|union defaultAttributes?:qname "
                + $"blockDefault?:{Methods}|substitution attributeFormDefault?:{Form} elementFormDefault?:{Form} "
                + XPathNamespace,
            $"annotation|include|import|redefine|override* defaultOpenContent? {TopLevel}");
        Add("include", "schemaLocation:token");
        Add("import", "namespace?:uri schemaLocation?:token");
        Add("redefine", "schemaLocation:token", $"{Redefinable}*");
        Add("override", "schemaLocation:token", TopLevel);
        Add("annotation", "", "appinfo|documentation*");
        Add("appinfo documentation", "source?:token");
        Add("notation", "name:name public?:token system?:token");

        Add("element", $"{Element} abstract?:boolean final?:{Methods} substitutionGroup?:qnames", ElementContent);
        Add("element.local", $"{Element} {Local} {Occurs}", ElementContent);
        Add("element.ref group.ref", $"ref:qname {Occurs}");
        Add("alternative", $"test?:text type?:qname {XPathNamespace}", LocalType);
        Add("unique key", "name:name", "selector field field*");
        Add("keyref", "name:name refer:qname", "selector field field*");
        Add("unique.ref key.ref keyref.ref attributeGroup.ref", "ref:qname");
        Add("selector field", $"xpath:token {XPathNamespace}");

        Add("attribute", $"name:name type?:qname {Value} inheritable?:boolean", "simpleType.local?");
        Add("attribute.local", $"name:name type?:qname {Value} inheritable?:boolean {Use} {Local}", "simpleType.local?");
        Add("attribute.ref", $"ref:qname {Value} inheritable?:boolean {Use}");
        Add("attributeGroup", "name:name", Attributes);

        Add(
            "complexType",
            $"name:name mixed?:boolean defaultAttributesApply?:boolean abstract?:boolean "
                + $"block?:{Methods} final?:{Methods}",
            TypeContent);
        Add("complexType.local", "mixed?:boolean defaultAttributesApply?:boolean", TypeContent);
        Add("simpleContent", "", "restriction.simple|extension.simple");
        Add("complexContent", "mixed?:boolean", "restriction.complex|extension.complex");
        Add("restriction.simple", "base:qname", $"simpleType.local? {Facets} {Attributes} assert*");
        Add("extension.simple", "base:qname", $"{Attributes} assert*");
        Add("restriction.complex extension.complex", "base:qname", Structure);
        Add("openContent", "mode?:none|interleave|suffix", "any.open?");
        Add("defaultOpenContent", "mode?:interleave|suffix appliesToEmpty?:boolean", "any.open");
        Add("assert assertion", $"test:text {XPathNamespace}");

        Add("group", "name:name", "all.named|choice.named|sequence.named");
        Add("all", Occurs, AllParticles);
        Add("all.named", "", AllParticles);
        Add("choice sequence", Occurs, Particles);
        Add("choice.named sequence.named", "", Particles);
        Add("any", $"{Wildcard} {Occurs}");
        Add("any.open anyAttribute", Wildcard);

        Add("simpleType", $"name:name final?:{Methods}|list|union", "restriction|list|union");
        Add("simpleType.local", "", "restriction|list|union");
        Add("restriction", "base?:qname", $"simpleType.local? {Facets}");
        Add("list", "itemType?:qname", "simpleType.local?");
        Add("union", "memberTypes?:qnames", "simpleType.local*");
        Add("minExclusive minInclusive maxExclusive maxInclusive", "value:text fixed?:boolean");
        Add("length minLength maxLength fractionDigits", "value:count fixed?:boolean");
        Add("totalDigits", "value:positive fixed?:boolean");
        Add("enumeration pattern", "value:text");
        Add("whiteSpace", "value:preserve|replace|collapse fixed?:boolean");
        Add("explicitTimezone", "value:optional|required|prohibited fixed?:boolean");
    }

    public static SyntaxRow? Find(string key) => Rows.GetValueOrDefault(key);

    private static void Add(string keys, string attributes, string children = "")
    {
        foreach (string key in keys.Split(' '))
            Rows.Add(key, new SyntaxRow(key, attributes, children));
    }
}
