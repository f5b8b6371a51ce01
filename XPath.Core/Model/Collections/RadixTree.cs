using System.Runtime.CompilerServices;

namespace XPath.Core.Model.Collections;

/// <summary>
/// An immutable list as a tree of arrays of up to 32 elements. A change copies one array on each level and shares the
/// rest with the original. A short list is a single array. The owner keeps the length.
/// </summary>
internal readonly struct RadixTree<T>
    where T : struct
{
    private const int LevelBits = 5;
    private const int Width = 1 << LevelBits;
    private const int LevelMask = Width - 1;

    /// <summary>A leaf, which is an array of elements, or a branch, which is an array of nodes.</summary>
    private readonly object _root;

    /// <summary>How many bits of an index are used below the root.</summary>
    private readonly int _shift;

    private RadixTree(object root, int shift) => (_root, _shift) = (root, shift);

    public ref readonly T this[int index]
    {
        get
        {
            object node = _root;
            for (int shift = _shift; shift > 0; shift -= LevelBits)
                node = Unsafe.As<object[]>(node)[(index >> shift) & LevelMask];
            return ref Unsafe.As<T[]>(node)[index & LevelMask];
        }
    }

    public static RadixTree<T> Of(ReadOnlySpan<T> elements)
    {
        int shift = 0;
        while ((long)Width << shift < elements.Length)
            shift += LevelBits;
        return new(Build(elements, shift), shift);
    }

    /// <summary>Replaces an element, or adds one if the index is the length.</summary>
    public RadixTree<T> With(int index, T element) => index >> _shift < Width
        ? new(With(_root, _shift, index, element), _shift)
        : new(With(new[] { _root }, _shift + LevelBits, index, element), _shift + LevelBits);

    private static object Build(ReadOnlySpan<T> elements, int shift)
    {
        if (shift == 0)
            return elements.ToArray();
        object[] branch = new object[((elements.Length - 1) >> shift) + 1];
        for (int i = 0; i < branch.Length; i++)
        {
            ReadOnlySpan<T> rest = elements[(i << shift)..];
            branch[i] = Build(rest[..Math.Min(rest.Length, 1 << shift)], shift - LevelBits);
        }
        return branch;
    }

    private static object With(object? node, int shift, int index, T element)
    {
        int place = (index >> shift) & LevelMask;
        if (shift == 0)
            return CopyWith(Unsafe.As<T[]?>(node), place, element);
        object[]? branch = Unsafe.As<object[]?>(node);
        object? child = place < branch?.Length ? branch[place] : null;
        return CopyWith(branch, place, With(child, shift - LevelBits, index, element));
    }

    private static TElement[] CopyWith<TElement>(TElement[]? original, int place, TElement element)
    {
        var copy = new TElement[Math.Max(original?.Length ?? 0, place + 1)];
        new ReadOnlySpan<TElement>(original).CopyTo(copy);
        copy[place] = element;
        return copy;
    }
}
