using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Functions;

/// <summary>The functions that read and copy accumulator values (XSLT 4.0 §19.6, §19.7, §20.3, §20.4).</summary>
internal static class AccumulatorFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:accumulator-before($name as (xs:string | xs:QName)) as item()*",
            call => ValueOf(call, isAfter: false),
            Dependencies.ContextValue).InspectsFocus();
        library.Add(
            "fn:accumulator-after($name as (xs:string | xs:QName)) as item()*",
            call => ValueOf(call, isAfter: true),
            Dependencies.ContextValue).InspectsFocus();
        library.AddFeed(
            "fn:copy-of($input as item()* := .) as item()*",
            (call, sink) => Copy(call, sink, takesSnapshots: false),
            Dependencies.NewIdentity).Absorbs();
        library.AddFeed(
            "fn:snapshot($input as item()* := .) as item()*",
            (call, sink) => Copy(call, sink, takesSnapshots: true),
            Dependencies.NewIdentity).Absorbs();
    }

    private static bool Copy(Call call, ItemSink sink, bool takesSnapshots) => call.Feed(
        0, new CopyingSink(call.Context.Transformation, Linkage.Of(call), sink) { TakesSnapshots = takesSnapshots });

    private static Sequence ValueOf(Call call, bool isAfter)
    {
        Accumulator accumulator = call.Prepare(Find, 0);
        if (!call.Context.HasFocus)
            throw ErrorCode.XTDE3350.Error("An accumulator has values at nodes, but there is no context item here");

        Sequence focus = call.Context.Value;
        return focus.Only is { IsNode: true, AsNode: { Kind: not (NodeKind.Attribute or NodeKind.Namespace) } node }
            ? accumulator.ValueAt(call.Context.Transformation, node, isAfter)
            : throw ErrorCode.XTTE3360.Error($"An accumulator has no value at {focus}");
    }

    private static Accumulator Find(Call call)
    {
        QName name = call.Name(0, ErrorCode.XTDE3340);
        Linkage linkage = Linkage.Of(call);
        return linkage.Link(linkage.Package.Accumulators.GetValueOrDefault(name)
            ?? throw ErrorCode.XTDE3340.Error($"No xsl:accumulator is named {name}"));
    }
}
