using Xslt.Compiler.Elements;

namespace Xslt.Compiler.State;

/// <summary>Chooses among declarations of one thing by import precedence (XSLT 4.0 §3.10.3).</summary>
internal static class Precedence
{
    /// <summary>The declarations by what they declare. One whose key has an error is reported and left out.</summary>
    public static IEnumerable<IGrouping<TKey, Declaration>> GroupBy<TKey>(
        this CompilationUnit unit, IEnumerable<Declaration> declarations, Func<Element, TKey> keyOf)
        where TKey : class => declarations
            .OrderBy(declaration => (declaration.Precedence.Value, declaration.Order))
            .Select(declaration => (Key: KeyOf(unit.Compilation, declaration.Element, keyOf), Value: declaration))
            .Where(pair => pair.Key is not null)
            .GroupBy(pair => pair.Key!, pair => pair.Value);

    public static IEnumerable<IGrouping<QName, Declaration>> GroupByName(
        this CompilationUnit unit, IEnumerable<Declaration> declarations) =>
        unit.GroupBy(declarations, element => element.DeclaredName());

    /// <summary>The last of some declarations in rising precedence, which must be alone at its precedence.</summary>
    public static Declaration Winner(
        this CompilationUnit unit, IEnumerable<Declaration> rivals, ErrorCode tie, string what)
    {
        Declaration[] all = [.. rivals];
        if (all is [.., var other, var last] && other.Precedence == last.Precedence)
        {
            string message = $"{what} is also declared at {other.Element.Location}";
            unit.Compilation.Report(last.Element.Error(tie, message));
        }
        return all[^1];
    }

    /// <summary>
    /// Of some declarations in rising precedence, the last that has an attribute, or null. Its equals must
    /// agree with it, as <paramref name="valueOf"/> reads them.
    /// </summary>
    public static Element? Deciding(
        IEnumerable<Declaration> rivals, string attribute, ErrorCode conflict, Func<Element, object?> valueOf)
    {
        Declaration[] having = [.. rivals.Where(declaration => declaration.Element.Find(attribute) is not null)];
        if (having is not [.., var last])
            return null;
        if (last.Element.Static.Tolerates(Tolerated.LastDeclarationCounts) && !last.Element.Is("decimal-format"))
            return last.Element;
        object? value = valueOf(last.Element);
        return Array.Find(having, Disagrees) is { } rival
            ? throw last.Element.Error(conflict, $"@{attribute} is different at {rival.Element.Location}", attribute)
            : last.Element;

        bool Disagrees(Declaration other) =>
            other.Precedence == last.Precedence && !Equals(valueOf(other.Element), value);
    }

    private static TKey? KeyOf<TKey>(Compilation compilation, Element element, Func<Element, TKey> keyOf)
        where TKey : class
    {
        TKey? key = null;
        compilation.Declare(element, () => key = keyOf(element));
        return key;
    }
}
