using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Functions.Library;

namespace Xslt.Runtime.Functions;

/// <summary>XSLT 4.0 §20.5.2 and §20.5.3.</summary>
internal static class EntityFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:unparsed-entity-uri($entity-name as xs:string, $doc as node() := .) as xs:anyURI",
            call => Item.AnyUri(Find(call, ErrorCode.XTDE1370)?.SystemId ?? "")).Inspects();
        library.Add(
            "fn:unparsed-entity-public-id($entity-name as xs:string, $doc as node() := .) as xs:string",
            call => Find(call, ErrorCode.XTDE1380)?.PublicId ?? "").Inspects();
    }

    private static UnparsedEntity? Find(Call call, ErrorCode noDocument)
    {
        // XSLT 2.0 has no second argument, and one error for any context that gives no document.
        if (call.Static.KeepsEarlierResults && call.Uncoerced(1) is ContextValue && !call.Context.Value.Only.IsNode)
            throw noDocument.Error("An unparsed entity is looked up in a document, but there is no context node");
        Node root = call.Node(1).Root;
        return root.Kind == NodeKind.Document
            ? root.Tree.Details?.UnparsedEntities?.GetValueOrDefault(call.String(0))
            : throw noDocument.Error($"An unparsed entity is looked up in a document, but the root here is {root}");
    }
}
