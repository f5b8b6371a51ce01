namespace XPath.Core.Types;

/// <summary>A fixed set of strings (XPath 4.0 §3.2.6).</summary>
internal sealed class EnumType(string[] values) : ItemType
{
    public string[] Values { get; } = values;

    public override ItemFamilies Families => ItemFamilies.String;

    public override bool Matches(Item item) => item.Kind == ItemKind.String && Contains(item.AsString);

    public bool Contains(string value) => Array.IndexOf(Values, value) >= 0;

    public override string ToString() => $"enum({string.Join(", ", Values.Select(Literal.Of))})";
}
