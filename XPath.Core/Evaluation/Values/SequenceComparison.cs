using XPath.Core.Evaluation.Lookups;
using XPath.Core.Rewriting;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Evaluation.Values;

/// <summary>
/// The ways of a general comparison with a long operand. One that is found item by item is searched only up to the
/// first pair that holds. One that is stored, and is compared again and again, is looked up in an index.
/// </summary>
internal sealed class SequenceComparison(ComparisonExpr expr, GeneralComparer comparer, Rewrites rewrites)
{
    private readonly bool _isUnordered = expr.IsUnordered;
    private readonly Location? _location = expr.Location;
    private readonly EqualityIndex? _index =
        rewrites.HasFlag(Rewrites.EqualityIndexes) && Equation.EqualityOf(expr) is { } equality ? new(equality) : null;

    public static Evaluator For(ComparisonExpr expr, EvaluatorFactory factory)
    {
        var comparer = new GeneralComparer(expr.Operator, expr.Context);
        (Evaluator left, Evaluator right) = (factory.Build(expr.Operands[0]), factory.Build(expr.Operands[1]));
        if (!expr.Operands[0].Type.AllowsMany && !expr.Operands[1].Type.AllowsMany)
            return new GeneralComparison(comparer, left, right, null);
        var sequences = new SequenceComparison(expr, comparer, factory.Rewrites);
        int searched = factory.Rewrites.HasFlag(Rewrites.EarlyExits) && !expr.DependsOn(Dependencies.SideEffects)
            ? Array.FindLastIndex(expr.Operands, operand => IsWorthSearching(operand, expr.Context.IsCompatible))
            : -1;
        return searched < 0 ? new GeneralComparison(comparer, left, right, sequences)
            : searched == 0 ? new Searching(sequences, left, right, isLeft: true)
            : new Searching(sequences, right, left, isLeft: false);
    }

    /// <summary>Compares two values of which one at least has several items.</summary>
    public bool Holds(Sequence left, Sequence right, in Context context)
    {
        bool isLeftLonger = left.Count > right.Count;
        ProcessingException failure;
        try
        {
            Sequence other = isLeftLonger ? right : left;
            if (!other.Only.IsBoolean
                && _index?.For(isLeftLonger ? left : right, context)?.Find(other, context) is { } found)
            {
                if (found.AreExact || found.Items.IsEmpty)
                    return !found.Items.IsEmpty;

                // A lone boolean would make XPath 1.0 convert the other side.
                if (!found.Items.Only.IsBoolean)
                    (left, right) = isLeftLonger ? (found.Items, right) : (left, found.Items);
            }

            return comparer.Holds(left, right, context.Run, _location);
        }
        catch (ProcessingException error) when (error.Locate(_location) || (_isUnordered && error.IsCatchable))
        {
            failure = error;
        }

        return HoldsDespite(failure, left, right, context.Run);
    }

    /// <summary>
    /// XPath 1.0 compares a lone boolean with the whole other side, so such an operand cannot come in parts.
    /// </summary>
    private static bool IsWorthSearching(Expr operand, bool isCompatible) =>
        operand is PathExpr or FilterExpr or SimpleMapExpr or ForExpr or SequenceExpr or StepExpr or AxisSliceExpr
        && operand.Type.AllowsMany && Costs.GoesFar(operand)
        && !(isCompatible && operand.Type.MayBe(ItemFamilies.Boolean));

    private bool HoldsDespite(ProcessingException error, Sequence left, Sequence right, Run run)
    {
        var search = new Search(this, right, isLeft: true, run);
        foreach (Item item in left)
        {
            if (!search.Accept(item))
                return true;
        }

        throw error;
    }

    private bool HoldsFor(Sequence left, Sequence right, Run run) => comparer.Holds(left, right, run, _location);

    private sealed class Searching(SequenceComparison comparison, Evaluator items, Evaluator other, bool isLeft)
        : BooleanEvaluator
    {
        public override bool Test(in Context context)
        {
            Sequence wanted = other.Evaluate(context);
            if (wanted.Only.IsBoolean || wanted.Count >= EqualityIndex.FewestItems)
            {
                Sequence all = items.Evaluate(context);
                return isLeft ? comparison.Holds(all, wanted, context) : comparison.Holds(wanted, all, context);
            }

            var search = new Search(comparison, wanted, isLeft, context.Run);
            return !wanted.IsEmpty && (!items.Feed(context, search) || (search.Error is { } error ? throw error : false));
        }
    }

    /// <summary>
    /// Stops at an item for which the comparison holds. Where the items come in another order than they are written in,
    /// an error waits for the end: a pair that holds might have come before it.
    /// </summary>
    private sealed class Search(SequenceComparison comparison, Sequence other, bool isLeft, Run run) : ItemSink
    {
        public ProcessingException? Error { get; private set; }

        public override bool MayStop => true;

        public override bool Accept(Item item)
        {
            RunGuard.Check();
            if (!comparison._isUnordered)
                return Differs(item, other);
            foreach (Item wanted in other)
            {
                if (!Differs(item, wanted))
                    return false;
            }

            return true;
        }

        public override bool AcceptAll(Sequence items) => items.IsRange ? Differs(items, other) : base.AcceptAll(items);

        private bool Differs(Sequence item, Sequence wanted)
        {
            try
            {
                return !(isLeft ? comparison.HoldsFor(item, wanted, run) : comparison.HoldsFor(wanted, item, run));
            }
            catch (ProcessingException error) when (comparison._isUnordered && error.IsCatchable)
            {
                Error = error;
                return true;
            }
        }
    }
}
