using XPath.Core.Syntax;
using XPath.Core.Text.Collations;
using XPath.Core.Types.Casting;
using Xslt.Runtime.Instructions;

namespace Xslt.Runtime.Sorting;

/// <summary>What the values of a sort key are converted to (XSLT 4.0 §13.1.2).</summary>
internal enum SortDataType
{
    Unchanged,
    Text,
    Number,
}

/// <summary>The attributes of a sort key, once its value templates have been evaluated.</summary>
internal readonly record struct SortOrder(bool IsDescending, SortDataType DataType, Collation Collation);

/// <summary>An <c>xsl:sort</c> or <c>xsl:merge-key</c>: the key, and the value templates that say how it compares.</summary>
internal sealed record SortKey(
    Evaluator Select,
    Evaluator? Order,
    Evaluator? DataType,
    Evaluator? Language,
    Evaluator? CaseOrder,
    Evaluator? Collation,
    Evaluator? Stable,
    StaticContext Static)
{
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
        if (value.IsMultiple || !(value.IsEmpty || value.Only.IsNode || value.Only.IsAtomic))
            value = Atomization.Atomize(value);
        if (!value.IsMultiple)
            return Convert(value.Only, dataType);
        return Static.KeepsEarlierResults
            ? throw ErrorCode.XTTE1020.Error($"A sort key must be one value, but is {value}", Select.Location)
            : [.. value.ToArray().Select(item => Convert(item, dataType))];
    }

    private static Item Convert(Item item, SortDataType dataType) => dataType switch
    {
        SortDataType.Number => Compatibility.ToNumber(item),
        _ => dataType == SortDataType.Text || item.IsNode || item.IsStringLike ? item.StringValue : item,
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
        string language = Language is null ? "" : XmlCharacters.Trim(Language.Text(context)).ToString();
        if (language.Length > 0 && !AtomicCast.TryCast(language, AtomicType.Language, null, out _))
            throw AttributeValues.Invalid(Language!, "lang", language, "a language code");
        if (Collation?.First(context).StringValue is { } uri)
        {
            return Static.FindCollation(XmlCharacters.Trim(uri))
                ?? throw ErrorCode.XTDE1035.Error($"There is no collation with the URI \"{uri}\"", Collation.Location);
        }
        return language.Length == 0 && caseOrder is null
            ? Static.DefaultCollation
            : XPath.Core.Text.Collations.Collation.ForSort(language.Length == 0 ? null : language, caseOrder);
    }
}
