namespace XPath.Core.Evaluation.Paths;

/// <summary>A chain of steps from the items of an expression or, without one, from the context item.</summary>
internal sealed class StepPath(Evaluator? start, Step chain, bool isSingle) : FeedingEvaluator
{
    public override Sequence Evaluate(in Context context) => isSingle ? First(context) : base.Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink)
    {
        Sequence origins = OriginsOf(context);
        if (!origins.IsMultiple)
            return origins.IsEmpty || chain.Feed(context, origins.Only, sink);
        foreach (Item origin in origins)
        {
            if (!chain.Feed(context, origin, sink))
                return false;
        }
        return true;
    }

    public override Item First(in Context context)
    {
        Sequence origins = OriginsOf(context);
        if (!origins.IsMultiple)
            return origins.IsEmpty ? default : chain.First(context, origins.Only);
        foreach (Item origin in origins)
        {
            if (chain.First(context, origin) is { IsPresent: true } found)
                return found;
        }
        return default;
    }

    public override bool Test(in Context context) => First(context).IsPresent;

    public override ReadOnlySpan<char> Text(in Context context) => First(context).Text;

    private Sequence OriginsOf(in Context context) => start is not null ? start.Evaluate(context)
        : context.HasFocus ? context.Value
        : throw Context.AbsentFocus(Location);
}
