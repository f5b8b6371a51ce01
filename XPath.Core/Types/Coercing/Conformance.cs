using XPath.Core.Model.Atomic;
using XPath.Core.Model.Collections;

namespace XPath.Core.Types.Coercing;

/// <summary>
/// What is known of a large map or array: coercion to a type would change none of its entries, except perhaps those
/// put since that was found. A container that grows through a typed function or accumulator is thus checked only where
/// it changed, and not whole at each step. An array counts as a map from its positions.
/// </summary>
internal sealed class Conformance
{
    /// <summary>A container with no more entries than this is simply checked again.</summary>
    private const int MostForgotten = 8;

    private readonly MapType _type;

    /// <summary>The key that was put last, and what was known before that. Absent and null if none was put.</summary>
    private readonly Item _key;

    private readonly Conformance? _earlier;
    private readonly int _changes;

    private Conformance(MapType type, Item key = default, Conformance? earlier = null) =>
        (_type, _key, _earlier, _changes) = (type, key, earlier, earlier?._changes + 1 ?? 0);

    /// <summary>What is known if the keys change, which is nothing unless there are no exceptions.</summary>
    public Conformance? Renumbered => _earlier is null ? this : null;

    /// <summary>Whether all the entries of a container match a type.</summary>
    public static bool Matches(Container container, MapType type)
    {
        Conformance? known = container.Conformance is { } any && Subtyping.IsSubtype(any._type, type) ? any : null;
        if (known?.ChangesMatch(container, known._type) == true && CoercionRules.KeepsInstances(known._type))
        {
            container.Conformance = known.Renumbered ?? new(known._type);
            return true;
        }
        bool matches = known?.ChangesMatch(container, type) ?? EntriesMatch(container, type);
        if (matches && CoercionRules.KeepsInstances(type))
            Record(container, type);
        return matches;
    }

    /// <summary>Notes that a container is the result of coercion to a type.</summary>
    public static void Record(Container container, MapType type)
    {
        if (container.Slots > MostForgotten)
            container.Conformance = new(type);
    }

    /// <summary>
    /// Coerces the entries that were put since the last coercion to the same type. Null if that is not all there is to
    /// do, or if it fails: converting the whole container then gives the result or the reason.
    /// </summary>
    public static Container? TryConvertChanges(Container container, MapType type)
    {
        if (container.Conformance is not { } known || !IsSame(known._type, type))
            return null;
        for (Conformance change = known; change._earlier is not null; change = change._earlier)
        {
            int slot = container.SlotOf(change._key);
            if (slot < 0)
                continue;
            MapEntry entry = container.EntryAt(slot);
            if (CoercionRules.Convert(entry.Key, type.Key, out Sequence key) is not null
                || CoercionRules.Convert(entry.Value, type.Value, out Sequence value) is not null
                || !AtomicEquality.AreEqual(key.Only, entry.Key))
                return null;
            if (!key.Only.IsSame(entry.Key) || !value.Only.IsSame(entry.Value.Only))
                container = Put(container, slot, new(key.Only, value));
        }
        return container;
    }

    /// <summary>What is known once a key has been put. Nothing, if checking every entry costs no more.</summary>
    public Conformance? After(Item key, int entries) => _changes < entries ? new(_type, key, this) : null;

    /// <summary>Equivalent types can differ in the order of fields and alternatives, which coercion heeds.</summary>
    private static bool IsSame(MapType a, MapType b) =>
        a == b || (Subtyping.AreEquivalent(a, b) && a.ToString() == b.ToString());

    private static Container Put(Container container, int slot, MapEntry entry) =>
        container is MapItem map ? map.Put(entry.Key, entry.Value) : ((ArrayItem)container).Put(slot, entry.Value);

    private static bool Matches(MapEntry entry, MapType type) =>
        entry.Key.IsAbsent || (type.Key.Matches(entry.Key) && type.Value.Matches(entry.Value));

    private static bool EntriesMatch(Container container, MapType type)
    {
        if (type.Value.Item is not AtomicType)
            RunGuard.Descend();
        for (int slot = 0; slot < container.Slots; slot++)
        {
            if (!Matches(container.EntryAt(slot), type))
                return false;
        }
        return true;
    }

    private bool ChangesMatch(Container container, MapType type)
    {
        for (Conformance change = this; change._earlier is not null; change = change._earlier)
        {
            if (container.SlotOf(change._key) is >= 0 and var slot && !Matches(container.EntryAt(slot), type))
                return false;
        }
        return true;
    }
}
