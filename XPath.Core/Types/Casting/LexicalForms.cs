using System.Buffers;
using System.Globalization;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Types.Casting;

/// <summary>Casting from text (F&amp;O 4.0 §23.2), up to the point where facets are checked.</summary>
internal static class LexicalForms
{
    /// <summary>An item of the target's <see cref="AtomicType.Kind"/>, or none with the reason.</summary>
    public static Item Parse(
        ReadOnlySpan<char> text, AtomicType target, NamespaceScope? namespaces, out ErrorCode failure)
    {
        failure = ErrorCode.FORG0001;
        ReadOnlySpan<char> trimmed = XmlCharacters.Trim(text);
        return target.Kind switch
        {
            ItemKind.Untyped => Item.Untyped(text.ToString()),
            ItemKind.String => NormalizeWhitespace(text, target),
            ItemKind.AnyUri => Item.AnyUri(XmlCharacters.Collapse(text).ToString()),
            ItemKind.Integer when XsDecimal.TryParse(trimmed, out XsDecimal value) && !trimmed.Contains('.') =>
                value.ToIntegerItem(),
            ItemKind.Decimal when XsDecimal.TryParse(trimmed, out XsDecimal value) => Item.Decimal(value),
            ItemKind.Float when DoubleText.TryParse(trimmed, out float value) => Item.Float(value),
            ItemKind.Double when DoubleText.TryParse(trimmed, out double value) => value,
            ItemKind.Boolean when trimmed is "true" or "1" or "false" or "0" => trimmed is "true" or "1",
            ItemKind.Duration when XsDuration.Parse(trimmed, target, out failure) is { } value => value.ToItem(),
            ItemKind.DateTime =>
                new DateTimeReader(trimmed, GregorianTypes.PartsOf(target)).Read(out failure)?.ToItem() ?? Item.Absent,
            ItemKind.Binary when ParseOctets(trimmed, target) is { } octets => Item.Of(target, octets),
            ItemKind.QName => ParseName(trimmed.ToString(), namespaces ?? NamespaceScope.Empty, ref failure),
            _ => Item.Absent,
        };
    }

    /// <summary>The canonical form of XSD, which unlike the string value always gives a double an exponent.</summary>
    public static string Canonical(Item value)
    {
        string text = value.StringValue;
        if (value.Kind is not (ItemKind.Float or ItemKind.Double) || !double.IsFinite(value.AsDouble)
            || text.Contains('E'))
            return text;
        return double.Parse(text, CultureInfo.InvariantCulture)
            .ToString("0.0################E0", CultureInfo.InvariantCulture);
    }

    /// <summary>Applies the whitespace rule of a built-in string type.</summary>
    public static string NormalizeWhitespace(ReadOnlySpan<char> text, AtomicType target) =>
        target == AtomicType.String ? text.ToString()
        : target.DerivesFrom(AtomicType.Token) ? XmlCharacters.Collapse(text).ToString()
        : text.ToString().Replace('\t', ' ').Replace('\r', ' ').Replace('\n', ' ');

    private static byte[]? ParseOctets(ReadOnlySpan<char> text, AtomicType target) =>
        target == AtomicType.HexBinary ? ParseHex(text) : ParseBase64(text);

    private static byte[]? ParseHex(ReadOnlySpan<char> text)
    {
        byte[] octets = new byte[text.Length / 2];
        return text.Length % 2 == 0 && Convert.FromHexString(text, octets, out _, out _) == OperationStatus.Done
            ? octets
            : null;
    }

    /// <summary>Unlike .NET, XSD requires the bits that the last character has left over to be zero.</summary>
    private static byte[]? ParseBase64(ReadOnlySpan<char> text)
    {
        byte[] octets = new byte[text.Length / 4 * 3];
        if (!Convert.TryFromBase64Chars(text, octets, out int length))
            return null;
        Array.Resize(ref octets, length);
        string allowed = length % 3 == 1 ? "AQgw" : "AEIMQUYcgkosw048";
        return length % 3 == 0 || allowed.Contains(text.TrimEnd("=" + XmlCharacters.WhitespaceCharacters)[^1])
            ? octets
            : null;
    }

    private static QName? ParseName(string text, NamespaceScope namespaces, ref ErrorCode failure)
    {
        if (!XmlCharacters.TrySplitQName(text, out string prefix, out string local))
            return null;
        failure = ErrorCode.FONS0004;
        string? uri = prefix.Length == 0 ? namespaces.DefaultNamespace : namespaces.Lookup(prefix);
        return uri is null ? null : QName.Of(prefix, uri, local);
    }
}
