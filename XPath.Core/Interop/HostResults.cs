using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Interop;

/// <summary>Turns values of the data model into the .NET types that a caller asks for.</summary>
internal static class HostResults
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly Dictionary<Type, Func<Item, object?>> OfItem = new()
    {
        [typeof(object)] = Natural,
        [typeof(XdmValue)] = item => new XdmValue(item),
        [typeof(string)] = item => item.IsNode ? item.StringValue : Atom(item).StringValue,
        [typeof(bool)] = item => Cast(item, AtomicType.Boolean).AsBoolean,
        [typeof(int)] = item => (int)Whole(item),
        [typeof(long)] = item => (long)Whole(item),
        [typeof(short)] = item => (short)Whole(item),
        [typeof(sbyte)] = item => (sbyte)Whole(item),
        [typeof(byte)] = item => (byte)Whole(item),
        [typeof(ushort)] = item => (ushort)Whole(item),
        [typeof(uint)] = item => (uint)Whole(item),
        [typeof(ulong)] = item => (ulong)Whole(item),
        [typeof(BigInteger)] = item => Whole(item),
        [typeof(decimal)] = item => decimal.Parse(Cast(item, AtomicType.Decimal).StringValue, Invariant),
        [typeof(double)] = item => Cast(item, AtomicType.Double).AsDouble,
        [typeof(float)] = item => (float)Cast(item, AtomicType.Float).AsDouble,
        [typeof(DateTime)] = item => ToDateTime(item),
        [typeof(DateTimeOffset)] = item => Moment(item) is (var local, TimeSpan offset)
            ? new DateTimeOffset(local, offset)
            : throw Mismatch(item, "a date and time with a timezone"),
        [typeof(DateOnly)] = item => DayOf(Cast(item, AtomicType.Date).AsDateTime),
        [typeof(TimeOnly)] = item => TimeOf(Cast(item, AtomicType.Time).AsDateTime),
        [typeof(TimeSpan)] = item => Cast(item, AtomicType.Duration).AsDuration is { Months: 0 } duration
            ? new TimeSpan(Ticks(duration.Seconds))
            : throw Mismatch(item, "a duration without years and months"),
        [typeof(Uri)] = item => new Uri(Atom(item).StringValue, UriKind.RelativeOrAbsolute),
        [typeof(byte[])] = item => Cast(item, AtomicType.Base64Binary).AsBinary.Clone(),
        [typeof(XmlQualifiedName)] = item => item.Kind == ItemKind.QName
            ? new XmlQualifiedName(item.AsQName.Local, item.AsQName.Namespace)
            : throw Mismatch(item, "an xs:QName"),
        [typeof(XDocument)] = ToDocument,
        [typeof(XElement)] = item => ToDocument(item).Root,
        [typeof(XPathNavigator)] = item => new NodeNavigator(NodeOf(item)),
        [typeof(IXPathNavigable)] = item => new NodeNavigator(NodeOf(item)),
        [typeof(JsonNode)] = ToJson,
    };

    /// <summary>The conversion to a type, or null if there is none.</summary>
    public static Func<Sequence, object?>? To(Type type)
    {
        if (type == typeof(XdmValue))
            return value => new XdmValue(value);
        if (type == typeof(object))
            return value => Checked(Natural, value, type);
        if (type == typeof(XPathNodeIterator))
            return value => NodeNavigator.Over(Array.ConvertAll(value.ToArray(), NodeOf));
        if (Single(type) is { } single)
            return single;
        return type.IsSZArray && Single(type.GetElementType()!) is { } element
            ? value => ToArray(value, type, element)
            : null;
    }

    /// <summary>The members of one array, or else the items of the sequence.</summary>
    public static Sequence[] MembersOf(Sequence value) => value.Only.Kind == ItemKind.Array
        ? value.Only.AsArray.ToArray()
        : Array.ConvertAll(value.ToArray(), item => (Sequence)item);

    public static Dictionary<string, T> Entries<T>(Sequence map, Func<Sequence, T> convert)
    {
        if (map.Only.Kind != ItemKind.Map)
            throw ErrorCode.XPTY0004.Error($"Expected a map, but found {map}");
        Dictionary<string, T> entries = [];
        foreach (MapEntry entry in map.Only.AsMap)
        {
            if (!entries.TryAdd(entry.Key.StringValue, convert(entry.Value)))
                throw ErrorCode.XPTY0004.Error($"Two keys of the map are both \"{entry.Key.StringValue}\" as strings");
        }
        return entries;
    }

    private static Func<Sequence, object?>? Single(Type type)
    {
        Type? underlying = Nullable.GetUnderlyingType(type);
        if (type == typeof(XdmValue) || type == typeof(object))
            return To(type);
        if (type.IsGenericType && underlying is null)
            return HostCollections.To(type);
        if (!OfItem.TryGetValue(underlying ?? type, out Func<Item, object?>? convert))
            return null;
        bool mayBeNull = underlying is not null || !type.IsValueType;
        return value => value.IsSingle ? Checked(convert, value.Only, type)
            : value.IsEmpty && mayBeNull ? null
            : throw ErrorCode.XPTY0004.Error($"Expected one item for a {type.Name}, but found {value}");
    }

    private static object? Checked<T>(Func<T, object?> convert, T value, Type type)
    {
        try
        {
            return convert(value);
        }
        catch (Exception cause) when (cause is OverflowException or ArgumentOutOfRangeException or UriFormatException)
        {
            throw ErrorCode.XPTY0004.Error($"A {type.Name} cannot hold {value}", cause);
        }
    }

    private static Array ToArray(Sequence value, Type type, Func<Sequence, object?> convert)
    {
        Sequence[] members = MembersOf(value);
        var array = Array.CreateInstanceFromArrayType(type, members.Length);
        for (int i = 0; i < members.Length; i++)
            array.SetValue(convert(members[i]), i);
        return array;
    }

    private static object? Natural(Sequence value) =>
        value.IsMultiple ? Array.ConvertAll(value.ToArray(), Natural) : value.IsEmpty ? null : Natural(value.Only);

    private static object? Natural(Item item)
    {
        RunGuard.Descend();
        return item.Kind switch
        {
            ItemKind.Untyped or ItemKind.String or ItemKind.AnyUri => item.StringValue,
            ItemKind.Boolean => item.AsBoolean,
            ItemKind.Integer => item.Boxed is BigInteger big ? (object)big : item.Bits,
            ItemKind.Decimal => OfItem[typeof(decimal)](item),
            ItemKind.Float or ItemKind.Double => item.AsDouble,
            ItemKind.Map => Entries(item, Natural),
            ItemKind.Array => Array.ConvertAll(item.AsArray.ToArray(), Natural),
            ItemKind.JNode => Natural(item.AsJNode.Value),
            _ => new XdmValue(item),
        };
    }

    private static JsonNode? ToJson(Item item) =>
        JsonNode.Parse(Serializer.ToString(item, SerializationParameters.Default.With(Parameter.Method, "json")));

    /// <summary>A value with a timezone is given in UTC.</summary>
    private static DateTime ToDateTime(Item item)
    {
        (DateTime local, TimeSpan? offset) = Moment(item);
        return offset is null ? local : new DateTimeOffset(local, offset.Value).UtcDateTime;
    }

    private static XDocument ToDocument(Item item)
    {
        if (NodeOf(item).Kind is not (NodeKind.Document or NodeKind.Element))
            throw Mismatch(item, "a document or an element");
        var builder = new XDocumentBuilder();
        NodeEvents.Send(item.AsNode, builder.Receiver);
        return builder.Replace(new XDocument());
    }

    private static (DateTime Local, TimeSpan? Offset) Moment(Item item)
    {
        // A date, or a part of one, stands for its first moment.
        Item atom = Atom(item);
        XsDateTime moment = atom.IsStringLike && DateTimeReader.ReadAnyForm(atom.AsText) is { } written
            ? written.WithParts(DateParts.DateTime)
            : Cast(atom, AtomicType.DateTime).AsDateTime;
        TimeSpan? offset = moment.Timezone is int minutes ? TimeSpan.FromMinutes(minutes) : null;
        return (DayOf(moment).ToDateTime(TimeOf(moment)), offset);
    }

    private static DateOnly DayOf(XsDateTime moment) => new(moment.Year, moment.Month, moment.Day);

    private static TimeOnly TimeOf(XsDateTime moment) =>
        new(new TimeOnly(moment.Hour, moment.Minute).Ticks + Ticks(moment.Second));

    private static long Ticks(XsDecimal seconds) => (long)(seconds * TimeSpan.TicksPerSecond).Truncate().Unscaled;

    /// <summary>A cast to <c>xs:integer</c> would drop a fraction in silence.</summary>
    private static BigInteger Whole(Item item) => Cast(item, AtomicType.Decimal).AsDecimal is { IsInteger: true } number
        ? number.Unscaled
        : throw Mismatch(item, "a whole number");

    private static Node NodeOf(Item item) => item.IsNode ? item.AsNode : throw Mismatch(item, "a node");

    private static Item Atom(Item item) =>
        Atomization.AtomizeOptional(item) is { IsPresent: true } atom ? atom : throw Mismatch(item, "an atomic item");

    private static Item Cast(Item item, AtomicType type) => AtomicCast.Cast(Atom(item), type);

    private static ProcessingException Mismatch(Item item, string expected) =>
        ErrorCode.XPTY0004.Error($"Expected {expected}, but found {item}");
}
