namespace XPath.Core.Evaluation.Lookups;

/// <summary>
/// What one evaluator keeps in a run for each of the last few values that it has met. Values are told apart by
/// identity, so finding one costs nothing like reading it.
/// </summary>
internal sealed class Recent<T>
    where T : class, new()
{
    private const int Size = 6;

    /// <summary>So short a sequence may be made anew each time, as that of a node's ancestors is.</summary>
    private const int MostCompared = 16;

    /// <summary>The latest first.</summary>
    private readonly (Sequence Key, T? State)[] _entries = new (Sequence, T?)[Size];

    /// <summary>The state that an evaluator has for a value, which is new if the value is.</summary>
    public static T Of(object owner, Sequence key, Run run) => run.StateOf<Recent<T>>(owner).Find(key);

    private static bool AreSame(Sequence first, Sequence second)
    {
        if (first.Only.IsSame(second.Only))
            return true;
        if (first.Only.Kind != ItemKind.Many || first.Count is 0 or > MostCompared || first.Count != second.Count)
            return false;
        for (int i = 0; i < first.Count; i++)
        {
            if (!first[i].IsSame(second[i]))
                return false;
        }

        return true;
    }

    private T Find(Sequence key)
    {
        int place = 0;
        while (place < Size && _entries[place].State is not null && !AreSame(_entries[place].Key, key))
            place++;
        T state = (place < Size ? _entries[place].State : null) ?? new T();
        for (place = Math.Min(place, Size - 1); place > 0; place--)
            _entries[place] = _entries[place - 1];
        _entries[0] = (key, state);
        return state;
    }
}
