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
    private readonly Evaluator? _ifUnsure;
    private readonly bool _comesInParts;

    private Binding(Evaluator value, Evaluator? ifUnsure = null, bool comesInParts = false) =>
        (Value, _ifUnsure, _comesInParts) = (value, ifUnsure, comesInParts);

    /// <summary>Computes the value at once.</summary>
    public Evaluator Value { get; }

    /// <summary>A value that is computed at once, whether or not it is read.</summary>
    public static Binding Eager(Evaluator value) => new(value);

    /// <summary>The evaluator for a variable whose demand is known. It may give a <see cref="Pending"/>.</summary>
    public static Evaluator Build(Expr value, Demand demand, EvaluatorFactory factory) =>
        demand == Demand.Whole ? factory.Build(value) : Of(value, factory, callsAhead: 0).For(demand);

    /// <summary>The binding for an argument of a template.</summary>
    public static Binding OfArgument(Expr value, EvaluatorFactory factory) => Of(value, factory, callsAhead: 1);

    /// <summary>The evaluator for a demand. It may give a <see cref="Pending"/>.</summary>
    public Evaluator For(Demand demand) =>
        demand == Demand.None || (demand == Demand.Part && _comesInParts) ? _ifUnsure ?? Value : Value;

    private static Binding Of(Expr expr, EvaluatorFactory factory, int callsAhead)
    {
        if (expr is LiteralExpr)
            return new(factory.Build(expr));
        if (expr is VariableExpr reference)
            return new(new PassedVariable(factory.SlotOf(reference.Variable), factory.MayBeDeferred(reference.Variable)));
        if (!factory.Rewrites.HasFlag(Rewrites.DeferredVariables) || Costs.IsSmall(expr) || !Effects.AreAbsent(expr))
        {
            Evaluator held = factory.Build(expr);
            return new(held, new Holding(held, callsAhead));
        }

        var deferral = new Deferral(
            factory.Build(expr),
            [.. expr.FreeVariables().Select(factory.SlotOf)],
            Costs.CanResume(expr),
            expr.DependsOn(Dependencies.HostState));
        return new(deferral.Value, new Deferring(deferral, callsAhead), deferral.CanResume && Costs.GoesFar(expr));
    }

    private sealed class Deferring(Deferral deferral, int callsAhead) : Evaluator
    {
        public override Sequence Evaluate(in Context context) =>
            new Pending(deferral, context, context.Depth + callsAhead);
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
