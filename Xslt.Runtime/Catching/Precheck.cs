namespace Xslt.Runtime.Catching;

/// <summary>
/// The first steps of some code whose errors are caught, run ahead of it so that they can fail without a throw. Each
/// leaves its value in a slot, where the code then reads it. A <see cref="PrecheckPlanner"/> finds them.
/// </summary>
internal abstract class Precheck
{
    /// <summary>The error that the code would raise in these steps, or null.</summary>
    public abstract ProcessingException? Run(in Context context);

    /// <summary>Runs some in order. Null if there are none.</summary>
    public static Precheck? Of(List<Precheck> checks) => checks switch
    {
        [] => null,
        [var only] => only,
        _ => new Series([.. checks]),
    };

    /// <summary>A cast, a division or a call of <c>fn:error</c>.</summary>
    public sealed class Attempt(IFallible step, int slot) : Precheck
    {
        public override ProcessingException? Run(in Context context)
        {
            context.Slots[slot] = step.Attempt(context, out ProcessingException? failure);
            return failure;
        }
    }

    /// <summary>A condition, and the first steps of the branch that it leads to.</summary>
    public sealed class Branch(Evaluator condition, int slot, Precheck? then, Precheck? otherwise) : Precheck
    {
        public override ProcessingException? Run(in Context context)
        {
            bool holds = condition.Test(context);
            context.Slots[slot] = holds;
            return (holds ? then : otherwise)?.Run(context);
        }
    }

    private sealed class Series(Precheck[] checks) : Precheck
    {
        public override ProcessingException? Run(in Context context)
        {
            foreach (Precheck check in checks)
            {
                if (check.Run(context) is { } failure)
                    return failure;
            }
            return null;
        }
    }
}
