using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Components;

/// <summary>An <c>xsl:param</c> of a template.</summary>
internal sealed record TemplateParameter(QName Name, SequenceType Type, bool IsRequired, bool IsTunnel);

/// <summary>A named template, a template rule, or both.</summary>
internal sealed class TemplateComponent(QName? name, string description, Location? location)
    : Component<Template>(name, location)
{
    /// <summary>How the call stack of an error names it.</summary>
    public string Description { get; } = description;

    public required TemplateParameter[] Parameters { get; init; }

    public required SequenceType ResultType { get; init; }

    public required ContextItemDeclaration? ContextItem { get; init; }

    /// <summary>Set once every declaration is known. Its parameters are those above.</summary>
    public Body Body { get; set; } = null!;

    /// <summary>Whether it has an <c>xsl:next-match</c> or an <c>xsl:apply-imports</c>.</summary>
    public bool UsesCurrentRule { get; set; }

    public override Template Link(Linkage linkage) => new(this, linkage);
}

/// <summary>A call that is yet to be made: a frame with the supplied parameters, and which those are.</summary>
internal sealed class TemplateCall(Template template, Sequence[] frame, bool[] supplied, DynamicScope scope)
    : Carrier(ItemKind.Function)
{
    public Template Template { get; } = template;

    public Sequence[] Frame { get; } = frame;

    public bool[] Supplied { get; } = supplied;

    public DynamicScope Scope { get; } = scope;
}

/// <summary>Runs a template: binds its parameters, pushes its result, and makes its tail calls in a loop.</summary>
internal sealed class Template(TemplateComponent component, Linkage linkage)
{
    private readonly LinkedBody _body = new(component.Body, linkage, component);
    private readonly TemplateParameter[] _parameters = component.Parameters;
    private readonly ContextItemDeclaration? _contextItem = component.ContextItem;

    private readonly (Coercion? Coercion, Role Role)[] _coercions = Array.ConvertAll(component.Parameters, CoercionOf);

    public TemplateComponent Component { get; } = component;

    public Sequence[] NewFrame() => _body.Code.NewFrame();

    /// <summary>Runs with the focus and scope of a context, and parameters that are matched by name.</summary>
    public void Apply(in Context caller, ParameterValues? arguments, OutputBuilder output) =>
        Run(caller.WithFrame(NewFrame()), null, arguments, output);

    /// <summary>Runs in a context whose frame already holds the parameters that are marked as supplied.</summary>
    public void Call(in Context callee, bool[] supplied, OutputBuilder output) => Run(callee, supplied, null, output);

    private static (Coercion?, Role) CoercionOf(TemplateParameter parameter) => (
        parameter.Type.IsAny ? null : Coercion.To(parameter.Type),
        new Role($"the parameter ${parameter.Name}", ErrorCode.XTTE0590));

    private void Run(in Context context, bool[]? supplied, ParameterValues? arguments, OutputBuilder output)
    {
        if (!DeepStack.HasRoom(context.Run, context.Depth))
        {
            ContinueDeeper(context, supplied, arguments, output);
            return;
        }
        for (TemplateCall? next = RunOnce(context, supplied, arguments, output); next is not null;)
        {
            context.Run.CheckCancellation();
            var callee = new Context(
                context.Value, context.Position, context.Size, next.Frame, next.Scope, context.Depth);
            next = next.Template.RunOnce(callee, next.Supplied, null, output);
        }
    }

    private void ContinueDeeper(Context context, bool[]? supplied, ParameterValues? arguments, OutputBuilder output) =>
        DeepStack.Continue(() => Run(context, supplied, arguments, output));

    private TemplateCall? RunOnce(
        in Context context, bool[]? supplied, ParameterValues? arguments, OutputBuilder output)
    {
        Code code = _body.Code;
        try
        {
            if (_contextItem is not null && _contextItem.Check(context.Value.Only).IsAbsent && context.HasFocus)
                return RunOnce(context.WithoutFocus().WithScope(context.Xslt.WithoutRule), supplied, arguments, output);
            if (_parameters.Length > 0)
                Bind(code, context, supplied, arguments);
            if (code.Coercion is null)
                code.Main.Push(context, output);
            else
                code.Coerce(code.Main.Evaluate(context)).Feed(output);
        }
        catch (ProcessingException error)
            when (error.Locate(code.Main.Location) || error.Leave(Component.Description, Component.Location))
        {
            throw;
        }
        return code.PendingCall<TemplateCall>(context);
    }

    private void Bind(Code code, in Context context, bool[]? supplied, ParameterValues? arguments)
    {
        Sequence[] frame = context.Slots;
        for (int i = 0; i < _parameters.Length; i++)
        {
            TemplateParameter parameter = _parameters[i];
            ParameterValues? source = parameter.IsTunnel ? context.Xslt.Tunnel : arguments;
            bool isSupplied = supplied is not null && supplied[i];
            if (isSupplied || (source is not null && source.TryGet(parameter.Name, out frame[i])))
            {
                if (_coercions[i] is ({ } coercion, var role))
                    frame[i] = coercion.Apply(frame[i], role);
            }
            else
            {
                frame[i] = code.Defaults[i]?.Evaluate(context)
                    ?? throw ErrorCode.XTDE0700.Error($"The required parameter ${parameter.Name} is given no value");
            }
        }
    }
}
