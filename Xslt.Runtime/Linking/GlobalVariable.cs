using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Linking;

/// <summary>Computes the value of a global variable when a run first needs it.</summary>
internal sealed class GlobalVariable(VariableComponent component, Linkage linkage)
{
    private readonly int _number = linkage.NumberGlobal();
    private readonly LinkedBody? _body = component.Body is null ? null : new(component.Body, linkage, component);

    public Sequence ValueIn(XsltRun run)
    {
        ref GlobalValue value = ref run.Global(_number);
        return value.State == GlobalState.Known ? value.Sequence : Compute(run);
    }

    private Sequence Compute(XsltRun run)
    {
        if (run.Global(_number).State == GlobalState.Computing)
            throw ErrorCode.XTDE0640.Error($"The value of ${component.Name} depends on itself", component.Location);
        if (!DeepStack.HasRoom(run.Limits, 0))
            return DeepStack.Continue(() => Compute(run));
        run.Global(_number).State = GlobalState.Computing;
        var computed = default(GlobalValue);
        try
        {
            computed = new GlobalValue { Sequence = Evaluate(run), State = GlobalState.Known };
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
        bool canBeSupplied = component is { IsParameter: true, IsStatic: false };
        if (canBeSupplied && run.Invocation.Parameters is { } parameters
            && parameters.TryGetValue(component.Name!, out Sequence supplied))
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
}
