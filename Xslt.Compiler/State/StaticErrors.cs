using Xslt.Compiler.Elements;

namespace Xslt.Compiler.State;

/// <summary>
/// The errors of one compilation. A declaration with an error is left out, and each reference to it would be a second
/// error for the same mistake, so those are dropped.
/// </summary>
internal sealed class StaticErrors
{
    private static readonly ErrorCode[] AboutUnknownNames =
    [
        ErrorCode.XPST0008, ErrorCode.XPST0017, ErrorCode.XPST0051, ErrorCode.XTSE0650, ErrorCode.XTSE0680,
        ErrorCode.XTSE0710, ErrorCode.XTSE3020, ErrorCode.XTSE3030, ErrorCode.XTSE3058, ErrorCode.XTSE3085,
    ];

    private readonly List<ProcessingException> _errors = [];
    private readonly HashSet<string> _lostNames = [];
    private bool _hasLostModule;

    public bool HasAny => _errors.Count > 0;

    /// <summary>Whether there is an error that is more than a warning which the user has made one.</summary>
    public bool HasFaults { get; private set; }

    public void Add(ProcessingException error)
    {
        HasFaults = true;
        if (!FollowsFromAnother(error))
            _errors.Add(error);
    }

    public void AddWarning(ProcessingException error) => _errors.Add(error);

    /// <summary>
    /// Notes that what an element declares or brings in will be missing, because of a reported error.
    /// </summary>
    public void Lose(Element element)
    {
        _hasLostModule |= element.Is("include") || element.Is("import") || element.Is("use-package");
        if (element.Token("name") is { } name)
            _lostNames.Add(name[(name.LastIndexOfAny([':', '}']) + 1)..]);
    }

    public CompilationException ToException() => new([.. _errors.DistinctBy(error => error.Message)]);

    /// <summary>A message about an unknown name always has that name.</summary>
    private bool FollowsFromAnother(ProcessingException error) => HasAny && Array.Exists(AboutUnknownNames, error.Is)
        && (_hasLostModule || _lostNames.Overlaps(error.Description.Split([' ', ':', '}', '$', '#', '(', ',', ';'])));
}
