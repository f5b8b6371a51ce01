using System.Runtime.CompilerServices;
using XPath.Core.Model.Atomic;

namespace Xslt.Runtime.Execution;

/// <summary>Whether two values are identical, so that no expression can tell them apart (F&amp;O 4.0 §1.9.5).</summary>
internal static class Identity
{
    public static bool AreIdentical(Sequence first, Sequence second)
    {
        if (first.IsSingle && first.Only.IsSame(second.Only))
            return true;
        if (first.Count != second.Count)
            return false;
        for (long i = 0; i < first.Count; i++)
        {
            if (!AreIdentical(first[i], second[i]))
                return false;
        }
        return true;
    }

    public static int HashOf(Item item) => item.IsAtomic
        ? AtomicEquality.Hash(item)
        : RuntimeHelpers.GetHashCode(item.Reference) + (int)item.Bits;

    /// <summary>Equal atomic items may still differ, in a timezone, a prefix or the sign of a zero.</summary>
    private static bool AreIdentical(Item first, Item second) => first.IsSame(second)
        || (first.IsAtomic && second.IsAtomic && first.Type == second.Type
            && AtomicEquality.AreEqual(first, second) && first.Text.SequenceEqual(second.Text));
}
