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

    public static Sequence Convert(Sequence value, SequenceType required) =>
        required.AllowsMany || (!value.IsEmpty && required.Matches(value)) ? value
        : IsString(required) ? value.First.StringValue
        : IsNumber(required) ? ToNumber(value.First)
        : value.First;

    /// <summary>The result of <c>fn:number</c> for an item, or for none.</summary>
    public static double ToNumber(Item item) =>
        item.IsDouble ? item.AsDouble : item.IsLong || item.IsBoolean ? item.Bits : Parse(item);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Parse(Item item) => item.IsUntypedNode || item.IsStringLike
        ? DoubleText.ParseOrNaN(item.Text)
        : AtomicCast.ToNumber(Atomization.Atomize(item).First);
}
