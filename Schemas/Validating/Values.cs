using Xslt.Schemas.Components;

namespace Xslt.Schemas.Validating;

/// <summary>The full check of a simple value, for when it is not plainly valid or its value is needed.</summary>
internal static class Values
{
    /// <summary>Gives null and the value, or the reason why the text is not valid.</summary>
    public static string? Check(
        SimpleType type, ReadOnlySpan<char> text, NamespaceScope scope, ValueConstraint? constraint, out Sequence value)
    {
        string lexical = text.ToString();
        if (type.SchemaType.Parse(lexical, scope, out value) is { } reason)
            return type.SchemaType.Variety == Variety.Union ? Explain(type, lexical, scope) ?? reason : reason;

        // A fixed value has the declared type, and xsi:type can have given the element one with other values.
        return constraint?.Check(lexical, value) is { } mismatch
            && !(type.SchemaType.Parse(constraint.Text, constraint.Scope, out Sequence only) is null
                && Datatypes.ValueEquality.AreEqual(value, only))
            ? mismatch
            : null;
    }

    /// <summary>The value of an element with simple content, or null if it has none or an invalid one.</summary>
    public static Sequence? Of(OpenElement element, ReadOnlySpan<char> text) => element.Content == Content.Simple
        ? Of(element.Type.ValueType!, text, element.Default?.Scope ?? element.Scope)
        : null;

    /// <summary>Null if the text is not valid.</summary>
    public static Sequence? Of(SimpleType type, ReadOnlySpan<char> text, NamespaceScope scope) =>
        type.SchemaType.Parse(text.ToString(), scope, out Sequence value) is null ? value : default(Sequence?);

    /// <summary>What each member of a union has against some text. Null if one has nothing.</summary>
    private static string? Explain(SimpleType union, string text, NamespaceScope scope)
    {
        string quoted = StringValues.Quote(text);
        string?[] reasons = Array.ConvertAll(union.Members, member => member.SchemaType.Parse(text, scope, out _));
        return reasons.Length == 0 ? "its type allows no value at all"
            : reasons.Contains(null) ? null
            : $"{quoted} fits no member of its type: "
                + string.Join("; ", reasons.Distinct().Take(4).Select(reason => reason!.Replace($"{quoted} ", "it ")));
    }
}
