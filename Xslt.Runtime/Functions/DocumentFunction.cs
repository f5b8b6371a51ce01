using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Syntax;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Functions;

/// <summary><c>fn:document</c> (XSLT 4.0 §20.1).</summary>
internal static class DocumentFunction
{
    public static void Declare(FunctionLibrary library) => library
        .Add("fn:document($uri-sequence as item()*, $options as (map(*) | node())? := ()) as node()*", Load)
        .Uses(Usage.Absorption, Usage.Inspection)
        .ReturnsSortedNodes();

    /// <summary>What a fragment identifier selects in a document. The only kind known is an element's ID.</summary>
    public static Node Select(Node document, UriReference uri)
    {
        if (uri.Fragment.Length <= 1)
            return document;
        string id = Uri.UnescapeDataString(uri.Fragment[1..]);
        return XmlCharacters.IsNCName(id)
            ? Identifiers.ElementWithId(document.Tree, id)
            : throw ErrorCode.XTDE1160.Error($"The fragment identifier of {uri} is not an ID");
    }

    private static Sequence Load(Call call)
    {
        (Sequence references, Item second) = (call.Value(0), call.Item(1));
        Options? options = second.Kind == ItemKind.Map && second.AsMap.Count > 0
            ? XmlOptions.OfXsltDocument.Read(second.AsMap)
            : null;
        string? givenBase = options?.String("base-uri");
        ItemList nodes = ItemList.Rent();
        foreach (Item item in references)
        {
            string? baseUri = second.IsNode ? second.AsNode.BaseUri
                : givenBase ?? (item.IsNode ? item.AsNode.BaseUri : call.Static.BaseUri);
            if (!item.IsNode && !item.IsStringLike)
                throw ErrorCode.XPTY0004.Error($"document() takes URIs and nodes that hold them, but is given {item}");
            Node node = options is null
                ? Recall(call, baseUri, item.StringValue)
                : Load(call, baseUri, item.StringValue, options);
            if (node.Exists)
                nodes.Add(node);
        }
        return DocumentOrder.Sort(nodes.Finish());
    }

    /// <summary>Stylesheets look things up in one document again and again, so its URI is resolved only once.</summary>
    private static Node Recall(Call call, string? baseUri, string reference)
    {
        var known = call.Context.Transformation.StateOf<Dictionary<(string?, string), Node>>(call.Site);
        if (!known.TryGetValue((baseUri, reference), out Node node))
            known[(baseUri, reference)] = node = Load(call, baseUri, reference, null);
        return node;
    }

    /// <summary>
    /// The principal module, stripped as a source is, if it has this base URI and cannot be read again.
    /// </summary>
    private static Node PrincipalModule(Call call, string? baseUri)
    {
        Package? package = (call.Static as XsltContext)?.Package;
        if (package is not { Document.Exists: true } || package.Document.BaseUri != baseUri)
            return Node.None;
        return call.Run.Documents.Remember(package, Stripped).Only.AsNode;

        Sequence Stripped() => new SourceSpace(package.ReadOptions).Strip((Sequence)package.Document);
    }

    private static Node Load(Call call, string? baseUri, string reference, Options? options)
    {
        UriReference uri = UriSyntax.Parse(XmlCharacters.Trim(reference), ErrorCode.FODC0005);
        if (uri is { Path: "", IsAbsolute: false } && PrincipalModule(call, baseUri) is { Exists: true } module)
            return Select(module, uri);
        if (baseUri is not null)
            uri = call.Static.ResolveUri(baseUri, uri);
        else if (!uri.IsAbsolute)
            throw ErrorCode.XTDE1162.Error($"There is no base URI to resolve {StringValues.Quote(reference)} against");
        string resource = (uri with { Fragment = "" }).ToString();
        ReadOptions usual = call.Run.ReadOptionsFor(call.Static);

        // document('') is the stylesheet module, which may use the entities that it was compiled with.
        if (resource == call.Static.BaseUri)
            usual = usual with { Trust = DocumentTrust.Full };
        try
        {
            return Select(DocumentFunctions.Load(call.Run, resource, usual, options, ContextFor(call, options)), uri);
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.FODC0002) && Recovers(call, error))
        {
            return Node.None;
        }
    }

    /// <summary>§20.1 lets a processor go on with no node.</summary>
    private static bool Recovers(Call call, ProcessingException error)
    {
        if (!call.Static.Tolerates(Tolerated.MissingDocuments))
        {
            error.Hint ??= $"To go on without it, use {ToleranceTable.LenientOption}";
            return false;
        }
        string warning = $"{error.Description}. document() gives no node";
        call.Run.Resources.Warn(Warning.MissingDocument, warning, error.Location ?? call.Site.Location);
        return true;
    }

    /// <summary>The static context, with the schema that the options choose.</summary>
    private static StaticContext ContextFor(Call call, Options? options)
    {
        if (options?.String("schema") is not { } role || call.Static is not XsltContext site)
            return call.Static;
        return role.Length == 0 || site.Contents.Schemas.ContainsKey(role)
            ? site with { SchemaRole = role }
            : throw ErrorCode.FODC0008.Error($"No xsl:import-schema has the role {role}");
    }
}
