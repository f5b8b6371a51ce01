using XPath.Core.Evaluation.Sequences;

namespace Xslt.Runtime.Patterns;

/// <summary>An expression within a pattern, and what analysis found of it.</summary>
/// <param name="Evaluator">Gives its value.</param>
/// <param name="MayBeNumeric">Whether, as a predicate, it may be a position.</param>
/// <param name="ReadsPosition">Whether it asks for the position or the size.</param>
/// <param name="Slots">Those of the local variables that it reads, <c>current()</c> among them.</param>
internal sealed record PatternOperand(Evaluator Evaluator, bool MayBeNumeric, bool ReadsPosition, int[] Slots);

/// <summary>One attempt to match: the dynamic context, and the evaluators of the pattern's expressions.</summary>
internal readonly ref struct Match(ref readonly Context context, PatternOperand[] operands)
{
    public readonly ref readonly Context Context = ref context;

    public PatternOperand[] Operands { get; } = operands;

    public Sequence Evaluate(int operand, Item focus) => Operands[operand].Evaluator.Evaluate(Context.WithFocus(focus));

    /// <summary>Whether an item's place among others can decide any of some predicates.</summary>
    public bool IsPositional(ReadOnlySpan<int> predicates)
    {
        foreach (int predicate in predicates)
        {
            if (Operands[predicate].MayBeNumeric || Operands[predicate].ReadsPosition)
                return true;
        }
        return false;
    }

    /// <summary>Where nothing counts, what is selected from a streamed node depends only on what its window has.</summary>
    public bool MayScan(Node origin) => origin.IsPartial && !IsPositional([.. Enumerable.Range(0, Operands.Length)]);

    /// <summary>Whether all the predicates keep an item that is alone.</summary>
    public bool Holds(ReadOnlySpan<int> predicates, Item item)
    {
        foreach (int predicate in predicates)
        {
            if (!Keeps(Operands[predicate], Context.WithFocus(item)))
                return false;
        }
        return true;
    }

    public Sequence Filter(Sequence items, ReadOnlySpan<int> predicates)
    {
        foreach (int predicate in predicates)
        {
            ItemList kept = ItemList.Rent();
            for (int i = 0; i < items.Count; i++)
            {
                RunGuard.Check();
                if (Keeps(predicate, items, i))
                    kept.Add(items[i]);
            }
            items = kept.Finish();
        }
        return items;
    }

    /// <summary>Whether a predicate keeps the item at an index among others.</summary>
    public bool Keeps(int predicate, Sequence items, int index) =>
        Keeps(Operands[predicate], Context.WithFocus(items[index], index + 1, (int)items.Count));

    private static bool Keeps(PatternOperand predicate, in Context focus) => predicate.MayBeNumeric
        ? Predicates.Keeps(predicate.Evaluator.Evaluate(focus), focus.Position, null)
        : predicate.Evaluator.Test(focus);
}
