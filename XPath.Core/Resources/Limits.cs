namespace XPath.Core.Resources;

/// <summary>The value of each <see cref="ResourceLimit"/>, and the error for passing it.</summary>
internal sealed class Limits
{
    private static readonly Row[] Rows =
    [
        new("nesting", 10_000, "The input is nested more than # levels deep"),
        new("entity-expansion", 100, "Entities, defaults or namespaces make the document # times its size"),
        new("entity-nesting", 64, "The entities are nested more than # levels deep"),
        new("expression-nesting", 1_000, "The expression is nested more than # levels deep"),
        new("call-depth", 100_000, "The calls are nested more than # levels deep, perhaps in an endless recursion"),
        new("regex-seconds", 10, "A regular expression took more than # seconds to match"),
    ];

    private readonly int[] _values;

    private Limits(int[] values) => _values = values;

    public static Limits Default { get; } = new(Array.ConvertAll(Rows, row => row.Default));

    /// <summary>The names of the limits on the command line, in the order of <see cref="ResourceLimit"/>.</summary>
    public static string[] Names => Array.ConvertAll(Rows, row => row.Name);

    public int Nesting => _values[(int)ResourceLimit.Nesting];

    public int EntityExpansion => _values[(int)ResourceLimit.EntityExpansion];

    public int EntityNesting => _values[(int)ResourceLimit.EntityNesting];

    public int ExpressionNesting => _values[(int)ResourceLimit.ExpressionNesting];

    public int CallDepth => _values[(int)ResourceLimit.CallDepth];

    /// <summary>At most about 24 days, which is the longest that a regular expression can be given.</summary>
    public TimeSpan RegexTimeout =>
        TimeSpan.FromSeconds(Math.Min(_values[(int)ResourceLimit.RegexSeconds], int.MaxValue / 1000));

    public Limits With(ResourceLimit limit, int value)
    {
        int[] values = [.. _values];
        values[(int)limit] = value;
        return new Limits(values);
    }

    /// <summary>The error for passing a limit. It names the setting that raises it.</summary>
    public ProcessingException Exceeded(ResourceLimit limit, Location? location = null)
    {
        Row row = Rows[(int)limit];
        string value = _values[(int)limit].ToString("N0", System.Globalization.CultureInfo.InvariantCulture);
        return ErrorCode.LimitExceeded.Error(
            $"{row.Complaint.Replace("#", value, StringComparison.Ordinal)}. To allow more, use --limit {row.Name}=N "
            + $"or ResourcePolicy.WithLimit(ResourceLimit.{limit}, N)",
            location);
    }

    private sealed record Row(string Name, int Default, string Complaint);
}
