using Xslt.Runtime.Components;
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
        var results = context.Transformation.StateOf<Dictionary<ArgumentList, Sequence>>(this);
        var arguments = new ArgumentList(context.Slots[..arity]);
        if (results.TryGetValue(arguments, out Sequence result))
            return result;
        result = body.Evaluate(context);
        if (!isProactive || AtomicType.AnyAtomic.Star.Matches(result))
            results[arguments] = result;
        return result;
    }

    /// <summary>Two lists are equal if their items are identical (F&amp;O 4.0 §1.9.5).</summary>
    private readonly record struct ArgumentList(Sequence[] Values)
    {
        public bool Equals(ArgumentList other)
        {
            for (int i = 0; i < Values.Length; i++)
            {
                if (!Identity.AreIdentical(Values[i], other.Values[i]))
                    return false;
            }
            return true;
        }

        public override int GetHashCode()
        {
            var hash = default(HashCode);
            foreach (Sequence value in Values)
            {
                foreach (Item item in value)
                    hash.Add(Identity.HashOf(item));
            }
            return hash.ToHashCode();
        }
    }
}
