using System.Collections;
using XPath.Core.Interop;
using XPath.Core.Serialization;

namespace XPath.Core;

/// <summary>
/// An immutable value of the data model: a sequence of nodes, atomic items, maps, arrays and functions.
/// </summary>
public sealed class XdmValue : IReadOnlyList<XdmValue>
{
    internal XdmValue(Sequence items) => Items = items;

    /// <summary>The number of items.</summary>
    public int Count => Capacity.Check(Items.Count);

    internal Sequence Items { get; }

    /// <summary>The item at an index from 0, as a value of its own.</summary>
    public XdmValue this[int index] =>
        index >= 0 && index < Items.Count ? new(Items[index]) : throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>Converts a .NET value.</summary>
    /// <param name="value">
    /// Null for the empty sequence; a string, boolean, number, date, time, <see cref="TimeSpan"/>, <see cref="Uri"/>,
    /// byte array or qualified name; a character, enumeration value or <see cref="Guid"/>, which gives a string; a
    /// node of System.Xml or LINQ to XML, or a value of System.Text.Json, which is copied; an <see cref="XdmValue"/>;
    /// a dictionary of these, which gives a map; or another collection of these, which gives a sequence.
    /// </param>
    /// <exception cref="ArgumentException">The value is of another type, or has a character that XML lacks.</exception>
    public static XdmValue From(object? value) => new(HostValues.ToSequence(value));

    /// <summary>
    /// Converts to a .NET value. For an atomic type, a node is atomized and the item is cast. The empty sequence gives
    /// null, or an empty array.
    /// </summary>
    /// <typeparam name="T">
    /// <c>string</c>, <c>bool</c>, <c>int</c>, <c>long</c>, <c>BigInteger</c>, <c>decimal</c>, <c>double</c>,
    /// <c>float</c>, <c>DateTime</c>, <c>DateTimeOffset</c>, <c>DateOnly</c>, <c>TimeOnly</c>, <c>TimeSpan</c>,
    /// <c>Uri</c>, <c>byte[]</c>, <c>XmlQualifiedName</c>, <c>XDocument</c>, <c>XElement</c>, <c>XPathNavigator</c>,
    /// <c>XPathNodeIterator</c>, <c>JsonNode</c>, <c>XdmValue</c>, <c>object</c>, a <c>Dictionary</c> from strings to
    /// either of the last two, a nullable value type, or an array, which takes the items or the members of one array.
    /// </typeparam>
    /// <exception cref="ProcessingException">The value does not fit the type.</exception>
    /// <exception cref="NotSupportedException">The type is none of these.</exception>
    public T? As<T>() => (T?)(HostResults.To(typeof(T))
        ?? throw new NotSupportedException($"A value cannot be converted to {typeof(T)}"))(Items);

    /// <summary>Each item, as a value of its own.</summary>
    public IEnumerator<XdmValue> GetEnumerator()
    {
        foreach (Item item in Items)
            yield return new XdmValue(item);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>
    /// The items, one to a line: an atomic item as its string value, and any other as the adaptive output method
    /// writes it, which for a node is XML.
    /// </summary>
    public override string ToString() => string.Join('\n', this.Select(value => Display(value.Items.Only)));

    private static string Display(Item item)
    {
        if (item.IsAtomic)
            return item.StringValue;
        using var text = new StringWriter();
        SerializationParameters adaptive = SerializationParameters.Default
            .With("method", "adaptive", NamespaceScope.Empty)
            .With("omit-xml-declaration", "yes", NamespaceScope.Empty);
        Serializer serializer = Serializer.Create(adaptive, text);
        serializer.Write(item);
        serializer.Flush();
        return text.ToString();
    }
}
