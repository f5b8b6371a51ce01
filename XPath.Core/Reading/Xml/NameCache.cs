using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    /// <summary>Null where the text is not a QName.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TagName? Find(ReadOnlySpan<char> text)
    {
        int place = PlaceOf(text);
        return _names[place] is { } name && text.SequenceEqual(name.Lexical) ? name : FindSecond(text, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(text);
        ulong hash = (ulong)text.Length;
        if (bytes.Length < sizeof(ulong))
        {
            foreach (char c in text)
                hash = (hash << 16) | c;
        }
        else
        {
            for (int i = 0; i < bytes.Length - sizeof(ulong); i += sizeof(ulong))
                hash = (hash ^ MemoryMarshal.Read<ulong>(bytes[i..])) * Mixer;
            hash ^= MemoryMarshal.Read<ulong>(bytes[^sizeof(ulong)..]);
        }
        return (int)(((hash ^ (hash >> 29)) * Mixer) >> (64 - SizeBits));
    }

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
