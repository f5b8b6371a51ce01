namespace Xslt.Schemas.Components;

/// <summary>
/// One alternative of a selector or a field: steps down to an element, and perhaps on to an attribute.
/// </summary>
/// <param name="StartsAtAnyDepth">Whether it starts with <c>.//</c>.</param>
/// <param name="Steps">The tests for the elements, from the outermost.</param>
/// <param name="Attribute">The test for the attribute, or null.</param>
internal sealed record KeyPath(bool StartsAtAnyDepth, NameTest[] Steps, NameTest? Attribute);

/// <summary>A selector or a field (XSD 1.1 part 1 §3.11.6.2, §3.11.6.3).</summary>
internal sealed record KeyPaths(string Text, KeyPath[] Alternatives);

/// <summary>An <c>xs:unique</c>, <c>xs:key</c> or <c>xs:keyref</c> (§3.11).</summary>
internal sealed class IdentityConstraint(QName name, string kind, KeyPaths selector, KeyPaths[] fields)
{
    public QName Name { get; } = name;

    /// <summary>The local name of its element.</summary>
    public string Kind { get; } = kind;

    public bool IsKey { get; } = kind == "key";

    public KeyPaths Selector { get; } = selector;

    public KeyPaths[] Fields { get; } = fields;

    /// <summary>What a keyref refers to. Null for the other kinds.</summary>
    public IdentityConstraint? Referenced { get; init; }

    public override string ToString() => $"the {(Kind == "unique" ? "uniqueness constraint" : Kind)} {Name.Local}";
}
