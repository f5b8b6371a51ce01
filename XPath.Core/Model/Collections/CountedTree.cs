using System.Runtime.CompilerServices;

namespace XPath.Core.Model.Collections;

/// <summary>
/// The immutable B-tree of a <see cref="PersistentList{T}"/>. A node is a leaf, which is an array of elements, or a
/// branch, which is an array of children with their sizes. A change copies one node on each level, so nodes are narrow.
/// </summary>
internal static class CountedTree<T>
    where T : struct
{
    /// <summary>The most elements of a leaf, and the most children of a branch.</summary>
    public const int Width = 8;

    public static object Of(ReadOnlySpan<T> elements)
    {
        if (elements.Length <= Width)
            return elements.ToArray();
        int share = Width;
        while ((long)share * Width < elements.Length)
            share *= Width;
        var branch = new Child[((elements.Length - 1) / share) + 1];
        for (int i = 0; i < branch.Length; i++)
        {
            ReadOnlySpan<T> part = elements.Slice(i * share, Math.Min(share, elements.Length - (i * share)));
            branch[i] = new(Of(part), part.Length);
        }
        return branch;
    }

    /// <summary>The leaf with the element at an index, which becomes the index within that leaf.</summary>
    public static T[] LeafAt(object node, ref int index)
    {
        int rest = index;
        while (AsBranch(node) is { } branch)
            node = branch[PlaceOf(branch, ref rest)].Node;
        index = rest;
        return Unsafe.As<T[]>(node);
    }

    /// <summary>
    /// Replaces the leaf that starts at an index. An empty leaf is dropped, and one that is one too wide is split.
    /// </summary>
    public static object With(object root, int start, T[] leaf)
    {
        (Child first, Child second) = With(root, start, leaf, isLast: true);
        return second.Size > 0 ? new[] { first, second }
            : AsBranch(first.Node) is [var only] ? only.Node
            : first.Node;
    }

    /// <summary>A node after the change, as one child or two.</summary>
    private static (Child First, Child Second) With(object node, int start, T[] leaf, bool isLast)
    {
        if (AsBranch(node) is not { } branch)
        {
            return leaf.Length <= Width
                ? (new(leaf, leaf.Length), default)
                : (new(leaf[..Cut(isLast)], Cut(isLast)), new(leaf[Cut(isLast)..], leaf.Length - Cut(isLast)));
        }
        int place = PlaceOf(branch, ref start);
        (Child first, Child second) = With(branch[place].Node, start, leaf, isLast && place == branch.Length - 1);
        ReadOnlySpan<Child> before = branch.AsSpan(0, place), after = branch.AsSpan(place + 1);
        Child[] changed = second.Size > 0 ? [.. before, first, second, .. after]
            : first.Size > 0 ? Replaced(branch, place, first)
            : [.. before, .. after];
        return changed.Length <= Width
            ? (Counted(changed), default)
            : (Counted(changed[..Cut(isLast && after.IsEmpty)]), Counted(changed[Cut(isLast && after.IsEmpty)..]));
    }

    /// <summary>Where a node is split. At the end of the list, where most growth is, it is left full.</summary>
    private static int Cut(bool isLast) => isLast ? Width : Width / 2;

    private static Child[]? AsBranch(object node) => node.GetType() == typeof(Child[]) ? Unsafe.As<Child[]>(node) : null;

    /// <summary>Which child has the element at an index, which becomes the index within that child.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf(Child[] branch, ref int index)
    {
        int place = 0;
        while (index >= branch[place].Size)
            index -= branch[place++].Size;
        return place;
    }

    private static Child[] Replaced(Child[] branch, int place, Child child)
    {
        Child[] copy = branch.AsSpan().ToArray();
        copy[place] = child;
        return copy;
    }

    private static Child Counted(Child[] branch)
    {
        int size = 0;
        foreach (Child child in branch)
            size += child.Size;
        return new(branch, size);
    }

    private readonly record struct Child(object Node, int Size);
}
