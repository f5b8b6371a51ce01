namespace Xslt.Compiler.Patterns;

/// <summary>A pattern cannot ask for the current group or the current merge group (XSLT 4.0 §14.2, §15.5).</summary>
internal static class GroupCalls
{
    /// <summary>Raises the static error for any such call in an expression that is just parsed.</summary>
    public static void Refuse(Expr expr)
    {
        StackGuard.Check();
        if (expr is NamedCallExpr { Name.Name.Local: var name } call && ErrorFor(name) is { } code && call.Is(name))
            throw code.Error($"A pattern cannot call {name}()", call.Location);
        Array.ForEach(expr.Operands, Refuse);
    }

    private static ErrorCode? ErrorFor(string localName) => localName switch
    {
        "current-group" => ErrorCode.XTSE1060,
        "current-grouping-key" => ErrorCode.XTSE1070,
        "current-merge-group" => ErrorCode.XTSE3470,
        "current-merge-key" or "current-merge-key-array" => ErrorCode.XTSE3500,
        _ => null,
    };
}
