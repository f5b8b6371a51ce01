namespace XPath.Core.Types;

/// <summary>A name, or a wildcard for names (XPath 4.0 §3.2.7.2). A part that is null matches anything.</summary>
internal sealed record NameTest(string? Namespace, string? Local)
{
    public static NameTest Any { get; } = new(null, null);

    /// <summary>The one name that matches, or null for a wildcard.</summary>
    public QName? Name { get; private init; } = Namespace is null || Local is null ? null : QName.Of(Namespace, Local);

    public static NameTest Of(QName name) => new(name.Namespace, name.Local) { Name = name };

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
