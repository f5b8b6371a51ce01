namespace XPath.Core.Model.Naming;

/// <summary>An expanded name with its prefix. Names are equal when namespace and local name are.</summary>
internal sealed class QName : IEquatable<QName>
{
    private readonly QName _unprefixed;

    /// <summary>For <see cref="NamePool"/> alone.</summary>
    public QName(string uri, string local, int fingerprint)
    {
        (Prefix, Namespace, Local, Lexical, Fingerprint) = ("", uri, local, local, fingerprint);
        _unprefixed = this;
    }

    private QName(string prefix, QName unprefixed)
    {
        (Prefix, Namespace, Local) = (prefix, unprefixed.Namespace, unprefixed.Local);
        Lexical = $"{prefix}:{Local}";
        Fingerprint = unprefixed.Fingerprint;
        _unprefixed = unprefixed;
    }

    /// <summary>Empty where there is none.</summary>
    public string Prefix { get; }

    /// <summary>Empty where there is none.</summary>
    public string Namespace { get; }

    public string Local { get; }

    /// <summary><c>prefix:local</c>, or the local name alone.</summary>
    public string Lexical { get; }

    /// <summary>
    /// A positive integer that stands for the expanded name while some <see cref="QName"/> for it is alive. Whoever
    /// keeps a fingerprint must keep the name.
    /// </summary>
    public int Fingerprint { get; }

    /// <summary><see cref="Lexical"/> in UTF-8, encoded once for all the tags that a serializer writes.</summary>
    public Utf8Name Utf8 => field ??= new Utf8Name(Lexical);

    /// <summary><c>Q{namespace}local</c>.</summary>
    public string Expanded => $"Q{{{Namespace}}}{Local}";

    public static bool operator ==(QName? left, QName? right) => left?.Fingerprint == right?.Fingerprint;

    public static bool operator !=(QName? left, QName? right) => !(left == right);

    public static QName Of(string local) => NamePool.Intern("", local);

    public static QName Of(string uri, string local) => NamePool.Intern(uri, local);

    public static QName Of(string prefix, string uri, string local) => NamePool.Intern(uri, local).WithPrefix(prefix);

    public QName WithPrefix(string prefix) =>
        prefix == Prefix ? this : prefix.Length == 0 ? _unprefixed : new QName(prefix, _unprefixed);

    public bool Is(string uri, string local) => Local == local && Namespace == uri;

    public bool Equals(QName? other) => this == other;

    public override bool Equals(object? obj) => Equals(obj as QName);

    public override int GetHashCode() => Fingerprint;

    /// <summary>The name for a message: as written where it has a prefix or no namespace, else expanded.</summary>
    public override string ToString() => Prefix.Length > 0 || Namespace.Length == 0 ? Lexical : Expanded;
}
