using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Variables;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Linking;

/// <summary>
/// A call that is yet to be made: which parameters are supplied, and a frame that holds them and a scope or, for null,
/// those of the caller.
/// </summary>
internal sealed class PendingTemplateCall(Template template, bool[] supplied, Sequence[]? frame, DynamicScope? scope)
    : Carrier(ItemKind.Function)
{
    public Template Template { get; } = template;

    public bool[] Supplied { get; } = supplied;

    public Sequence[]? Frame { get; } = frame;

    public DynamicScope? Scope { get; } = scope;

    /// <summary>The code of the template, if the call is <see cref="Template.IsPlain"/> and in the same frame.</summary>
    public Code? PlainCode { get; init; }
}

/// <summary>Runs a template: binds its parameters, pushes its result, and makes its tail calls in a loop.</summary>
internal sealed class Template(TemplateComponent component, Linkage linkage)
{
    /// <summary>To follow a parameter, each template on its way must be built, though it may never run.</summary>
    private const int MostFollowed = 12;

    private readonly LinkedBody _body = new(component.Body, linkage, component);
    private readonly TemplateParameter[] _parameters = component.Parameters;
    private readonly ContextItemDeclaration? _contextItem = component.ContextItem;

    private readonly ParameterCoercion?[] _coercions = Array.ConvertAll(component.Parameters, ParameterCoercion.Of);

    public TemplateComponent Component { get; } = component;

    public Code Code => _body.Code;

    /// <summary>
    /// What to give <see cref="Call"/> for the parameters that a call supplies. It is empty if all are supplied and
    /// none needs coercing, so that the call can pass over binding them.
    /// </summary>
    public bool[] Supplying(bool[] supplied) =>
        supplied.Contains(false) || Array.Exists(_coercions, each => each is not null) ? supplied : [];

    /// <summary>Whether a call has nothing to bind, check or coerce, and need only push the body.</summary>
    public bool IsPlain(bool[] supplied) => supplied.Length == 0 && _contextItem is null && Code.Coercion is null;

    /// <summary>For the filter around a call at some depth: notes that an error leaves it. Always false.</summary>
    public bool Leave(ProcessingException error, int depth) => error.Locate(Code.Main.Location)
        || Pending.Leave(error, depth) || error.Leave(Component.Description, Component.Location);

    /// <summary>How much of a parameter is sure to be read. Ask for <see cref="Code"/> first.</summary>
    public Demand DemandOn(int parameter) => Component.Body.Parameters[parameter].Variable.Demand;

    /// <summary>Whether only the text of a parameter matters, here and in the templates that it is passed on to.</summary>
    /// <param name="parameter">Its index.</param>
    /// <param name="seen">The parameters that have been asked about already. There is a limit to them.</param>
    public bool OnlyAtomizes(int parameter, HashSet<(Template, int)> seen)
    {
        if (!seen.Add((this, parameter)))
            return true;
        if (seen.Count > MostFollowed || _coercions[parameter] is not null)
            return false;
        _ = Code;
        Variable variable = Component.Body.Parameters[parameter].Variable;
        return variable.IsOnlyAtomized && variable.PassedTo.All(recipient =>
        {
            Template callee = linkage.Link((TemplateComponent)recipient.Callee);
            int index = Array.FindIndex(callee._parameters, each => each.Name == recipient.Name && !each.IsTunnel);
            return index < 0 || callee.OnlyAtomizes(index, seen);
        });
    }

    /// <summary>Runs with the focus and scope of a context, and parameters that are matched by name.</summary>
    public void Apply(in Context caller, ParameterValues? arguments, OutputBuilder output)
    {
        Code code = Code;
        if (code.NeedsFrame)
            ApplyInFrame(caller, code, arguments, output);
        else
            Run(caller.WithFrame([]), null, arguments, output);
    }

    /// <summary>Runs in a context whose frame already holds the parameters that are marked as supplied.</summary>
    public void Call(in Context callee, bool[] supplied, OutputBuilder output) => Run(callee, supplied, null, output);

    private void ApplyInFrame(in Context caller, Code code, ParameterValues? arguments, OutputBuilder output)
    {
        Frames frames = Frames.OfThread;
        Sequence[] frame = frames.Enter(code, out int level);
        Run(caller.WithFrame(frame), null, arguments, output);
        frames.Leave(level, frame, code);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(in Context context, bool[]? supplied, ParameterValues? arguments, OutputBuilder output)
    {
        if (!DeepStack.HasRoom(context.Run.Limits, context.Depth))
        {
            ContinueDeeper(context, supplied, arguments, output);
            return;
        }
        if (RunOnce(context, supplied, arguments, output) is { } next)
            Loop(context, next, output);
    }

    /// <summary>
    /// Makes a tail call, and those that follow from it.
    /// A rule that applies itself to the same item is a common slip. It is found by comparing each rule with the one
    /// at the last power of two, and fails as it would without tail calls.
    /// </summary>
    public static void Loop(Context context, object first, OutputBuilder output)
    {
        PendingRule? earlier = null;
        long rules = 0, repeats = 0;
        for (object? next = first; next is not null;)
        {
            RunGuard.Check();
            if (next is PendingTemplateCall call)
            {
                if (call.Frame is not null)
                    context = new(context.Value, context.Position, context.Size, call.Frame, call.Scope!, context.Depth);
                next = call.PlainCode is not null
                    ? RunPlain(context, call, output)
                    : call.Template.RunOnce(context, call.Supplied, null, output);
                continue;
            }

            var rule = (PendingRule)next;
            if (earlier is not null && rule.Repeats(earlier) && ++repeats > context.Run.Limits.CallDepth)
                throw rule.Template.TooDeep(context.Run.Limits);
            earlier = long.IsPow2(++rules) ? rule : earlier;
            context = rule.Start();
            next = rule.Template.RunOnce(context, null, rule.Arguments, output);
        }
    }

    /// <summary>Makes plain calls in one frame for as long as they follow each other, and gives what comes then.</summary>
    private static object? RunPlain(in Context context, PendingTemplateCall call, OutputBuilder output)
    {
        try
        {
            while (true)
            {
                Code code = call.PlainCode!;
                code.Main.Push(context, output);
                object? next = code.TakeDeferred(context);
                if (next is not PendingTemplateCall { PlainCode: not null } following)
                    return next;
                call = following;
                RunGuard.Check();
            }
        }
        catch (ProcessingException error) when (call.Template.Leave(error, context.Depth))
        {
            throw;
        }
    }

    private ProcessingException TooDeep(Limits limits)
    {
        ProcessingException error = limits.Exceeded(ResourceLimit.CallDepth);
        error.Leave(Component.Description, Component.Location);
        return error;
    }

    private void ContinueDeeper(Context context, bool[]? supplied, ParameterValues? arguments, OutputBuilder output) =>
        DeepStack.Continue(() => Run(context, supplied, arguments, output));

    private object? RunOnce(
        in Context context, bool[]? supplied, ParameterValues? arguments, OutputBuilder output)
    {
        Code code = _body.Code;
        try
        {
            if (_contextItem is not null && _contextItem.Check(context.Value.Only).IsAbsent && context.HasFocus)
                return RunWithoutFocus(context, supplied, arguments, output);
            if ((supplied?.Length ?? _parameters.Length) > 0)
                Bind(code, context, supplied, arguments);
            if (code.Coercion is null)
                code.Main.Push(context, output);
            else
                PushCoerced(code, context, output);
        }
        catch (ProcessingException error) when (Leave(error, context.Depth))
        {
            throw;
        }
        return code.TakeDeferred(context);
    }

    // The rare ways are methods of their own, as each call would otherwise clear the stack that they need.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private object? RunWithoutFocus(
        in Context context, bool[]? supplied, ParameterValues? arguments, OutputBuilder output) =>
        RunOnce(context.WithoutFocus().WithScope(context.Xslt.WithoutRule), supplied, arguments, output);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void PushCoerced(Code code, in Context context, OutputBuilder output) =>
        code.Coerce(code.Main.Evaluate(context)).Feed(output);

    [MethodImpl(MethodImplOptions.NoInlining)]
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
                if (_coercions[i] is { } coercion)
                    frame[i] = coercion.Apply(frame[i], DemandOn(i), context);
            }
            else
            {
                frame[i] = code.Defaults[i]?.Evaluate(context)
                    ?? throw ErrorCode.XTDE0700.Error($"The required parameter ${parameter.Name} is given no value");
            }
        }
    }
}
