namespace XPath.Core.Text.Numbering;

/// <summary>Where separators go among digits. A position counts the digits between it and the decimal point.</summary>
internal sealed class Grouping
{
    public static readonly Grouping None = new([], 0);

    private readonly Dictionary<int, string> _separators;

    /// <summary>The size of a group if the grouping is regular and so goes on for ever, else 0.</summary>
    private readonly int _interval;

    private Grouping(Dictionary<int, string> separators, int interval) =>
        (_separators, _interval) = (separators, interval);

    public bool IsEmpty => _separators.Count == 0;

    public static Grouping Every(int size, string separator) => new(new() { [size] = separator }, size);

    /// <summary>Separators at just these positions.</summary>
    public static Grouping At(Dictionary<int, string> separators) => new(separators, 0);

    /// <summary>
    /// The grouping that a picture with so many digits shows, extended if it is regular (§4.8.1, §4.9.4).
    /// </summary>
    public static Grouping Infer(Dictionary<int, string> separators, int digits)
    {
        int size = int.MaxValue;
        foreach (int position in separators.Keys)
            size = Math.Min(size, position);
        bool isRegular = separators.Count > 0 && size > 0;
        foreach ((int position, string separator) in separators)
            isRegular = isRegular && position % size == 0 && separator == separators[size];
        for (int position = size; isRegular && position < digits; position += size)
            isRegular = separators.ContainsKey(position);
        return new(separators, isRegular ? size : 0);
    }

    /// <summary>The separator at a position, or null.</summary>
    public string? SeparatorAt(int position) => position == 0 || IsEmpty || (_interval > 0 && position % _interval != 0)
        ? null
        : _separators.GetValueOrDefault(_interval > 0 ? _interval : position);
}
