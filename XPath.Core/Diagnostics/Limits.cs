namespace XPath.Core.Diagnostics;

/// <summary>The value of each <see cref="ResourceLimit"/>, and the error for passing it.</summary>
internal sealed class Limits
{
    /// <summary>Expansion up to this many characters is allowed whatever the size of the input.</summary>
    private const long FreeExpansion = 8 * 1024 * 1024;

    private static readonly Row[] Rows =
    [
        new("nesting", 10_000, "The input is nested more than # levels deep"),
        new("entity-expansion", 100, "Entities, defaults or namespaces make the document # times its size"),
        new("entity-nesting", 64, "The entities are nested more than # levels deep"),
        new("expression-nesting", 1_000, "The expression is nested more than # levels deep"),
        new("call-depth", 100_000, "The calls are nested more than # levels deep, perhaps in an endless recursion"),
        new("regex-seconds", 10, "A regular expression took more than # seconds to match"),
        new("items", 10_000_000, "A sequence, an array or a map of more than # items would be held in memory"),
        new("memory-megabytes", int.MaxValue, "The run needs more than # MB of memory"),
        new("download-seconds", 30, "A download took more than # seconds"),
        new("unpacked-megabytes", 100, "A download or an entry of an archive is larger than # MB"),
        new("redirects", 10, "A download was redirected more than # times"),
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

    public TimeSpan RegexTimeout => Duration(ResourceLimit.RegexSeconds);

    public TimeSpan DownloadTimeout => Duration(ResourceLimit.DownloadSeconds);

    public long UnpackedBytes => Math.Min((long)_values[(int)ResourceLimit.UnpackedMegabytes] << 20, Array.MaxLength);

    public int Redirects => _values[(int)ResourceLimit.Redirects];

    public int Items => _values[(int)ResourceLimit.Items];

    /// <summary>Null for no limit.</summary>
    public long? MemoryBytes =>
        _values[(int)ResourceLimit.MemoryMegabytes] is < int.MaxValue and int megabytes ? (long)megabytes << 20 : null;

    /// <summary>Whether entities or inclusions have added too many characters to an input of some length.</summary>
    public bool IsOverExpanded(long added, long input) => added > FreeExpansion && added / EntityExpansion > input;

    public Limits With(ResourceLimit limit, int value)
    {
        int[] values = [.. _values];
        values[(int)limit] = value;
        return new Limits(values);
    }

    /// <summary>The error for passing a limit. It names the setting that raises it.</summary>
    public ProcessingException Exceeded(ResourceLimit limit, Location? location = null) =>
        Exceeded(limit, Rows[(int)limit].Complaint, location);

    /// <summary>The same with other words, in which # stands for the value of the limit.</summary>
    public ProcessingException Exceeded(ResourceLimit limit, string complaint, Location? location = null)
    {
        Row row = Rows[(int)limit];
        string value = _values[(int)limit].ToString("N0", System.Globalization.CultureInfo.InvariantCulture);
        return ErrorCode.LimitExceeded.Error(
            $"{complaint.Replace("#", value, StringComparison.Ordinal)}. To allow more, use --limit {row.Name}=N "
            + $"or ResourcePolicy.WithLimit(ResourceLimit.{limit}, N)",
            location);
    }

    /// <summary>At most about 24 days, which is the longest that a regular expression can be given.</summary>
    private TimeSpan Duration(ResourceLimit limit) =>
        TimeSpan.FromSeconds(Math.Min(_values[(int)limit], int.MaxValue / 1000));

    private sealed record Row(string Name, int Default, string Complaint);
}
