using System.Buffers.Binary;
using System.Numerics;

namespace XPath.Core.Text.Hashing;

/// <summary>The MD4 digest (RFC 1320), which .NET lacks.</summary>
internal static class Md4
{
    private const int BlockSize = 64;

    /// <summary>The word of the block that each of the 48 steps takes.</summary>
    private static ReadOnlySpan<byte> Words =>
    [
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
        0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15,
        0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15,
    ];

    /// <summary>For each round, the rotations that its steps take in turn.</summary>
    private static ReadOnlySpan<byte> Rotations => [3, 7, 11, 19, 3, 5, 9, 13, 3, 9, 11, 15];

    public static byte[] Hash(byte[] octets)
    {
        byte[] padded = new byte[(((octets.Length + sizeof(long)) / BlockSize) + 1) * BlockSize];
        octets.CopyTo(padded, 0);
        padded[octets.Length] = 0x80;
        BinaryPrimitives.WriteInt64LittleEndian(padded.AsSpan(^sizeof(long)), 8L * octets.Length);

        Span<uint> state = [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476];
        for (int start = 0; start < padded.Length; start += BlockSize)
            Mix(state, padded.AsSpan(start, BlockSize));

        byte[] digest = new byte[state.Length * sizeof(uint)];
        for (int i = 0; i < state.Length; i++)
            BinaryPrimitives.WriteUInt32LittleEndian(digest.AsSpan(i * sizeof(uint)), state[i]);
        return digest;
    }

    private static void Mix(Span<uint> state, ReadOnlySpan<byte> block)
    {
        (uint a, uint b, uint c, uint d) = (state[0], state[1], state[2], state[3]);
        for (int step = 0; step < Words.Length; step++)
        {
            int round = step / 16;
            uint mixed = round switch
            {
                0 => (b & c) | (~b & d),
                1 => ((b & c) | (b & d) | (c & d)) + 0x5A827999,
                _ => (b ^ c ^ d) + 0x6ED9EBA1,
            };
            uint word = BinaryPrimitives.ReadUInt32LittleEndian(block[(Words[step] * sizeof(uint))..]);
            (a, b, c, d) = (d, BitOperations.RotateLeft(a + mixed + word, Rotations[(4 * round) + (step % 4)]), b, c);
        }
        (state[0], state[1], state[2], state[3]) = (state[0] + a, state[1] + b, state[2] + c, state[3] + d);
    }
}
