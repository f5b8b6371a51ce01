using XPath.Core.Model.Collections;

namespace XPath.Core.Types;

/// <summary>A type of arrays (XPath 4.0 §3.2.8.4).</summary>
internal sealed class ArrayType(SequenceType member) : ItemType
{
    /// <summary><c>array(*)</c>.</summary>
    public static new ArrayType Any { get; } = new(SequenceType.Any);

    public SequenceType Member { get; } = member;

    public bool IsAny { get; } = member.IsAny;

    public override ItemFamilies Families => ItemFamilies.Array;

    public override bool Matches(Item item)
    {
        if (item.Reference is not ArrayItem array)
            return false;
        if (IsAny || (array.KnownType is { } known && Subtyping.IsSubtype(known, this)))
            return true;
        foreach (Sequence member in array)
        {
            if (!Member.Matches(member))
                return false;
        }
        if (array.Count > Container.MostCheckedAgain)
            array.KnownType = this;
        return true;
    }

    public override string ToString() => this == Any ? "array(*)" : $"array({Member})";
}
