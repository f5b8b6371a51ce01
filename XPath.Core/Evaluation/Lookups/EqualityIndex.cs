using XPath.Core.Rewriting;
using XPath.Core.Types;

namespace XPath.Core.Evaluation.Lookups;

/// <summary>
/// Finds the items of a stored sequence whose key may equal a value. An index belongs to the buffer that holds the
/// items, so it serves the slices of a sequence and grows with one that is appended to. It is built once scanning
/// has cost a few times as much.
/// </summary>
/// <param name="equality">How keys and values compare.</param>
/// <param name="key">Gives the keys of an item; null if the item is its own.</param>
/// <param name="itemSlot">The slot in which <paramref name="key"/> finds the item, or -1 for the focus.</param>
/// <param name="variables">The slots of the other variables that it reads.</param>
internal sealed class EqualityIndex(Equality equality, Evaluator? key = null, int itemSlot = -1, int[]? variables = null)
{
    /// <summary>Fewer items are scanned.</summary>
    public const int FewestItems = 12;
    private const int ScansBeforeIndexing = 3;

    private bool IsCompatible => equality == Equality.Compatible;

    /// <summary>Counts a search of some items, and gives their index if it is now worth having.</summary>
    public Search? For(Sequence items, in Context context)
    {
        if (items.Only.Reference is not SharedBuffer<Item> buffer || items.Count < FewestItems)
            return null;
        int start = SharedBuffer<Item>.StartOf(items.Only.Bits), end = start + (int)items.Count;

        // An empty slice stands for the buffer.
        State state = Recent<State>.Of(this, new Item(buffer, 0), context.Run);
        if (state.Start > start || !HoldsFor(state, context))
            state.Reset(Math.Min(buffer.FirstStart, start), Values(context));
        state.End = Math.Max(state.End, end);
        state.Scanned += items.Count;
        if (state.Scanned <= (long)ScansBeforeIndexing * (state.End - state.Start))
            return null;
        Sequence all = new Item(buffer, SharedBuffer<Item>.Slice(state.Start, state.End - state.Start));
        return new Search(this, state, all, start - state.Start, end - state.Start);
    }

    private bool HoldsFor(State state, in Context context)
    {
        for (int i = 0; i < variables?.Length; i++)
        {
            if (!state.Values[i].Only.IsSame(context.Slots[variables[i]].Only))
                return false;
        }

        return true;
    }

    private Sequence[] Values(in Context context)
    {
        Sequence[] frame = context.Slots;
        return variables is null ? [] : Array.ConvertAll(variables, slot => frame[slot]);
    }

    /// <summary>
    /// The keys of an item, which are atomic or untyped nodes unless they compare by identity. Null if they fail.
    /// </summary>
    private Sequence? KeysOf(Item item, in Context context)
    {
        try
        {
            if (itemSlot >= 0)
                context.Slots[itemSlot] = item;
            Sequence keys = key is null ? item : key.Evaluate(itemSlot < 0 ? context.WithFocus(item) : context);
            return Comparable(keys);
        }
        catch (ProcessingException error) when (error.CanWait)
        {
            return null;
        }
    }

    /// <summary>Null for several items where the comparison takes one.</summary>
    private Sequence? Comparable(Sequence value)
    {
        if (equality != Equality.Identity && !value.Only.IsUntypedNode)
            value = Atomization.Atomize(value);
        return value.IsMultiple && equality is Equality.Value or Equality.Identity ? (Sequence?)null : value;
    }

    private KeyTable TableOf(State state, Sequence all, AtomicType type, in Context context)
    {
        if (!state.Tables.TryGetValue(type, out KeyTable? table))
            state.Tables[type] = table = new KeyTable();
        for (int position = table.Count; position < all.Count; position = table.Count)
        {
            RunGuard.Check();
            Sequence? keys = KeysOf(all[position], context);

            // A key can look something up in the same index, which then goes on with the work.
            if (table.Count == position)
                Enter(table, type, table.Count++, keys, context.Run);
        }

        return table;
    }

    private void Enter(KeyTable table, AtomicType type, int position, Sequence? keys, Run run)
    {
        if (keys is null)
            table.Doubtful.Add(position);
        foreach (Item each in keys ?? default)
        {
            Bucket bucket = type == AtomicType.String ? (IndexKeys.IsText(each) ? table.For(each.Text) : table.Doubtful)
                : StandIn(each, type, run) is { IsPresent: true } standIn ? table.For(standIn)
                : table.Doubtful;
            bucket.Add(position);
        }
    }

    private Item StandIn(Item item, AtomicType type, Run run) =>
        equality == Equality.Identity ? IndexKeys.StandIn(item) : IndexKeys.StandIn(item, type, equality, run);

    /// <summary>Text is looked up as what it would be converted to beside the first key.</summary>
    private AtomicType? TypeFor(Item value, State state, Sequence all, in Context context)
    {
        if (equality == Equality.Identity)
            return AtomicType.Integer;
        if (!IndexKeys.Converts(value, equality))
            return IndexKeys.TableFor(value);
        for (int i = 0; state.KeyType is null; i++)
        {
            if (i == Math.Min(all.Count, FewestItems))
                state.KeyType = AtomicType.String;
            else if (KeysOf(all[i], context)?.First is { IsPresent: true } first)
                state.KeyType = IndexKeys.TableFor(first) ?? AtomicType.String;
        }

        // Text keys would be compared with text as strings, so they must not be converted as well.
        return state.KeyType == AtomicType.String || TableOf(state, all, AtomicType.String, context).HasKeys
            ? AtomicType.String
            : state.KeyType;
    }

    /// <summary>The index of some items, which are a range of positions in all that it has.</summary>
    public readonly struct Search(EqualityIndex index, State state, Sequence all, int start, int end)
    {
        /// <summary>The items that may equal some item of a value, or null if they must all be tried.</summary>
        public Candidates? Find(Sequence value, in Context context)
        {
            if (value.Count > end - start || index.Comparable(value) is not { } wanted)
                return null;
            (Bucket? only, List<Bucket>? several, bool areExact) = (null, null, true);

            // In XPath 1.0 compatibility mode, a key that is false equals the empty sequence.
            if (wanted.IsEmpty && index.IsCompatible)
                (only, areExact) = (index.TableOf(state, all, AtomicType.String, context).Doubtful, false);
            foreach (Item item in wanted)
            {
                if (index.TypeFor(item, state, all, context) is not { } type)
                    return null;
                Item standIn = type == AtomicType.String ? item : index.StandIn(item, type, context.Run);
                if (standIn.IsAbsent)
                    return null;
                KeyTable table = index.TableOf(state, all, type, context);
                areExact &= type == AtomicType.String && table.Doubtful.Positions.IsEmpty;
                Include(type == AtomicType.String ? table.Find(item.Text) : table.Find(standIn), ref only, ref several);
                Include(table.Doubtful, ref only, ref several);
            }

            return (several is null ? only : Merge(several))?.Within(all, start, end, areExact) ?? default(Candidates);
        }

        private static void Include(Bucket? bucket, ref Bucket? only, ref List<Bucket>? several)
        {
            if (bucket is null || bucket.Positions.IsEmpty || bucket == only)
                return;
            if (only is null)
                only = bucket;
            else
                (several ??= [only]).Add(bucket);
        }

        private static Bucket Merge(List<Bucket> buckets)
        {
            List<int> positions = [];
            foreach (Bucket bucket in buckets.Distinct())
                positions.AddRange(bucket.Positions);
            positions.Sort();
            var merged = new Bucket();
            positions.ForEach(merged.Add);
            return merged;
        }
    }

    /// <summary>What a run keeps for one buffer.</summary>
    public sealed class State
    {
        public int Start { get; private set; } = int.MaxValue;

        public int End { get; set; }

        public long Scanned { get; set; }

        /// <summary>Those of the variables that the keys read.</summary>
        public Sequence[] Values { get; private set; } = [];

        public AtomicType? KeyType { get; set; }

        public Dictionary<AtomicType, KeyTable> Tables { get => field ??= []; private set; }

        public void Reset(int start, Sequence[] values) =>
            (Start, End, Scanned, Values, KeyType, Tables) = (start, start, 0, values, null, null!);
    }
}
