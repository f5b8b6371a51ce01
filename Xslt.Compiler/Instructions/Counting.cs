using Xslt.Compiler.Elements;
using Xslt.Runtime;
using Xslt.Runtime.Inspection;

namespace Xslt.Compiler.Instructions;

/// <summary>Adds the counters of a <see cref="Coverage"/> to code. Without one, the code stays as it is.</summary>
internal static class Counting
{
    /// <summary>The code of an element, or of one of its branches, with a count of how often it runs.</summary>
    public static Expr CountedAs(this Expr code, Element element, int? branch = null) =>
        element.Settings.Options.Coverage is null ? code : AddCounter(code, element, branch);

    /// <summary>Likewise for the content of an element, if that is no instruction and yet may run or not.</summary>
    public static Expr CountedAsContentOf(this Expr code, Element element) =>
        element.Settings.Options.Coverage is not null && IsClause(element) ? AddCounter(code, element, null) : code;

    private static bool IsClause(Element element) => element.IsXslt && element.Name.Local
        is "template" or "function" or "when" or "otherwise" or "catch" or "matching-substring"
        or "non-matching-substring" or "on-completion" or "accumulator-rule" or "merge-action";

    /// <summary>A stylesheet that is given as a tree may have no lines.</summary>
    private static Expr AddCounter(Expr code, Element element, int? branch)
    {
        if (element.Location is not { Line: > 0 } place)
            return code;
        var point = new CodePoint(place.Module, place.Line, place.Column, element.Name, branch);
        return element.Settings.Options.Coverage!.CounterAt(point, DeclarationOf(element)).Before(code);
    }

    private static string DeclarationOf(Element element)
    {
        while (element.Parent is { Parent: not null } parent && !parent.Is("override") && !parent.Is("mode"))
            element = parent;
        string mode = element.Token("mode") is { } modes ? $" mode={modes}" : "";
        return $"{element.Name.Local} {element.Token("name") ?? $"match={element.Token("match")}{mode}"}";
    }
}
