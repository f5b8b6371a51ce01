namespace XPath.Core.Model.Collections;

/// <summary>
/// An immutable list in which an element is replaced, inserted or removed in logarithmic time. The owner keeps the
/// length. The leaf that was changed last, the <i>focus</i>, is held apart from the <see cref="CountedTree{T}"/> and
/// goes into it only when another is changed, so a run of neighbouring changes copies little more than that leaf.
/// A list that has never been changed is all focus: one array, which is read directly.
/// </summary>
internal readonly struct PersistentList<T>
    where T : struct
{
    /// <summary>The root, a <see cref="LazyTree"/> if the focus is a whole long list, or null if a short one.</summary>
    private readonly object? _tree;

    private readonly T[] _focus;
    private readonly int _start;

    /// <summary>The length of the leaf in the tree that the focus stands for.</summary>
    private readonly int _replaced;

    private PersistentList(object? tree, T[] focus, int start, int replaced) =>
        (_tree, _focus, _start, _replaced) = (tree, focus, start, replaced);

    public ref readonly T this[int index]
    {
        get
        {
            if ((uint)(index - _start) < (uint)_focus.Length)
                return ref _focus[index - _start];
            return ref From(index)[0];
        }
    }

    /// <summary>Takes over an array.</summary>
    public static PersistentList<T> Of(T[] elements) =>
        new(elements.Length > CountedTree<T>.Width ? new LazyTree() : null, elements, 0, 0);

    /// <summary>The element at an index, and those after it that lie in the same array.</summary>
    public ReadOnlySpan<T> From(int index)
    {
        if ((uint)(index - _start) < (uint)_focus.Length)
            return _focus.AsSpan(index - _start);
        int place = index < _start ? index : index - _focus.Length + _replaced;
        T[] leaf = CountedTree<T>.LeafAt(_tree!, ref place);
        return leaf.AsSpan(place);
    }

    public PersistentList<T> With(int index, T element)
    {
        PersistentList<T> list = FocusedOn(index);
        T[] leaf = list._focus.AsSpan().ToArray();
        leaf[index - list._start] = element;
        return list.WithFocus(leaf);
    }

    /// <summary>Adds an element before an index, which may be the length.</summary>
    public PersistentList<T> Insert(int index, T element)
    {
        PersistentList<T> list = index == _start && _tree is not LazyTree ? this : FocusedOn(Math.Max(index - 1, 0));
        ReadOnlySpan<T> leaf = list._focus;
        list = list.WithFocus([.. leaf[..(index - list._start)], element, .. leaf[(index - list._start)..]]);
        return leaf.Length < CountedTree<T>.Width ? list : Focus(list.WholeTree(), index);
    }

    public PersistentList<T> RemoveAt(int index)
    {
        PersistentList<T> list = FocusedOn(index);
        ReadOnlySpan<T> leaf = list._focus;
        return list.WithFocus([.. leaf[..(index - list._start)], .. leaf[(index - list._start + 1)..]]);
    }

    private static PersistentList<T> Focus(object tree, int index)
    {
        int place = index;
        T[] leaf = CountedTree<T>.LeafAt(tree, ref place);
        return new(tree, leaf, index - place, leaf.Length);
    }

    private PersistentList<T> FocusedOn(int index) =>
        (uint)(index - _start) < (uint)_focus.Length && _tree is not LazyTree ? this : Focus(WholeTree(), index);

    private PersistentList<T> WithFocus(T[] leaf) => new(_tree, leaf, _start, _replaced);

    private object WholeTree() => _tree switch
    {
        null => CountedTree<T>.Of(_focus),
        LazyTree lazy => lazy.Root ??= CountedTree<T>.Of(_focus),
        _ => CountedTree<T>.With(_tree, _start, _focus),
    };

    /// <summary>The tree of a long array, made once however many lists derive from that.</summary>
    private sealed class LazyTree
    {
        public object? Root { get; set; }
    }
}
