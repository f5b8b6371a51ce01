using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Functions;

/// <summary>The functions that read the current merge group and key (XSLT 4.0 §15.5).</summary>
internal static class MergeFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:current-merge-group($source as xs:string? := ()) as item()*",
            call => GroupOf(call, ErrorCode.XTDE3480).ItemsOf(call.OptionalString(0)),
            Dependencies.HostState);
        library.Add(
            "fn:current-merge-key-array() as array(xs:anyAtomicType*)",
            call => ArrayItem.Of(GroupOf(call, ErrorCode.XTDE3510).Key),
            Dependencies.HostState);
        library.Add(
            "fn:current-merge-key() as xs:anyAtomicType*",
            call => GroupOf(call, ErrorCode.XTDE3510).Key.Aggregate((all, next) => all.Concat(next)),
            Dependencies.HostState);
    }

    /// <summary>Every invocation makes the group absent, so only code within <c>xsl:merge-action</c> sees it.</summary>
    private static MergeGroup GroupOf(Call call, ErrorCode absent) =>
        call.Static is XsltContext { IsInMergeAction: true } && call.Context.Xslt.MergeGroup is { } group
            ? group
            : throw absent.Error("There is a current merge group and key only directly within xsl:merge-action");
}
