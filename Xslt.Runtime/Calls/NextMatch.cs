using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Calls;

/// <summary><c>xsl:next-match</c> and <c>xsl:apply-imports</c> (§6.11).</summary>
internal sealed class NextMatch(
    bool onlyImports, bool passesArguments, WithParameters? arguments, WithParameters? tunnel) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        if (context.Xslt.Rule is not { } current || !context.HasFocus)
            throw ErrorCode.XTDE0560.Error("There is no current template rule here", Location);
        ParameterValues? values = ParameterValues.Merge(
            passesArguments ? current.Arguments : null, arguments?.Evaluate(context));
        Context focus = tunnel is null ? context : context.WithScope(tunnel.Tunnel(context));
        context.Xslt.Mode!.ApplyAfter(current.Rule, onlyImports, focus, values, output);
    }
}
