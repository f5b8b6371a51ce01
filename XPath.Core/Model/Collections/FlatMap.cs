using XPath.Core.Types;

namespace XPath.Core.Model.Collections;

/// <summary>A map whose entries are one array, which it takes over.</summary>
internal class FlatMap(MapEntry[] entries, KeyIndex index) : MapItem(entries.Length)
{
    /// <summary>A large map in the form that can be changed, made once however many maps derive from this.</summary>
    private ChangedMap? _changeable;

    public FlatMap(MapEntry[] entries)
        : this(entries, KeyIndex.Of(entries))
    {
    }

    public sealed override int Slots => entries.Length;

    /// <summary>A changed map has the hash of each key that it looks for, so it does better with a table.</summary>
    private ChangedMap Changeable =>
        _changeable ??= new ChangedMap(index.HasTable ? this : new FlatMap(entries, KeyIndex.TableOf(entries)), entries);

    public sealed override MapEntry EntryAt(int slot) => entries[slot];

    public sealed override int SlotOf(Item key) => index.Find(entries, key);

    /// <summary>The slot of a key whose hash is known, or -1.</summary>
    public int SlotOf(Item key, int hash) => index.Find(entries, key, hash);

    protected sealed override MapItem With(Item key, Sequence value)
    {
        int slot = SlotOf(key);
        if (entries.Length + (slot < 0 ? 1 : 0) > KeyIndex.MostUnindexed)
            return Changeable.Put(key, value);
        if (slot < 0)
            return new FlatMap([.. entries, new(key, value)]);
        MapEntry[] changed = [.. entries];
        changed[slot] = new(key, value);
        return new FlatMap(changed);
    }

    protected sealed override MapItem Without(Item key, int slot)
    {
        if (entries.Length > KeyIndex.MostUnindexed)
            return Changeable.Remove(key);
        return new FlatMap([.. entries.AsSpan(0, slot), .. entries.AsSpan(slot + 1)]);
    }
}

/// <summary>A map with a type annotation (XDM 4.0 §8.3). Any change to it gives a plain map.</summary>
internal sealed class RecordItem(RecordType type, MapEntry[] entries, KeyIndex index) : FlatMap(entries, index)
{
    public override RecordType RecordType => type;

    public override FunctionType Signature => type.Signature;
}
