using XPath.Core.Model.Collections;
using XPath.Core.Types.Coercing;

namespace XPath.Core.Types;

/// <summary>A type of arrays (XPath 4.0 §3.2.8.4).</summary>
internal sealed class ArrayType(SequenceType member) : ItemType
{
    /// <summary><c>array(*)</c>.</summary>
    public static new ArrayType Any { get; } = new(SequenceType.Any);

    public SequenceType Member { get; } = member;

    public bool IsAny { get; } = member.IsAny;

    /// <summary>The type that the arrays would have as maps from positions to members.</summary>
    public MapType Entries => field ??= new(AtomicType.Integer, Member);

    public override ItemFamilies Families => ItemFamilies.Array;

    public override bool Matches(Item item) =>
        item.Reference is ArrayItem array && (IsAny || Conformance.Matches(array, Entries));

    public override string ToString() => this == Any ? "array(*)" : TypeText.Of(() => $"array({Member})");
}
