namespace Xslt.Runtime.Execution;

/// <summary>The values that <c>xsl:with-param</c> supplies, by name. There are seldom more than a few.</summary>
internal sealed class ParameterValues(QName[] names, Sequence[] values)
{
    private readonly QName[] _names = names;
    private readonly Sequence[] _values = values;

    public static ParameterValues? Of(IReadOnlyDictionary<QName, Sequence>? values) =>
        values is { Count: > 0 } ? new([.. values.Keys], [.. values.Values]) : null;

    /// <summary>The later values, and those of the earlier that they do not replace.</summary>
    public static ParameterValues? Merge(ParameterValues? earlier, ParameterValues? later)
    {
        if (earlier is null || later is null)
            return earlier ?? later;
        List<QName> names = [.. later._names];
        List<Sequence> values = [.. later._values];
        for (int i = 0; i < earlier._names.Length; i++)
        {
            if (later.TryGet(earlier._names[i], out _))
                continue;
            names.Add(earlier._names[i]);
            values.Add(earlier._values[i]);
        }
        return new([.. names], [.. values]);
    }

    /// <summary>Whether two have the very same values, in the same order.</summary>
    public static bool AreSame(ParameterValues? one, ParameterValues? other) => one == other
        || (one is not null && other is not null && one._names.SequenceEqual(other._names)
            && one._values.Zip(other._values).All(pair => pair.First.Only.IsSame(pair.Second.Only)));

    public bool TryGet(QName name, out Sequence value)
    {
        for (int i = 0; i < _names.Length; i++)
        {
            if (_names[i].Fingerprint == name.Fingerprint)
            {
                value = _values[i];
                return true;
            }
        }
        value = default;
        return false;
    }
}
