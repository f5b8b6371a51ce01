using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Expressions;

/// <summary>A reference to a global variable.</summary>
internal sealed class GlobalReference(VariableComponent variable) : ExecutableExpr
{
    public VariableComponent Variable { get; } = variable;

    public override string Name => $"${Variable.Name}";

    public override Dependencies OwnDependencies => Dependencies.None;

    public override SequenceType InferType() => Variable.Type;

    public override Evaluator Build(EvaluatorFactory factory) => new Read(Linkage.Of(factory).Link(Variable));

    private sealed class Read(GlobalVariable variable) : Evaluator
    {
        public override bool IsAtHand(in Context context) => true;

        public override Sequence Evaluate(in Context context) => variable.ValueIn(context.Transformation);
    }
}
