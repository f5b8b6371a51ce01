namespace Xslt.Runtime.Numbering;

/// <summary>A node and the number that it has, or would have if it were counted.</summary>
internal readonly record struct Mark(int Index, int Number);

/// <summary>
/// The numbers that are known of the children of one parent, or of one tree. The node that was numbered last serves
/// a visit in order. Once the visits have jumped about, there are also milestones at intervals from the start.
/// </summary>
internal sealed class Marks(Mark start)
{
    /// <summary>The distance between milestones, in nodes.</summary>
    public const int Stride = 64;
    private const int JumpsBeforeMilestones = 4;

    private static readonly Comparer<Mark> ByIndex = Comparer<Mark>.Create((one, other) => one.Index - other.Index);

    private readonly Mark _start = start;
    private Mark _last = start;
    private List<Mark>? _milestones;
    private int _jumps;

    /// <summary>The last milestone, if another is needed on the way to a node.</summary>
    public Mark? NeedsMilestone(int index) =>
        _milestones is [.., var last] && index - last.Index > Stride ? last : null;

    public void AddMilestone(Mark mark) => _milestones!.Add(mark);

    /// <summary>The mark to count from.</summary>
    public Mark Near(int index)
    {
        if (_milestones is null || (index >= _last.Index && index - _last.Index <= Stride))
            return _last;
        int found = _milestones.BinarySearch(new Mark(index, 0), ByIndex);
        return _milestones[found < 0 ? ~found - 1 : found];
    }

    /// <summary>Notes the number of a node, and gives it back.</summary>
    public int Visit(int index, int number)
    {
        if (index < _last.Index && ++_jumps == JumpsBeforeMilestones)
            _milestones = [_start];
        _last = new Mark(index, number);
        return number;
    }
}
