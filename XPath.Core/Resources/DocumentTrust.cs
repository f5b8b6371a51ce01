namespace XPath.Core.Resources;

/// <summary>
/// What a document can make its reader fetch: a DTD, entities, inclusions and the schemas that it names. The default is
/// that of an input, which can reach its own folder and what the host's catalogs give.
/// </summary>
internal readonly record struct DocumentTrust
{
    private const string NoHome = "";

    private enum Reach
    {
        Home,
        Nothing,
        Everything,
    }

    /// <summary>It can reach whatever the policy lets a stylesheet read.</summary>
    public static DocumentTrust Full => new() { Level = Reach.Everything };

    /// <summary>It has no folder of its own, as its base URI is borrowed from the code that parses it.</summary>
    public static DocumentTrust Homeless => new() { Home = NoHome };

    public bool IsFull => Level == Reach.Everything;

    /// <summary>Whether an external DTD, entity or inclusion is an error, whatever the policy.</summary>
    public bool ForbidsParts => Level == Reach.Nothing;

    public DocumentTrust Raised => this with { Level = Reach.Everything };

    public DocumentTrust Withdrawn => this with { Level = Reach.Nothing };

    private Reach Level { get; init; }

    /// <summary>The URI whose folder counts as the document's own, if that is not its own URI.</summary>
    private string? Home { get; init; }

    /// <summary>The error for what <see cref="ForbidsParts"/> forbids.</summary>
    public static ProcessingException Forbidden(string uri, Location? location = null) =>
        ErrorCode.FODC0016.Error($"The document needs {uri}. To allow that, set the option trusted", location);

    /// <summary>The URI in whose folder a document at a URI may read, or null if there is none.</summary>
    public string? HomeOf(string? uri) => Home == NoHome ? null : Home ?? uri;

    /// <summary>The trust of what a document at a URI includes, which reaches no further than that document does.</summary>
    public DocumentTrust ForPartsOf(string? uri) => this with { Home = Home ?? uri };
}
