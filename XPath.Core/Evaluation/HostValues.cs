using System.Collections;
using System.Globalization;
using System.Numerics;
using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Evaluation;

/// <summary>Turns the .NET values and names that a caller supplies into those of the data model.</summary>
internal static class HostValues
{
    public static QName ToName(string name, NamespaceScope namespaces) => EQName.Parse(name)?.Resolve(namespaces)
        ?? throw new ArgumentException($"\"{name}\" is not a name, or its prefix is not declared; write Q{{uri}}local");

    public static Dictionary<QName, Sequence>? ToVariables(IDictionary<string, object?> values, NamespaceScope namespaces)
    {
        Dictionary<QName, Sequence>? variables = null;
        foreach ((string name, object? value) in values)
            (variables ??= [])[ToName(name, namespaces)] = ToSequence(value);
        return variables;
    }

    public static Sequence ToSequence(object? value)
    {
        StackGuard.Check();
        return value switch
        {
            null => Sequence.Empty,
            XdmValue items => items.Items,
            IDictionary entries => ToMap(entries),
            IEnumerable items and not (string or byte[]) => [.. items.Cast<object?>().SelectMany(item => ToSequence(item).ToArray())],
            _ => ToAtomic(value),
        };
    }

    private static MapItem ToMap(IDictionary entries)
    {
        var map = new MapBuilder();
        foreach (DictionaryEntry entry in entries)
            map.Set(ToAtomic(entry.Key), ToSequence(entry.Value));
        return map.Build();
    }

    private static Item ToAtomic(object value) => value switch
    {
        string text => (Item)Checked(text),
        bool truth => truth,
        double number => number,
        float number => Item.Float(number),
        decimal number => AtomicCast.FromText(number.ToString(CultureInfo.InvariantCulture), AtomicType.Decimal),
        sbyte or byte or short or ushort or int or uint or long => Convert.ToInt64(value, CultureInfo.InvariantCulture),
        ulong number => Item.Integer(number),
        BigInteger number => Item.Integer(number),
        DateTime or DateTimeOffset => RoundTrip(value, AtomicType.DateTime),
        DateOnly => RoundTrip(value, AtomicType.Date),
        TimeOnly => RoundTrip(value, AtomicType.Time),
        TimeSpan span => XsDuration.OfSeconds(new XsDecimal(span.Ticks, 7)).ToItem(),
        Uri uri => Item.AnyUri(Checked(uri.OriginalString)),
        byte[] octets => Item.Of(AtomicType.Base64Binary, octets.Clone()),
        _ => throw new ArgumentException($"A {value.GetType()} has no counterpart in the data model"),
    };

    private static Item RoundTrip(object value, AtomicType type) =>
        AtomicCast.FromText(((IFormattable)value).ToString("O", CultureInfo.InvariantCulture), type);

    /// <summary>The engine takes every string to be well-formed UTF-16 and made of XML characters.</summary>
    private static string Checked(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
                i++;
            else if (!XmlCharacters.IsCharacter(text[i]))
                throw new ArgumentException($"A string has U+{(int)text[i]:X4} at index {i}, which is not an XML character");
        }
        return text;
    }
}
