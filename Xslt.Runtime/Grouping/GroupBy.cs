using System.Runtime.InteropServices;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Grouping;

/// <summary><c>group-by</c>: one pass with a hash table, after which the groups are slices of one array.</summary>
internal sealed class GroupBy(GroupingKey key) : Grouper
{
    public GroupingKey Key => key;

    public override List<Group> Deal(in Context context, Sequence population)
    {
        int size = (int)population.Count;
        var table = new Members(key, context, size);
        for (int i = 0; i < size; i++)
        {
            RunGuard.Check();
            table.Add(context.WithFocus(population[i], i + 1, size));
        }

        return table.Finish(population);
    }

    private sealed class Members(GroupingKey key, in Context context, int size) : GroupTable(key, context)
    {
        private readonly List<(int Group, int Item)> _members = new(size);

        public List<Group> Finish(Sequence population)
        {
            int[] starts = new int[Count + 1];
            foreach ((int group, _) in _members)
                starts[group]++;
            for (int group = 1; group < starts.Length; group++)
                starts[group] += starts[group - 1];

            var items = new Item[_members.Count];
            ReadOnlySpan<(int Group, int Item)> members = CollectionsMarshal.AsSpan(_members);
            for (int i = members.Length - 1; i >= 0; i--)
                items[--starts[members[i].Group]] = population[members[i].Item];

            Sequence all = Sequence.Adopt(items, items.Length);
            List<Group> groups = new(Count);
            for (int group = 0; group < Count; group++)
                groups.Add(new Group(all.Slice(starts[group], starts[group + 1] - starts[group]), KeyOf(group)));
            return groups;
        }

        protected override void Join(int group, in Context member) => _members.Add((group, member.Position - 1));
    }
}
