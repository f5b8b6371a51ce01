namespace XPath.Core.Model;

/// <summary>A growing list of items. Hot paths <see cref="Rent"/> one instead of allocating it.</summary>
internal sealed class ItemList : ItemSink
{
    private const int InitialCapacity = 16;
    private const int LargestKept = 4096;

    [ThreadStatic]
    private static ItemList? s_spare;

    private Item[] _items = new Item[InitialCapacity];
    private int _count;
    private ItemList? _nextSpare;

    public int Count => _count;

    public Span<Item> Items => _items.AsSpan(0, _count);

    public ref Item this[int index] => ref Items[index];

    /// <summary>An empty list. One that is not given back, as after an error, is simply collected.</summary>
    public static ItemList Rent()
    {
        ItemList? list = s_spare;
        if (list is null)
            return new ItemList();
        s_spare = list._nextSpare;
        return list;
    }

    /// <summary>Gives the list back for another <see cref="Rent"/>.</summary>
    public void Return()
    {
        if (_items.Length > LargestKept)
            _items = new Item[InitialCapacity];
        else
            Items.Clear();
        _count = 0;
        _nextSpare = s_spare;
        s_spare = this;
    }

    /// <summary>The items as a sequence. The list is given back and must not be used again.</summary>
    public Sequence Finish()
    {
        Sequence sequence = _items.Length > LargestKept ? Sequence.Adopt(_items, _count) : Sequence.Of(Items);
        Return();
        return sequence;
    }

    public void Add(Item item)
    {
        if (_count == _items.Length)
            Grow(1, item);
        _items[_count++] = item;
    }

    public void AddRange(ReadOnlySpan<Item> items)
    {
        if (items.Length > _items.Length - _count)
            Grow(items.Length, items[^1]);
        items.CopyTo(_items.AsSpan(_count));
        _count += items.Length;
    }

    public void AddRange(Sequence items) => items.Feed(this);

    /// <summary>Keeps the first items only.</summary>
    public void Truncate(int count)
    {
        Items[count..].Clear();
        _count = count;
    }

    public override bool Accept(Item item)
    {
        Add(item);
        return true;
    }

    public override bool AcceptAll(Sequence items)
    {
        AddRange(items.AsSpan());
        return true;
    }

    private void Grow(int more, Item last) =>
        Array.Resize(ref _items, Capacity.GrowItems(_items.Length, (long)_count + more, last));
}
