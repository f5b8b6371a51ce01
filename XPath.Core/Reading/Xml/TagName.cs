using System.Runtime.CompilerServices;

namespace XPath.Core.Reading.Xml;

/// <summary>The name of an element or attribute as written. It remembers what it last resolved to.</summary>
internal sealed class TagName
{
    /// <summary>Where the <see cref="NameCache"/> had the name of its first child, the last time.</summary>
    public int NextChild;

    /// <summary>The same for the element after its end.</summary>
    public int NextSibling;

    /// <summary>The same for the attribute after it, which for an element is the first.</summary>
    public int NextAttribute;

    public NodeLabel AsElementNode;
    public NodeLabel AsAttributeNode;

    private readonly char[] _padded;
    private QName? _unqualified;
    private QName? _qualified;
    private NamespaceScope? _scope;

    private TagName(string lexical, string prefix, string local)
    {
        (Lexical, Prefix, Local, _padded) = (lexical, prefix, local, Scan.Padded(lexical + ">"));
        DeclaredPrefix = prefix == "xmlns" ? local : lexical == "xmlns" ? "" : null;
        (IsXmlId, Length) = (lexical == "xml:id", lexical.Length);
    }

    public string Lexical { get; }

    public int Length { get; }

    public string Prefix { get; }

    public string Local { get; }

    /// <summary>The prefix that an attribute of this name binds, or null if it is no namespace declaration.</summary>
    public string? DeclaredPrefix { get; }

    public bool IsXmlId { get; }

    /// <summary>Null where the text is not a QName.</summary>
    public static TagName? Parse(string lexical) =>
        XmlCharacters.TrySplitQName(lexical, out string prefix, out string local) ? new(lexical, prefix, local) : null;

    /// <summary>Whether the text at a position in the buffer of an <see cref="XmlInput"/> starts with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAt(char[] buffer, int position) => Match(ref buffer[position]) >= Length;

    /// <summary>How many characters there are those of this name followed by <c>&gt;</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Match(ref char start) => Scan.CommonLength(ref start, _padded);

    /// <summary>Null where the prefix is not bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QName? AsElement(NamespaceScope scope) => scope == _scope ? _qualified : Resolve(scope);

    /// <summary>Null where the prefix is not bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QName? AsAttribute(NamespaceScope scope) =>
        Prefix.Length == 0 ? _unqualified ??= QName.Of(Local) : AsElement(scope);

    private QName? Resolve(NamespaceScope scope)
    {
        if ((Prefix.Length == 0 ? scope.DefaultNamespace : scope.Lookup(Prefix)) is not { } uri)
            return null;
        if (_qualified?.Namespace != uri)
            _qualified = QName.Of(Prefix, uri, Local);
        _scope = scope;
        return _qualified;
    }
}
