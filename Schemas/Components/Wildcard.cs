using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Components;

/// <summary>The values of <c>processContents</c>, from the weakest to the strongest.</summary>
internal enum Processing
{
    Skip,
    Lax,
    Strict,
}

/// <summary>A wildcard for elements or attributes (XSD 1.1 part 1 §3.10).</summary>
/// <param name="namespaces">The namespaces that it allows or, if it is negated, those that it does not.</param>
/// <param name="isNegated">Which of the two.</param>
/// <param name="processing">How what it matches is validated.</param>
internal sealed class Wildcard(HashSet<string> namespaces, bool isNegated, Processing processing) : Term
{
    public static Wildcard Lax { get; } = new([], isNegated: true, Processing.Lax);

    public HashSet<string> Namespaces { get; } = namespaces;

    public bool IsNegated { get; } = isNegated;

    public Processing Processing { get; } = processing;

    public HashSet<QName> Disallowed { get; init; } = [];

    /// <summary>For <c>##defined</c>: the names of all global declarations of its kind. Otherwise null.</summary>
    public ICollection<QName>? Defined { get; init; }

    /// <summary>Whether it has <c>##definedSibling</c>, which only a content model can apply.</summary>
    public bool DisallowsSiblings { get; init; }

    public bool AllowsNamespace(string uri) => Namespaces.Contains(uri) != IsNegated;

    public bool Allows(QName name) =>
        AllowsNamespace(name.Namespace) && !Disallowed.Contains(name) && Defined?.Contains(name) != true;

    public bool Overlaps(Wildcard other) => IsNegated
        ? other.IsNegated || other.Overlaps(this)
        : Namespaces.Any(other.AllowsNamespace);

    /// <summary>§3.10.6.2.</summary>
    public bool IsSubsetOf(Wildcard other) =>
        (IsNegated ? other.IsNegated && other.Namespaces.IsSubsetOf(Namespaces) : Namespaces.All(other.AllowsNamespace))
        && !other.Disallowed.Any(Allows)
        && (other.Defined is null || Defined is not null)
        && (!other.DisallowsSiblings || DisallowsSiblings);

    /// <summary>§3.10.6.3. The result is processed as this one is.</summary>
    public Wildcard Union(Wildcard other) =>
        new(Listed(other, IsNegated || other.IsNegated, (a, b) => a || b), IsNegated || other.IsNegated, Processing)
        {
            Disallowed =
                [.. Disallowed.Where(name => !other.Names(name)), .. other.Disallowed.Where(name => !Names(name))],
            Defined = other.Defined is null ? null : Defined,
            DisallowsSiblings = DisallowsSiblings && other.DisallowsSiblings,
        };

    /// <summary>§3.10.6.4. The result is processed as this one is.</summary>
    public Wildcard Intersection(Wildcard other) =>
        new(Listed(other, IsNegated && other.IsNegated, (a, b) => a && b), IsNegated && other.IsNegated, Processing)
        {
            Disallowed = [.. Disallowed, .. other.Disallowed],
            Defined = Defined ?? other.Defined,
        };

    /// <summary>What it allows, as in "any element in …".</summary>
    public string Describe(string kind)
    {
        string listed = Wording.Alternatives(Namespaces.Order(StringComparer.Ordinal).Select(Wording.Namespace));
        bool hasExceptions = Disallowed.Count > 0 || Defined is not null || DisallowsSiblings;
        string which = hasExceptions ? $"certain {kind}s" : $"any {kind}";
        return Namespaces.Count > 0 ? $"{which} {(IsNegated ? "not in" : "in")} {listed}"
            : IsNegated ? which
            : $"no {kind}, as the wildcard lists no namespace";
    }

    /// <summary>Whether it allows a name, leaving the keywords aside.</summary>
    private bool Names(QName name) => AllowsNamespace(name.Namespace) && !Disallowed.Contains(name);

    /// <summary>The namespaces to list for a combination of two wildcards.</summary>
    private HashSet<string> Listed(Wildcard other, bool isNegated, Func<bool, bool, bool> allows) =>
    [
        .. Namespaces.Concat(other.Namespaces)
            .Where(uri => allows(AllowsNamespace(uri), other.AllowsNamespace(uri)) != isNegated),
    ];
}
