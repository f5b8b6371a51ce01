using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// Finds the next character of interest in an <see cref="XmlInput"/>'s buffer, eight at a time. The buffer ends with
/// U+0000, at which every search stops, and has <see cref="Padding"/> beyond that, so no search tests for the end. Most
/// runs are a few characters long, which makes these about twice as fast as a call to <c>IndexOfAny</c>.
/// </summary>
internal static class Scan
{
    public const int Padding = 16;

    private interface IStops
    {
        static abstract Vector128<ushort> In(Vector128<ushort> characters);
    }

    /// <summary>Stops at <c>&lt;</c>, <c>&amp;</c> and <c>]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Text(char[] buffer, int position) => Find<TextStops>(buffer, position);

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
        ref ushort first = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetArrayDataReference(buffer));
        while (true)
        {
            uint stops = TStops.In(Vector128.LoadUnsafe(ref first, (uint)position)).Bits();
            if (stops != 0)
                return position + BitOperations.TrailingZeroCount(stops);
            position += Vector128<ushort>.Count;
        }
    }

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
