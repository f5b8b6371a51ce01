namespace XPath.Core.Reading.Json;

/// <summary>The names in the XML representation of JSON (F&amp;O 4.0 §17.4.2).</summary>
internal static class JsonNames
{
    public static readonly NamespaceScope Scope = NamespaceScope.Empty.With("", Namespaces.Functions);

    public static readonly QName Map = QName.Of(Namespaces.Functions, "map");
    public static readonly QName Array = QName.Of(Namespaces.Functions, "array");
    public static readonly QName String = QName.Of(Namespaces.Functions, "string");
    public static readonly QName Number = QName.Of(Namespaces.Functions, "number");
    public static readonly QName Boolean = QName.Of(Namespaces.Functions, "boolean");
    public static readonly QName Null = QName.Of(Namespaces.Functions, "null");
    public static readonly QName Key = QName.Of("key");
    public static readonly QName Escaped = QName.Of("escaped");
    public static readonly QName EscapedKey = QName.Of("escaped-key");
}
