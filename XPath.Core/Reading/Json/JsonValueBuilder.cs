using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Reading.Json;

/// <summary>Makes maps and arrays of JSON (F&amp;O 4.0 §17.4.4).</summary>
internal sealed class JsonValueBuilder(JsonOptions options) : JsonHandler
{
    /// <summary>Recent keys, so that the objects of a long array share their strings.</summary>
    private readonly string?[] _keys = new string?[64];
    private readonly Stack<int> _starts = new();
    private readonly MapBuilder _map = new();

    /// <summary>The keys and values so far of all open objects and arrays.</summary>
    private Sequence[] _values = new Sequence[16];
    private int _count;

    public static Sequence Parse(string text, Source? origin, JsonOptions options, Limits limits)
    {
        var builder = new JsonValueBuilder(options);
        new JsonParser(text, origin, options, limits, builder).Parse();
        return builder._values[0];
    }

    /// <summary>The value of one line of JSON Lines. The lines of one builder share their keys.</summary>
    public Sequence ParseLine(string line, int linesBefore, Source origin, Limits limits)
    {
        _count = 0;
        new JsonParser(line, origin, options, limits, this) { LinesBefore = linesBefore }.Parse();
        return _values[0];
    }

    public override void Start(bool isObject) => _starts.Push(_count);

    public override void End(bool isObject)
    {
        int start = _starts.Pop();
        ReadOnlySpan<Sequence> content = _values.AsSpan(start.._count);
        _count = start;
        Add(isObject ? MapOf(content) : ArrayItem.Of(content));
    }

    public override void Key(ReadOnlySpan<char> key)
    {
        int hash = key.IsEmpty ? 0 : key.Length + (7 * key[0]) + (13 * key[^1]) + (31 * key[key.Length / 2]);
        ref string? recent = ref _keys[hash & (_keys.Length - 1)];
        if (recent is null || !key.SequenceEqual(recent))
            recent = key.ToString();
        Add(recent);
    }

    public override void String(ReadOnlySpan<char> text) => Add(text.ToString());

    public override void Number(ReadOnlySpan<char> text)
    {
        bool isLong = options.NumberFormat == JsonNumberFormat.DoubleOrLong && text.Length > 15 && !text.ContainsAny(".eE");
        if (options.NumberFormat is JsonNumberFormat.Double or JsonNumberFormat.DoubleOrLong && !isLong)
        {
            Add(DoubleText.ParseOrNaN(text));
            return;
        }
        bool hasExponent = text.ContainsAny('e', 'E');
        Item number = AtomicCast.FromText(text, hasExponent ? AtomicType.Double : AtomicType.Decimal);
        if (hasExponent && options.NumberFormat == JsonNumberFormat.Decimal)
            number = AtomicCast.Cast(number, AtomicType.Decimal);
        Add(!hasExponent && AtomicCast.TryRelabel(number, AtomicType.Integer, out Item integer) ? integer : number);
    }

    public override void Boolean(bool value) => Add(value);

    public override void Null() => Add(options.Null);

    private void Add(Sequence value)
    {
        RunGuard.Check();
        if (_count == _values.Length)
            Array.Resize(ref _values, Capacity.GrowItems(_count, _count + 1L));
        _values[_count++] = value;
    }

    private MapItem MapOf(ReadOnlySpan<Sequence> keysAndValues)
    {
        for (int i = 0; i < keysAndValues.Length; i += 2)
        {
            (Item key, Sequence value) = (keysAndValues[i].Only, keysAndValues[i + 1]);
            if (options.Duplicates == JsonDuplicates.UseLast)
                _map.Set(key, value);
            else if (!_map.TryAdd(key, value) && options.Duplicates == JsonDuplicates.Reject)
                throw DuplicateKey(key.AsString);
        }
        return _map.Build();
    }
}
