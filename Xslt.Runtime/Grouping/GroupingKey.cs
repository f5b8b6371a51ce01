using XPath.Core.Evaluation.Values;
using XPath.Core.Syntax;
using XPath.Core.Text.Collations;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Keys;

namespace Xslt.Runtime.Grouping;

/// <summary>The <c>group-by</c> or <c>group-adjacent</c> expression, and how its values compare.</summary>
internal sealed record GroupingKey(Evaluator Select, bool IsComposite, Evaluator? CollationUri, StaticContext Static)
{
    /// <summary>A key as <c>current-grouping-key</c> gives it.</summary>
    public static Sequence Normalize(Sequence atomized)
    {
        if (!atomized.IsMultiple)
            return atomized.Only.Kind == ItemKind.Untyped ? atomized.Only.AsString : atomized;

        ItemList keys = ItemList.Rent();
        foreach (Item key in atomized)
            keys.AddRange(Normalize(key));
        return keys.Finish();
    }

    /// <summary>The same for this code, in which an untyped key may stay so.</summary>
    public Sequence Kept(Sequence atomized) =>
        Static.Tolerates(Tolerated.UntypedGroupingKeys) ? atomized : Normalize(atomized);

    public Collation CollationIn(in Context context) => CollationUri is null
        ? Static.DefaultCollation
        : AttributeValues.Collation(CollationUri, context, Static, ErrorCode.XTDE1110);

    /// <summary>Whether a value is one key whose text is all that matters, so that it need not be atomized.</summary>
    public bool IsPlainText(Sequence value, Collation collation) =>
        (value.Only.IsUntypedNode || value.Only.Kind is ItemKind.String or ItemKind.Untyped)
        && !IsComposite && collation.IsCodepoint;

    /// <summary>An item that is atomic-equal to that for another key exactly when the keys are equal.</summary>
    public Item StandIn(Sequence key, Collation collation, Run run)
    {
        if (!IsComposite)
            return StandInFor(key.Only, collation, run);

        ItemList parts = ItemList.Rent();
        foreach (Item part in key)
            parts.Add(StandInFor(part, collation, run));
        return CompositeKey.Of(parts.Finish());
    }

    private Item StandInFor(Item item, Collation collation, Run run) =>
        new AtomicComparer(collation, run.TimezoneFor(item), Static.KeepsEarlierResults).KeyOf(item);
}
