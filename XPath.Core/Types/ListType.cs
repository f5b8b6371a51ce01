namespace XPath.Core.Types;

/// <summary>A built-in list type. It is only ever the target of a cast, and no item is an instance of it.</summary>
internal sealed class ListType(string localName, AtomicType member) : ItemType
{
    public QName Name => QName.Of("xs", Namespaces.Schema, localName);

    /// <summary>The type of each token.</summary>
    public AtomicType Member { get; } = member;

    public override ItemFamilies Families => Member.Families;

    public override bool Matches(Item item) => false;

    public override string ToString() => "xs:" + localName;
}
