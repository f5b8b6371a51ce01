namespace Tests.Resources;

/// <summary>Every way in which a stylesheet or a document can reach a resource.</summary>
internal static class Accesses
{
    private const string Xsl = "xmlns:xsl='http://www.w3.org/1999/XSL/Transform' version='4.0'";
    private const string Module = $"<xsl:transform {Xsl}>{Template}</xsl:transform>";
    private const string Template =
        "<xsl:template name='t' match='/' priority='-1' visibility='public'>reached</xsl:template>";
    private const string Package = $"<xsl:package name='urn:p' declared-modes='no' {Xsl}>{Template}</xsl:package>";
    private const string Call = "<xsl:call-template name='t'/>";
    private const string Xs = "xmlns:xs='http://www.w3.org/2001/XMLSchema'";
    private const string Schema = $"<xs:schema {Xs}><xs:element name='a' default='reached'/></xs:schema>";
    private const string Validated = "<a xsl:validation='strict'/>";
    private const string Entity = "<!DOCTYPE a [<!ENTITY e SYSTEM '#a.xml'>]><a>&e;</a>";
    private const string Declaration = "<!ENTITY e 'reached'>";
    private const string Include = "<xi:include xmlns:xi='http://www.w3.org/2001/XInclude'";
    private const string Hinted =
        "<a xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xsi:noNamespaceSchemaLocation='#a.xml'/>";

    private const string Parameters = """
        <serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization">
          <doctype-system value="reached"/>
        </serialization-parameters>
        """;

    /// <summary>EXPath File takes absolute URIs too.</summary>
    private const string File = "resolve-uri('#a.xml')";
    private const string Folder = "resolve-uri('#')";

    public static Dictionary<string, Access> All { get; } = new()
    {
        ["xsl:include"] = new(Call, Module) { Declarations = "<xsl:include href='#a.xml'/>" },
        ["xsl:import"] = new(Call, Module) { Declarations = "<xsl:import href='#a.xml'/>" },
        ["xsl:import from an archive"] =
            new(Call, Module) { Declarations = "<xsl:import href='jar:@a.xml!/entry'/>", IsZipped = true },
        ["xsl:package-location"] = new(Call, Package) { Declarations = UsePackage("") },
        ["xsl:package-location in an archive"] =
            new(Call, Package) { Declarations = UsePackage("path-in-archive='entry'"), IsZipped = true },
        ["fixed-namespaces"] = Value("namespace-uri-from-QName(xs:QName('p:a'))") with
        {
            Content = "<a xmlns:p='reached'/>",
            Attributes = "fixed-namespaces='xs #a.xml'",
        },
        ["xml-stylesheet"] = new("", Module) { Input = "<?xml-stylesheet href='#a.xml'?><a/>", IsAssociated = true },
        ["use-when"] = new("<a xsl:use-when=\"doc('#a.xml') = 'reached'\">reached</a>"),
        ["a static variable"] = Value("$v") with
        {
            Declarations = "<xsl:variable name='v' static='yes' select=\"unparsed-text('#a.xml')\"/>",
        },
        ["a shadow attribute"] = new("<xsl:value-of _select=\"'{doc('#a.xml')}'\"/>"),
        ["an entity of a module"] = new(Call, "reached")
        {
            Declarations = "<xsl:include href='other.xml'/>",
            Other = Entity.Replace("<a>&e;</a>", Module.Replace("reached", "&e;")),
        },
        ["xsl:import-schema"] =
            new(Validated, Schema) { Declarations = "<xsl:import-schema schema-location='#a.xml'/>" },
        ["xs:include"] = new(Validated, Schema)
        {
            Declarations =
                "<xsl:import-schema><xs:schema><xs:include schemaLocation='#a.xml'/></xs:schema></xsl:import-schema>",
        },
        ["xsd-validator"] =
            Value("xsd-validator({ 'schema-location': xs:anyURI('#a.xml') })(.)?typed-node") with { Content = Schema },
        ["parameter-document of xsl:output"] =
            new("<a/>", Parameters) { Declarations = "<xsl:output parameter-document='#a.xml'/>" },
        ["parameter-document of a result"] =
            new("<xsl:result-document parameter-document=\"{'#a.xml'}\"><a/></xsl:result-document>", Parameters),

        ["doc"] = Value("doc('#a.xml')"),
        ["doc as a function item"] = Value("function-lookup(xs:QName('fn:doc'), 1)('#a.xml')"),
        ["document"] = Value("document('#a.xml')"),
        ["document of a node"] = Value("document(a)") with { Input = "<a>#a.xml</a>" },
        ["collection"] = Value("collection('#')") with { IsLocal = true },
        ["uri-collection"] = Value("uri-collection('#') ! 'reached'") with { IsLocal = true },
        ["unparsed-text"] = Value("unparsed-text('#a.xml')"),
        ["unparsed-text-lines"] = Value("unparsed-text-lines('#a.xml')"),
        ["unparsed-binary"] = Value("bin:decode-string(unparsed-binary('#a.xml'))"),
        ["json-doc"] = Value("json-doc('#a.xml')") with { Content = "\"reached\"" },
        ["csv-doc"] = Value("csv-doc('#a.xml')?rows"),
        ["html-doc"] = Value("html-doc('#a.xml')"),
        ["doc-available"] = Question("doc-available('#a.xml')"),
        ["unparsed-text-available"] = Question("unparsed-text-available('#a.xml')"),
        ["stream-available"] = Question("stream-available('#a.xml')"),
        ["xsl:source-document"] = new(SourceDocument("no")),
        ["xsl:source-document, streamed"] = new(SourceDocument("yes")),
        ["xsl:merge-source"] = new(Merge("no")),
        ["xsl:merge-source, streamed"] = new(Merge("yes")),
        ["a trusted entity"] = Value("doc('other.xml', { 'trusted': true() })") with { Other = Entity },
        ["a trusted entity of a string"] = Value("parse-xml(a, { 'trusted': true() })") with
        {
            Input = $"<a><![CDATA[{Entity}]]></a>",
        },
        ["dyn:evaluate"] = Value("Q{http://exslt.org/dynamic}evaluate('doc(''#a.xml'')')"),
        ["xsl:evaluate"] = new(Evaluate("yes")),
        ["transform's stylesheet"] =
            Transform("'stylesheet-location': '#a.xml', 'source-node': .") with { Content = Module },
        ["transform's package"] =
            Transform("'package-location': '#a.xml', 'source-node': .") with { Content = Package },
        ["transform's source"] = Transform("'stylesheet-node': ., 'source-location': '#a.xml'") with
        {
            Input = $"<xsl:transform {Xsl}/>",
        },
        ["transform's own reading"] = Inner(isTrusted: true),
        ["untrusted xsl:evaluate"] = new(Evaluate("no")) { Use = Use.ReadingForUntrustedCode },
        ["untrusted transform"] = Inner(isTrusted: false) with { Use = Use.ReadingForUntrustedCode },

        ["an entity"] = FromInput(Entity),
        ["a DTD"] = FromInput("<!DOCTYPE a SYSTEM '#a.xml'><a>&e;</a>") with { Content = Declaration },
        ["a parameter entity"] =
            FromInput("<!DOCTYPE a [<!ENTITY % p SYSTEM '#a.xml'>%p;]><a>&e;</a>") with { Content = Declaration },
        ["an entity of a streamed source"] = FromInput(Entity) with { Declarations = "<xsl:mode streamable='yes'/>" },
        ["an entity of doc"] = FromInput("<a/>", "doc('other.xml')") with { Other = Entity },
        ["xi:include"] = FromInput($"<a>{Include} href='#a.xml'/></a>"),
        ["xi:include of text"] = FromInput($"<a>{Include} href='#a.xml' parse='text'/></a>"),
        ["xi:include under xml:base"] = FromInput($"<a xml:base='#'>{Include} href='a.xml'/></a>"),
        ["xsi:schemaLocation"] = FromInput(Hinted) with
        {
            Instructions = Value("xsd-validator({ 'use-xsi-schema-location': true() })(.)?typed-node").Instructions,
            Content = Schema,
        },

        ["file:read-text"] = Reading($"file:read-text({File})"),
        ["file:read-text-lines"] = Reading($"file:read-text-lines({File})"),
        ["file:read-binary"] = Reading($"file:read-binary({File})"),
        ["file:exists"] = Reading($"file:exists({File})"),
        ["file:is-file"] = Reading($"file:is-file({File})"),
        ["file:is-dir"] = Reading($"file:is-dir({File})"),
        ["file:size"] = Reading($"file:size({File})"),
        ["file:last-modified"] = Reading($"file:last-modified({File})"),
        ["file:path-to-native"] = Reading($"file:path-to-native({File})"),
        ["file:copy from"] = Reading($"file:copy({File}, resolve-uri('copy'))"),
        ["file:list"] = Reading($"file:list({Folder})") with { IsOfFolder = true },
        ["file:children"] = Reading($"file:children({Folder})") with { IsOfFolder = true },
        ["file:descendants"] = Reading($"file:descendants({Folder})") with { IsOfFolder = true },

        ["xsl:result-document"] = Writer("<xsl:result-document href='#a.xml'><b/></xsl:result-document>"),
        ["exsl:document"] = Writer("<exsl:document href='#a.xml'><b/></exsl:document>") with
        {
            Attributes = "xmlns:exsl='http://exslt.org/common' extension-element-prefixes='exsl'",
        },
        ["file:write"] = Writing($"file:write({File}, 'b')"),
        ["file:write-text"] = Writing($"file:write-text({File}, 'b')"),
        ["file:write-text-lines"] = Writing($"file:write-text-lines({File}, 'b')"),
        ["file:write-binary"] = Writing($"file:write-binary({File}, bin:hex('62'))"),
        ["file:append"] = Writing($"file:append({File}, 'b')"),
        ["file:append-text"] = Writing($"file:append-text({File}, 'b')"),
        ["file:append-text-lines"] = Writing($"file:append-text-lines({File}, 'b')"),
        ["file:append-binary"] = Writing($"file:append-binary({File}, bin:hex('62'))"),
        ["file:copy to"] = Writing($"file:copy(resolve-uri('other.xml'), {File})") with { StartsFromOther = true },
        ["file:move to"] = Writing($"file:move(resolve-uri('other.xml'), {File})") with { StartsFromOther = true },
        ["file:move from"] = Writing($"file:move({File}, resolve-uri('copy'))"),
        ["file:delete"] = Writing($"file:delete({File})"),
        ["file:create-dir"] = Writing($"file:create-dir({Folder} || 'new')") with { IsOfFolder = true },
        ["file:create-temp-dir"] = Writing($"file:create-temp-dir((), (), {Folder})") with { IsOfFolder = true },
        ["file:create-temp-file"] = Writing($"file:create-temp-file((), (), {Folder})") with { IsOfFolder = true },
    };

    private static Access Value(string expression) => new($"<xsl:value-of select=\"{expression}\"/>");

    private static Access Question(string test) => Value($"'reached'[{test}]") with { IsSilent = true };

    private static Access FromInput(string input, string expression = ".") =>
        Value(expression) with { Use = Use.ReadingForUntrustedInput, Input = input };

    private static Access Reading(string expression) => Value($"{expression}, 'reached'") with { IsLocal = true };

    private static Access Writing(string expression) => Writer(Value(expression).Instructions);

    private static Access Writer(string instructions) => new(instructions) { Use = Use.Writing, IsLocal = true };

    private static Access Transform(string options, bool isTrusted = true) =>
        Value($"transform({{ {options}, 'trusted': {(isTrusted ? "true" : "false")}() }})?*");

    private static Access Inner(bool isTrusted) => Transform("'stylesheet-node': ., 'source-node': .", isTrusted) with
    {
        Input = $"<a {Xsl.Replace("version", "xsl:version")}>{Value("doc('#a.xml')").Instructions}</a>",
    };

    private static string Evaluate(string trusted) =>
        $"<xsl:evaluate xpath=\"'doc(''#a.xml'')'\" trusted='{trusted}'/>";

    private static string UsePackage(string attributes) =>
        $"<xsl:use-package name='urn:p'><xsl:package-location href='#a.xml' {attributes}/></xsl:use-package>";

    private static string SourceDocument(string streamable) =>
        $"<xsl:source-document href='#a.xml' streamable='{streamable}'><xsl:copy-of select='.'/></xsl:source-document>";

    private static string Merge(string streamable) => $"""
        <xsl:merge>
          <xsl:merge-source for-each-source="'#a.xml'" select="a" streamable="{streamable}">
            <xsl:merge-key select="1"/>
          </xsl:merge-source>
          <xsl:merge-action><xsl:copy-of select="current-merge-group()"/></xsl:merge-action>
        </xsl:merge>
        """;
}
