using System.Runtime.InteropServices;
using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Values;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Collations;

namespace XPath.Core.Functions.Aggregates;

/// <summary>Passes on each item that is the nth of those contextually equal to it (F&amp;O 4.0 §2.2).</summary>
internal sealed class Occurrences : AtomSink
{
    private readonly Dictionary<Item, int> _counts = new(AtomicEquality.Instance);
    private readonly Dictionary<Item, int>.AlternateLookup<ReadOnlySpan<char>> _countsByText;
    private readonly Collation _collation;
    private readonly bool _promotes;
    private readonly int _nth;
    private readonly ItemSink _next;

    private Occurrences(Run run, Collation collation, bool promotes, int nth, ItemSink next)
        : base(run)
    {
        (_collation, _promotes, _nth, _next) = (collation, promotes, nth, next);
        _countsByText = _counts.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>
    /// Filters a call's first argument under the collation of its second. False if the sink stopped it.
    /// </summary>
    public static bool Feed(Call call, int nth, ItemSink sink) =>
        new Occurrences(call.Run, call.Collation(1), call.Static.KeepsEarlierResults, nth, sink).Read(call);

    /// <summary>Text that has been passed on already is not made into a string again.</summary>
    protected override bool AcceptUntyped(ReadOnlySpan<char> text) =>
        (_collation.IsCodepoint && _countsByText.TryGetValue(text, out int count) && count >= _nth)
        || AcceptTyped(Item.Untyped(text.ToString()));

    protected override bool AcceptTyped(Item atom)
    {
        Item key = new AtomicComparer(_collation, Run.TimezoneFor(atom), _promotes).KeyOf(atom);
        Capacity.CheckItems(_counts.Count);
        ref int count = ref CollectionsMarshal.GetValueRefOrAddDefault(_counts, key, out _);
        return count >= _nth || ++count < _nth || _next.Accept(atom);
    }
}
