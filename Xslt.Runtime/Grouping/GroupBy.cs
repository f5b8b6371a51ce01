using System.Runtime.InteropServices;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Collations;

namespace Xslt.Runtime.Grouping;

/// <summary><c>group-by</c>: one pass with a hash table, after which the groups are slices of one array.</summary>
internal sealed class GroupBy(GroupingKey key) : Grouper
{
    public override List<Group> Deal(in Context context, Sequence population)
    {
        Collation collation = key.CollationIn(context);
        int size = (int)population.Count;
        var table = new Table(size, key);
        for (int i = 0; i < size; i++)
        {
            RunGuard.Check();
            Sequence value = key.Select.Evaluate(context.WithFocus(population[i], i + 1, size));
            if (key.IsPlainText(value, collation))
            {
                table.AddText(value.Only, i);
                continue;
            }

            value = Atomization.Atomize(value);
            if (key.IsComposite)
            {
                table.Add(key.StandIn(value, collation, context.Run), value, i);
                continue;
            }

            foreach (Item one in value)
                table.Add(key.StandIn(one, collation, context.Run), one, i);
        }

        return table.Finish(population);
    }

    private sealed class Table
    {
        private readonly Dictionary<Item, int> _numbers = new(AtomicEquality.Instance);
        private readonly Dictionary<Item, int>.AlternateLookup<ReadOnlySpan<char>> _numbersByText;
        private readonly List<Tally> _tallies = [];
        private readonly GroupingKey _key;
        private readonly List<(int Group, int Item)> _members;

        public Table(int size, GroupingKey key)
        {
            _key = key;
            _numbersByText = _numbers.GetAlternateLookup<ReadOnlySpan<char>>();
            _members = new(size);
        }

        public void AddText(Item text, int item)
        {
            if (_numbersByText.TryGetValue(text.Text, out int group))
            {
                Join(group, item);
                return;
            }

            Item key = Atomization.Atomize(text).Only;
            Add(key.AsString, key, item);
        }

        public void Add(Item standIn, Sequence key, int item)
        {
            ref int group = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, standIn, out bool exists);
            if (!exists)
            {
                group = _tallies.Count;
                _tallies.Add(new Tally { Key = _key.Kept(key), LastItem = -1 });
            }

            Join(group, item);
        }

        public List<Group> Finish(Sequence population)
        {
            int[] ends = new int[_tallies.Count];
            for (int group = 1; group < ends.Length; group++)
                ends[group] = ends[group - 1] + _tallies[group - 1].Size;

            var items = new Item[_members.Count];
            foreach ((int group, int item) in _members)
                items[ends[group]++] = population[item];

            Sequence all = Sequence.Adopt(items, items.Length);
            List<Group> groups = new(ends.Length);
            foreach (Tally tally in _tallies)
                groups.Add(new Group(all.Slice(ends[groups.Count] - tally.Size, tally.Size), tally.Key));
            return groups;
        }

        /// <summary>An item that has the same key twice joins its group once.</summary>
        private void Join(int group, int item)
        {
            ref Tally tally = ref CollectionsMarshal.AsSpan(_tallies)[group];
            if (tally.LastItem == item)
                return;
            tally.LastItem = item;
            tally.Size++;
            _members.Add((group, item));
        }
    }

    private struct Tally
    {
        public Sequence Key;
        public int Size;
        public int LastItem;
    }
}
