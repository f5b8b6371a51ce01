using System.Runtime.CompilerServices;
using XPath.Core.Model.Atomic;
using XPath.Core.Syntax;
using XPath.Core.Trees;
using XPath.Core.Types.Coercing;
using XPath.Core.Types.Operators;

namespace XPath.Core.Evaluation.Values;

/// <summary>
/// A general comparison of two values (XPath 4.0 §4.11.2). Text against text and text against numbers are compared
/// where they lie in the tree; all else is atomized and left to <see cref="AtomicComparer"/>.
/// </summary>
internal sealed class GeneralComparer(ComparisonOperator op, StaticContext context)
{
    /// <summary>A number of up to this many digits is the only one that its nearest double stands for.</summary>
    private const int ExactDigits = 15;

    /// <summary>With more on each side, a hash table is faster than comparing every pair.</summary>
    private const int ManyItems = 32;

    private readonly bool _isCompatible = context.IsCompatible;
    private readonly bool _readsAsVersion1 = context.Tolerates(Tolerated.TextAsNumbers);
    private readonly bool _isEquality = op is ComparisonOperator.Equal or ComparisonOperator.NotEqual;
    private readonly bool _comparesCodepoints = context.DefaultCollation.IsCodepoint;

    public ComparisonOperator Operator => op;

    /// <summary>Whether an item compares with another such item as a string.</summary>
    public static bool IsText(Item item) => item.IsUntypedNode || item.Kind is ItemKind.String or ItemKind.Untyped;

    public bool Holds(Sequence left, Sequence right, Run run, Location? location)
    {
        if (_isCompatible && left.Only.IsBoolean != right.Only.IsBoolean)
            return op.Holds(BesideBoolean(left, location), BesideBoolean(right, location));
        if (left.IsEmpty || right.IsEmpty)
            return false;
        return left.IsMultiple || right.IsMultiple
            ? HoldsForSome(left, right, run, location)
            : Holds(left.Only, right.Only, run, location);
    }

    /// <summary>One of two operands of which one is a boolean, as a number.</summary>
    private double BesideBoolean(Sequence value, Location? location) =>
        !_isEquality && value.Only.IsAtomic && context.Tolerates(Tolerated.BooleansAsNumbers)
            ? Compatibility.ToNumber(value.Only, _readsAsVersion1)
            : EffectiveBoolean.Of(value, location) ? 1 : 0;

    private double NumberIn(Item text) => DoubleText.ParseOrNaN(text.Text, _readsAsVersion1);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool HoldsForSome(Sequence left, Sequence right, Run run, Location? location)
    {
        if (op == ComparisonOperator.Equal && _comparesCodepoints && Math.Min(left.Count, right.Count) > ManyItems
            && IsAllText(left) && IsAllText(right))
        {
            return ShareText(left, right);
        }
        foreach (Item a in Narrow(left, right))
        {
            RunGuard.Check();
            foreach (Item b in Narrow(right, a))
            {
                if (Holds(a, b, run, location))
                    return true;
            }
        }
        return false;
    }

    private static bool IsAllText(Sequence items)
    {
        foreach (Item item in items)
        {
            if (!IsText(item))
                return false;
        }
        return true;
    }

    private static bool ShareText(Sequence left, Sequence right)
    {
        HashSet<string>.AlternateLookup<ReadOnlySpan<char>> texts =
            new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (Item item in left)
            texts.Add(item.Text);
        foreach (Item item in right)
        {
            if (texts.Contains(item.Text))
                return true;
        }
        return false;
    }

    /// <summary>Of a range that is compared with one integer, the only three integers that can matter.</summary>
    private static Sequence Narrow(Sequence items, Sequence other)
    {
        if (!items.IsRange || other.Only.Kind != ItemKind.Integer)
            return items;
        bool isWithin =
            ((other.Only.AsInteger - items.First.AsInteger) * (items.Last.AsInteger - other.Only.AsInteger)).Sign > 0;
        return [items.First, items.Last, isWithin ? other.Only : items.Last];
    }

    private bool Holds(Item a, Item b, Run run, Location? location)
    {
        if (IsText(a) && IsText(b))
        {
            if (_isEquality && _comparesCodepoints)
                return a.Text.SequenceEqual(b.Text) == (op == ComparisonOperator.Equal);
            if (_isCompatible && !_isEquality)
                return op.Holds(NumberIn(a), NumberIn(b));
        }
        else if (a.IsLong && b.IsLong && !_isCompatible)
        {
            return op.Holds(a.Bits, b.Bits);
        }
        else if (TryNumber(a, out double x) && TryNumber(b, out double y))
        {
            return op.Holds(x, y);
        }
        return HoldsWhenAtomized(a, b, run, location);
    }

    /// <summary>Whether the item compares with another such item just as a double would.</summary>
    private bool TryNumber(Item item, out double number)
    {
        number = item.IsLong ? item.Bits : item.AsDouble;
        if (item.IsDouble || item.IsLong)
            return item.IsDouble || _isCompatible || Math.Abs(number) < 1e15;
        if (_isCompatible && (IsText(item) || item.IsNumeric))
        {
            number = item.IsNumeric ? item.ToDouble() : NumberIn(item);
            return true;
        }
        return item.IsUntypedNode && item.AsNode.Kind < NodeKind.Comment && item.Text is { Length: <= ExactDigits } text
            && DoubleText.TryParse(text, out number);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool HoldsWhenAtomized(Item a, Item b, Run run, Location? location)
    {
        try
        {
            if (!a.IsAtomic || !b.IsAtomic)
                return Holds(Atomization.Atomize(a), Atomization.Atomize(b), run, location);
            int timezone = run.TimezoneFor(a.Kind == ItemKind.Untyped ? b : a);
            var comparer = new AtomicComparer(context.DefaultCollation, timezone, context.KeepsEarlierResults);
            bool hasName = a.Kind == ItemKind.QName || b.Kind == ItemKind.QName;
            return _isCompatible
                ? comparer.Compatible(op, a, b)
                : comparer.General(op, a, b, hasName ? context.CastingNamespaces : null);
        }
        catch (ProcessingException error) when (error.Locate(location))
        {
            throw;
        }
    }
}
