using XPath.Core.Analysis;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Rewriting;

/// <summary>
/// Keeps a loop from computing again what does not change within it. In <c>//order[@customer = $c/@id]</c> the value of
/// <c>$c/@id</c> is kept for as long as <c>$c</c> keeps its own. The expression stays where it is and is evaluated when
/// it is first reached, so a loop that never runs raises none of its errors. A path that uses no local variable, such as
/// <c>/invoice/currency</c>, is kept for the whole run, as the loop may be that of the templates.
/// </summary>
internal sealed class Hoisting(bool makesIndexes, bool isWithinLasting = false)
{
    private const Dependencies Changing = Dependencies.All & ~Dependencies.Root;

    /// <summary>The expressions from the root down to the one in hand.</summary>
    private readonly List<Level> _path = [];

    /// <summary>For each variable, the depth of the operands that have it in scope.</summary>
    private readonly Dictionary<Variable, int> _depths = [];

    public static Expr Apply(Expr expr, bool makesIndexes) => new Hoisting(makesIndexes).Visit(expr, loops: 0);

    private static bool IsCheap(Expr expr) => expr is LiteralExpr or VariableExpr or RootExpr or HostExpr { Operands: [] }
        or PlaceholderExpr or InlineFunctionExpr or MapEntryExpr
        || (expr is CoerceExpr && IsCheap(expr.Operands[0]));

    private static bool HasStep(Expr expr)
    {
        StackGuard.Check();
        return expr is StepExpr || Array.Exists(expr.Operands, HasStep);
    }

    private static bool IsLasting(Expr expr) => !expr.DependsOn(Changing) && HasStep(expr) && FreeIn(expr).Count == 0;

    /// <summary>The variables that some expressions refer to and do not bind.</summary>
    private static HashSet<Variable> FreeIn(params ReadOnlySpan<Expr> expressions)
    {
        HashSet<Variable> used = [], bound = [];
        foreach (Expr expr in expressions)
            Collect(expr);
        used.ExceptWith(bound);
        return used;

        void Collect(Expr expr)
        {
            StackGuard.Check();
            bound.UnionWith(expr.Declares);
            if (expr is VariableExpr reference)
                used.Add(reference.Variable);
            foreach (Expr operand in expr.Operands)
                Collect(operand);
        }
    }

    private Expr KeepForRun(Expr expr)
    {
        expr = new Hoisting(makesIndexes, isWithinLasting: true).Visit(expr, loops: 0);
        return Typing.Annotate(new CachedExpr(null, expr).At(expr.Location));
    }

    private Expr Visit(Expr expr, int loops)
    {
        StackGuard.Check();
        if (!isWithinLasting && !IsCheap(expr) && IsLasting(expr))
            return KeepForRun(expr);
        int start = loops == 0 || IsCheap(expr) ? -1 : StartOfInvariance(expr, loops);
        if (start < 0 && makesIndexes && Index(expr, loops) is { } lookup)
            return lookup;
        var level = new Level(start < 0 ? loops : 0, expr is InlineFunctionExpr, Caches: null);
        _path.Add(level);
        foreach (Variable variable in expr.Declares)
            _depths[variable] = _path.Count;
        for (int i = 0; i < expr.Operands.Length; i++)
        {
            bool repeats = expr.RoleOf(i).IsRepeated;
            expr.Operands[i] = Visit(expr.Operands[i], level.IsFunction ? 0 : level.Loops + (repeats ? 1 : 0));
        }
        foreach (Variable cache in _path[^1].Caches ?? [])
            expr = Typing.Annotate(new CacheScopeExpr(cache, expr).At(expr.Location));
        _path.RemoveAt(_path.Count - 1);
        return start < 0 ? expr : Typing.Annotate(new CachedExpr(NewCache(start), expr).At(expr.Location));
    }

    /// <summary>
    /// Replaces a filter on equality, whose source and keys do not change, with a lookup in a kept index. The loop
    /// may be in a caller, as for <c>$items[@id = $id]</c> in a function: the run then keeps the index for as long as
    /// the one variable in the source comes with the same value.
    /// </summary>
    private Expr? Index(Expr expr, int loops)
    {
        if (IndexedFilterExpr.From(expr) is not { } indexed || indexed.Source.DependsOn(Changing))
            return null;
        HashSet<Variable> free = FreeIn(indexed.Source, indexed.Key);
        int start = Math.Max(DepthOfVariables(indexed.Source), DepthOfVariables(indexed.Key));
        if ((isWithinLasting || free.Count > 0) && Settle(start, loops) is >= 0 and var settled)
            indexed.Cache = NewCache(settled);
        else if (free.Count == 1 && !indexed.Source.DependsOn(Dependencies.Root) && indexed.Value is not LiteralExpr)
            indexed.GoodFor = free.Single();
        else if (isWithinLasting || free.Count > 0)
            return null;
        return Typing.Annotate(indexed.At(expr.Location));
    }

    private Variable NewCache(int depth)
    {
        var cache = new Variable(null);
        _path[depth] = _path[depth] with { Caches = [.. _path[depth].Caches ?? [], cache] };
        return cache;
    }

    /// <summary>
    /// The depth of the outermost expression during which the value stays the same, or -1 if no loop is saved.
    /// </summary>
    private int StartOfInvariance(Expr expr, int loops) =>
        expr.DependsOn(Changing) ? -1 : Settle(DepthOfVariables(expr), loops);

    /// <summary>
    /// A cache lives in the frame of one function body, and is of use only if a loop lies within its scope.
    /// </summary>
    private int Settle(int depth, int loops)
    {
        for (int i = _path.Count - 1; i >= depth; i--)
        {
            if (_path[i].IsFunction || (i > 0 && _path[i].Loops < _path[i - 1].Loops))
                depth = i + (_path[i].IsFunction ? 1 : 0);
        }
        return depth < _path.Count && _path[depth].Loops < loops ? depth : -1;
    }

    private int DepthOfVariables(Expr expr)
    {
        StackGuard.Check();
        int depth = expr is VariableExpr reference ? _depths.GetValueOrDefault(reference.Variable) : 0;
        foreach (Expr operand in expr.Operands)
            depth = Math.Max(depth, DepthOfVariables(operand));
        return depth;
    }

    /// <summary>
    /// An enclosing expression, with the number of loops around it and the caches that it starts afresh.
    /// </summary>
    private readonly record struct Level(int Loops, bool IsFunction, Variable[]? Caches);
}
