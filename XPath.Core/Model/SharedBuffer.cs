namespace XPath.Core.Model;

/// <summary>
/// The storage of sequences and of long concatenated strings. A value is a slice of a buffer. The part in use never
/// changes, and the spare room at either end goes to the first value that grows into it, so adding to a value in a
/// loop takes constant time a step while every earlier value stays as it was.
/// </summary>
internal sealed class SharedBuffer<T>(ItemKind kind, T[] elements, int low, int high) : Carrier(kind)
{
    /// <summary>Fewer elements are tested again each time.</summary>
    private const int FewestKnown = 32;

    private readonly T[] _elements = elements;
    private Fact? _facts;
    private int _low = low;
    private int _high = high;

    /// <summary>Where the first value that it held starts.</summary>
    public int FirstStart { get; } = low;

    public static int StartOf(long slice) => (int)(slice >> 32);

    /// <summary>Packs the bounds of a slice into the 64 bits of an item.</summary>
    public static long Slice(int start, int length) => (long)start << 32 | (uint)length;

    /// <summary>Copies one part into a new buffer that has no room to spare.</summary>
    public static SharedBuffer<T> Copy(ItemKind kind, ReadOnlySpan<T> part, out long slice)
    {
        slice = Slice(0, part.Length);
        return new(kind, part.ToArray(), 0, part.Length);
    }

    /// <summary>Copies two parts into a new buffer, with room to grow on the side of the shorter.</summary>
    public static SharedBuffer<T> Join(ItemKind kind, ReadOnlySpan<T> left, ReadOnlySpan<T> right, out long slice)
    {
        long length = (long)left.Length + right.Length;
        long wanted = length < 16 ? length : length + (length / 2);
        int size = kind == ItemKind.Many
            ? Capacity.GrowItems((int)(wanted / 2), length, right[^1] is Item last ? last : default)
            : Capacity.Grow((int)(wanted / 2), length);
        int room = (int)(size - length);
        int start = left.Length < right.Length ? room : 0;
        var elements = new T[size];
        left.CopyTo(elements.AsSpan(start));
        right.CopyTo(elements.AsSpan(start + left.Length));
        slice = Slice(start, (int)length);
        return new(kind, elements, start, start + (int)length);
    }

    public ReadOnlySpan<T> this[long slice] => _elements.AsSpan((int)(slice >> 32), (int)slice);

    /// <summary>
    /// Whether a slice has a property. The buffer keeps the range that has, so a value is tested once, and one that
    /// grows is tested only where it is new.
    /// </summary>
    public bool Has(Property<T> property, long slice)
    {
        (int start, int end) = (StartOf(slice), StartOf(slice) + (int)slice);
        if (end - start < FewestKnown)
            return property.Test(this[slice]);
        Fact? known = Fact.Find(_facts, property);
        if (known is null || known.End <= start || known.Start >= end)
        {
            if (!property.Test(this[slice]))
                return false;
        }
        else
        {
            if (known.Start <= start && end <= known.End)
                return true;
            if ((start < known.Start && !property.Test(_elements.AsSpan(start..(known.Start + property.Overlap))))
                || (end > known.End && !property.Test(_elements.AsSpan((known.End - property.Overlap)..end))))
            {
                return false;
            }

            (start, end) = (Math.Min(start, known.Start), Math.Max(end, known.End));
        }

        _facts = new Fact(property, start, end, Fact.Without(_facts, property));
        return true;
    }

    /// <summary>Finds a part that lies in this buffer, unless it is too small to be worth keeping all of that.</summary>
    public bool TryShare(ReadOnlySpan<T> part, out long slice)
    {
        bool isWithin = _elements.AsSpan().Overlaps(part, out int start);
        slice = Slice(start, part.Length);
        return isWithin && part.Length >= _elements.Length / 4;
    }

    public bool TryAppend(ref long slice, ReadOnlySpan<T> more)
    {
        int end = (int)(slice >> 32) + (int)slice;
        if (more.Length > _elements.Length - end || Interlocked.CompareExchange(ref _high, end + more.Length, end) != end)
            return false;
        more.CopyTo(_elements.AsSpan(end));
        slice += more.Length;
        return true;
    }

    public bool TryPrepend(ref long slice, ReadOnlySpan<T> more)
    {
        int start = (int)(slice >> 32);
        if (more.Length > start || Interlocked.CompareExchange(ref _low, start - more.Length, start) != start)
            return false;
        more.CopyTo(_elements.AsSpan(start - more.Length));
        slice = Slice(start - more.Length, (int)slice + more.Length);
        return true;
    }
}
