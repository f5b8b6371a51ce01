using System.Collections;
using XPath.Core.Serialization;

namespace XPath.Core;

/// <summary>An immutable value of the data model: a sequence of nodes, atomic items, maps, arrays and functions.</summary>
public sealed class XdmValue : IReadOnlyList<XdmValue>
{
    internal XdmValue(Sequence items) => Items = items;

    /// <summary>The number of items.</summary>
    public int Count => Capacity.Check(Items.Count);

    internal Sequence Items { get; }

    /// <summary>The item at an index from 0, as a value of its own.</summary>
    public XdmValue this[int index] =>
        index >= 0 && index < Items.Count ? new(Items[index]) : throw new ArgumentOutOfRangeException(nameof(index));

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
