using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// Finds the next character of interest in an <see cref="XmlInput"/>'s buffer, sixteen at a time. The buffer ends
/// with U+0000, at which every search stops, and has <see cref="Padding"/> beyond that, so no search tests for the end.
/// Most runs are shorter than that, and so take one step and no branch that depends on their length.
/// </summary>
internal static class Scan
{
    public const int Padding = 2 * Half;

    private const int Half = 8;

    private interface IStops
    {
        static abstract Vector128<ushort> In(Vector128<ushort> characters);
    }

    /// <summary>Stops at <c>&lt;</c>, <c>&amp;</c> and <c>]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Text(char[] buffer, int position) => Find<TextStops>(buffer, position);

    /// <summary>
    /// Copies up to where <see cref="Text"/> stops, and gives the length. The target must have room for all the rest
    /// of the buffer's text, and for the padding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CopyText(char[] buffer, int position, Span<char> target)
    {
        ref ushort from = ref At(buffer, position);
        ref ushort to = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(target));
        for (uint length = 0; ; length += Padding)
        {
            Vector128<ushort> first = Vector128.LoadUnsafe(ref from, length);
            Vector128<ushort> second = Vector128.LoadUnsafe(ref from, length + Half);
            first.StoreUnsafe(ref to, length);
            second.StoreUnsafe(ref to, length + Half);
            if (CharacterVectors.Bits(TextStops.In(first), TextStops.In(second)) is not 0 and uint stops)
                return (int)length + BitOperations.TrailingZeroCount(stops);
        }
    }

    /// <summary>How many characters from a position on are those of a text that is <see cref="Padded"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CommonLength(char[] buffer, int position, char[] padded)
    {
        ref ushort one = ref At(buffer, position);
        ref ushort other = ref At(padded, 0);
        for (uint length = 0; ; length += Padding)
        {
            uint same = CharacterVectors.Bits(
                Vector128.Equals(Vector128.LoadUnsafe(ref one, length), Vector128.LoadUnsafe(ref other, length)),
                Vector128.Equals(
                    Vector128.LoadUnsafe(ref one, length + Half), Vector128.LoadUnsafe(ref other, length + Half)));
            if (same != ushort.MaxValue)
                return (int)length + BitOperations.TrailingZeroCount(~same);
        }
    }

    /// <summary>A text followed by U+FFFF, which is no character of XML, up to a whole number of steps.</summary>
    public static char[] Padded(string text) =>
        text.PadRight(text.Length + Padding - (text.Length % Padding), '\uFFFF').ToCharArray();

    /// <summary>The low bytes of up to sixteen characters, followed by zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> LowBytes(char[] buffer, int position, int length)
    {
        ref ushort from = ref At(buffer, position);
        return Vector128.Narrow(Vector128.LoadUnsafe(ref from), Vector128.LoadUnsafe(ref from, Half))
            & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length)).AsByte();
    }

    /// <summary>Stops at whitespace, <c>/</c>, <c>&lt;</c>, <c>=</c> and <c>&gt;</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Name(char[] buffer, int position) => Find<NameStops>(buffer, position);

    /// <summary>Stops at either quotation mark, <c>&lt;</c>, <c>&amp;</c> and whitespace other than a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AttributeValue(char[] buffer, int position) => Find<ValueStops>(buffer, position);

    /// <summary>Stops at anything but whitespace.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Space(char[] buffer, int position)
    {
        while (buffer[position] is <= ' ' and (' ' or '\n' or '\t' or '\r'))
            position++;
        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Find<TStops>(char[] buffer, int position)
        where TStops : struct, IStops
    {
        while (true)
        {
            ref ushort first = ref At(buffer, position);
            uint stops = CharacterVectors.Bits(
                TStops.In(Vector128.LoadUnsafe(ref first)), TStops.In(Vector128.LoadUnsafe(ref first, Half)));
            if (stops != 0)
                return position + BitOperations.TrailingZeroCount(stops);
            position += Padding;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ushort At(char[] buffer, int position) =>
        ref Unsafe.As<char, ushort>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(buffer), (uint)position));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Is(Vector128<ushort> characters, ushort c) =>
        Vector128.Equals(characters, Vector128.Create(c));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> IsBelow(Vector128<ushort> characters, ushort c) =>
        Vector128.LessThan(characters, Vector128.Create(c));

    private readonly struct TextStops : IStops
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<ushort> In(Vector128<ushort> c) => Is(c, '<') | Is(c, '&') | Is(c, ']') | Is(c, 0);
    }

    private readonly struct NameStops : IStops
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<ushort> In(Vector128<ushort> c) =>
            IsBelow(c, '!') | Is(c, '/') | IsBelow(c - Vector128.Create((ushort)'<'), 3);
    }

    private readonly struct ValueStops : IStops
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<ushort> In(Vector128<ushort> c) =>
            IsBelow(c, ' ') | Is(c, '"') | Is(c, '\'') | Is(c, '<') | Is(c, '&');
    }
}
