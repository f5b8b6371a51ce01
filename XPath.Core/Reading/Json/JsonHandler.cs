namespace XPath.Core.Reading.Json;

/// <summary>
/// Takes the parts of a JSON text from the <see cref="JsonParser"/>. A span is valid only during the call.
/// </summary>
internal abstract class JsonHandler
{
    public abstract void Start(bool isObject);

    public abstract void End(bool isObject);

    /// <summary>Comes before the value of each member of an object.</summary>
    public abstract void Key(ReadOnlySpan<char> key);

    public abstract void String(ReadOnlySpan<char> text);

    public abstract void Number(ReadOnlySpan<char> text);

    public abstract void Boolean(bool value);

    public abstract void Null();

    protected static ProcessingException DuplicateKey(string key) =>
        ErrorCode.FOJS0003.Error($"A JSON object has the key {StringValues.Quote(key)} twice");
}
