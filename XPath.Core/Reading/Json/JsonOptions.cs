namespace XPath.Core.Reading.Json;

/// <summary>What becomes of the members of an object that have the same key.</summary>
internal enum JsonDuplicates
{
    UseFirst,
    UseLast,
    Reject,
    Retain,
}

/// <summary>The type that a number gets.</summary>
internal enum JsonNumberFormat
{
    Double,
    Decimal,

    /// <summary>Double if it has an exponent, and otherwise decimal.</summary>
    Adaptive,

    /// <summary>Double, unless it is a whole number that a double may not hold, such as a 64-bit identifier.</summary>
    DoubleOrLong,
}

/// <summary>The options of <c>fn:parse-json</c> and <c>fn:json-to-xml</c> (F&amp;O 4.0 §17.4.4, §17.4.6).</summary>
internal sealed record JsonOptions
{
    public static JsonOptions Default { get; } = new();

    /// <summary>
    /// Allows keys without quotes, a comma after the last member, leading zeros and raw control characters.
    /// </summary>
    public bool IsLiberal { get; init; }

    public JsonDuplicates Duplicates { get; init; }

    /// <summary>Whether special characters are in escaped form in the result.</summary>
    public bool Escapes { get; init; }

    /// <summary>Gives the text for the escape sequence of a code point that is not permitted.</summary>
    public Func<string, string>? Fallback { get; init; }

    /// <summary>
    /// Whether the control characters that XML 1.0 lacks count as not permitted, though a string can hold them.
    /// </summary>
    public bool IsForXml { get; init; }

    public Item Null { get; init; }

    public JsonNumberFormat NumberFormat { get; init; }
}
