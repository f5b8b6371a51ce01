using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// The names that a thread's documents have used lately. A name is checked and looked up in the pool only when it is
/// not here. The cache has a fixed size and two places for each name, so names that collide cost a miss and no more.
/// </summary>
internal sealed class NameCache
{
    private const int SizeBits = 11;
    private const int LongestKept = 200;
    private const ulong Mixer = 0x9E3779B97F4A7C15;
    private const ulong SecondMixer = 0xC2B2AE3D27D4EB4F;

    [ThreadStatic]
    private static NameCache? s_spare;

    private readonly TagName?[] _names = new TagName?[1 << SizeBits];

    /// <summary>A cache for one parser, which may go on to run on other threads.</summary>
    public static NameCache Rent()
    {
        NameCache cache = s_spare ?? new NameCache();
        s_spare = null;
        return cache;
    }

    public void Return() => s_spare = this;

    /// <summary>The name in a part of the buffer of an <see cref="XmlInput"/>. Null if that is no QName.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TagName? Find(char[] buffer, int start, int length) =>
        Find(buffer, start, length, PlaceOf(buffer, start, length));

    /// <summary>
    /// The name of a start tag, given that of the one before. Records repeat their tags in one order, so it is mostly
    /// the name that came next the last time, which spares finding its end and its place. Null if it is no QName.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TagName? FindAfter(TagName previous, char[] buffer, int start) =>
        _names[previous.PlaceOfNext] is { } name && name.IsAt(buffer, start) && buffer[start + name.Length] is '>' or ' '
            ? name
            : FindUnexpected(previous, buffer, start);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TagName? FindUnexpected(TagName previous, char[] buffer, int start)
    {
        int length = Scan.Name(buffer, start) - start, place = PlaceOf(buffer, start, length);
        TagName? name = Find(buffer, start, length, place);
        previous.PlaceOfNext = _names[place] == name ? place : place ^ 1;
        return name;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TagName? Find(char[] buffer, int start, int length, int place) =>
        _names[place] is { } name && name.Length == length && name.IsAt(buffer, start)
            ? name
            : FindSecond(buffer.AsSpan(start, length), place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf(char[] buffer, int start, int length)
    {
        ulong hash = 0;
        for (; length > Scan.Padding; start += Scan.Padding, length -= Scan.Padding)
            hash = Mix(hash, Scan.LowBytes(buffer, start, Scan.Padding).AsUInt64());
        return (int)(Mix(hash, Scan.LowBytes(buffer, start, length).AsUInt64()) >> (64 - SizeBits));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, Vector128<ulong> next) =>
        ((hash ^ (hash >> 29) ^ next[0]) * Mixer) + (next[1] * SecondMixer);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TagName? FindSecond(ReadOnlySpan<char> text, int place)
    {
        if (_names[place ^ 1] is { } second && text.SequenceEqual(second.Lexical))
            return second;
        var name = TagName.Parse(text.ToString());
        if (name is null || text.Length > LongestKept)
            return name;
        _names[place ^ 1] = _names[place] ?? _names[place ^ 1];
        return _names[place] = name;
    }
}
