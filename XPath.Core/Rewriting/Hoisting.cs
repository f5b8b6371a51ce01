using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;

namespace XPath.Core.Rewriting;

/// <summary>
/// Keeps a loop from computing again what does not change within it. In <c>//order[@customer = $c/@id]</c> the value of
/// <c>$c/@id</c> is kept for as long as <c>$c</c> keeps its own. The expression stays where it is and is evaluated when
/// it is first reached, so a loop that never runs raises none of its errors. A path that uses no local variable, such as
/// <c>/invoice/currency</c>, is kept for the whole run, as the loop may be that of the templates.
/// Where neither applies, this pass puts in what <see cref="Keeping"/> finds, and the indexes of values that are kept.
/// </summary>
internal sealed class Hoisting(Rewrites enabled, bool isWithinLasting = false)
{
    private const Dependencies Changing = Dependencies.All & ~Dependencies.Root;

    /// <summary>
    /// The predicate of an indexed filter is built three times, so those within it must not multiply without end.
    /// </summary>
    private const int MostNestedIndexes = 3;

    /// <summary>The expressions from the root down to the one in hand.</summary>
    private readonly List<Level> _path = [];

    /// <summary>For each variable, the depth of the operands that have it in scope.</summary>
    private readonly Dictionary<Variable, int> _depths = [];

    public static Expr Apply(Expr expr, Rewrites enabled) =>
        new Hoisting(enabled).Visit(expr, new Site { Use = Use.Tail });

    private static bool IsCheap(Expr expr) => expr is LiteralExpr or VariableExpr or RootExpr or HostExpr { Operands: [] }
        or PlaceholderExpr or InlineFunctionExpr or MapEntryExpr
        || (expr is CoerceExpr && IsCheap(expr.Operands[0]));

    private bool IsLasting(Expr expr, Use use) => !isWithinLasting && !expr.DependsOn(Changing) && !IsCheap(expr)
        && (expr.Contains(part => part is StepExpr) || (use.HasFlag(Use.Searched) && !Costs.IsSmall(expr)))
        && expr.FreeVariables().Count == 0 && !Keeping.IsTailCall(expr, use);

    private Expr KeepForRun(Expr expr, Site site)
    {
        expr = new Hoisting(enabled, isWithinLasting: true).Visit(expr, new Site { Indexes = site.Indexes });
        return new CachedExpr(null, expr).Annotated(expr);
    }

    private Expr Visit(Expr expr, Site site)
    {
        StackGuard.Check();
        if (expr is LiteralExpr or VariableExpr)
            return expr;
        if (IsLasting(expr, site.Use))
            return KeepForRun(expr, site);
        int start = site.Loops == 0 || IsCheap(expr) ? -1 : StartOfInvariance(expr, site.Loops);
        if (start >= 0)
            site = site with { Loops = 0 };

        expr = Index(expr, site) ?? expr;
        Axis? sliced = enabled.HasFlag(Rewrites.AxisSlices) ? Keeping.SlicedAxis(expr, site.Use) : null;
        Expr? anchor = sliced is null ? AnchorOf(expr, site) : null;
        if (sliced is not null || anchor is not null)
            site = site with { Use = sliced is null ? Use.None : Use.Sliced, Anchor = anchor, Loops = 0 };

        _path.Add(new Level(site.Loops, expr is InlineFunctionExpr, Caches: null));
        VisitOperands(expr, site);
        foreach (Variable cache in _path[^1].Caches ?? [])
            expr = new CacheScopeExpr(cache, expr).Annotated(expr);
        _path.RemoveAt(_path.Count - 1);

        if (sliced is Axis axis)
            expr = new AxisSliceExpr(expr, axis).Annotated(expr);
        if (anchor is not null)
            expr = new RememberedExpr(expr, anchor).Annotated(expr);
        return start < 0 ? expr : new CachedExpr(NewCache(start), expr).Annotated(expr);
    }

    private void VisitOperands(Expr expr, Site site)
    {
        foreach (Variable variable in expr.Declares)
            _depths[variable] = _path.Count;
        bool narrows = MayIndex(site) && CandidatesExpr.In(expr) is not null
            && CanKeep(expr.Operands[0], site, Use.Searched);
        for (int i = 0; i < expr.Operands.Length; i++)
        {
            OperandRole role = expr.RoleOf(i);
            expr.Operands[i] = Visit(expr.Operands[i], new Site(
                expr is InlineFunctionExpr ? 0 : site.Loops + (role.IsRepeated ? 1 : 0),
                narrows && i == 0 ? Use.Searched : Keeping.UseOf(expr, i, site.Use),
                role.IsRepeated || role.Focus != OperandFocus.Same ? null : site.Anchor,
                site.Indexes + (narrows || expr is IndexedFilterExpr ? 1 : 0)));
        }

        if (narrows && CandidatesExpr.In(expr) is var (equations, item))
            expr.Operands[0] = new CandidatesExpr(expr.Operands[0], equations, item).Annotated(expr);
    }

    private Expr? AnchorOf(Expr expr, Site site) =>
        enabled.HasFlag(Rewrites.Remembering) && Keeping.AnchorOf(expr, site.Use) is { } anchor
        && !Anchors.AreSame(site.Anchor, anchor)
            ? anchor
            : null;

    private bool MayIndex(Site site) => enabled.HasFlag(Rewrites.EqualityIndexes) && site.Indexes < MostNestedIndexes;

    /// <summary>A step that starts from each of many nodes has the same source too seldom.</summary>
    private Expr? Index(Expr expr, Site site)
    {
        if (expr is not (FilterExpr or PathExpr) || !MayIndex(site))
            return null;
        Use use = site.Use.HasFlag(Use.Step) ? Use.Searched : Use.Searched | Use.SameFocus;
        return IndexedFilterExpr.From(expr, source => CanKeep(source, site, use));
    }

    /// <summary>Whether a source will be one stored value for many lookups. A range may be too long to store.</summary>
    private bool CanKeep(Expr source, Site site, Use use)
    {
        if (!source.Type.AllowsMany || source.Contains(part => part is RangeExpr or LiteralExpr { Value.IsRange: true }))
            return false;
        return source is VariableExpr or HostExpr { Operands: [], Dependencies: Dependencies.None }
            || Anchors.IsCurrentGroup(source) || (source is CallExpr call && call.Is("key"))
            || IsLasting(source, use) || (site.Loops > 0 && StartOfInvariance(source, site.Loops) >= 0)
            || (enabled.HasFlag(Rewrites.AxisSlices) && Keeping.SlicedAxis(source, use) is not null)
            || AnchorOf(source, site with { Use = use }) is not null;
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

    /// <summary>Where an expression stands.</summary>
    /// <param name="Loops">How many loops lie between it and the nearest value that is kept.</param>
    /// <param name="Use">What is done with its value.</param>
    /// <param name="Anchor">That of a remembered value of which it is evaluated once as a part.</param>
    /// <param name="Indexes">How many indexed filters are around it.</param>
    private readonly record struct Site(int Loops, Use Use, Expr? Anchor, int Indexes);

    /// <summary>
    /// An enclosing expression, with the number of loops around it and the caches that it starts afresh.
    /// </summary>
    private readonly record struct Level(int Loops, bool IsFunction, Variable[]? Caches);
}
