using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using XPath.Core.Model.Atomic;
using XPath.Core.Reading.Json;

namespace XPath.Core.Interop;

/// <summary>Converts between the host's objects and maps and arrays, by way of JSON.</summary>
internal static class JsonObjects
{
    private static readonly JsonOptions Exact = new() { NumberFormat = JsonNumberFormat.Adaptive };

    public static Sequence ToSequence<T>(T value, JsonTypeInfo<T> type) =>
        JsonValueBuilder.Parse(JsonSerializer.Serialize(value, type), null, Exact, Limits.Default);

    public static T? ToObject<T>(Sequence value, JsonTypeInfo<T> type)
    {
        var bytes = new ArrayBufferWriter<byte>();
        try
        {
            using (var writer = new Utf8JsonWriter(bytes))
                Write(
                    value,
                    writer,
                    isList: type.Kind == JsonTypeInfoKind.Enumerable && value.Only.Kind != ItemKind.Array);
            return JsonSerializer.Deserialize(bytes.WrittenSpan, type);
        }
        catch (Exception misfit) when (misfit is JsonException or InvalidOperationException)
        {
            throw ErrorCode.XPTY0004.Error($"A {typeof(T).Name} cannot be made of {value}: {misfit.Message}", misfit);
        }
    }

    private static void Write(Sequence value, Utf8JsonWriter writer, bool isList = false)
    {
        if (isList || value.IsMultiple)
            WriteArray(Array.ConvertAll(value.ToArray(), item => (Sequence)item), writer);
        else if (value.IsEmpty)
            writer.WriteNullValue();
        else
            WriteItem(value.Only, writer);
    }

    /// <summary>A whole number has no exponent, which the reader of an <c>int</c> would refuse.</summary>
    private static void WriteItem(Item item, Utf8JsonWriter writer)
    {
        RunGuard.Descend();
        switch (item.Kind)
        {
            case ItemKind.Map:
                writer.WriteStartObject();
                foreach ((Item key, Sequence value) in item.AsMap)
                {
                    writer.WritePropertyName(key.Text);
                    Write(value, writer);
                }
                writer.WriteEndObject();
                break;
            case ItemKind.Array:
                WriteArray(item.AsArray.ToArray(), writer);
                break;
            case ItemKind.JNode:
                Write(item.AsJNode.Value, writer);
                break;
            case ItemKind.Boolean:
                writer.WriteBooleanValue(item.AsBoolean);
                break;
            case ItemKind.Double when double.IsFinite(item.AsDouble):
                writer.WriteRawValue(DoubleText.FormatAsVersion1(item.AsDouble));
                break;
            case ItemKind.Integer or ItemKind.Decimal or ItemKind.Float when double.IsFinite(item.ToDouble()):
                writer.WriteRawValue(item.Text);
                break;
            default:
                writer.WriteStringValue(item.IsNode ? item.Text : Atomization.AtomizeOptional(item).Text);
                break;
        }
    }

    private static void WriteArray(Sequence[] members, Utf8JsonWriter writer)
    {
        writer.WriteStartArray();
        foreach (Sequence member in members)
            Write(member, writer);
        writer.WriteEndArray();
    }
}
