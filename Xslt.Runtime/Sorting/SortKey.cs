using XPath.Core.Evaluation.Values;
using XPath.Core.Syntax;
using XPath.Core.Text.Collations;
using XPath.Core.Types.Coercing;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Sorting;

/// <summary>What the values of a sort key are converted to (XSLT 4.0 §13.1.2).</summary>
internal enum SortDataType
{
    Unchanged,
    Text,
    Number,
}

/// <summary>The attributes of a sort key, once its value templates have been evaluated.</summary>
internal readonly record struct SortOrder(bool IsDescending, SortDataType DataType, Collation Collation)
{
    public bool IsSameAs(SortOrder other) =>
        IsDescending == other.IsDescending && DataType == other.DataType && Collation.Uri == other.Collation.Uri;
}

/// <summary>An <c>xsl:sort</c> or <c>xsl:merge-key</c>: the key, and the templates that say how it compares.</summary>
internal sealed record SortKey(Evaluator Select, StaticContext Static)
{
    public Evaluator? Order { get; init; }

    public Evaluator? DataType { get; init; }

    public Evaluator? Language { get; init; }

    public Evaluator? CaseOrder { get; init; }

    public Evaluator? CollationUri { get; init; }

    public Evaluator? Stable { get; init; }

    /// <summary>Evaluates the value templates, with the focus of the sorting instruction.</summary>
    public SortOrder OrderIn(in Context context)
    {
        if (Stable is not null)
            AttributeValues.Boolean(Stable, "stable", context);
        bool isDescending = AttributeValues.OneOf(Order, "order", context, "ascending", "descending") == "descending";
        return new SortOrder(isDescending, DataTypeIn(context), CollationIn(context));
    }

    /// <summary>The key of the context item: atomic items, which are several only for a composite key.</summary>
    public Sequence ValueIn(in Context focus, SortDataType dataType)
    {
        Sequence value = Static.IsCompatible ? Select.First(focus) : Select.Evaluate(focus);
        if (!(value.IsEmpty || value.Only.IsUntypedNode || value.Only.IsAtomic))
            value = Atomization.Atomize(value);
        if (!value.IsMultiple || Static.IsCompatible)
            return Convert(value.First, dataType);
        if (Static.KeepsEarlierResults)
            throw ErrorCode.XTTE1020.Error($"Before version 4.0 a sort key is one value, not {value}", Select.Location);

        ItemList parts = ItemList.Rent();
        foreach (Item part in value)
            parts.Add(Convert(part, dataType));
        return parts.Finish();
    }

    /// <summary>Compares two values item by item. The empty sequence comes first, and then NaN.</summary>
    public int Compare(Sequence first, Sequence second, Collation collation, Run run, ErrorCode failure)
    {
        for (long i = 0, shared = Math.Min(first.Count, second.Count); i < shared; i++)
        {
            (Item one, Item other) = (first[i], second[i]);
            var comparer = new AtomicComparer(collation, run.TimezoneFor(one), Static.KeepsEarlierResults);
            if (!AtomicComparer.CanCompare(one, other))
                throw failure.Error($"The keys {one} and {other} cannot be compared", Select.Location);
            if (comparer.Compare(one, other) is not 0 and var order)
                return order;
        }

        return first.Count.CompareTo(second.Count);
    }

    private Item Convert(Item item, SortDataType dataType) => dataType switch
    {
        SortDataType.Number => Compatibility.ToNumber(item, Static.Tolerates(Tolerated.TextAsNumbers)),
        _ when Static.Tolerates(Tolerated.SortKeysAsText) => Compatibility.ToString(item, asVersion1: true),
        _ => dataType == SortDataType.Text || item.IsNode || item.Kind == ItemKind.Untyped ? item.StringValue : item,
    };

    private SortDataType DataTypeIn(in Context context)
    {
        string? name = DataType is null ? null : XmlCharacters.Trim(DataType.Text(context)).ToString();
        return name switch
        {
            null => SortDataType.Unchanged,
            "text" => SortDataType.Text,
            "number" => SortDataType.Number,
            _ => EQName.Parse(name) is { IsUnqualified: false }
                ? SortDataType.Unchanged
                : throw AttributeValues.Invalid(DataType!, "data-type", name, "text, number or a name in a namespace"),
        };
    }

    private Collation CollationIn(in Context context)
    {
        string? caseOrder = AttributeValues.OneOf(CaseOrder, "case-order", context, "upper-first", "lower-first");
        string? language = AttributeValues.Language(Language, context);
        if (CollationUri is not null)
            return AttributeValues.Collation(CollationUri, context, Static, ErrorCode.XTDE1035);
        return language is null && caseOrder is null
            ? (Static as XsltContext)?.SortCollation ?? Static.DefaultCollation
            : Collation.ForSort(language, caseOrder);
    }
}
