using System.Numerics;
using XPath.Core.Text.Numbering;

namespace XPath.Core.Functions.Binary;

/// <summary>Octets as a row of bits, the most significant first (EXPath Binary 4.0 §8).</summary>
internal static class Bits
{
    public static long Count(ReadOnlySpan<byte> octets)
    {
        long count = 0;
        foreach (byte octet in octets)
            count += BitOperations.PopCount(octet);
        return count;
    }

    /// <summary>The bit at an index, within its octet.</summary>
    public static byte Mask(long index) => (byte)(0x80 >> (int)(index % 8));

    /// <summary>
    /// Moves the bits left, or right for a negative distance. Those that leave come back if it is cyclic.
    /// </summary>
    public static byte[] Move(byte[] octets, long distance, bool isCyclic)
    {
        byte At(long index) => isCyclic
            ? octets[((index % octets.Length) + octets.Length) % octets.Length]
            : index >= 0 && index < octets.Length ? octets[index] : default;

        byte[] moved = new byte[octets.Length];
        for (int i = 0; i < moved.Length; i++)
        {
            long source = i + (distance >> 3);
            moved[i] = (byte)(((At(source) << 8) | At(source + 1)) >> (8 - (int)(distance & 7)));
        }
        return moved;
    }

    /// <summary>
    /// Packs digits of so many bits each at the right end of a number of octets. What does not fit is zeros.
    /// </summary>
    public static byte[] Pack(string digits, int bitsPerDigit, int length)
    {
        byte[] octets = new byte[length];
        int pending = 0, pendingBits = 0;
        for (int i = digits.Length - 1; length > 0;)
        {
            for (; pendingBits < 8 && i >= 0; pendingBits += bitsPerDigit)
                pending |= Radix.ValueOf(digits[i--]) << pendingBits;
            octets[--length] = (byte)pending;
            (pending, pendingBits) = (pending >> 8, pendingBits - 8);
        }
        return octets;
    }
}
