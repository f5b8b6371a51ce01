namespace XPath.Core.Text.Collations;

/// <summary>
/// An order of strings, and the matching of substrings that goes with it (F&amp;O 4.0 §5.3 and §5.5).
/// </summary>
internal abstract class Collation(string uri)
{
    /// <summary>What the URIs of the collations that F&amp;O defines for itself start with.</summary>
    protected const string StandardPrefix = Namespaces.Functions + "/collation/";

    public static Collation Codepoint { get; } = new CodepointCollation();

    public string Uri { get; } = uri;

    public bool IsCodepoint => this is CodepointCollation;

    /// <summary>False for a collation that this host cannot run. Using it is an error that says why.</summary>
    public virtual bool IsAvailable => true;

    private static BoundedCache<Collation?> Known =>
        field ??= new(uri => CaseBlindCollation.Parse(uri) ?? UcaCollation.Parse(uri));

    /// <summary>The collation with this URI, or null.</summary>
    public static Collation? Find(string absoluteUri) => absoluteUri == Codepoint.Uri ? Codepoint : Known[absoluteUri];

    /// <summary>The collation that the <c>lang</c> and <c>case-order</c> of <c>xsl:sort</c> ask for.</summary>
    public static Collation ForSort(string? language, string? caseOrder)
    {
        if (string.IsNullOrEmpty(language) && caseOrder is null)
            return Codepoint;
        string caseFirst = caseOrder == "upper-first" ? ";caseFirst=upper"
            : caseOrder is null ? ""
            : ";caseFirst=lower";
        return Find($"{UcaCollation.BaseUri}?lang={language}{caseFirst}") ?? Codepoint;
    }

    public abstract int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right);

    public virtual bool AreEqual(ReadOnlySpan<char> left, ReadOnlySpan<char> right) => Compare(left, right) == 0;

    /// <summary>A string whose code points compare as the text does under this collation.</summary>
    public abstract string KeyOf(ReadOnlySpan<char> text);

    /// <summary>Where the first minimal match starts, or -1, and its length in the text.</summary>
    public abstract int IndexOf(ReadOnlySpan<char> text, ReadOnlySpan<char> part, out int length);

    public abstract bool StartsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part);

    public abstract bool EndsWith(ReadOnlySpan<char> text, ReadOnlySpan<char> part);
}
