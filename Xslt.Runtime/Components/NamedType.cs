namespace Xslt.Runtime.Components;

/// <summary>
/// An <c>xsl:item-type</c> or <c>xsl:record-type</c>, which is exposed as a component is (XSLT 4.0 §3.4.7).
/// </summary>
/// <param name="name">Its name.</param>
/// <param name="location">Where it is declared.</param>
/// <param name="define">Reads its definition, which may name types that are declared after it.</param>
internal sealed class NamedType(QName name, Location? location, Func<ItemType> define) : Component(name, location)
{
    private Func<ItemType>? _define = define;
    private ItemType? _type;

    public bool IsRecord { get; init; }

    /// <summary>The compiler asks for it once every type has its name, so it is fixed before the package is.</summary>
    public ItemType Type
    {
        get
        {
            if (_type is not null)
                return _type;
            StackGuard.Check();
            Func<ItemType> read = _define ?? throw ErrorCode.XTSE4035.Error($"The type {Name} is defined by itself");
            _define = null;
            return _type = read();
        }
    }
}
