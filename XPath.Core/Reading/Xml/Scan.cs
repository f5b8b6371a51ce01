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
        static abstract Vector128<sbyte> In(Vector128<sbyte> characters);
    }

    /// <summary>Stops at <c>&lt;</c>, <c>&amp;</c> and <c>]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Text(char[] buffer, int position) => position + Find<TextStops>(ref buffer[position]);

    /// <summary>
    /// Copies up to where <see cref="Text"/> stops, and gives the length. The target must have room for all the rest
    /// of the buffer's text, and for the padding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CopyText(ref char start, ref char target) => Copy<TextStops>(ref start, ref target);

    /// <summary>The same up to where <see cref="AttributeValue"/> stops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CopyAttributeValue(ref char start, ref char target) => Copy<ValueStops>(ref start, ref target);

    /// <summary>How many characters from a position on are those of a text that is <see cref="Padded"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CommonLength(ref char start, char[] padded)
    {
        ref ushort one = ref Units(ref start);
        ref ushort other = ref Units(ref MemoryMarshal.GetArrayDataReference(padded));
        for (nuint length = 0; ; length += Padding)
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
    public static Vector128<byte> LowBytes(ref char start, int length)
    {
        ref ushort from = ref Units(ref start);
        return Vector128.Narrow(Vector128.LoadUnsafe(ref from), Vector128.LoadUnsafe(ref from, Half))
            & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length)).AsByte();
    }

    /// <summary>Stops at whitespace, <c>/</c>, <c>&lt;</c>, <c>=</c> and <c>&gt;</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Name(char[] buffer, int position) => position + NameLength(ref buffer[position]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NameLength(ref char start) => Find<NameStops>(ref start);

    /// <summary>Stops at either quotation mark, <c>&lt;</c>, <c>&amp;</c> and whitespace other than a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AttributeValue(char[] buffer, int position) => position + Find<ValueStops>(ref buffer[position]);

    /// <summary>Stops at anything but whitespace.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Space(char[] buffer, int position) => IndexOf(ref Space(ref buffer[position]), buffer);

    /// <summary>The index of a character of a buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(ref char character, char[] buffer) =>
        (int)((nuint)Unsafe.ByteOffset(ref buffer[0], ref character) / sizeof(char));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref char Space(ref char start)
    {
        while (start is <= ' ' and (' ' or '\n' or '\t' or '\r'))
            start = ref Unsafe.Add(ref start, 1);
        return ref start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Find<TStops>(ref char start)
        where TStops : struct, IStops
    {
        ref ushort from = ref Units(ref start);
        for (nuint length = 0; ; length += Padding)
        {
            if (Stops<TStops>(Vector128.LoadUnsafe(ref from, length), Vector128.LoadUnsafe(ref from, length + Half))
                is not 0 and uint stops)
            {
                return (int)length + BitOperations.TrailingZeroCount(stops);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Copy<TStops>(ref char start, ref char target)
        where TStops : struct, IStops
    {
        ref ushort from = ref Units(ref start);
        ref ushort to = ref Units(ref target);
        for (nuint length = 0; ; length += Padding)
        {
            Vector128<ushort> first = Vector128.LoadUnsafe(ref from, length);
            Vector128<ushort> second = Vector128.LoadUnsafe(ref from, length + Half);
            first.StoreUnsafe(ref to, length);
            second.StoreUnsafe(ref to, length + Half);
            if (Stops<TStops>(first, second) is not 0 and uint stops)
                return (int)length + BitOperations.TrailingZeroCount(stops);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Stops<TStops>(Vector128<ushort> first, Vector128<ushort> second)
        where TStops : struct, IStops => TStops.In(CharacterVectors.Ascii(first, second)).Bits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ushort Units(ref char start) => ref Unsafe.As<char, ushort>(ref start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<sbyte> IsBelow(Vector128<sbyte> characters, char c) =>
        Vector128.LessThan(characters.AsByte(), Vector128.Create((byte)c)).AsSByte();

    /// <summary>For some characters that differ in their last four bits, each at the index that those give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<sbyte> IsAmong(Vector128<sbyte> characters, ReadOnlySpan<byte> table) => Vector128.Equals(
        characters, Vector128.ShuffleNative(Vector128.Create(table).AsSByte(), characters & Vector128.Create((sbyte)15)));

    private readonly struct TextStops : IStops
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<sbyte> In(Vector128<sbyte> c) => IsAmong(c, "\0\0\0\0\0\0&\0\0\0\0\0<]\0\0"u8);
    }

    private readonly struct NameStops : IStops
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<sbyte> In(Vector128<sbyte> c) =>
            IsBelow(c, '!') | IsAmong(c, "\0\0\0\0\0\0\0\0\0\0\0\0<=>/"u8);
    }

    private readonly struct ValueStops : IStops
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<sbyte> In(Vector128<sbyte> c) => IsAmong(c, "\0\0\"\0\0\0&'\0\t\n\0<\r\0\0"u8);
    }
}
