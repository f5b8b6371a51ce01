using static Xslt.Compiler.Syntax.Placement;

namespace Xslt.Compiler.Syntax;

/// <summary>
/// The elements of XSLT 4.0 (appendix C), in the notation that <see cref="ElementSyntax"/> describes.
/// </summary>
internal static class SyntaxTable
{
    /// <summary>The attributes that every element may have (§3.3).</summary>
    public const string Standard = "default-collation? default-mode? default-validation?:preserve|strip "
        + "exclude-result-prefixes? expand-text? extension-element-prefixes? schema-role? use-when? version? "
        + "xpath-default-namespace?";

    private const string Component = "component:template|function|attribute-set|variable|mode|item-type|record-type|*";
    private const string ContextItem = "as? use?:required|optional|absent";
    private const string Module = "id? version input-type-annotations?:preserve|strip|unspecified fixed-namespaces?";
    private const string Text = "select? separator? cdata?:{bool} disable-output-escaping?:bool";
    private const string Validation = "validation?:strict|lax|preserve|strip type?";
    private const string Visibility = "visibility?:public|private|final|abstract";

    private const string SortKey =
        "select? lang? order?:{ascending|descending} collation? case-order?:{upper-first|lower-first} data-type?";

    private const string Serialization =
        "method? allow-duplicate-names?:bool build-tree?:bool byte-order-mark?:bool canonical?:bool "
        + "cdata-section-elements? csv-header?:bool csv-quote-character? csv-separator? doctype-public? "
        + "doctype-system? encoding? escape-solidus?:bool escape-uri-attributes?:bool html-version? "
        + "include-content-type?:bool indent?:bool indent-attributes?:bool indent-unit? item-separator? "
        + "json-lines?:bool json-node-output-method? line-ending? media-type? normalization-form? "
        + "omit-xml-declaration?:bool parameter-document? standalone? suppress-indentation? "
        + "undeclare-prefixes?:bool use-character-maps?";

    private static readonly string SerializationTemplates =
        Serialization.Replace(":bool", ":{bool}", StringComparison.Ordinal);

    private static readonly ElementSyntax[] Rows =
    [
        new("accept", Part, $"{Component} names visibility:public|private|final|abstract|hidden"),
        new("accumulator", Declaration, "name initial-value as? streamable?:bool", "accumulator-rule+"),
        new("accumulator-rule", Part, "match phase?:start|end select? capture?:bool", "#"),
        new(
            "analyze-string",
            Instruction,
            "select regex? flags? compiled-regex?",
            "matching-substring? non-matching-substring? fallback*"),
        new("apply-imports", Instruction, "", "with-param*"),
        new("apply-templates", Instruction, "select? mode? separator?", "sort|with-param*"),
        new("array", Instruction, "for-each? select?", "#"),
        new("array-member", Instruction, "select?", "#"),
        new("assert", Instruction, "test select? error-code?", "#"),
        new("attribute", Instruction, $"name namespace? select? separator? {Validation}", "#"),
        new("attribute-set", Declaration, $"name use-attribute-sets? {Visibility} streamable?:bool", "attribute*"),
        new("break", Instruction, "select?", "#"),
        new("call-template", Instruction, "name", "with-param*"),
        new("catch", Part, "errors? select?", "#"),
        new("character-map", Declaration, "name use-character-maps?", "output-character*"),
        new("choose", Instruction, "", "when+ otherwise?"),
        new("comment", Instruction, "select?", "#"),
        new("context-item", Part, ContextItem),
        new(
            "copy",
            Instruction,
            $"select? copy-namespaces?:bool inherit-namespaces?:bool use-attribute-sets? {Validation}",
            "#"),
        new("copy-of", Instruction, $"select copy-accumulators?:bool copy-namespaces?:bool {Validation}"),
        new(
            "decimal-format",
            Declaration,
            "name? decimal-separator? grouping-separator? infinity? minus-sign? exponent-separator? NaN? percent? "
            + "per-mille? zero-digit? digit? pattern-separator?"),
        new("document", Instruction, Validation, "#"),
        new("element", Instruction, $"name namespace? inherit-namespaces?:bool use-attribute-sets? {Validation}", "#"),
        new(
            "evaluate",
            Instruction,
            "xpath as? base-uri? with-params? context-item? namespace-context? schema-aware?:{bool} "
            + "trusted?:{bool}",
            "with-param|fallback*"),
        new("expose", Declaration, $"{Component} names visibility:public|private|final|abstract"),
        new("fallback", Instruction, "", "#"),
        new("field", Part, "name as? default?"),
        new("for-each", Instruction, "select separator?", "sort* #"),
        new(
            "for-each-group",
            Instruction,
            "select group-by? group-adjacent? group-starting-with? group-ending-with? split-when? merge-when? "
            + "composite?:bool collation?",
            "sort* #"),
        new("fork", Instruction, "", "fallback* for-each-group? sequence|fallback*"),
        new(
            "function",
            Declaration,
            $"name as? {Visibility} streamability? override-extension-function?:bool override?:bool "
            + "new-each-time?:yes|true|1|no|false|0|maybe cache?:bool",
            "param* #"),
        new("global-context-item", Declaration, ContextItem),
        new("if", Instruction, "test then? else?", "#"),
        new("import", Declaration, "href"),
        new("import-schema", Declaration, "role? namespace? schema-location?", "any"),
        new("include", Declaration, "href"),
        new("item-type", Declaration, "name as? visibility?:private|public"),
        new("iterate", Instruction, "select", "param* on-completion? #"),
        new("key", Declaration, "name match use? composite?:bool collation?", "#"),
        new("map", Instruction, "select? duplicates?", "#"),
        new("map-entry", Instruction, "key select?", "#"),
        new("matching-substring", Part, "select?", "#"),
        new("merge", Instruction, "", "merge-source+ merge-action fallback*"),
        new("merge-action", Part, "", "#"),
        new("merge-key", Part, SortKey, "#"),
        new(
            "merge-source",
            Part,
            "name? for-each-item? for-each-source? select streamable?:bool use-accumulators? "
            + $"sort-before-merge?:bool {Validation}",
            "merge-key+"),
        new("message", Instruction, "select? terminate?:{bool} error-code?", "#"),
        new(
            "mode",
            Declaration,
            "name? as? streamable?:bool use-accumulators? "
            + "on-no-match?:deep-copy|shallow-copy|shallow-copy-all|deep-skip|shallow-skip|text-only-copy|fail "
            + "on-multiple-match?:use-last|fail warning-on-no-match?:bool warning-on-multiple-match?:bool "
            + "typed? copy-namespaces?:bool "
            + "visibility?:public|private|final",
            "template*"),
        new("namespace", Instruction, "name select?", "#"),
        new("namespace-alias", Declaration, "stylesheet-prefix result-prefix"),
        new("next-iteration", Instruction, "", "with-param*"),
        new("next-match", Instruction, "", "with-param|fallback*"),
        new("non-matching-substring", Part, "select?", "#"),
        new("note", Part, "", "any"),
        new(
            "number",
            Instruction,
            "value? select? level?:single|multiple|any count? from? format? lang? "
            + "letter-value?:{alphabetic|traditional} ordinal? start-at? grouping-separator? grouping-size?"),
        new("on-completion", Part, "select?", "#"),
        new("on-empty", Instruction, "select?", "#"),
        new("on-non-empty", Instruction, "select?", "#"),
        new("otherwise", Part, "select?", "#"),
        new("output", Declaration, $"name? {Serialization}"),
        new("output-character", Part, "character string"),
        new("override", Part, "", "template|function|variable|param|attribute-set*"),
        new("package", Part, $"{Module} name? package-version? declared-modes?:bool"),
        new("package-location", Part, "href path-in-archive? archive-type? is-priority?:bool format?"),
        new("param", Declaration, "name select? as? required?:bool tunnel?:bool static?:bool", "#"),
        new("perform-sort", Instruction, "select?", "sort+ #"),
        new("preserve-space", Declaration, "elements"),
        new("processing-instruction", Instruction, "name select?", "#"),
        new("record-type", Declaration, "name constructor?:bool visibility?:private|public", "field*"),
        new(
            "result-document",
            Instruction,
            $"format? href? select? output-version? {Validation} {SerializationTemplates}",
            "#"),
        new("select", Instruction, "as?", "#"),
        new("sequence", Instruction, "select? as?", "#"),
        new("sort", Part, $"{SortKey} stable?:{{bool}}", "#"),
        new("source-document", Instruction, $"href streamable?:bool use-accumulators? {Validation}", "#"),
        new("strip-space", Declaration, "elements"),
        new("stylesheet", Part, $"{Module} main-module?"),
        new("switch", Instruction, "select", "when+ otherwise? fallback*"),
        new("template", Declaration, $"match? name? priority? mode? as? {Visibility}", "context-item? param* #"),
        new("text", Instruction, Text, "#"),
        new("transform", Part, $"{Module} main-module?"),
        new("try", Instruction, "select? rollback-output?:bool", "# catch catch|fallback*"),
        new("use-package", Declaration, "name package-version?", "package-location|accept|override|with-param*"),
        new("value-of", Instruction, Text, "#"),
        new("variable", Declaration | Instruction, $"name select? as? static?:bool {Visibility}", "#"),
        new("when", Part, "test select?", "#"),
        new("where-populated", Instruction, "", "#"),
        new("with-param", Part, "name select? as? tunnel?:bool", "#"),
    ];

    private static readonly Dictionary<string, ElementSyntax> ByName = Rows.ToDictionary(row => row.Name);

    /// <summary>A literal result element, whose attributes here are in the XSLT namespace (§11.1).</summary>
    public static ElementSyntax LiteralResultElement { get; } =
        new("", Instruction, $"inherit-namespaces?:bool use-attribute-sets? {Validation}", "#");

    public static IEnumerable<QName> Names => ByName.Keys.Select(local => QName.Of(Namespaces.Xslt, local));

    public static ElementSyntax? Find(string localName) => ByName.GetValueOrDefault(localName);
}
