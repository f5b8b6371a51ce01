using System.Xml;

namespace XPath.Core;

/// <summary>An error in a stylesheet, a query or a document, or in running one on the other.</summary>
public class ProcessingException : Exception
{
    private const int MostCalls = 50;

    /// <summary>Put into words only when asked for, as most errors that are caught never are.</summary>
    private List<(string Callee, Location? Location)>? _calls;

    internal ProcessingException(QName name, string description, Location? location = null, Exception? cause = null)
        : base(description, cause)
    {
        Name = name;
        Description = description;
        Location = location;
    }

    /// <summary>The error's name, such as <c>XPTY0004</c> in <c>http://www.w3.org/2005/xqt-errors</c>.</summary>
    public XmlQualifiedName Code => new(Name.Local, Name.Namespace);

    /// <summary>What went wrong, without the location and the code.</summary>
    public string Description { get; }

    /// <summary>The part of the work that failed.</summary>
    public ProcessingStage Stage { get; internal set; }

    /// <summary>The URI of the stylesheet module or document that holds the error, where it has one.</summary>
    public string? Module => Location?.Module;

    /// <summary>The line, counted from 1, or 0 where it is unknown.</summary>
    public int Line => Location?.Line ?? 0;

    /// <summary>The column, counted from 1, or 0 where it is unknown.</summary>
    public int Column => Location?.Column ?? 0;

    /// <summary>The templates and functions that were running, innermost first, up to 50 of them.</summary>
    public IReadOnlyList<string> CallStack =>
        _calls?.ConvertAll(call => call.Location is null ? call.Callee : $"{call.Callee} ({call.Location})") ?? [];

    /// <summary>The third argument of <c>fn:error</c>, the content of a terminating message, or else empty.</summary>
    public XdmValue ErrorValue => new(Value);

    /// <summary>The error as <c>file:line:column: error CODE: description</c>, and what may have been meant.</summary>
    public override string Message =>
        $"{(Location is null ? "" : $"{Location}: ")}error {Name.DisplayCode}: {Explanation}";

    /// <summary>A sentence that suggests a correction.</summary>
    internal string? Hint { get; set; }

    internal string Explanation => (Hint ?? Hints.For(this)) is { } hint ? $"{Description}. {hint}" : Description;

    internal QName Name { get; }

    internal Location? Location { get; private set; }

    /// <inheritdoc cref="ErrorValue"/>
    internal Sequence Value { get; init; }

    /// <summary>Whether <c>fn:error</c> was given no description, so that the one here only stands in.</summary>
    internal bool LacksDescription { get; init; }

    /// <summary>False for an error that <c>xsl:try</c> and the like must let pass.</summary>
    internal bool IsCatchable { get => field && Variable is null && !Is(ErrorCode.LimitExceeded); set; } = true;

    /// <summary>Whether it can be put off until the value that it spoils is needed.</summary>
    internal bool CanWait => !Is(ErrorCode.LimitExceeded);

    /// <summary>The variable whose value failed when it was read, while the error is on its way from that use.</summary>
    internal object? Variable { get; set; }

    /// <summary>Whether it is a static error that <see cref="Tolerance.Lenient"/> makes a warning.</summary>
    internal bool IsLiftedByLenient { get; set; }

    internal bool Is(ErrorCode code) => Name == code.ToName();

    /// <summary>
    /// Gives the error a location unless it has one. Always false, for use as an exception filter: a filter sees the
    /// error on its way out without catching it, and rethrowing from each of many frames would exhaust the stack.
    /// </summary>
    internal bool Locate(Location? location)
    {
        Location ??= location;
        return false;
    }

    /// <summary>Adds a template or function to the call stack. Always false, like <see cref="Locate"/>.</summary>
    internal bool Leave(string callee, Location? location)
    {
        if ((_calls ??= []).Count < MostCalls)
            _calls.Add((callee, location));
        return Locate(location);
    }

    /// <summary>Records the stage that failed. Always false, like <see cref="Locate"/>.</summary>
    internal bool During(ProcessingStage stage)
    {
        Stage = stage;
        return false;
    }
}
