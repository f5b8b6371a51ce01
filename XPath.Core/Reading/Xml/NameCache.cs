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

    private long _stamps;

    /// <summary>The name at a place, if there is one. <see cref="Find"/> may move it; nothing else does.</summary>
    public TagName? this[int place] => _names[place];

    /// <summary>A cache for one parser, which may go on to run on other threads.</summary>
    public static NameCache Rent()
    {
        NameCache cache = s_spare ?? new NameCache();
        s_spare = null;
        return cache;
    }

    public void Return() => s_spare = this;

    /// <summary>A number that no <see cref="NodeLabel"/> of these names has.</summary>
    public long NewStamp() => ++_stamps;

    /// <summary>The name in a part of the buffer of an <see cref="XmlInput"/>. Null if that is no QName.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TagName? Find(char[] buffer, int start, int length)
    {
        int place = PlaceOf(ref buffer[start], length);
        return At(place, ref buffer[start], length) ?? FindSecond(buffer.AsSpan(start, length), place);
    }

    /// <summary>The name that starts at a character of such a buffer, if the cache has it, and its place.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public TagName? FindKnown(ref char start, out int place)
    {
        int length = Scan.NameLength(ref start);
        place = PlaceOf(ref start, length);
        return At(place, ref start, length) ?? At(place ^= 1, ref start, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TagName? At(int place, ref char start, int length) =>
        _names[place] is { } name && name.Length == length && name.Match(ref start) >= length ? name : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf(ref char start, int length)
    {
        ulong hash = 0;
        for (; length > Scan.Padding; start = ref Unsafe.Add(ref start, Scan.Padding), length -= Scan.Padding)
            hash = Mix(hash, Scan.LowBytes(ref start, Scan.Padding).AsUInt64());
        return (int)(Mix(hash, Scan.LowBytes(ref start, length).AsUInt64()) >> (64 - SizeBits));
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
