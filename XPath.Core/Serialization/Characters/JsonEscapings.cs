using XPath.Core.Reading.Json;

namespace XPath.Core.Serialization.Characters;

/// <summary>How the characters of JSON strings are escaped (Serialization 4.0 §9.1).</summary>
internal static class JsonEscapings
{
    public static Escaping WithSolidus => field ??= new("\"\\/", keepsNewline: false, Rule, Reference);

    public static Escaping WithoutSolidus => field ??= new("\"\\", keepsNewline: false, Rule, Reference);

    /// <summary>RFC 8785 §3.2.2.2.</summary>
    public static Escaping Canonical =>
        field ??= new("\"\\", keepsNewline: false, c => c < '\u007F' ? JsonEscapes.Of(c).ToLowerInvariant() : null);

    private static string? Rule(char c) => c < '\u00A0' || char.IsSurrogate(c) ? JsonEscapes.Of(c) : null;

    private static string Reference(int c) => string.Concat(char.ConvertFromUtf32(c).Select(JsonEscapes.Of));
}
