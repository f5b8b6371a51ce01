using System.Globalization;
using XPath.Core.Model.Atomic;
using XPath.Core.Types.Casting;

namespace Xslt.Runtime.Keys;

/// <summary>Makes one hash key of a sequence, for composite keys and groups.</summary>
internal static class CompositeKey
{
    /// <summary>A string that is the same for two sequences exactly when their items are pairwise atomic-equal.</summary>
    public static Item Of(Sequence keys)
    {
        TextBuffer text = default;
        foreach (Item key in keys)
        {
            string part = key.Kind switch
            {
                <= ItemKind.AnyUri => "s" + key.AsString,
                ItemKind.Integer or ItemKind.Decimal => "n" + key.StringValue,
                ItemKind.Float or ItemKind.Double =>
                    "n" + (double.IsFinite(key.AsDouble) ? XsDecimal.FromDouble(key.AsDouble).ToString() : key.StringValue),
                ItemKind.Duration => "p" + AtomicCast.Cast(key, AtomicType.Duration).StringValue,
                ItemKind.DateTime => $"d{key.Type.Primitive}{key.AsDateTime.Timezone is null}{key.AsDateTime.Instant(0)}",
                ItemKind.Binary => "x" + Convert.ToHexString(key.AsBinary),
                ItemKind.QName => "q" + key.AsQName.Expanded,
                _ => "b" + key.StringValue,
            };
            text.Append(string.Create(CultureInfo.InvariantCulture, $"{part.Length}{part}"));
        }
        return text.Finish();
    }
}
