using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Types;

namespace XPath.Core.Functions.Names;

/// <summary>The functions on QNames (F&amp;O 4.0 §10) and on the namespaces of an element.</summary>
internal static class QNameFunctions
{
    private const string Prefix = "(xs:NCName | enum(''))";

    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:QName($uri as xs:string?, $qname as xs:string) as xs:QName", call =>
            Make(call.String(0), call.String(1)));
        library.Add("fn:parse-QName($value as xs:string?) as xs:QName?", call =>
            call.OptionalString(0) is { } text ? Parse(text, call.Static.Namespaces) : null);
        library.Add("fn:resolve-QName($value as xs:string?, $element as element()) as xs:QName?", call =>
            call.OptionalString(0) is { } text ? Resolve(text, call.Node(1).Scope) : null).Inspects();
        library.Add("fn:prefix-from-QName($value as xs:QName?) as xs:NCName?", call =>
            NameOf(call) is { Prefix.Length: > 0 } name ? Item.Of(AtomicType.NCName, name.Prefix) : Item.Absent);
        library.Add("fn:local-name-from-QName($value as xs:QName?) as xs:NCName?", call =>
            NameOf(call) is { } name ? Item.Of(AtomicType.NCName, name.Local) : Item.Absent);
        library.Add("fn:namespace-uri-from-QName($value as xs:QName?) as xs:anyURI?", call =>
            Item.AnyUri(NameOf(call)?.Namespace));
        library.Add("fn:expanded-QName($value as xs:QName?) as xs:string?", call => NameOf(call)?.Expanded);
        library.Add($"fn:in-scope-namespaces($element as element()) as map({Prefix}, xs:anyURI)", InScopeNamespaces)
            .Inspects();
        library.Add("fn:in-scope-prefixes($element as element()) as xs:string*", call =>
            Sequence.Of(Array.ConvertAll(Bindings(call), binding => PrefixItem(binding.Prefix)))).Inspects();
        library.Add($"fn:namespace-uri-for-prefix($value as {Prefix}?, $element as element()) as xs:anyURI?", call =>
            Item.AnyUri(call.Node(1).Scope.Lookup(PrefixArgument(call)))).Inspects();
    }

    private static QName? NameOf(Call call) => call.Item(0) is { IsPresent: true } name ? name.AsQName : null;

    private static QName Make(string uri, string lexical)
    {
        EQName name = Split(lexical);
        return uri.Length > 0 || name.Prefix.Length == 0
            ? QName.Of(name.Prefix, uri, name.Local)
            : throw ErrorCode.FOCA0002.Error($"The name {lexical} has a prefix, so it must have a namespace");
    }

    private static QName Parse(string text, NamespaceScope namespaces) =>
        (EQName.Parse(text) ?? throw Invalid(text, "an EQName")).Resolve(namespaces) ?? throw Unbound(text);

    private static QName Resolve(string lexical, NamespaceScope namespaces) =>
        Split(lexical).Resolve(namespaces, namespaces.DefaultNamespace) ?? throw Unbound(lexical);

    private static EQName Split(string lexical) =>
        EQName.Parse(lexical) is { Uri: null } name ? name : throw Invalid(lexical, "a lexical QName");

    private static ProcessingException Invalid(string text, string expected) =>
        ErrorCode.FOCA0002.Error($"{StringValues.Quote(text)} is not {expected}");

    private static ProcessingException Unbound(string name) =>
        ErrorCode.FONS0004.Error($"The prefix of {StringValues.Quote(name)} is not declared");

    private static NamespaceBinding[] Bindings(Call call) =>
        [new("xml", Namespaces.Xml), .. call.Node(0).Scope.Bindings];

    private static Item PrefixItem(string prefix) => prefix.Length == 0 ? prefix : Item.Of(AtomicType.NCName, prefix);

    private static Sequence InScopeNamespaces(Call call)
    {
        var namespaces = new MapBuilder();
        foreach ((string prefix, string uri) in Bindings(call))
            namespaces.Set(PrefixItem(prefix), Item.AnyUri(uri));
        return namespaces.Build();
    }

    /// <summary>XPath 3.1 took any string, and found no namespace for one that is no prefix.</summary>
    private static string PrefixArgument(Call call) => call.Static.KeepsEarlierResults
        ? Atomization.AtomizeOptional(call.Uncoerced(0).Evaluate(call.Context)).StringValue
        : call.String(0);
}
