using Xslt.Schemas.Components;
using Xslt.Schemas.ContentModels;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Validating;

/// <summary>Says how the children of an element fail its content model, and lets the matching go on.</summary>
internal static class ContentErrors
{
    /// <summary>The names that a document can use for a declaration.</summary>
    public static IEnumerable<QName> NamesOf(ElementDeclaration head) =>
        head.Substitutes.Where(element => !element.IsAbstract).Select(element => element.Name);

    /// <summary>
    /// Reports a child that cannot come where it is. Gives a declaration to check it against, or null.
    /// </summary>
    public static ElementDeclaration? ReportUnexpected(OpenElement child, OpenElement parent, ErrorLog errors)
    {
        ContentState state = parent.State;
        Term[] expected = [.. state.Expected()];
        ElementDeclaration? declaration = state.Model.DeclarationOf(child.Name);
        QName? meant = declaration is not null ? null
            : Wording.Nearest(child.Name, expected.OfType<ElementDeclaration>().SelectMany(NamesOf))
                ?? Wording.Nearest(child.Name, state.Model.Elements.Keys);
        string hint = meant is null ? ""
            : meant.Local != child.Name.Local ? $". Did you mean {child.TagFor(meant)}?"
            : $". It is in {Wording.Namespace(child.Name.Namespace)}, "
                + $"but should be in {Wording.Namespace(meant.Namespace)}";
        IEnumerable<string> choices = Describe(expected, child).Concat(state.IsFinal ? [$"the end of {parent}"] : []);
        errors.Add(
            $"{child} is not allowed {(declaration is null ? "" : "at this point ")}in {parent}. "
                + $"Expected {Wording.Alternatives(choices)}{hint}",
            child.Place);
        (parent.State, parent.Misplaced) = (state.Recover(meant ?? child.Name), meant ?? child.Name);
        return declaration;
    }

    /// <summary>Reports content that ends too early, unless what it lacks has been reported as out of place.</summary>
    public static void ReportMissing(OpenElement element, ErrorLog errors)
    {
        ContentState state = element.State;
        if (element.Misplaced is { } name && state.Next(name) is { Target.IsFinal: true })
            return;
        Term[] needed = [.. state.Needed()];
        string choices = Wording.Alternatives(Describe(needed.Length > 0 ? needed : state.Expected(), element));
        errors.Add($"The content of {element} ends too early. Expected {choices}", element.Place);
    }

    private static IEnumerable<string> Describe(IEnumerable<Term> terms, OpenElement place) => terms.SelectMany(
        term => term is ElementDeclaration head
            ? NamesOf(head).Select(place.TagFor)
            : [((Wildcard)term).Describe("element")]);
}
