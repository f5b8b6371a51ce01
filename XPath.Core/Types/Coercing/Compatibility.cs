using System.Runtime.CompilerServices;
using XPath.Core.Model.Atomic;
using XPath.Core.Types.Casting;

namespace XPath.Core.Types.Coercing;

/// <summary>The conversions of XPath 1.0 compatibility mode (XPath 4.0 §3.4.1).</summary>
internal static class Compatibility
{
    public static bool IsString(SequenceType required) => required.Item == AtomicType.String && !required.AllowsMany;

    /// <summary>
    /// The functions that took an <c>xs:double</c> before 4.0 now take <c>xs:numeric</c>, so that counts too.
    /// </summary>
    public static bool IsNumber(SequenceType required) =>
        (required.Item == AtomicType.Double || required.Item == ChoiceType.Numeric) && !required.AllowsMany;

    /// <summary>Whether a function that now takes any value took a string in XPath 1.0.</summary>
    public static bool TookString(QName function) =>
        function.Local is "string" or "string-length" or "normalize-space" && function.Namespace == Namespaces.Functions;

    public static Sequence Convert(Sequence value, SequenceType required, bool asVersion1) =>
        required.AllowsMany || (!value.IsEmpty && required.Matches(value)) ? value
        : IsString(required) ? ToString(value.First, asVersion1)
        : IsNumber(required) ? ToNumber(value.First, asVersion1)
        : value.First;

    /// <summary>The result of <c>fn:string</c> for an item, or for none.</summary>
    public static string ToString(Item item, bool asVersion1) =>
        asVersion1 && item.IsDouble ? DoubleText.FormatAsVersion1(item.AsDouble) : item.StringValue;

    /// <summary>The text of an item, as XPath 1.0 has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> TextInVersion1(Item item) =>
        item.IsDouble ? DoubleText.FormatAsVersion1(item.AsDouble) : item.Text;

    /// <summary>The result of <c>fn:number</c> for an item, or for none.</summary>
    public static double ToNumber(Item item) => ToNumber(item, asVersion1: false);

    public static double ToNumber(Item item, bool asVersion1) =>
        item.IsDouble ? item.AsDouble : item.IsLong || item.IsBoolean ? item.Bits : Parse(item, asVersion1);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Parse(Item item, bool asVersion1) => item.IsUntypedNode || item.IsStringLike
        ? DoubleText.ParseOrNaN(item.Text, asVersion1)
        : AtomicCast.ToNumber(Atomization.Atomize(item).First);
}
