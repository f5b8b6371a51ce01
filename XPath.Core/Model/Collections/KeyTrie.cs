using System.Numerics;
using XPath.Core.Model.Atomic;

namespace XPath.Core.Model.Collections;

/// <summary>
/// An immutable table from keys to slots: a hash array mapped trie. Each level is chosen by five bits of the hash and
/// holds only the children that exist.
/// </summary>
internal sealed class KeyTrie
{
    private const int LevelBits = 5;

    private readonly uint _present;

    /// <summary>A <see cref="KeyTrie"/> or a <see cref="Leaf"/> for each bit that is present.</summary>
    private readonly object[] _children;

    private KeyTrie(uint present, object[] children) => (_present, _children) = (present, children);

    public static KeyTrie Empty { get; } = new(0, []);

    /// <summary>The slot of a key, or -1.</summary>
    public int Find(Item key, int hash)
    {
        object node = this;
        for (int shift = 0; node is KeyTrie trie; shift += LevelBits)
        {
            uint bit = BitOf(hash, shift);
            if ((trie._present & bit) == 0)
                return -1;
            node = trie._children[trie.PlaceOf(bit)];
        }
        for (var leaf = (Leaf?)node; leaf?.Hash == hash; leaf = leaf.Next)
        {
            if (AtomicEquality.AreEqual(leaf.Key, key))
                return leaf.Slot;
        }
        return -1;
    }

    public KeyTrie With(Item key, int hash, int slot) => With(new Leaf(key, hash, slot, null), 0);

    private static uint BitOf(int hash, int shift) => 1u << ((hash >>> shift) & ((1 << LevelBits) - 1));

    private int PlaceOf(uint bit) => BitOperations.PopCount(_present & (bit - 1));

    private KeyTrie With(Leaf added, int shift)
    {
        uint bit = BitOf(added.Hash, shift);
        int place = PlaceOf(bit);
        ReadOnlySpan<object> old = _children;
        if ((_present & bit) == 0)
            return new(_present | bit, [.. old[..place], added, .. old[place..]]);
        object[] children = [.. old];
        int below = shift + LevelBits;
        children[place] = old[place] switch
        {
            Leaf leaf when leaf.Hash == added.Hash => added.Before(leaf),
            Leaf leaf => Empty.With(leaf, below).With(added, below),
            var trie => ((KeyTrie)trie).With(added, below),
        };
        return new(_present, children);
    }

    /// <summary>A key with its slot, and the next key that has the same hash.</summary>
    private sealed record Leaf(Item Key, int Hash, int Slot, Leaf? Next)
    {
        /// <summary>This leaf and then those of a chain that have another key.</summary>
        public Leaf Before(Leaf chain)
        {
            Leaf? others = null;
            for (Leaf? leaf = chain; leaf is not null; leaf = leaf.Next)
            {
                if (!AtomicEquality.AreEqual(leaf.Key, Key))
                    others = leaf with { Next = others };
            }
            return this with { Next = others };
        }
    }
}
