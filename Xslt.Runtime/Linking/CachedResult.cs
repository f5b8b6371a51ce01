using XPath.Core.Model.Collections;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Linking;

/// <summary>
/// The body of a function that is evaluated once in a run for each list of arguments (XSLT 4.0 §10.3.7).
/// </summary>
/// <param name="body">Gives the result.</param>
/// <param name="arity">The number of arguments, which are the first slots of the frame.</param>
/// <param name="isNewEachTime">
/// True if each call must make its own nodes, so that only atomic results are kept. False if every result must be kept.
/// </param>
internal sealed class CachedResult(Evaluator body, int arity, bool? isNewEachTime) : Evaluator
{
    private const int MostEntriesLookedAt = 32;

    public override Sequence Evaluate(in Context context)
    {
        var results = context.Transformation.StateOf<ResultTable>(this);
        ReadOnlySpan<Sequence> arguments = context.Slots.AsSpan(0, arity);
        int hash = ResultTable.HashOf(arguments);
        return results.TryGet(arguments, hash, out Sequence result) ? result : Compute(context, results, hash);
    }

    /// <summary>A tail call may overwrite the arguments in the frame, so they are copied first.</summary>
    private Sequence Compute(in Context context, ResultTable results, int hash)
    {
        Span<Sequence> arguments = [default, default, default, default];
        arguments = arity <= arguments.Length ? arguments[..arity] : new Sequence[arity];
        context.Slots.AsSpan(0, arity).CopyTo(arguments);
        // A tree gets its place in the order when it is first asked for, as generate-id does.
        (long, long) before = (context.Run.Effects, Tree.LastOrder);
        Sequence result = body.Evaluate(context);
        bool isDropped = isNewEachTime != false && results.PassesOver() && (context.Run.Effects, Tree.LastOrder) == before
            && IsSameAgain(result, arguments, levels: 2);
        if (!isDropped && (isNewEachTime != true || AtomicType.AnyAtomic.Star.Matches(result)))
            results.Add(arguments, hash, result);
        return result;
    }

    /// <summary>
    /// Whether it is plain that a result has nothing with a new identity, so that no one could tell it from that of
    /// another call. A node is not new if the first argument is in its tree.
    /// </summary>
    private static bool IsSameAgain(Sequence value, ReadOnlySpan<Sequence> arguments, int levels)
    {
        Item item = value.Only;
        if (item.IsAbsent || item.IsAtomic || item.IsNode)
            return !item.IsNode || (arguments is [var first, ..] && first.Only.Reference == item.Reference);
        if (item.Kind != ItemKind.Map || levels == 0 || item.AsMap.Count > MostEntriesLookedAt)
            return false;
        foreach (MapEntry entry in item.AsMap)
        {
            if (!IsSameAgain(entry.Value, arguments, levels - 1))
                return false;
        }
        return true;
    }
}
