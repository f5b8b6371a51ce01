using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Operators;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Analysis;

/// <summary>
/// Infers the type and dependencies of one expression from those of its operands. The results only choose evaluators
/// and allow rewrites, so they may be loose but must never be too tight.
/// </summary>
internal static class Typing
{
    private const ItemFamilies JsonFamilies = ItemFamilies.JNode | ItemFamilies.Map | ItemFamilies.Array;

    public static Expr Annotate(Expr expr)
    {
        expr.Type = TypeOf(expr);
        expr.Dependencies = DependenciesOf(expr);
        expr.Order = Ordering.Of(expr);
        return expr;
    }

    /// <summary>The type of the GNodes that a path starts from, given the type of its left side.</summary>
    public static ItemType OriginOf(SequenceType left) => left.IsOnly(ItemFamilies.GNode) ? left.Item
        : left.IsOnly(JsonFamilies) ? JNodeType.Any
        : ChoiceType.GNode;

    private static SequenceType TypeOf(Expr expr) => expr switch
    {
        LiteralExpr literal => TypeAlgebra.Of(literal.Value),
        VariableExpr reference => reference.Variable.Type,
        ContextValueExpr dot => dot.FocusType,
        RootExpr root => root.FocusType.MayBe(JsonFamilies) ? ChoiceType.GNode.One : NodeType.Of(NodeKind.Document).One,
        StepExpr step => TypeOf(step),
        PathExpr path when path.RightGivesKeys && path.Left.Type.MayBe(JsonFamilies) =>
            TypeAlgebra.Either(path.Right.Type, JNodeType.Any.Star).Item.Star,
        PathExpr or SimpleMapExpr or ForExpr { Kind: ForKind.Items } =>
            TypeAlgebra.ForEach(expr.Operands[0].Type, expr.Operands[1].Type),
        ForExpr => expr.Operands[1].Type.Item.Star,
        FilterExpr filter => TypeOf(filter),
        DocumentOrderExpr => TypeAlgebra.SomeOf(expr.Operands[0].Type, keepsOne: true),
        SetExpr set => TypeOf(set),
        UnorderedExpr or FarthestOriginsExpr => TypeAlgebra.SomeOf(expr.Operands[0].Type, keepsOne: true),
        LetExpr or PipelineExpr or CacheScopeExpr or CachedExpr or ReversedExpr or RememberedExpr or AxisSliceExpr =>
            expr.Operands[^1].Type,
        SequenceExpr => Combine(expr.Operands, SequenceType.Empty, TypeAlgebra.Both),
        ChooseExpr choice => TypeOf(choice),
        OtherwiseExpr => TypeAlgebra.Otherwise(expr.Operands[0].Type, expr.Operands[1].Type),
        RangeExpr => AtomicType.Integer.Star,
        LogicalExpr or QuantifiedExpr or InstanceOfExpr or CastExpr { OnlyTests: true }
            or ComparisonExpr { IsGeneral: true } => AtomicType.Boolean.One,
        ComparisonExpr or NodeComparisonExpr => AtomicType.Boolean.Optional,
        ArithmeticExpr arithmetic => ArithmeticType(
            expr, arithmetic.Context.IsCompatible, arithmetic.Operator == ArithmeticOperator.Divide),
        UnaryExpr unary => ArithmeticType(expr, unary.Context.IsCompatible, divides: false),
        ConcatExpr => AtomicType.String.One,
        TreatExpr treat => treat.Target,
        CastExpr cast => cast.Target.Item is ImpureType impure ? impure.Values : cast.Target,
        CoerceExpr coercion => TypeAlgebra.Coerced(expr.Operands[0].Type, coercion.Target, coercion.IsCompatible),
        CallExpr call => call.Function.ResultType,
        InlineFunctionExpr => FunctionType.Any.One,
        MapExpr or MapEntryExpr or RecordPutExpr => MapType.Any.One,
        ArrayExpr => ArrayType.Any.One,
        NodeConstructorExpr { Kind: var kind } =>
            kind == NodeKind.Text ? NodeType.Of(kind).Optional : NodeType.Of(kind).One,
        HostExpr host => host.InferType(),
        _ => SequenceType.Any,
    };

    private static SequenceType Combine(
        Expr[] operands, SequenceType all, Func<SequenceType, SequenceType, SequenceType> combine)
    {
        foreach (Expr operand in operands)
            all = combine(all, operand.Type);
        return all;
    }

    private static SequenceType TypeOf(ChooseExpr choice)
    {
        SequenceType type = choice.Operands[^1].Type;
        for (int i = 1; i < choice.Operands.Length; i += 2)
            type = TypeAlgebra.Either(choice.Operands[i].Type, type);
        return type;
    }

    private static SequenceType TypeOf(StepExpr step)
    {
        bool onlyXNodes = !step.FocusType.MayBe(JsonFamilies) || step.Axis is Axis.Attribute or Axis.Namespace;
        ItemType type = step.Test.Alternatives switch
        {
            [{ Type: NodeType nodes, Selector: var selector }] when onlyXNodes || selector is null => nodes,
            _ => onlyXNodes ? NodeType.Any : ChoiceType.GNode,
        };
        bool isSingle = step.Axis is Axis.Self or Axis.Parent
            || (step.Axis == Axis.Attribute && step.Test.Only?.Name is not null);
        return isSingle ? type.Optional : type.Star;
    }

    private static SequenceType TypeOf(FilterExpr filter)
    {
        SequenceType predicate = filter.Predicate.Type;
        bool picksOne = predicate.IsOnly(ItemFamilies.Numeric) && !predicate.AllowsMany && filter.HasFixedPredicate;
        return picksOne ? filter.Source.Type.Item.Optional : TypeAlgebra.SomeOf(filter.Source.Type, keepsOne: false);
    }

    private static SequenceType TypeOf(SetExpr set)
    {
        SequenceType all = set.Operands[0].Type;
        if (set.Operator == SetOperator.Union)
            all = Combine(set.Operands, all, TypeAlgebra.Either);
        return (all.IsOnly(ItemFamilies.GNode) ? all.Item : ChoiceType.GNode).Star;
    }

    private static SequenceType ArithmeticType(Expr expr, bool isCompatible, bool divides)
    {
        const ItemFamilies Plain =
            ItemFamilies.Numeric | ItemFamilies.StringLike | ItemFamilies.Boolean | ItemFamilies.Node;
        ItemType type = !Array.TrueForAll(expr.Operands, operand => operand.Type.IsOnly(Plain)) || MayBeTemporal(expr)
                ? AtomicType.AnyAtomic
            : !isCompatible && !divides && Array.TrueForAll(
                expr.Operands, operand => operand.Type.IsOnly(ItemFamilies.Integer))
                ? AtomicType.Integer
            : ChoiceType.Numeric;
        bool isOne = Array.TrueForAll(expr.Operands, operand => operand.Type.IsOne(Plain & ~ItemFamilies.Node));
        return isCompatible || isOne ? type.One : type.Optional;
    }

    /// <summary>Whether typed nodes among the operands can make the result a duration, a date or a time.</summary>
    private static bool MayBeTemporal(Expr expr) => (expr as ArithmeticExpr)?.Operator switch
    {
        ArithmeticOperator.Add or ArithmeticOperator.Subtract =>
            Array.TrueForAll(expr.Operands, operand => operand.Type.Item.MayBeTypedNode),
        ArithmeticOperator.Multiply => Array.Exists(expr.Operands, operand => operand.Type.Item.MayBeTypedNode),
        ArithmeticOperator.Divide => expr.Operands[0].Type.Item.MayBeTypedNode,
        _ => false,
    };

    private static Dependencies DependenciesOf(Expr expr)
    {
        Dependencies all = expr switch
        {
            ContextValueExpr or StepExpr => Dependencies.ContextValue,
            RootExpr => Dependencies.Root,
            CallExpr call => call.Function.Dependencies & ~call.Disproved,
            DynamicCallExpr => Dependencies.NewIdentity | Dependencies.SideEffects,
            NodeConstructorExpr or InlineFunctionExpr { Identity: null } => Dependencies.NewIdentity,
            HostExpr host => host.OwnDependencies,
            _ => Dependencies.None,
        };
        for (int i = 0; i < expr.Operands.Length; i++)
        {
            Dependencies operand = expr.Operands[i].Dependencies;
            all |= expr.RoleOf(i).Focus == OperandFocus.Same ? operand : operand & ~Dependencies.Focus;
        }
        return all;
    }
}
