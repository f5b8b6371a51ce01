using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Linking;

/// <summary>
/// The body of a function that is evaluated once in a run for each list of arguments (XSLT 4.0 §10.3.7).
/// </summary>
/// <param name="body">Gives the result.</param>
/// <param name="arity">The number of arguments, which are the first slots of the frame.</param>
/// <param name="isProactive">Whether each call must make its own nodes, so that only atomic results are kept.</param>
internal sealed class CachedResult(Evaluator body, int arity, bool isProactive) : Evaluator
{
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
        Sequence result = body.Evaluate(context);
        if (!isProactive || AtomicType.AnyAtomic.Star.Matches(result))
            results.Add(arguments, hash, result);
        return result;
    }
}
