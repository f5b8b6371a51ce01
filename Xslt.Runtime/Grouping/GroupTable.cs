using System.Runtime.InteropServices;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Collations;

namespace Xslt.Runtime.Grouping;

/// <summary>Numbers the groups of one <c>group-by</c> from 0, in order of first appearance.</summary>
internal abstract class GroupTable
{
    private readonly GroupingKey _key;
    private readonly Collation _collation;
    private readonly Dictionary<Item, int> _numbers = new(AtomicEquality.Instance);
    private readonly Dictionary<Item, int>.AlternateLookup<ReadOnlySpan<char>> _numbersByText;
    private readonly List<(Sequence Key, int LastPosition)> _groups = [];

    protected GroupTable(GroupingKey key, in Context context)
    {
        (_key, _collation) = (key, key.CollationIn(context));
        _numbersByText = _numbers.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    protected int Count => _groups.Count;

    /// <summary>Has the context item join the group of each of its keys.</summary>
    public void Add(in Context member)
    {
        Sequence value = _key.Select.Evaluate(member);
        if (_key.IsPlainText(value, _collation) && _numbersByText.TryGetValue(value.Only.Text, out int group))
        {
            JoinOnce(group, member);
            return;
        }

        value = Atomization.Atomize(value);
        if (_key.IsComposite)
        {
            JoinOnce(NumberOf(value, member.Run), member);
            return;
        }

        foreach (Item one in value)
            JoinOnce(NumberOf(one, member.Run), member);
    }

    protected Sequence KeyOf(int group) => _groups[group].Key;

    protected abstract void Join(int group, in Context member);

    private int NumberOf(Sequence key, Run run)
    {
        Item standIn = _key.StandIn(key, _collation, run);
        ref int group = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, standIn, out bool exists);
        if (!exists)
        {
            group = _groups.Count;
            _groups.Add((_key.Kept(key), 0));
        }

        return group;
    }

    /// <summary>An item that has the same key twice joins its group once.</summary>
    private void JoinOnce(int group, in Context member)
    {
        ref int lastPosition = ref CollectionsMarshal.AsSpan(_groups)[group].LastPosition;
        if (lastPosition == member.Position)
            return;
        lastPosition = member.Position;
        Join(group, member);
    }
}
