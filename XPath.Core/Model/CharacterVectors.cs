using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace XPath.Core.Model;

/// <summary>For the loops that test eight characters at a time.</summary>
internal static class CharacterVectors
{
    /// <summary>A bit for each character for which a comparison held.</summary>
    /// <remarks>Compiled ahead of time for any x64, the portable form is a call and not one instruction.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(this Vector128<ushort> held) => Sse2.IsSupported
        ? (uint)Sse2.MoveMask(Sse2.PackSignedSaturate(held.AsInt16(), Vector128<short>.Zero))
        : held.ExtractMostSignificantBits();

    /// <summary>The same for sixteen characters, in two halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Vector128<ushort> first, Vector128<ushort> second) => Sse2.IsSupported
        ? (uint)Sse2.MoveMask(Sse2.PackSignedSaturate(first.AsInt16(), second.AsInt16()))
        : Vector128.Narrow(first, second).ExtractMostSignificantBits();

    /// <summary>The same for sixteen bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(this Vector128<sbyte> held) =>
        Sse2.IsSupported ? (uint)Sse2.MoveMask(held) : held.ExtractMostSignificantBits();

    /// <summary>Sixteen characters as bytes. Those beyond ASCII become U+007F, or a negative byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<sbyte> Ascii(Vector128<ushort> first, Vector128<ushort> second) => Sse2.IsSupported
        ? Sse2.PackSignedSaturate(first.AsInt16(), second.AsInt16())
        : Vector128.Narrow(
            Vector128.Min(first, Vector128.Create((ushort)0x7F)), Vector128.Min(second, Vector128.Create((ushort)0x7F)))
            .AsSByte();
}
