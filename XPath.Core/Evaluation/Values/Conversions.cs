using XPath.Core.Evaluation.Variables;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Coercing;

namespace XPath.Core.Evaluation.Values;

/// <summary><c>treat as</c></summary>
internal sealed class Treatment(Evaluator operand, SequenceType type) : Evaluator
{
    public override Sequence Evaluate(in Context context) =>
        operand.Evaluate(context) is var value && type.Matches(value)
            ? value
            : throw ErrorCode.XPDY0050.Error($"'treat as {type}' is applied to {value}", Location);
}

/// <summary><c>cast as</c> and <c>castable as</c></summary>
internal sealed class Cast(Evaluator operand, SequenceType type, NamespaceScope namespaces, bool onlyTests)
    : Evaluator, IFallible
{
    private readonly Inlined _operand = new(operand);
    private readonly AtomicType? _atomic = type.Item as AtomicType;

    /// <summary>The target, if a node's text can be cast to it as it lies in the tree.</summary>
    private readonly AtomicType? _fromText =
        type.Item is AtomicType { Kind: not ItemKind.QName, Definition: null } atomic ? atomic : null;

    public override Sequence Evaluate(in Context context) =>
        Attempt(context, out ProcessingException? failure) is var value && failure is null ? value : throw failure;

    public Sequence Attempt(in Context context, out ProcessingException? failure)
    {
        Sequence value = _operand.Evaluate(context);
        failure = null;
        try
        {
            Sequence result = onlyTests ? SequenceCast.IsCastable(value, type, namespaces)
                : _fromText is not null && value.Only.IsUntypedNode
                    ? AtomicCast.FromText(value.Only.Text, _fromText, out failure)
                : _atomic is not null && value.Only.IsAtomic
                    ? AtomicCast.Cast(value.Only, _atomic, namespaces, out failure)
                : SequenceCast.Cast(value, type, namespaces);
            failure?.Locate(Location);
            return result;
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }
}

/// <summary>Applies the coercion rules (XPath 4.0 §3.4).</summary>
internal class Coercer(CoerceExpr expr, Evaluator operand) : Evaluator
{
    private readonly Coercion _coercion = Coercion.To(expr.Target);
    private readonly Role _role = expr.Role;
    private readonly Inlined _operand = new(operand);

    /// <summary>Whether a node's text can stand for what it would be coerced to.</summary>
    private readonly bool _takesText = expr.Target.Item == AtomicType.String || expr.Target.Item == AtomicType.AnyAtomic;

    public Evaluator Operand { get; } = operand;

    public override int SlotOfText => _takesText && Operand is VariableRead read ? read.Slot : -1;

    /// <summary>Whether the rules of XPath 1.0 apply, so that the operand cannot stand for the result.</summary>
    public bool IsCompatible => this is CompatibleCoercer;

    public static Coercer For(CoerceExpr expr, Evaluator operand) =>
        expr.IsCompatible && !expr.Target.AllowsMany ? new CompatibleCoercer(expr, operand) : new Coercer(expr, operand);

    public override Sequence Evaluate(in Context context) => Apply(_operand.Evaluate(context));

    public override ReadOnlySpan<char> Text(in Context context)
    {
        Sequence value = _operand.Evaluate(context);
        return _takesText && value.Only.Reference is string or Trees.Tree { Annotations: null } or SharedBuffer<char>
            ? value.Only.Text
            : Apply(value).First.Text;
    }

    protected Sequence Apply(Sequence value)
    {
        try
        {
            return _coercion.Apply(value, _role);
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    /// <summary>
    /// In XPath 1.0 compatibility mode, only the first item counts, and any item makes a string or a number.
    /// </summary>
    private sealed class CompatibleCoercer(CoerceExpr expr, Evaluator operand) : Coercer(expr, operand)
    {
        private readonly SequenceType _type = expr.Target;
        private readonly bool _isString = Compatibility.IsString(expr.Target);
        private readonly bool _isNumber = Compatibility.IsNumber(expr.Target);
        private readonly bool _isOfVersion1 = expr.IsOfVersion1;

        /// <summary>Whether the text of the operand is that of the result, as it is unless numbers differ.</summary>
        private readonly bool _keepsText = Compatibility.IsString(expr.Target)
            && !(expr.IsOfVersion1 && expr.Operands[0].Type.MayBe(ItemFamilies.Double));

        /// <summary>Whether the operand may be a map or the like, which has no text. That error is placed here.</summary>
        private readonly bool _mayFail = !expr.Operands[0].Type.IsOnly(ItemFamilies.Atomic | ItemFamilies.GNode);

        public override Evaluator ForText => _keepsText && !_mayFail ? Operand.ForText : this;

        public override Sequence Evaluate(in Context context) => First(context);

        public override Item First(in Context context)
        {
            Item first = _operand.First(context);
            return _isNumber && first.IsDouble ? first : Convert(first);
        }

        public override ReadOnlySpan<char> Text(in Context context)
        {
            if (_keepsText && !_mayFail)
                return Operand.Text(context);
            Item first = _operand.First(context);
            return first.IsDouble && _isString && _isOfVersion1 ? Compatibility.TextInVersion1(first)
                : _takesText && (first.IsUntypedNode || first.IsAtomic) ? first.Text
                : Convert(first).Text;
        }

        private Item Convert(Item first)
        {
            try
            {
                return _isString ? Compatibility.ToString(first, _isOfVersion1)
                    : _isNumber && (!first.IsNumeric || _type.Item == AtomicType.Double)
                        ? Compatibility.ToNumber(first, _isOfVersion1)
                    : _isNumber ? first
                    : Apply(first).Only;
            }
            catch (ProcessingException error) when (error.Locate(Location))
            {
                throw;
            }
        }
    }
}
