using Xslt.Schemas.Components;

namespace Xslt.Schemas.Compiling;

/// <summary>Compiles <c>xs:any</c> and <c>xs:anyAttribute</c> (XSD 1.1 part 1 §3.10.2).</summary>
internal static class WildcardCompiler
{
    private const string NotQName = "notQName";

    public static Wildcard Compile(SchemaElement element, Definitions definitions)
    {
        (HashSet<string> namespaces, bool isNegated) = NamespacesOf(element);
        bool isForElements = element.Kind == "any";
        SymbolSpace space = isForElements ? SymbolSpace.Element : SymbolSpace.Attribute;
        List<string> excluded = [.. XmlCharacters.Tokens(element[NotQName] ?? "")];
        bool disallowsDefined = excluded.RemoveAll(token => token == "##defined") > 0;
        bool disallowsSiblings = isForElements && excluded.RemoveAll(token => token == "##definedSibling") > 0;
        Processing processing = element["processContents"] switch
        {
            "skip" => Processing.Skip,
            "lax" => Processing.Lax,
            _ => Processing.Strict,
        };
        var wildcard = new Wildcard(namespaces, isNegated, processing)
        {
            Disallowed = [.. excluded.Select(name => element.Resolve(name, NotQName))],
            Defined = disallowsDefined ? definitions.DefinedNames(space) : null,
            DisallowsSiblings = disallowsSiblings,
        };
        return wildcard.Disallowed.FirstOrDefault(name => !wildcard.AllowsNamespace(name.Namespace)) is { } stray
            ? throw element.Error($"The wildcard excludes {stray}, but does not allow its namespace", NotQName)
            : wildcard;
    }

    private static (HashSet<string> Namespaces, bool IsNegated) NamespacesOf(SchemaElement element) =>
        (element["namespace"], element["notNamespace"]) switch
        {
            (null or "##any", null) => ([], true),
            ("##other", null) => (["", element.Context.TargetNamespace], true),
            (_, null) => (Listed(element, "namespace"), false),
            (null, "") => throw element.Error("notNamespace needs at least one namespace", "notNamespace"),
            (null, _) => (Listed(element, "notNamespace"), true),
            _ => throw element.Error("A wildcard cannot have both namespace and notNamespace"),
        };

    private static HashSet<string> Listed(SchemaElement element, string attribute) =>
    [
        .. XmlCharacters.Tokens(element[attribute]!).Select(token => token switch
        {
            "##local" => "",
            "##targetNamespace" => element.Context.TargetNamespace,
            ['#', '#', ..] => throw element.Error(
                $"Found {token} in a list of namespaces, but expected a URI, ##local or ##targetNamespace", attribute),
            _ => token,
        }),
    ];
}
