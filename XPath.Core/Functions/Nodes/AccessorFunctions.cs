using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Syntax;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Functions.Nodes;

/// <summary>The functions that give a property of a node (F&amp;O 4.0 §12.1, §12.2).</summary>
internal static class AccessorFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.AddText("fn:string($value as item()? := .) as xs:string", call => call.Item(0).Text).Absorbs();
        library.AddExpansion("fn:data($input as item()* := .) as xs:anyAtomicType*", (arguments, _) =>
            Coercions.To(arguments[0], AtomicType.AnyAtomic.Star, "the argument of fn:data()"));

        library.Add("fn:node-name($node as node()? := .) as xs:QName?", call => NameOf(call)).Inspects();
        library.Add("fn:name($node as node()? := .) as xs:string", call => NameOf(call)?.Lexical ?? "").Inspects();
        library.Add("fn:local-name($node as node()? := .) as xs:string", call => NameOf(call)?.Local ?? "").Inspects();
        library.Add(
            "fn:namespace-uri($node as node()? := .) as xs:anyURI", call => Item.AnyUri(NameOf(call)?.Namespace ?? ""))
            .Inspects();

        library.Add("fn:nilled($node as node()? := .) as xs:boolean?", call =>
            call.Node(0) is { Exists: true, Kind: NodeKind.Element } element ? element.IsNilled : Sequence.Empty)
            .Inspects();
        library.Add("fn:base-uri($node as node()? := .) as xs:anyURI?", call =>
            Item.AnyUri(call.Node(0) is { Exists: true } node ? node.BaseUri : null)).Inspects();
        library.Add("fn:document-uri($node as node()? := .) as xs:anyURI?", DocumentUri).Inspects();
        library.Add("fn:location($node as node()? := .) as fn:location-record?", Locate).Inspects();
        library.AddBoolean("fn:lang($language as xs:string?, $node as node() := .) as xs:boolean", HasLanguage)
            .Inspects();
    }

    public static Item Describe(string? uri, Location? location) => StandardRecords.Get("location-record")
        .Create(Item.AnyUri(uri), default, Ordinal(location?.Line), Ordinal(location?.Column));

    private static QName? NameOf(Call call) => call.Node(0) is { Exists: true } node ? node.Name : null;

    private static Sequence DocumentUri(Call call) => call.Node(0) is { Exists: true, Kind: NodeKind.Document } node
        ? Item.AnyUri(node.Tree.Details?.DocumentUri)
        : Sequence.Empty;

    private static Sequence Locate(Call call)
    {
        if (call.Node(0) is not { Exists: true } node)
            return Sequence.Empty;
        Location? location = node.Location;
        string? uri = location?.Module ?? node.Tree.Details?.DocumentUri;
        return location is null && uri is null
            ? Sequence.Empty
            : Describe(uri, location);
    }

    private static Item Ordinal(int? number) =>
        number > 0 ? ((Item)number.Value).Relabel(AtomicType.PositiveInteger) : default;

    private static bool HasLanguage(Call call)
    {
        ReadOnlySpan<char> wanted = call.Text(0);
        foreach (Node node in call.Node(1).Along(Axis.AncestorOrSelf))
        {
            if (node.AttributeValue(XmlNames.Lang) is { } language)
            {
                return language.AsSpan().StartsWith(wanted, StringComparison.OrdinalIgnoreCase)
                    && (language.Length == wanted.Length || language[wanted.Length] == '-');
            }
        }
        return false;
    }
}
