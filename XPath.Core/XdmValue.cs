using System.Collections;
using System.Text.Json.Serialization.Metadata;
using System.Xml;
using XPath.Core.Interop;
using XPath.Core.Model.Collections;
using XPath.Core.Serialization;
using XPath.Core.Trees;

namespace XPath.Core;

/// <summary>
/// An immutable value of the data model: a sequence of nodes, atomic items, maps, arrays and functions.
/// </summary>
public sealed class XdmValue : IReadOnlyList<XdmValue>
{
    internal XdmValue(Sequence items) => Items = items;

    /// <summary>The number of items.</summary>
    public int Count => Capacity.Check(Items.Count);

    /// <summary>What the value is. The members below give nothing for a kind that they do not apply to.</summary>
    public XdmKind Kind => Items.Only switch
    {
        _ when !Items.IsSingle => Items.IsEmpty ? XdmKind.Empty : XdmKind.Sequence,
        { IsAtomic: true } => XdmKind.Atomic,
        { Kind: ItemKind.Map } => XdmKind.Map,
        { Kind: ItemKind.Array } => XdmKind.Array,
        { Kind: ItemKind.JNode } => XdmKind.JNode,
        { IsNode: false } => XdmKind.Function,
        { AsNode.Kind: NodeKind.Document } => XdmKind.Document,
        { AsNode.Kind: NodeKind.Element } => XdmKind.Element,
        { AsNode.Kind: NodeKind.Attribute } => XdmKind.Attribute,
        { AsNode.Kind: NodeKind.Text } => XdmKind.Text,
        { AsNode.Kind: NodeKind.Comment } => XdmKind.Comment,
        { AsNode.Kind: NodeKind.Namespace } => XdmKind.Namespace,
        _ => XdmKind.ProcessingInstruction,
    };

    /// <summary>The name of a node or a function, or of the type of an atomic item. Null if it has none.</summary>
    public XmlQualifiedName? Name => (Kind switch
    {
        XdmKind.Atomic => Items.Only.Type.Name,
        XdmKind.Function => Items.Only.AsFunction.Name,
        _ => Node.Exists ? Node.Name : null,
    }) is { } name ? new(name.Local, name.Namespace) : null;

    /// <summary>
    /// The line of a node, from 1. It is 0 unless its source was read <see cref="Source.WithLineNumbers"/>.
    /// </summary>
    public int Line => Location?.Line ?? 0;

    /// <summary>The column of a node, from 1, or 0 as for <see cref="Line"/>.</summary>
    public int Column => Location?.Column ?? 0;

    /// <summary>The parent of a node, or the empty sequence.</summary>
    public XdmValue Parent => Along(Axis.Parent);

    /// <summary>The children of a document or an element.</summary>
    public XdmValue Children => Along(Axis.Child);

    /// <summary>The attributes of an element.</summary>
    public XdmValue Attributes => Along(Axis.Attribute);

    /// <summary>The members of an array, each of which can be any sequence.</summary>
    public IReadOnlyList<XdmValue> Members => Container is { Kind: ItemKind.Array, AsArray: var array }
        ? Array.ConvertAll(array.ToArray(), member => new XdmValue(member))
        : [];

    /// <summary>The keys and values of a map, in its order.</summary>
    public IReadOnlyList<KeyValuePair<XdmValue, XdmValue>> Entries
    {
        get
        {
            List<KeyValuePair<XdmValue, XdmValue>> entries = [];
            foreach ((Item key, Sequence value) in Container.Kind == ItemKind.Map ? Container.AsMap : MapItem.Empty)
                entries.Add(new(new(key), new(value)));
            return entries;
        }
    }

    internal Sequence Items { get; }

    private Node Node => Items.Only.IsNode ? Items.Only.AsNode : Node.None;

    private Location? Location => Node.Exists ? Node.NearestLocation : null;

    private Item Container => Items.Only.Kind == ItemKind.JNode ? Items.Only.AsJNode.Value.Only : Items.Only;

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
    /// Converts an object to maps and arrays, as its JSON would be read. Numbers keep all their digits.
    /// </summary>
    /// <param name="value">The object.</param>
    /// <param name="type">How System.Text.Json writes it, as from a <c>JsonSerializerContext</c>.</param>
    public static XdmValue FromObject<T>(T value, JsonTypeInfo<T> type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return new(JsonObjects.ToSequence(value, type));
    }

    /// <summary>Converts maps and arrays to an object, as its JSON would be read. Several items are an array.</summary>
    /// <param name="type">How System.Text.Json reads it, as from a <c>JsonSerializerContext</c>.</param>
    /// <exception cref="ProcessingException">The value does not fit the type.</exception>
    public T? ToObject<T>(JsonTypeInfo<T> type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return JsonObjects.ToObject(Items, type);
    }

    /// <summary>Whether both values are one and the same node, as the operator <c>is</c> says.</summary>
    public bool IsSameNode(XdmValue other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Node.Exists && Node == other.Node;
    }

    /// <summary>
    /// Converts to a .NET value. For an atomic type, a node is atomized and the item is cast. The empty sequence gives
    /// null, or an empty array.
    /// </summary>
    /// <typeparam name="T">
    /// <c>string</c>, <c>bool</c>, <c>int</c>, <c>long</c>, <c>BigInteger</c>, <c>decimal</c>, <c>double</c>,
    /// <c>float</c>, <c>DateTime</c>, <c>DateTimeOffset</c>, <c>DateOnly</c>, <c>TimeOnly</c>, <c>TimeSpan</c>,
    /// <c>Uri</c>, <c>byte[]</c>, <c>XmlQualifiedName</c>, <c>XDocument</c>, <c>XElement</c>, <c>XPathNavigator</c>,
    /// <c>XPathNodeIterator</c>, <c>JsonNode</c>, <c>XdmValue</c>, <c>object</c>, or a nullable value type. An array
    /// of these takes the items, or the members of one array. So does a <c>List</c>, or one of its interfaces, of any
    /// from <c>string</c> to <c>DateOnly</c>, <c>XElement</c>, <c>XdmValue</c> or <c>object</c>, and a
    /// <c>Dictionary</c> from strings to those takes a map.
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

    /// <summary>The items, for a run. The tree of a node that the host holds may serve other runs too.</summary>
    internal Sequence Lend()
    {
        if (Node.Exists)
            Node.Tree.EnsureDetails().MarkShared();
        return Items;
    }

    private XdmValue Along(Axis axis)
    {
        if (!Node.Exists)
            return new(Sequence.Empty);
        ItemList nodes = ItemList.Rent();
        foreach (Node node in Node.Along(axis))
            nodes.Add(node);
        return new(nodes.Finish());
    }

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
