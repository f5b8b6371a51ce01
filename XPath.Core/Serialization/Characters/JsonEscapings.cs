namespace XPath.Core.Serialization.Characters;

/// <summary>How the characters of JSON strings are escaped (Serialization 4.0 §9.1).</summary>
internal static class JsonEscapings
{
    public static Escaping WithSolidus => field ??= new("\"\\/", keepsNewline: false, Rule, Reference);

    public static Escaping WithoutSolidus => field ??= new("\"\\", keepsNewline: false, Rule, Reference);

    /// <summary>RFC 8785 §3.2.2.2.</summary>
    public static Escaping Canonical =>
        field ??= new("\"\\", keepsNewline: false, c => c < '\u007F' ? Escape(c, "x4") : null);

    /// <summary>The shortest escape for a character.</summary>
    public static string Escape(char c, string hexadecimal = "X4") => c switch
    {
        '"' or '\\' or '/' => $"\\{c}",
        '\b' => "\\b",
        '\f' => "\\f",
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        _ => "\\u" + ((int)c).ToString(hexadecimal, System.Globalization.CultureInfo.InvariantCulture),
    };

    private static string? Rule(char c) => c < '\u00A0' || char.IsSurrogate(c) ? Escape(c) : null;

    private static string Reference(int c) => string.Concat(char.ConvertFromUtf32(c).Select(unit => Escape(unit)));
}
