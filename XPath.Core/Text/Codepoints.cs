using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace XPath.Core.Text;

/// <summary>
/// Counts and cuts UTF-16 text by code point. Text without surrogates, nearly all, takes a vectorised path.
/// </summary>
internal static class Codepoints
{
    private const int ShortText = 128;

    /// <summary>Most texts are so short that to call a search of the library would cost more than the search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasSurrogates(ReadOnlySpan<char> text)
    {
        // The library stops at the first that it finds, which in a long text matters more.
        if (text.Length > ShortText)
            return text.ContainsAnyInRange('\uD800', '\uDFFF');
        int last = text.Length - Vector128<ushort>.Count;
        if (last < 0)
        {
            int all = 0;
            foreach (char c in text)
                all |= c;
            return all >= 0xD800 && text.ContainsAnyInRange('\uD800', '\uDFFF');
        }

        ref ushort first = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text));
        var highest = Vector128.LoadUnsafe(ref first, (uint)last);
        for (int i = 0; i < last; i += Vector128<ushort>.Count)
            highest = Vector128.Max(highest, Vector128.LoadUnsafe(ref first, (uint)i));
        return Vector128.GreaterThanOrEqualAny(highest, Vector128.Create((ushort)0xD800))
            && text.ContainsAnyInRange('\uD800', '\uDFFF');
    }

    /// <summary>Whether a text is exactly one character.</summary>
    public static bool IsSingle(ReadOnlySpan<char> text, out Rune character) =>
        Rune.DecodeFromUtf16(text, out character, out int length) == OperationStatus.Done && length == text.Length;

    public static int Count(ReadOnlySpan<char> text)
    {
        if (!HasSurrogates(text))
            return text.Length;
        int count = text.Length;
        foreach (char c in text)
            count -= char.IsLowSurrogate(c) ? 1 : 0;
        return count;
    }

    /// <summary>Up to <paramref name="count"/> code points from an index; both may reach past the end.</summary>
    public static ReadOnlySpan<char> Slice(ReadOnlySpan<char> text, long start, long count)
    {
        text = text[OffsetOf(text, start)..];
        return text[..OffsetOf(text, count)];
    }

    public static void Append(ref TextBuffer buffer, Rune rune)
    {
        buffer.MakeRoom(2);
        buffer.Length += rune.EncodeToUtf16(buffer.Room);
    }

    private static int OffsetOf(ReadOnlySpan<char> text, long index)
    {
        if (index >= text.Length || !HasSurrogates(text[..(int)index]))
            return (int)Math.Min(index, text.Length);
        int offset = 0;
        for (; index > 0 && offset < text.Length; index--)
            offset += char.IsHighSurrogate(text[offset]) ? 2 : 1;
        return Math.Min(offset, text.Length);
    }

    /// <summary>So many code points of a padding, which is not empty, repeated.</summary>
    public static string Repeat(string padding, int count)
    {
        (int whole, int rest) = Math.DivRem(count, Count(padding));
        int length = Capacity.Reserve(((long)whole * padding.Length) + Slice(padding, 0, rest).Length);
        return string.Create(length, padding, static (run, source) =>
        {
            for (int i = 0, next = 0; i < run.Length; i++)
            {
                RunGuard.Check(i);
                run[i] = source[next];
                next = next + 1 < source.Length ? next + 1 : 0;
            }
        });
    }
}
