using System.Buffers.Binary;
using System.Numerics;

namespace XPath.Core.Text.Hashing;

/// <summary>
/// The BLAKE3 hash, unkeyed, with 256 bits of output. The input is cut into chunks, which are the leaves of a binary
/// tree; a chunk is a chain of blocks, and a parent is one block made of its children's results.
/// </summary>
internal static class Blake3
{
    private const int BlockLength = 64;
    private const int ChunkLength = 1024;
    private const int Rounds = 7;

    [Flags]
    private enum Domain : uint
    {
        None = 0,
        ChunkStart = 1,
        ChunkEnd = 2,
        Parent = 4,
        Root = 8,
    }

    private static ReadOnlySpan<uint> InitialValue =>
        [0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A, 0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19];

    private static ReadOnlySpan<byte> Permutation => [2, 6, 3, 10, 7, 0, 4, 13, 1, 11, 12, 5, 9, 14, 15, 8];

    public static byte[] Hash(ReadOnlySpan<byte> data)
    {
        byte[] result = new byte[BlockLength / 2];
        HashSubtree(data, 0, Domain.Root, result);
        return result;
    }

    private static void HashSubtree(ReadOnlySpan<byte> data, int firstChunk, Domain root, Span<byte> result)
    {
        Span<uint> chain = [.. InitialValue];
        if (data.Length > ChunkLength)
        {
            // The left child is the largest complete tree that leaves something for the right.
            int left = 1 << BitOperations.Log2((uint)data.Length - 1);
            Span<byte> children = stackalloc byte[BlockLength];
            HashSubtree(data[..left], firstChunk, Domain.None, children);
            HashSubtree(data[left..], firstChunk + (left / ChunkLength), Domain.None, children[(BlockLength / 2)..]);
            Compress(chain, children, 0, Domain.Parent | root);
        }
        else
        {
            Domain start = Domain.ChunkStart;
            for (; data.Length > BlockLength; data = data[BlockLength..], start = Domain.None)
                Compress(chain, data[..BlockLength], firstChunk, start);
            Compress(chain, data, firstChunk, start | Domain.ChunkEnd | root);
        }
        for (int i = 0; i < chain.Length; i++)
            BinaryPrimitives.WriteUInt32LittleEndian(result[(i * sizeof(uint))..], chain[i]);
    }

    private static void Compress(Span<uint> chain, ReadOnlySpan<byte> block, int chunk, Domain domain)
    {
        Span<uint> words = stackalloc uint[16], previous = stackalloc uint[16], state = stackalloc uint[16];
        words.Clear();
        for (int i = 0; i < block.Length; i++)
            words[i / 4] |= (uint)block[i] << (i % 4 * 8);
        chain.CopyTo(state);
        InitialValue[..4].CopyTo(state[8..]);
        (state[12], state[13], state[14], state[15]) = ((uint)chunk, 0, (uint)block.Length, (uint)domain);
        for (int round = 0; round < Rounds; round++)
        {
            // The state is a square of four by four: first its columns are mixed, then its diagonals.
            for (int i = 0; i < 8; i++)
            {
                int slant = i / 4;
                Mix(
                    ref state[i % 4], ref state[4 + ((i + slant) % 4)], ref state[8 + ((i + (2 * slant)) % 4)],
                    ref state[12 + ((i + (3 * slant)) % 4)], words[2 * i], words[(2 * i) + 1]);
            }
            words.CopyTo(previous);
            for (int i = 0; i < words.Length; i++)
                words[i] = previous[Permutation[i]];
        }
        for (int i = 0; i < chain.Length; i++)
            chain[i] = state[i] ^ state[i + 8];
    }

    private static void Mix(ref uint a, ref uint b, ref uint c, ref uint d, uint first, uint second)
    {
        a += b + first;
        d = BitOperations.RotateRight(d ^ a, 16);
        c += d;
        b = BitOperations.RotateRight(b ^ c, 12);
        a += b + second;
        d = BitOperations.RotateRight(d ^ a, 8);
        c += d;
        b = BitOperations.RotateRight(b ^ c, 7);
    }
}
