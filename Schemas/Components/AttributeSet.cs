namespace Xslt.Schemas.Components;

/// <summary>The attributes that a complex type or an attribute group allows. Their names are distinct.</summary>
internal sealed class AttributeSet(AttributeUse[] uses, Wildcard? wildcard)
{
    private const int MostSearchedInOrder = 8;

    public static AttributeSet None { get; } = new([], null);

    public AttributeUse[] Uses { get; } = uses;

    public Wildcard? Wildcard { get; } = wildcard;

    public AttributeUse[] Required { get; } = Array.FindAll(uses, use => use.IsRequired);

    /// <summary>Those that an element gets if it lacks them.</summary>
    public AttributeUse[] Defaulted { get; } = Array.FindAll(
        uses, use => use is { IsRequired: false, Value: not null, Name.Namespace: not Namespaces.SchemaInstance });

    private Dictionary<QName, AttributeUse> ByName => field ??= Uses.ToDictionary(use => use.Name);

    public AttributeUse? Find(QName name)
    {
        if (Uses.Length > MostSearchedInOrder)
            return ByName.GetValueOrDefault(name);
        foreach (AttributeUse use in Uses)
        {
            if (use.Name.Fingerprint == name.Fingerprint)
                return use;
        }
        return null;
    }
}
