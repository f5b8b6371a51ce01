namespace XPath.Core.Evaluation.Values;

/// <summary>
/// Room for short texts that are looked at and dropped, such as an attribute's value on its way to the output. They are
/// cut one after another from a block, which costs less than a string each. No part of a block is used twice, so a
/// text stays good for as long as anything has it.
/// </summary>
internal sealed class PassingText
{
    private const int Longest = 128;
    private const int BlockLength = 4096;

    [ThreadStatic]
    private static PassingText? s_ofThread;

    private char[] _block = [];
    private int _used;

    public static ReadOnlySpan<char> Concat(
        ReadOnlySpan<char> a, ReadOnlySpan<char> b, ReadOnlySpan<char> c, ReadOnlySpan<char> d)
    {
        int length = Capacity.Reserve((long)a.Length + b.Length + c.Length + d.Length);
        if (length > Longest)
            return string.Concat(a, b, c, d);
        Span<char> text = (s_ofThread ??= new PassingText()).Cut(length);
        Put(d, Put(c, Put(b, Put(a, text))));
        return text;
    }

    /// <summary>Copies a part to the start of some room, and returns the rest. Most parts are a character or none.</summary>
    private static Span<char> Put(ReadOnlySpan<char> part, Span<char> room)
    {
        if (part.Length == 1)
            room[0] = part[0];
        else if (!part.IsEmpty)
            part.CopyTo(room);
        return room[part.Length..];
    }

    private Span<char> Cut(int length)
    {
        if (length > _block.Length - _used)
            (_block, _used) = (new char[BlockLength], 0);
        _used += length;
        return _block.AsSpan(_used - length, length);
    }
}
