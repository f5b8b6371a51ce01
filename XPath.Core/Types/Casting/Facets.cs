using System.Numerics;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Types.Casting;

/// <summary>What each built-in derived type demands beyond its primitive type (XSD 1.1 part 2 §3.4).</summary>
internal static class Facets
{
    private static readonly Dictionary<AtomicType, Func<Item, bool>> Tests = new()
    {
        [AtomicType.NonPositiveInteger] = item => item.AsClampedLong <= 0,
        [AtomicType.NegativeInteger] = item => item.AsClampedLong < 0,
        [AtomicType.Long] = item => item.Boxed is not BigInteger,
        [AtomicType.Int] = item => item.AsClampedLong is >= int.MinValue and <= int.MaxValue,
        [AtomicType.Short] = item => item.AsClampedLong is >= short.MinValue and <= short.MaxValue,
        [AtomicType.Byte] = item => item.AsClampedLong is >= sbyte.MinValue and <= sbyte.MaxValue,
        [AtomicType.NonNegativeInteger] = item => item.AsClampedLong >= 0,
        [AtomicType.PositiveInteger] = item => item.AsClampedLong > 0,
        [AtomicType.UnsignedLong] = item => item.AsClampedLong >= 0 && item.AsInteger <= ulong.MaxValue,
        [AtomicType.UnsignedInt] = item => item.AsClampedLong is >= 0 and <= uint.MaxValue,
        [AtomicType.UnsignedShort] = item => item.AsClampedLong is >= 0 and <= ushort.MaxValue,
        [AtomicType.UnsignedByte] = item => item.AsClampedLong is >= 0 and <= byte.MaxValue,
        [AtomicType.NormalizedString] = item => !item.AsText.ContainsAny('\t', '\r', '\n'),
        [AtomicType.Token] = item => XmlCharacters.Collapse(item.AsText).SequenceEqual(item.AsText),
        [AtomicType.Language] = item => IsLanguage(item.AsText),
        [AtomicType.NmToken] = item => XmlCharacters.IsNameToken(item.AsText),
        [AtomicType.XmlName] = item => IsName(item.AsText),
        [AtomicType.NCName] = item => XmlCharacters.IsNCName(item.AsText),
        [AtomicType.Id] = item => XmlCharacters.IsNCName(item.AsText),
        [AtomicType.IdRef] = item => XmlCharacters.IsNCName(item.AsText),
        [AtomicType.Entity] = item => XmlCharacters.IsNCName(item.AsText),
        [AtomicType.YearMonthDuration] = item => item.AsDuration.Seconds.Sign == 0,
        [AtomicType.DayTimeDuration] = item => item.AsDuration.Months == 0,
        [AtomicType.DateTimeStamp] = item => item.AsDateTime.Timezone is not null,
    };

    /// <summary>Whether an item of the type's own <see cref="AtomicType.Kind"/> is in its value space.</summary>
    public static bool Allow(AtomicType type, Item item) =>
        !Tests.TryGetValue(type, out Func<Item, bool>? test) || test(item);

    /// <summary>Whether text has the form of an <c>xs:language</c>.</summary>
    public static bool IsLanguage(ReadOnlySpan<char> text)
    {
        int length = 0;
        bool isFirstSubtag = true;
        foreach (char c in text)
        {
            if (c == '-' && length > 0)
                (length, isFirstSubtag) = (0, false);
            else if (++length > 8 || !(isFirstSubtag ? char.IsAsciiLetter(c) : char.IsAsciiLetterOrDigit(c)))
                return false;
        }
        return length > 0;
    }

    private static bool IsName(ReadOnlySpan<char> text) =>
        XmlCharacters.IsNameToken(text) && (text[0] == ':' || XmlCharacters.NCNameLength(text) > 0);
}
