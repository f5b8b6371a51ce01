namespace XPath.Core.Types;

/// <summary>A name, or a wildcard for names (XPath 4.0 §3.2.7.2). A part that is null matches anything.</summary>
internal sealed record NameTest
{
    public NameTest(string? uri, string? local)
        : this(uri, local, uri is null || local is null ? null : QName.Of(uri, local))
    {
    }

    private NameTest(string? uri, string? local, QName? name) => (Namespace, Local, Name) = (uri, local, name);

    public static NameTest Any { get; } = new(null, null);

    public string? Namespace { get; }

    public string? Local { get; }

    /// <summary>The one name that matches, or null for a wildcard.</summary>
    public QName? Name { get; }

    public static NameTest Of(QName name) => new(name.Namespace, name.Local, name);

    /// <summary>Whether a name matches. A node without a name is matched by <c>*</c> alone.</summary>
    public bool Matches(QName? name) => Name is null ? Covers(name?.Namespace, name?.Local) : Name == name;

    /// <summary>Whether every name that matches another test matches this one.</summary>
    public bool Covers(NameTest other) => Covers(other.Namespace, other.Local);

    public override string ToString() => Name?.ToString() ?? (Namespace, Local) switch
    {
        (null, null) => "*",
        (null, _) => $"*:{Local}",
        _ => $"Q{{{Namespace}}}*",
    };

    private bool Covers(string? uri, string? local) =>
        (Namespace is null || Namespace == uri) && (Local is null || Local == local);
}
