using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using XPath.Core.Reading.Json;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Interop;

/// <summary>Turns the .NET values and names that a caller supplies into those of the data model.</summary>
internal static class HostValues
{
    public static QName ToName(string name, NamespaceScope namespaces) => EQName.Parse(name)?.Resolve(namespaces)
        ?? throw new ArgumentException($"\"{name}\" is not a name, or its prefix is not declared; write Q{{uri}}local");

    public static Dictionary<QName, Sequence>? ToVariables(
        IDictionary<string, object?> values, NamespaceScope namespaces)
    {
        Dictionary<QName, Sequence>? variables = null;
        foreach ((string name, object? value) in values)
            (variables ??= [])[ToName(name, namespaces)] = ToSequence(value);
        return variables;
    }

    public static Sequence ToSequence(object? value) => ToSequence(value, null);

    /// <param name="value">The host's value.</param>
    /// <param name="trees">The host's trees that have been copied so far, where those are kept.</param>
    public static Sequence ToSequence(object? value, ForeignTrees? trees)
    {
        StackGuard.Check();
        return value switch
        {
            null => Sequence.Empty,
            XdmValue items => items.Lend(),
            IConvertible or byte[] => ToAtomic(value),
            _ => ToComposite(value, trees ?? new ForeignTrees()),
        };
    }

    /// <summary>The engine takes every string to be well-formed UTF-16 and made of XML characters.</summary>
    public static string Checked(string text) => XmlCharacters.IndexOfNonCharacter(text) is >= 0 and int i
        ? throw new ArgumentException($"A string has U+{(int)text[i]:X4} at index {i}, which XML lacks")
        : text;

    /// <summary>
    /// Apart from <see cref="ToSequence(object)"/>, so that a string or a number loads none of these types.
    /// </summary>
    private static Sequence ToComposite(object value, ForeignTrees trees) => value switch
    {
        XPathNavigator navigator => trees.NodeAt(navigator),
        XPathNodeIterator nodes => trees.NodesOf(nodes),
        XNode node => ForeignXml.ToNode(node.CreateNavigator()),
        XAttribute attribute => Item.Untyped(Checked(attribute.Value)),
        IXPathNavigable navigable when navigable.CreateNavigator() is { } navigator => ForeignXml.ToNode(navigator),
        JsonNode json => ParseJson(json.ToJsonString()),
        JsonElement json => ParseJson(json.GetRawText()),
        IDictionary entries => ToMap(entries.Keys.Cast<object>().Select(key => (key, entries[key]))),
        IEnumerable<KeyValuePair<string, object?>> entries => ToMap(entries.Select(it => ((object)it.Key, it.Value))),
        IEnumerable items => [.. items.Cast<object?>().SelectMany(item => ToSequence(item, trees).ToArray())],
        _ => ToAtomic(value),
    };

    private static Sequence ParseJson(string text) =>
        JsonValueBuilder.Parse(text, null, new() { NumberFormat = JsonNumberFormat.DoubleOrLong }, Limits.Default);

    private static MapItem ToMap(IEnumerable<(object Key, object? Value)> entries)
    {
        var map = new MapBuilder();
        foreach ((object key, object? value) in entries)
            map.Set(ToAtomic(key), ToSequence(value));
        return map.Build();
    }

    private static Item ToAtomic(object value) => value switch
    {
        string text => (Item)Checked(text),
        char or Enum or Guid => Checked(value.ToString()!),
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
        _ => ToQName(value),
    };

    private static QName ToQName(object value) => value switch
    {
        XmlQualifiedName name when XmlCharacters.IsNCName(name.Name) => QName.Of(name.Namespace, name.Name),
        XName name => QName.Of(name.NamespaceName, name.LocalName),
        _ => throw new ArgumentException($"A {value.GetType()} has no counterpart in the data model"),
    };

    private static Item RoundTrip(object value, AtomicType type) =>
        AtomicCast.FromText(((IFormattable)value).ToString("O", CultureInfo.InvariantCulture), type);
}
