using System.Runtime.CompilerServices;

namespace XPath.Core.Evaluation.Values;

/// <summary>
/// Room for short texts that are looked at and dropped, such as an attribute's value on its way to the output. They are
/// cut one after another from a block, which costs less than a string each. No part of a block is used twice, so a
/// text stays good for as long as anything has it.
/// </summary>
internal sealed class PassingText
{
    private const int Longest = 128;
    private const int ShortPart = 3;
    private const int BlockLength = 4096;

    [ThreadStatic]
    private static PassingText? s_ofThread;

    private char[] _block = [];
    private int _used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Concat(
        ReadOnlySpan<char> a, ReadOnlySpan<char> b, ReadOnlySpan<char> c, ReadOnlySpan<char> d)
    {
        long length = (long)a.Length + b.Length + c.Length + d.Length;
        if (length > Longest)
        {
            Capacity.Reserve(length);
            return string.Concat(a, b, c, d);
        }

        Span<char> text = (s_ofThread ??= new PassingText()).Cut((int)length);
        Put(d, text, Put(c, text, Put(b, text, Put(a, text, 0))));
        return text;
    }

    /// <summary>Copies a part to an index, and gives the next. Most parts are too short to repay a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put(ReadOnlySpan<char> part, Span<char> text, int index)
    {
        if (part.Length > ShortPart)
        {
            part.CopyTo(text[index..]);
            return index + part.Length;
        }

        foreach (char c in part)
            text[index++] = c;
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Cut(int length)
    {
        if (length > _block.Length - _used)
            (_block, _used) = (new char[BlockLength], 0);
        _used += length;
        return _block.AsSpan(_used - length, length);
    }
}
