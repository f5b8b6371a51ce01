using XPath.Core.Model.Atomic;
using XPath.Core.Types;

namespace XPath.Core.Model;

/// <summary>Items as text: their string values (F&amp;O 4.0 §23.1.2), and their descriptions in messages.</summary>
internal static class StringValues
{
    private const int LongestExcerpt = 60;

    public static string Of(Item item) => item.IsLong ? item.Bits.ToString(Invariant.Numbers)
        : item.IsDouble ? DoubleText.Format(item.AsDouble)
        : OfOther(item);

    public static string Describe(Item item) => item.Kind switch
    {
        ItemKind.Absent => "the empty sequence",
        ItemKind.Node => item.AsNode.ToString(),
        _ => item.IsAtomic ? $"the {item.Type} {Quote(item.Text)}" : item.Reference!.ToString()!,
    };

    /// <summary>Text in quotation marks, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length <= LongestExcerpt
        ? $"\"{text}\""
        : $"\"{text[..(char.IsLowSurrogate(text[LongestExcerpt]) ? LongestExcerpt - 1 : LongestExcerpt)]}...\"";

    private static string OfOther(Item item) => item.Kind switch
    {
        ItemKind.Absent => "",
        ItemKind.Untyped or ItemKind.String or ItemKind.AnyUri => item.AsString,
        ItemKind.Integer => item.Boxed is null
            ? item.Bits.ToString(Invariant.Numbers)
            : XsDecimal.DigitsOf(item.AsInteger),
        ItemKind.Decimal => item.AsDecimal.ToString(),
        ItemKind.Float => DoubleText.Format((float)item.AsDouble),
        ItemKind.Double => DoubleText.Format(item.AsDouble),
        ItemKind.Boolean => item.AsBoolean ? "true" : "false",
        ItemKind.Duration or ItemKind.DateTime => item.Boxed!.ToString()!,
        ItemKind.Binary => item.Type.Primitive == AtomicType.HexBinary
            ? Convert.ToHexString(item.AsBinary)
            : Convert.ToBase64String(item.AsBinary),
        ItemKind.QName => item.AsQName.Lexical,
        ItemKind.Node => item.AsNode.Text.ToString(),
        ItemKind.JNode => Of(item.AsJNode),
        _ => throw ErrorCode.FOTY0014.Error($"There is no string value for {item}"),
    };

    private static string Of(JNode node)
    {
        RunGuard.Descend();
        return node.Value.IsMultiple
            ? throw ErrorCode.XPTY0004.Error($"There is no string value for {node}, which holds several items")
            : Of(node.Value.Only);
    }
}
