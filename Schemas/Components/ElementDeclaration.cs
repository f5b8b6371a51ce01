using Xslt.Schemas.Datatypes;

namespace Xslt.Schemas.Components;

/// <summary>A type that an element gets if a test holds, or always if there is no test (XSD 1.1 part 1 §3.12).</summary>
internal sealed record TypeAlternative(XPathTest? Test, TypeDefinition Type);

/// <summary>
/// An element declaration (§3.3). Its type can contain it, so the compiler makes it first and completes it later. It
/// does not change after that.
/// </summary>
internal sealed class ElementDeclaration(QName name) : Term
{
    public QName Name { get; } = name;

    public bool IsNillable { get; init; }

    public bool IsAbstract { get; init; }

    /// <summary>What may not stand in for it in a document.</summary>
    public Derivations Blocked { get; init; }

    /// <summary>How the types of the members of its substitution group may not be derived.</summary>
    public Derivations Final { get; init; }

    public TypeDefinition Type { get; private set; } = ComplexType.Any;

    public ValueConstraint? Value { get; private set; }

    /// <summary>Those that it names in <c>substitutionGroup</c>.</summary>
    public ElementDeclaration[] Heads { get; private set; } = [];

    /// <summary>In order. If there are any, the last has no test.</summary>
    public TypeAlternative[] Alternatives { get; private set; } = [];

    public IdentityConstraint[] Constraints { get; private set; } = [];

    /// <summary>Its substitution group, which starts with itself.</summary>
    public IReadOnlyList<ElementDeclaration> Substitutes => Group;

    private List<ElementDeclaration> Group => field ??= [this];

    public void Complete(
        TypeDefinition type, ValueConstraint? value, ElementDeclaration[] heads, TypeAlternative[] table) =>
        (Type, Value, Heads, Alternatives) = (type, value, heads, table);

    public void Complete(IdentityConstraint[] constraints) => Constraints = constraints;

    /// <summary>Joins the group of each of its heads, and of theirs, that does not block it (§3.3.6.3).</summary>
    public void JoinGroups()
    {
        List<ElementDeclaration> heads = [.. Heads.Distinct()];
        HashSet<ElementDeclaration> seen = [.. heads];
        for (int i = 0; i < heads.Count; i++)
        {
            RunGuard.Check();
            ElementDeclaration head = heads[i];
            heads.AddRange(head.Heads.Where(seen.Add));
            Derivations blocked = head.Blocked;
            for (TypeDefinition? type = Type; type != head.Type && type?.Base is not null; type = type.Base)
                blocked |= type.Base.Blocked;
            if (!blocked.HasFlag(Derivations.Substitution) && Type.DerivesFrom(head.Type, blocked))
                head.Group.Add(this);
        }
    }

    /// <summary>§3.8.6.3.</summary>
    public bool HasSameAlternatives(ElementDeclaration other) => Alternatives.Length == other.Alternatives.Length
        && Alternatives.Zip(other.Alternatives).All(pair => pair.First.Type == pair.Second.Type
            && (pair.First.Test is null || pair.First.Test.IsEquivalentTo(pair.Second.Test!)));
}
