using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Variables;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Evaluation.Calls;

/// <summary>
/// Makes a function item that keeps the values of the variables which its body refers to. That reads them.
/// </summary>
internal sealed class InlineFunction : Evaluator
{
    private const int SharedSlots = 4;

    /// <summary>
    /// The frame of every small function on this thread. A function's arguments and captured variables are values, so
    /// nothing reads the frame of its caller until it returns. It keeps those slots on the stack meanwhile.
    /// </summary>
    [ThreadStatic]
    private static Sequence[]? s_shared;

    private readonly InlineFunctionExpr _expr;
    private readonly (Coercion? Coercion, Role Role)[] _parameters;
    private readonly (int Outer, int Inner)[] _captures;
    private readonly Evaluator _body;
    private readonly int _frameSize;

    public InlineFunction(InlineFunctionExpr expr, EvaluatorFactory factory)
    {
        _expr = expr;
        _parameters = Array.ConvertAll(expr.Parameters, parameter =>
        {
            factory.Declare(parameter);
            Coercion? coercion = parameter.Type.IsAny ? null : Coercion.To(parameter.Type);
            return (coercion, new Role($"the argument {parameter} of {expr.Name?.ToString() ?? "fn"}()"));
        });
        _body = factory.Build(expr.Operands[0]);
        (_captures, _frameSize) = (factory.Captures, factory.FrameSize);
    }

    public override Sequence Evaluate(in Context context)
    {
        Sequence[] captured = _captures.Length == 0 ? [] : new Sequence[_captures.Length];
        for (int i = 0; i < captured.Length; i++)
            captured[i] = Pending.ValueIn(context, _captures[i].Outer);
        Context kept = _expr.Focus == FunctionFocus.Captured
            ? context.WithScope(context.Scope.ForFunctionReference())
            : context.WithoutFocus().WithScope(context.Scope.ForFunctionItem());
        return new Closure(this, kept.WithFrame(captured));
    }

    [InlineArray(SharedSlots)]
    private struct SavedSlots
    {
        private Sequence _first;
    }

    /// <summary>The function item. Its context has the captured values in place of a frame.</summary>
    private sealed class Closure(InlineFunction code, Context context) : FunctionItem(ItemKind.Function)
    {
        public override QName? Name => code._expr.Name;

        public override FunctionType Signature => code._expr.Signature;

        public override object Identity => code._expr.Identity ?? this;

        public override Sequence Call(params ReadOnlySpan<Sequence> arguments)
        {
            int shared = code._frameSize <= SharedSlots ? code._frameSize : 0;
            Sequence[] frame = shared < code._frameSize
                ? new Sequence[code._frameSize]
                : s_shared ??= new Sequence[SharedSlots];
            SavedSlots saved = default;
            for (int i = 0; i < shared; i++)
            {
                saved[i] = frame[i];
                frame[i] = default;
            }

            ref int depth = ref DeepStack.FunctionItemDepth;
            depth++;
            try
            {
                Bind(frame, arguments);
                Context inner = code._expr.Focus == FunctionFocus.Argument
                    ? new(frame[0], 1, 1, frame, context.Scope, context.Depth + 1)
                    : context.WithFrame(frame);
                return DeepStack.HasRoom(inner.Run.Limits, depth) ? code._body.Evaluate(inner) : ContinueDeeper(inner);
            }
            finally
            {
                depth--;
                for (int i = 0; i < shared; i++)
                    frame[i] = saved[i];
            }
        }

        private void Bind(Sequence[] frame, ReadOnlySpan<Sequence> arguments)
        {
            for (int i = 0; i < arguments.Length; i++)
            {
                (Coercion? coercion, Role role) = code._parameters[i];
                frame[i] = coercion is null ? arguments[i] : coercion.Apply(arguments[i], role);
            }

            for (int i = 0; i < context.Slots.Length; i++)
                frame[code._captures[i].Inner] = context.Slots[i];
        }

        private Sequence ContinueDeeper(Context inner) => DeepStack.Continue(() => code._body.Evaluate(inner));
    }
}
