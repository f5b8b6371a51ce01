using XPath.Core.Trees;

namespace XPath.Core.Reading.Json;

/// <summary>Makes the XML representation of JSON (F&amp;O 4.0 §17.4.2).</summary>
internal sealed class JsonTreeBuilder(JsonOptions options) : JsonHandler
{
    private readonly TreeBuilder _tree = new();

    /// <summary>The keys so far of each open object and array, where duplicates matter.</summary>
    private readonly Stack<HashSet<string>?> _keys = new();
    private string? _key;

    /// <summary>The depth at which a member with a duplicate key is being left out, or 0.</summary>
    private int _skipsAt;

    public static Node Parse(string text, string? baseUri, JsonOptions options, Limits limits)
    {
        var builder = new JsonTreeBuilder(options);
        builder._tree.StartDocument();
        new JsonParser(text, null, options, limits, builder).Parse();
        builder._tree.EndDocument();
        return builder._tree.FinishAndRelease(baseUri);
    }

    public override void Start(bool isObject)
    {
        StartElement(isObject ? JsonNames.Map : JsonNames.Array);
        _keys.Push(isObject && options.Duplicates != JsonDuplicates.Retain ? [] : null);
    }

    public override void End(bool isObject)
    {
        _keys.Pop();
        EndElement();
    }

    public override void Key(ReadOnlySpan<char> key)
    {
        _key = key.ToString();
        if (_skipsAt > 0 || _keys.Peek()?.Add(_key) != false)
            return;
        if (options.Duplicates == JsonDuplicates.Reject)
            throw DuplicateKey(_key);
        _skipsAt = _keys.Count;
    }

    public override void String(ReadOnlySpan<char> text) => AddSimple(JsonNames.String, text);

    public override void Number(ReadOnlySpan<char> text) => AddSimple(JsonNames.Number, text);

    public override void Boolean(bool value) => AddSimple(JsonNames.Boolean, value ? "true" : "false");

    public override void Null() => AddSimple(JsonNames.Null, "");

    private void AddSimple(QName name, ReadOnlySpan<char> text)
    {
        StartElement(name);
        if (_skipsAt == 0 && !text.IsEmpty)
        {
            MarkEscapes(JsonNames.Escaped, text);
            _tree.Text(text);
        }
        EndElement();
    }

    private void StartElement(QName name)
    {
        (string? key, _key) = (_key, null);
        if (_skipsAt > 0)
            return;
        _tree.StartElement(name, JsonNames.Scope);
        if (key is null)
            return;
        _tree.Attribute(JsonNames.Key, key);
        MarkEscapes(JsonNames.EscapedKey, key);
    }

    private void EndElement()
    {
        if (_skipsAt == 0)
            _tree.EndElement();
        else if (_skipsAt == _keys.Count)
            _skipsAt = 0;
    }

    private void MarkEscapes(QName attribute, ReadOnlySpan<char> text)
    {
        if (options.Escapes && text.Contains('\\'))
            _tree.Attribute(attribute, "true");
    }
}
