using XPath.Core.Model.Atomic;
using XPath.Core.Rewriting;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Evaluation.Lookups;

/// <summary>
/// What stands for an item in a <see cref="KeyTable"/>. Untyped text compares as a string with a string, as a number
/// with a number and as a date with a date, so an index has a table for each type that is looked up. Items that are
/// equal have the same stand-in. The reverse holds only for strings.
/// </summary>
internal static class IndexKeys
{
    /// <summary>
    /// Whether an item compares as its text does, without being atomized. Beside a URI, text is trimmed.
    /// </summary>
    public static bool IsText(Item item) => item.Kind is ItemKind.String or ItemKind.Untyped || item.IsUntypedNode;

    /// <summary>The type as which an atomic item or untyped node is looked up, or null if no table serves it.</summary>
    public static AtomicType? TableFor(Item item) => item.Kind switch
    {
        _ when IsText(item) => AtomicType.String,

        // A float equals the decimal that rounds to it in XPath 3.1, though their doubles differ.
        ItemKind.Integer or ItemKind.Decimal or ItemKind.Double => AtomicType.Double,
        ItemKind.DateTime or ItemKind.QName => item.Type.Primitive,
        _ => null,
    };

    /// <summary>Whether text is converted when it is compared with an item of another type.</summary>
    public static bool Converts(Item text, Equality equality) => equality switch
    {
        Equality.General => text.Kind == ItemKind.Untyped || (text.IsUntypedNode && text.AsNode.Kind < NodeKind.Comment),
        _ => equality == Equality.Compatible && IsText(text),
    };

    /// <summary>The stand-in in the table for a type other than string, or none if the comparison may fail.</summary>
    public static Item StandIn(Item item, AtomicType table, Equality equality, Run run)
    {
        if (Converts(item, equality))
            item = Convert(item, table, equality);
        if (item.IsAbsent || TableFor(item) != table)
            return default;
        return item.IsNumeric ? item.ToDouble()
            : item.Kind == ItemKind.DateTime && item.AsDateTime.Timezone is null
                ? item.AsDateTime.WithTimezone(run.Timezone).ToItem()
            : item;
    }

    /// <summary>A number that only the same node has in its tree, and few others have in any.</summary>
    public static Item StandIn(Item node) => node.IsNode ? node.Bits : node.IsGNode ? node.AsJNode.Slot : Item.Absent;

    /// <summary>
    /// XPath 1.0 compatibility turns a date into a string beside a string, so only numbers are tried there.
    /// </summary>
    private static Item Convert(Item text, AtomicType table, Equality equality)
    {
        if (table == AtomicType.Double)
        {
            return DoubleText.TryParse(text.Text, out double number) ? number
                : equality == Equality.Compatible ? DoubleText.ParseOrNaN(text.Text)
                : Item.Absent;
        }

        return equality == Equality.General && table.Kind == ItemKind.DateTime
            && AtomicCast.TryCast(Item.Untyped(text.StringValue), table, null, out Item date)
                ? date
                : default;
    }
}
