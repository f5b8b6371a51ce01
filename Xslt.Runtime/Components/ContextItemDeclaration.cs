namespace Xslt.Runtime.Components;

/// <summary>
/// What <c>xsl:context-item</c> or <c>xsl:global-context-item</c> asks for (XSLT 4.0 §10.1.4, §3.4.9).
/// </summary>
/// <param name="Type">The type of the item, if there is one.</param>
/// <param name="IsRequired">Whether there must be one.</param>
/// <param name="IsAbsent">Whether any that is supplied is ignored.</param>
/// <param name="Missing">The error where a required one is not supplied.</param>
/// <param name="Location">Where it is declared.</param>
internal sealed record ContextItemDeclaration(
    ItemType Type, bool IsRequired, bool IsAbsent, ErrorCode Missing, Location? Location)
{
    public static ContextItemDeclaration Optional { get; } = new(ItemType.Any, false, false, default, null);

    /// <summary>The context item to use, given the one that is supplied or none.</summary>
    public Item Check(Item supplied)
    {
        if (IsAbsent || supplied.IsAbsent)
            return IsRequired ? throw Missing.Error("There is no context item, but one is needed", Location) : default;
        return Type.Matches(supplied)
            ? supplied
            : throw ErrorCode.XTTE0590.Error($"The context item must be {Type}, but is {supplied}", Location);
    }
}
