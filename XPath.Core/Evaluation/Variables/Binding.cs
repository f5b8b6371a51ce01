using XPath.Core.Rewriting;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Evaluation.Variables;

/// <summary>
/// The ways to give a variable or parameter its value. An error in the value is raised only if the variable is read,
/// whatever rewrites are on. A value that is sure to be read is simply computed. Any other is <em>deferred</em> if it
/// may be costly, and otherwise <em>held</em>: computed in its place, with an error kept for later. A value that may
/// write a message is never deferred, as the message would come late or not at all.
/// </summary>
internal sealed class Binding
{
    private readonly Evaluator _value;

    /// <summary>Makes an evaluator for a value that may not be read. Null if that needs nothing.</summary>
    private readonly Func<Evaluator, Evaluator>? _ifUnsure;
    private readonly bool _comesInParts;

    private Binding(Evaluator value, Func<Evaluator, Evaluator>? ifUnsure = null, bool comesInParts = false) =>
        (_value, _ifUnsure, _comesInParts) = (value, ifUnsure, comesInParts);

    /// <summary>Whether it costs less where the value is only atomized.</summary>
    public bool HasAtomizedForm => _value.ForAtomizing != _value;

    /// <summary>A value that is computed at once, whether or not it is read.</summary>
    public static Binding Eager(Evaluator value) => new(value);

    /// <summary>The evaluator for a variable whose uses are known. It may give a <see cref="Pending"/>.</summary>
    public static Evaluator Build(Expr value, Variable variable, EvaluatorFactory factory) =>
        (variable.Demand == Demand.Whole ? Eager(factory.Build(value)) : Of(value, factory, callsAhead: 0))
        .For(variable.Demand, variable is { IsOnlyAtomized: true, PassedTo: [] });

    /// <summary>The binding for an argument of a template.</summary>
    public static Binding OfArgument(Expr value, EvaluatorFactory factory) => Of(value, factory, callsAhead: 1);

    /// <summary>Whether an evaluator from <see cref="For"/> may give a value that needs the frame later.</summary>
    public static bool Defers(Evaluator value) => value is Deferring or PassedVariable { MayBeDeferred: true };

    /// <summary>The evaluator for some uses. It may give a <see cref="Pending"/>.</summary>
    public Evaluator For(Demand demand, bool isOnlyAtomized = false)
    {
        Evaluator value = isOnlyAtomized ? _value.ForAtomizing : _value;
        bool isUnsure = demand == Demand.None || (demand == Demand.Part && _comesInParts);
        return isUnsure && _ifUnsure is not null ? _ifUnsure(value) : value;
    }

    private static Binding Of(Expr expr, EvaluatorFactory factory, int callsAhead)
    {
        if (expr is LiteralExpr)
            return new(factory.Build(expr));
        if (expr is VariableExpr reference)
            return new(new PassedVariable(factory.SlotOf(reference.Variable), factory.MayBeDeferred(reference.Variable)));
        Evaluator built = factory.Build(expr);
        if (!factory.Rewrites.HasFlag(Rewrites.DeferredVariables) || Costs.IsSmall(expr) || !Effects.AreAbsent(expr))
            return new(built, value => new Holding(value, callsAhead));

        var deferral = new Deferral(
            built,
            [.. expr.FreeVariables().Select(factory.SlotOf)],
            factory.FrameSize,
            Costs.CanResume(expr),
            expr.DependsOn(Dependencies.HostState));
        bool mayBeSmall = Costs.IsSmallGivenShortValues(expr);
        return new(
            built,
            value => new Deferring(
                deferral with { Value = value }, callsAhead, mayBeSmall ? new Holding(value, callsAhead) : null),
            deferral.CanResume && Costs.GoesFar(expr));
    }

    /// <summary>With <paramref name="held"/>, it defers only a value that reads something long.</summary>
    private sealed class Deferring(Deferral deferral, int callsAhead, Holding? held) : Evaluator
    {
        private const int ShortText = 256;

        public override Sequence Evaluate(in Context context) => held is not null && ReadsShortValues(context.Slots)
            ? held.Evaluate(context)
            : new Pending(deferral, context, context.Depth + callsAhead);

        private bool ReadsShortValues(Sequence[] frame)
        {
            foreach (int slot in deferral.Reads)
            {
                Item item = frame[slot].Only;
                if (!item.IsDouble && !item.IsLong && !(item.Holds<string>() && item.Text.Length <= ShortText))
                    return false;
            }
            return true;
        }
    }

    /// <summary>
    /// Once there has been an effect, such as a message that terminates, an error is raised in its place.
    /// </summary>
    private sealed class Holding(Evaluator value, int callsAhead) : Evaluator
    {
        public override Sequence Evaluate(in Context context)
        {
            long effects = context.Run.Effects;
            try
            {
                return value.Evaluate(context);
            }
            catch (ProcessingException error) when (error.CanWait && context.Run.Effects == effects)
            {
                error.Locate(value.Location);
                return new Pending(error, context.Depth + callsAhead);
            }
        }
    }
}

/// <summary>Gives what the slot of a variable holds to another variable, without reading it.</summary>
internal sealed class PassedVariable(int slot, bool mayBeDeferred) : Evaluator
{
    public int Slot => slot;

    /// <summary>Whether the slot may hold a <see cref="Pending"/> that needs the same frame.</summary>
    public bool MayBeDeferred => mayBeDeferred;

    public override Sequence Evaluate(in Context context) => context.Slots[slot];
}
