using XPath.Core.Model.Atomic;
using XPath.Core.Types.Casting;

namespace Xslt.Runtime.Keys;

/// <summary>Makes one hash key of a sequence, for composite keys and groups.</summary>
internal static class CompositeKey
{
    /// <summary>A string that is the same for two sequences exactly when their items are atomic-equal.</summary>
    public static Item Of(Sequence keys)
    {
        TextBuffer text = default;
        foreach (Item key in keys)
        {
            (char family, string value) = Describe(key);
            text.Append(string.Create(Invariant.Numbers, $"{value.Length}{family}"));
            text.Append(value);
        }

        return text.Finish();
    }

    /// <summary>A letter for the types that can equal one another, and a form that equal values share.</summary>
    private static (char Family, string Value) Describe(Item key) => key.Kind switch
    {
        <= ItemKind.AnyUri => ('s', key.AsString),
        ItemKind.Float or ItemKind.Double when double.IsFinite(key.AsDouble) =>
            ('n', XsDecimal.FromDouble(key.AsDouble).ToString()),
        <= ItemKind.Double => ('n', key.StringValue),
        ItemKind.Duration => ('p', AtomicCast.Cast(key, AtomicType.Duration).StringValue),
        ItemKind.DateTime =>
            (key.AsDateTime.Timezone is null ? 'l' : 'z', $"{key.Type.Primitive}{key.AsDateTime.Instant(0)}"),
        ItemKind.Binary => ('x', Convert.ToHexString(key.AsBinary)),
        ItemKind.QName => ('q', key.AsQName.Expanded),
        _ => ('b', key.StringValue),
    };
}
