using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Components;

/// <summary>A global <c>xsl:variable</c> or <c>xsl:param</c>.</summary>
internal sealed class VariableComponent(QName name, Location? location) : Component<GlobalVariable>(name, location)
{
    /// <summary>The type after <c>as</c>, if there is one.</summary>
    public SequenceType? DeclaredType { get; init; }

    /// <summary>The type that an overriding variable must have too (XSLT 4.0 §3.4.5.3).</summary>
    public SequenceType Signature { get; init; } = SequenceType.Any;

    /// <summary>What a reference can count on.</summary>
    public required SequenceType Type { get; init; }

    /// <summary>Whether it is an <c>xsl:param</c>.</summary>
    public bool IsParameter { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether a required parameter that is not supplied is an error only where its value is needed.</summary>
    public bool IsCheckedOnUse { get; init; }

    public bool IsStatic { get; init; }

    /// <summary>Set once every declaration is known. A parameter with no default value has none.</summary>
    public Body? Body { get; set; }

    public override GlobalVariable Link(Linkage linkage) => new(this, linkage);
}

/// <summary>Computes the value of a global variable when a run first needs it.</summary>
internal sealed class GlobalVariable(VariableComponent component, Linkage linkage)
{
    private readonly int _number = linkage.NumberGlobal();
    private readonly LinkedBody? _body = component.Body is null ? null : new(component.Body, linkage, component);

    public enum State
    {
        Unknown,
        Computing,
        Known,
    }

    public Sequence ValueIn(XsltRun run)
    {
        ref Value value = ref run.Global(_number);
        return value.State == State.Known ? value.Sequence : Compute(run);
    }

    private Sequence Compute(XsltRun run)
    {
        if (run.Global(_number).State == State.Computing)
            throw ErrorCode.XTDE0640.Error($"The value of ${component.Name} depends on itself", component.Location);
        if (!DeepStack.HasRoom(run.Limits, 0))
            return DeepStack.Continue(() => Compute(run));
        run.Global(_number).State = State.Computing;
        var computed = default(Value);
        try
        {
            computed = new Value { Sequence = Evaluate(run), State = State.Known };
            return computed.Sequence;
        }
        catch (ProcessingException error) when (Escapes(error))
        {
            throw;
        }
        finally
        {
            run.Global(_number) = computed;
        }
    }

    /// <summary>An error here belongs to no one reference, so no <c>xsl:try</c> around one catches it (§8.4).</summary>
    private bool Escapes(ProcessingException error)
    {
        error.IsCatchable = false;
        return error.Leave($"variable ${component.Name}", component.Location);
    }

    private Sequence Evaluate(XsltRun run)
    {
        IReadOnlyDictionary<QName, Sequence>? parameters =
            component is { IsParameter: true, IsStatic: false } ? run.Invocation.Parameters : null;
        if (parameters is not null && parameters.TryGetValue(component.Name!, out Sequence supplied))
        {
            var role = new Role($"the parameter ${component.Name}", ErrorCode.XTTE0590);
            return component.DeclaredType is SequenceType type ? Coercion.To(type).Apply(supplied, role) : supplied;
        }
        // §9.5: only the top-level package sees the global context item.
        Context context = Context.Start(run.Detached);
        bool hasFocus = linkage.Depth == 0 && run.GlobalContextItem.IsPresent;
        return _body?.Evaluate(hasFocus ? context.WithFocus(run.GlobalContextItem) : context)
            ?? throw ErrorCode.XTDE0050.Error($"No value is supplied for the required parameter ${component.Name}");
    }

    /// <summary>What a run keeps for a variable.</summary>
    public struct Value
    {
        public Sequence Sequence;
        public State State;
    }
}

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
        public override Sequence Evaluate(in Context context) => variable.ValueIn(context.Transformation);
    }
}
