namespace XPath.Core.Evaluation.Paths;

/// <summary>A chain of steps from the items of an expression or, without one, from the context item.</summary>
/// <param name="start">Gives the origins.</param>
/// <param name="chain">The steps.</param>
/// <param name="isSingle">Whether it selects one node at most.</param>
/// <param name="stopsEarly">
/// Whether the origins are worth finding one by one, for a consumer that may not need them all.
/// </param>
internal sealed class StepPath(Evaluator? start, Step chain, bool isSingle, bool stopsEarly = false) : FeedingEvaluator
{
    /// <summary>Whether its value is a list that it fills, which a loop can as well fill and keep for itself.</summary>
    public bool FillsList => !isSingle;

    public override Sequence Evaluate(in Context context) => isSingle ? First(context) : base.Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink)
    {
        if (stopsEarly && sink.MayStop && !start!.IsAtHand(context))
            return start.Feed(context, new Origins(chain, context, sink));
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
        if (stopsEarly && !start!.IsAtHand(context))
            return base.First(context);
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

    private sealed class Origins(Step chain, Context context, ItemSink sink) : ItemSink
    {
        public override bool MayStop => true;

        public override bool Accept(Item item) => chain.Feed(context, item, sink);
    }
}
