namespace Xslt.Schemas.Datatypes;

/// <summary>The values of the facet <c>whiteSpace</c>, from the mildest to the strictest.</summary>
internal enum WhiteSpace
{
    Preserve,
    Replace,
    Collapse,
}

/// <summary>
/// All the facets of a simple type, with those that it inherits (XSD 1.1 part 2 §4.3). They are checked on the values
/// of the data model, which have any number of digits, any year, and lengths in characters.
/// </summary>
internal sealed class FacetSet : Restriction
{
    private readonly bool _isList;
    private readonly Facet[] _facets;

    /// <summary>Those of <see cref="_facets"/> that parsing a value does not check already.</summary>
    private readonly Facet[] _checked;

    /// <summary>For each step of restriction, the patterns of which one must match.</summary>
    private readonly Pattern[][] _patterns = [];

    private readonly XPathTest[] _assertions = [];

    /// <summary>The facets of a built-in type, a list or a union.</summary>
    public FacetSet(Facet[] facets, bool isList)
    {
        (_facets, _isList) = (facets, isList);
        _checked = Array.FindAll(facets, facet => !facet.IsBuiltIn && facet.Kind != FacetKind.WhiteSpace);
        WhiteSpace = this[FacetKind.WhiteSpace]?.Text switch
        {
            "collapse" => WhiteSpace.Collapse,
            "replace" => WhiteSpace.Replace,
            _ => WhiteSpace.Preserve,
        };
    }

    /// <summary>The facets of a restriction.</summary>
    public FacetSet(
        FacetSet inherited, List<Facet> facets, Pattern[] patterns, Enumeration? values, XPathTest[] assertions)
        : this(
            [.. Array.FindAll(inherited._facets, old => !facets.Exists(own => own.Kind == old.Kind)), .. facets],
            inherited._isList)
    {
        _patterns = patterns.Length == 0 ? inherited._patterns : [.. inherited._patterns, patterns];
        _assertions = [.. inherited._assertions, .. assertions];
        Enumeration = values ?? inherited.Enumeration;
    }

    public WhiteSpace WhiteSpace { get; }

    public Enumeration? Enumeration { get; }

    public bool HasPatterns => _patterns.Length > 0;

    public bool HasAssertions => _assertions.Length > 0;

    /// <summary>Whether they allow every value of the built-in type.</summary>
    public bool AllowAll => _checked.Length + _patterns.Length + _assertions.Length == 0 && Enumeration is null;

    public Facet? this[FacetKind kind] => Array.Find(_facets, facet => facet.Kind == kind);

    public ReadOnlySpan<char> Normalize(ReadOnlySpan<char> text) => WhiteSpace switch
    {
        WhiteSpace.Collapse => XmlCharacters.Collapse(text),
        WhiteSpace.Replace when text.ContainsAny('\t', '\r', '\n') =>
            text.ToString().Replace('\t', ' ').Replace('\r', ' ').Replace('\n', ' '),
        _ => text,
    };

    public override string Normalize(string text) =>
        WhiteSpace == WhiteSpace.Preserve ? text : Normalize(text.AsSpan()).ToString();

    public override string? Check(string lexical, Sequence value)
    {
        string? demand = Enumeration?.Contains(value) == false ? Enumeration.DemandOf(lexical)
            : Unmatched(lexical) is { } patterns ? $"match {string.Join(" or ", patterns.Select(one => one.Text))}"
            : Broken(value)?.Demand;
        foreach (XPathTest assertion in _assertions)
            demand ??= assertion.WhyNot(Node.None, value) is { } cause ? $"satisfy {assertion.Text}{cause}" : null;
        return demand is null ? null : $"{StringValues.Quote(lexical)} must {demand}";
    }

    /// <summary>Checks all but the assertions.</summary>
    public bool Allow(ReadOnlySpan<char> lexical, Item value) =>
        Enumeration?.Contains(value) != false && Unmatched(lexical) is null && Broken(value) is null;

    /// <summary>As <see cref="Allow"/> for a string or URI, of which no item needs to be made.</summary>
    public bool AllowText(ReadOnlySpan<char> text)
    {
        foreach (Facet facet in _checked)
        {
            if (!facet.AllowsLength(CharactersIn(text)))
                return false;
        }
        return Enumeration?.ContainsText(text) != false && Unmatched(text) is null;
    }

    private static int CharactersIn(ReadOnlySpan<char> text)
    {
        int length = text.Length;
        if (text.ContainsAnyInRange('\uDC00', '\uDFFF'))
        {
            foreach (char unit in text)
                length -= char.IsLowSurrogate(unit) ? 1 : 0;
        }
        return length;
    }

    private Pattern[]? Unmatched(ReadOnlySpan<char> text)
    {
        foreach (Pattern[] step in _patterns)
        {
            int tried = 0;
            while (tried < step.Length && !step[tried].IsMatch(text))
                tried++;
            if (tried == step.Length)
                return step;
        }
        return null;
    }

    private Facet? Broken(Sequence value)
    {
        foreach (Facet facet in _checked)
        {
            bool holds = facet.Kind > FacetKind.MaxLength
                ? facet.Allows(value.Only)
                : LengthOf(value) is not long length || facet.AllowsLength(length);
            if (!holds)
                return facet;
        }
        return null;
    }

    /// <summary>Null for a name, whose length is not constrained.</summary>
    private long? LengthOf(Sequence value) => _isList ? value.Count
        : value.Only.Kind == ItemKind.Binary ? value.Only.AsBinary.Length
        : value.Only.IsStringLike ? CharactersIn(value.Only.AsText)
        : null;
}
