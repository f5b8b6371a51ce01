using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Constructors;
using XPath.Core.Evaluation.Lookups;
using XPath.Core.Evaluation.Paths;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Evaluation.Values;
using XPath.Core.Evaluation.Variables;
using XPath.Core.Rewriting;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Evaluation;

/// <summary>Chooses the evaluators for the body of one function, template or query, and lays out its frame.</summary>
/// <param name="linkage">What the host needs to connect references to its own components.</param>
/// <param name="rewrites">Those that are switched on, as some are a choice of evaluator.</param>
/// <param name="enclosing">For an inline function: the factory of the body around it.</param>
internal sealed class EvaluatorFactory(object? linkage, Rewrites rewrites, EvaluatorFactory? enclosing = null)
{
    private readonly Dictionary<Variable, int> _slots = [];
    private readonly List<(int Outer, int Inner)> _captures = [];
    private HashSet<Variable>? _deferred;
    private Dictionary<Expr, int>? _computed;
    private int _depth;

    public object? Linkage { get; } = linkage;

    public Rewrites Rewrites { get; } = rewrites;

    /// <summary>
    /// The number of slots that a frame needs. Slots are not reused: a sink may run while its producer waits.
    /// </summary>
    public int FrameSize { get; private set; }

    /// <summary>The slots of the enclosing frame that an inline function copies into its own.</summary>
    public (int Outer, int Inner)[] Captures => [.. _captures];

    /// <summary>Gives a variable the next slot.</summary>
    public int Declare(Variable variable) => _slots[variable] = FrameSize++;

    /// <summary>The same for one whose value may wait to be computed in this frame.</summary>
    public int Declare(Variable variable, bool mayBeDeferred)
    {
        if (mayBeDeferred)
            (_deferred ??= []).Add(variable);
        return Declare(variable);
    }

    public bool MayBeDeferred(Variable variable) => _deferred?.Contains(variable) == true;

    public int SlotOf(Variable variable)
    {
        if (_slots.TryGetValue(variable, out int slot))
            return slot;
        _captures.Add((enclosing!.SlotOf(variable), Declare(variable)));
        return _slots[variable];
    }

    /// <summary>
    /// Gives the slot in which the caller will put the value of an expression. The next evaluator for it reads that.
    /// </summary>
    public int ReadFromSlot(Expr expr) => (_computed ??= [])[expr] = FrameSize++;

    public Evaluator[] Build(IEnumerable<Expr> expressions) => [.. expressions.Select(Build)];

    public Evaluator Build(Expr expr)
    {
        StackGuard.Check();
        _depth++;
        Evaluator evaluator =
            _computed is not null && _computed.Remove(expr, out int slot) ? new VariableRead(slot, false) : Choose(expr);
        evaluator.Location ??= expr.Location;
        return _depth-- % StackSwitch.Interval == 0 && expr.Operands.Length > 0
            ? new StackSwitch(evaluator) { Location = expr.Location }
            : evaluator;
    }

    private Evaluator Choose(Expr expr) => expr switch
    {
        LiteralExpr literal => new Constant(literal.Value),
        VariableExpr reference => new VariableRead(SlotOf(reference.Variable), MayBeDeferred(reference.Variable)),
        ContextValueExpr => new ContextValue(),
        ExecutableExpr host => host.Build(this),
        CallExpr { Function: ExecutableFunction function } call => function.Build(call, this),
        RootExpr or StepExpr or PathExpr or FilterExpr or DocumentOrderExpr or ReversedExpr or UnorderedExpr
            or FarthestOriginsExpr => PathPlanner.Build(expr, this),
        SetExpr set => new SetOperation(set.Operator, Build(set.Operands)),
        SequenceExpr => new Block(Build(expr.Operands)),
        ChooseExpr => new Choice(Build(expr.Operands)),
        OtherwiseExpr => new Otherwise(First(expr), Second(expr)),
        RangeExpr => new IntegerRange(First(expr), Second(expr)),
        SimpleMapExpr => new SimpleMap(First(expr), Second(expr), expr.Operands[1].DependsOn(Dependencies.Size)),
        PipelineExpr => new Pipeline(First(expr), Second(expr)),
        LetExpr let => Let.For(let, this),
        ForExpr loop =>
            new ForLoop(loop.Kind, First(expr), Bind(loop.Value), Bind(loop.Key), Bind(loop.Position), Second(expr)),
        QuantifiedExpr test =>
            new Quantifier(test.IsEvery, test.IsUnordered, First(expr), Bind(test.Variable)!, Second(expr)),
        CacheScopeExpr scope => new CacheScope(DeclareCache(scope.Cache), First(expr)),
        CachedExpr cached => new CachedValue(CacheOf(cached), First(expr), CanResume(expr)),
        RememberedExpr kept => new Remembered(First(expr), Build(kept.Anchor), CanResume(expr)),
        AxisSliceExpr slice => new AxisSlice(First(expr), slice.Axis, !expr.Order.HasFlag(NodeOrder.Sorted)),
        IndexedFilterExpr filter => IndexedFilter.For(filter, this),
        CandidatesExpr loop => IndexedFilter.For(loop, this),
        LogicalExpr logical => new Connective(logical.IsAnd, Build(expr.Operands)),
        ArithmeticExpr sum =>
            Formula.Before(new BinaryArithmetic(sum.Operator, First(expr), Second(expr), sum.Context), expr, this),
        UnaryExpr sign => new UnaryArithmetic(sign.Negates, First(expr), sign.Context),
        ComparisonExpr test when Rewrites.HasFlag(Rewrites.EarlyExits)
            && EarlyExits.TestForText(test) is var (text, holds) => new TextTest(Build(text), holds),
        ComparisonExpr { IsGeneral: true } general => Formula.Before(SequenceComparison.For(general, this), expr, this),
        ComparisonExpr value => new ValueComparison(value.Operator, value.Context, First(expr), Second(expr)),
        NodeComparisonExpr order => new NodeComparison(order.Operator, First(expr), Second(expr)),
        ConcatExpr concat => new Concatenation(concat.Separator, Build(expr.Operands), expr.Operands),
        InstanceOfExpr test => new InstanceTest(First(expr), test.Target),
        TreatExpr treat => new Treatment(First(expr), treat.Target),
        CastExpr cast => new Cast(First(expr), cast.Target, cast.Context.CastingNamespaces, cast.OnlyTests),
        CoerceExpr coercion => Coercer.For(coercion, First(expr)),
        DynamicCallExpr => new DynamicCall(
            First(expr),
            [.. expr.Operands.Skip(1).Select(argument => argument is PlaceholderExpr ? null : Build(argument))]),
        InlineFunctionExpr function => new InlineFunction(function, new EvaluatorFactory(Linkage, Rewrites, this)),
        MapExpr => new MapConstructor(Build(expr.Operands)),
        MapEntryExpr => new MapEntryConstructor(First(expr), Second(expr)),
        ArrayExpr array => new ArrayConstructor(array.IsCurly, Build(expr.Operands)),
        LookupExpr => new Lookup(First(expr), expr.Operands.Length == 1 ? null : Second(expr)),
        RecordPutExpr => new RecordPut(First(expr), Second(expr)),
        NodeConstructorExpr node => new NodeConstructor(node.Kind, First(expr), Second(expr), node.Context),
        _ => throw new System.Diagnostics.UnreachableException($"Analysis leaves no {expr.GetType().Name}"),
    };

    private Evaluator First(Expr expr) => Build(expr.Operands[0]);

    private Evaluator Second(Expr expr) => Build(expr.Operands[1]);

    private RangeVariable? Bind(Variable? variable) => variable is null ? null : new RangeVariable(
        Declare(variable),
        variable.DeclaredType is SequenceType type ? Coercion.To(type) : null,
        new Role($"the value of {variable}"));

    /// <summary>The cache that a <see cref="CacheScopeExpr"/> has declared or, for null, one in the run.</summary>
    private Cache CacheOf(CachedExpr cached) =>
        new(cached.Cache is null ? Cache.InRun : SlotOf(cached.Cache), cached.DependsOn(Dependencies.Root));

    private bool CanResume(Expr kept) => Rewrites.HasFlag(Rewrites.EarlyExits) && Costs.CanResume(kept);

    private int DeclareCache(Variable cache)
    {
        int slot = Declare(cache);
        FrameSize += Cache.Slots - 1;
        return slot;
    }
}
