using Xslt.Runtime.Components;
using Xslt.Runtime.Extensions;

namespace Xslt.Compiler.Streaming;

/// <summary>The streamability of function calls (Streaming §8.1, §12.9).</summary>
internal sealed class FunctionRules(Assessment assessment)
{
    public Streamability Of(CallExpr call, Surroundings around)
    {
        Streamability general = assessment.General(call, around, FocusUsed(call, around));
        if (FunctionComponent.CalledBy(call) is { } function)
        {
            int[] held = [.. call.Operands.Index().Where(IsHeld).Select(argument => argument.Index)];
            if (held.Length > 0 && function.Category is null)
                Assessment.CheckCallee(call, function.Body, around with { Focus = default }, held);
            return OfStylesheetFunction(call, function, general);
        }
        return (call.Function.Name.Namespace == Namespaces.Functions ? call.Function.Name.Local : null) switch
        {
            "last" when around.Focus.Posture is Posture.Striding or Posture.Crawling => throw Streamability.Error(
                call, $"last() is not known until the stream has been read. Use xsl:iterate, or {Assessment.UseACopy}"),
            "root" => PathRules.RootOf(general),
            "current-group" => CurrentGroup(call, around),
            "accumulator-before" or "accumulator-after" when general.Consumes =>
                throw Streamability.Error(call, "The name of an accumulator cannot come from the content of a node"),
            "accumulator-after" when around.Focus.HasContent => AccumulatorAfter(call, around),
            _ when general.Posture == Posture.Crawling && (!call.Type.AllowsMany || call.Is("outermost")) =>
                general with { Posture = Posture.Striding },
            _ => general,
        };
    }

    /// <summary>What a call does with the context node without being given it.</summary>
    private static Streamability FocusUsed(CallExpr call, Surroundings around)
    {
        if (!around.Focus.IsStreamed || !call.Function.Dependencies.HasFlag(Dependencies.ContextValue))
            return Streamability.Grounded;
        if (call.Function is not ExsltFunction function)
            return Assessment.Used(call, around.Focus, call.Function.FocusUsage);
        Assessment.CheckCallee(call, function.Template.Body, around);
        return Streamability.Grounded;
    }

    /// <summary>§12.9.4.</summary>
    private static Streamability CurrentGroup(CallExpr call, Surroundings around) => around.Group switch
    {
        { Population: { IsStreamed: false, Consumes: false } } => Streamability.Grounded,
        var (population, depth) when depth == around.Depth => population,
        null when !around.IsDeclared => Streamability.Grounded,
        _ => throw Streamability.Error(
            call, "A streamed group can be read only once, and only by the xsl:for-each-group that makes it"),
    };

    /// <summary>§12.9.1.</summary>
    private static Streamability AccumulatorAfter(CallExpr call, Surroundings around) =>
        around.IsAfterContent || around.Focus.Posture == Posture.Striding
            ? Streamability.Grounded with { Consumes = !around.IsAfterContent }
            : throw Streamability.Error(call, "The end of this node has not been read yet");

    private bool IsHeld((int Index, Expr Value) argument) => assessment[argument.Value] == Streamability.Held;

    private Streamability OfStylesheetFunction(CallExpr call, FunctionComponent function, Streamability general)
    {
        string? category = function.Category;
        Streamability first = category is null ? default : assessment[call.Operands[0]];
        if (!first.IsStreamed)
            return general;
        bool descends = category is "shallow-descent" or "deep-descent";
        bool mayNest = descends
            ? first.Posture != Posture.Striding
            : category == "absorbing" && first.Posture == Posture.Crawling;
        if (mayNest)
            throw Streamability.Error(call.Operands[0], $"{function.Name}() needs nodes that do not nest");
        if (category == "ascent" && general.Consumes)
            throw Streamability.Error(call.Operands[0], $"The argument of {function.Name}() must not read the stream");
        int kinds = Streamability.KindsOf(call.Type);
        return category switch
        {
            "absorbing" or "inspection" => general,
            _ when kinds == 0 => general.Spent with { Consumes = general.Consumes || (descends && first.HasContent) },
            "filter" => general,
            "ascent" => new Streamability(Posture.Climbing, Consumes: false, kinds),
            _ => new Streamability(
                category == "deep-descent" ? Posture.Crawling : Posture.Striding,
                first.Consumes || first.HasContent, kinds),
        };
    }
}
