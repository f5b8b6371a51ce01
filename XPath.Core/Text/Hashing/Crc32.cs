using System.Buffers.Binary;

namespace XPath.Core.Text.Hashing;

/// <summary>The cyclic redundancy check of IEEE 802.3.</summary>
internal static class Crc32
{
    /// <summary>The generator polynomial, with its lowest power in the highest bit.</summary>
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(octet => Remainder((uint)octet))];

    /// <summary>Four octets, the most significant first.</summary>
    public static byte[] Hash(ReadOnlySpan<byte> data)
    {
        uint check = uint.MaxValue;
        foreach (byte octet in data)
            check = Remainders[(byte)check ^ octet] ^ (check >> 8);
        byte[] result = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(result, ~check);
        return result;
    }

    private static uint Remainder(uint value)
    {
        for (int bit = 0; bit < 8; bit++)
            value = (value >> 1) ^ ((value & 1) * Polynomial);
        return value;
    }
}
