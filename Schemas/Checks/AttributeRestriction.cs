using Xslt.Schemas.Components;

namespace Xslt.Schemas.Checks;

/// <summary>Whether some attributes allow no more than others do (XSD 1.1 part 1 §3.4.6.3, clause 3).</summary>
internal static class AttributeRestriction
{
    /// <summary>Says what a restriction allows that its base does not, or null if there is nothing.</summary>
    public static string? Check(AttributeSet own, AttributeSet inherited)
    {
        foreach (AttributeUse use in own.Uses)
        {
            string? fault = inherited.Find(use.Name) is { } old ? Compare(use, old)
                : inherited.Wildcard?.Allows(use.Name) == true ? null
                : "is not allowed there";
            if (fault is not null)
                return $"the attribute {use.Name} {fault}";
        }

        if (Array.Find(inherited.Required, use => own.Find(use.Name)?.IsRequired != true) is { } required)
            return $"the attribute {required.Name} is required there";
        return (own.Wildcard, inherited.Wildcard) switch
        {
            (null, _) => null,
            (_, null) => "that has no attribute wildcard",
            var (wildcard, old) when !wildcard.IsSubsetOf(old) => "its attribute wildcard allows more names",
            var (wildcard, old) when wildcard.Processing < old.Processing => "its attribute wildcard is less strict",
            _ => null,
        };
    }

    private static string? Compare(AttributeUse use, AttributeUse old) =>
        !use.Type.DerivesFrom(old.Type) ? $"has {use.Type}, which is not derived from {old.Type}"
        : old.Value?.Permits(use.Value) == false ? $"has the fixed value {StringValues.Quote(old.Value.Text)} there"
        : use.IsInheritable != old.IsInheritable ? "is inheritable in only one of them"
        : null;
}
