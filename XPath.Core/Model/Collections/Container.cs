using XPath.Core.Types.Coercing;

namespace XPath.Core.Model.Collections;

/// <summary>A key and its value.</summary>
internal readonly record struct MapEntry(Item Key, Sequence Value);

/// <summary>A map or an array: entries in numbered slots, which is how a <see cref="JNode"/> sees both.</summary>
internal abstract class Container(ItemKind kind) : FunctionItem(kind)
{
    private static long s_containers;

    private long _order;

    /// <summary>What is known of the type of the entries, if anything. It saves work and changes no result.</summary>
    public Conformance? Conformance { get; set; }

    /// <summary>The number of slots, which in a map includes those of removed entries.</summary>
    public abstract int Slots { get; }

    /// <summary>No slot before this one has an entry.</summary>
    public virtual int FirstSlot => 0;

    /// <summary>
    /// The place in document order of the JTree that this is the root of. Fixed when first asked for.
    /// </summary>
    public long Order
    {
        get
        {
            if (_order == 0)
                Interlocked.CompareExchange(ref _order, Interlocked.Increment(ref s_containers), 0);
            return _order;
        }
    }

    /// <summary>The entry in a slot. Its key is absent if it was removed.</summary>
    public abstract MapEntry EntryAt(int slot);

    /// <summary>The slot of the entry with an atomic key, or -1.</summary>
    public abstract int SlotOf(Item key);
}
