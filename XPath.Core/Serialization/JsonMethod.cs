using XPath.Core.Model.Collections;
using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Parameters;

namespace XPath.Core.Serialization;

/// <summary>The json output method (Serialization 4.0 §9).</summary>
internal sealed class JsonMethod
{
    private readonly SerializationParameters _parameters;
    private readonly Utf8Writer _output;
    private readonly CharacterExpansion? _expansion;
    private readonly Escaping _escaping;
    private readonly bool _isCanonical;
    private readonly bool _isLines;
    private readonly bool _indents;
    private int _depth;

    public JsonMethod(SerializationParameters parameters, Utf8Writer output)
    {
        (_parameters, _output, _expansion) = (parameters, output, CharacterExpansion.Of(parameters));
        _isCanonical = parameters.Flag(Parameter.Canonical) == true;
        _isLines = parameters.Flag(Parameter.JsonLines) == true;
        _indents = parameters.Flag(Parameter.Indent) == true;
        _escaping = _isCanonical ? JsonEscapings.Canonical
            : parameters.Flag(Parameter.EscapeSolidus) == false ? JsonEscapings.WithoutSolidus
            : JsonEscapings.WithSolidus;
    }

    /// <summary>A node is written as a string of markup, which few of the parameters reach (§9.3.12).</summary>
    private SerializationParameters NodeParameters => field ??=
        (_isCanonical ? _parameters : _parameters.Unset)
        .With(Parameter.Method, _parameters.Text(Parameter.JsonNodeOutputMethod) ?? "xml")
        .With(Parameter.OmitXmlDeclaration, true);

    public void Write(Sequence value)
    {
        if (!_isLines)
        {
            WriteValue(value);
            return;
        }
        for (long i = 0; i < value.Count; i++)
        {
            if (i > 0)
                _output.Write('\n');
            WriteValue(value[i]);
        }
    }

    private void WriteValue(Sequence value)
    {
        Item item = value.Only;
        switch (item.Kind)
        {
            case ItemKind.Absent:
            case ItemKind.QName when item.AsQName.Is(Namespaces.Functions, "null"):
                _output.Write("null"u8);
                break;
            case ItemKind.Boolean:
            case ItemKind.Integer or ItemKind.Decimal when !_isCanonical:
                _output.Write(item.StringValue);
                break;
            case >= ItemKind.Integer and <= ItemKind.Double:
                _output.Write(Format(item.ToDouble()));
                break;
            case ItemKind.Map:
                WriteObject(item.AsMap);
                break;
            case ItemKind.Array:
                WriteArray(item.AsArray);
                break;
            case ItemKind.JNode:
                RunGuard.Descend();
                WriteValue(item.AsJNode.Value);
                break;
            case ItemKind.Node:
                WriteString(Serializer.ToString(item, NodeParameters));
                break;
            case <= ItemKind.QName:
                WriteString(item.Text);
                break;
            default:
                throw Unwritable(value);
        }
    }

    private static ProcessingException Unwritable(Sequence value) => value.IsMultiple
        ? ErrorCode.SERE0023.Error($"A JSON value is one item, not {value}. An array can hold several")
        : ErrorCode.SERE0021.Error($"JSON has no way to write {value}");

    private string Format(double number)
    {
        if (double.IsFinite(number))
            return number == 0 && double.IsNegative(number) && !_isCanonical ? "-0" : JsonNumbers.Format(number);
        if (_isCanonical)
            throw ErrorCode.SERE0020.Error($"Canonical JSON has no way to write {(Item)number}");
        return double.IsNaN(number) ? "null" : number > 0 ? "1e9999" : "-1e9999";
    }

    private void WriteString(ReadOnlySpan<char> text) => _output.WriteQuoted(text, _escaping, _expansion);

    private void WriteArray(ArrayItem array)
    {
        Open('[');
        int count = 0;
        foreach (Sequence member in array)
        {
            Separate(count++);
            WriteValue(member);
        }
        Close(']', count);
    }

    private void WriteObject(MapItem map)
    {
        CheckKeys(map);
        Open('{');
        int count = 0;
        foreach ((Item key, Sequence value) in _isCanonical ? Sorted(map) : map)
        {
            if (value.IsEmpty && map.RecordType is not null)
                continue;
            Separate(count++);
            WriteString(key.Text);
            _output.Write(_indents ? ": "u8 : ":"u8);
            WriteValue(value);
        }
        Close('}', count);
    }

    /// <summary>Distinct keys can have the same text only if one is no string, or if the text is normalized.</summary>
    private void CheckKeys(MapItem map)
    {
        bool mayClash = _expansion?.Normalizes == true;
        foreach (MapEntry entry in map)
            mayClash |= !entry.Key.IsStringLike;
        if (!mayClash || _parameters.Flag(Parameter.AllowDuplicateNames) == true)
            return;
        HashSet<string> names = [];
        foreach (MapEntry entry in map)
        {
            if (!names.Add(NameOf(entry.Key)))
            {
                throw ErrorCode.SERE0022.Error(
                    $"Two keys of a map have the JSON name {StringValues.Quote(entry.Key.Text)}");
            }
        }
    }

    private string NameOf(Item key) => _expansion is null ? key.StringValue : _expansion.Normalize(key.Text).ToString();

    /// <summary>RFC 8785 §3.2.3 sorts by UTF-16 code units.</summary>
    private MapItem Sorted(MapItem map)
    {
        SortedDictionary<string, Sequence> sorted = new(StringComparer.Ordinal);
        foreach ((Item key, Sequence value) in map)
            sorted[NameOf(key)] = value;
        var builder = new MapBuilder(map.Count);
        foreach ((string name, Sequence value) in sorted)
            builder.Set(name, value);
        return builder.Build();
    }

    private void Open(char bracket)
    {
        RunGuard.Descend();
        _output.Write(bracket);
        _depth++;
    }

    private void Separate(int written)
    {
        if (written > 0)
            _output.Write(_indents && _isLines ? ", "u8 : ","u8);
        if (_indents && !_isLines)
            _output.WriteLineBreak(_depth, _parameters.IndentUnit);
    }

    private void Close(char bracket, int written)
    {
        _depth--;
        if (_indents && !_isLines && written > 0)
            _output.WriteLineBreak(_depth, _parameters.IndentUnit);
        _output.Write(bracket);
    }
}
