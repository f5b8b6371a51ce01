using Xslt.Runtime.Components;

namespace Xslt.Runtime.Instructions.Calls;

/// <summary><c>xsl:call-template</c> (XSLT 4.0 §10.1). The arguments go straight into the frame of the callee.</summary>
internal sealed class CallTemplate : PushingEvaluator
{
    private readonly Template _template;
    private readonly (int Slot, Inlined Value)[] _arguments;
    private readonly bool[] _supplied;
    private readonly WithParameters? _tunnel;
    private readonly int _pendingSlot;

    /// <summary>With a pending slot other than -1, the call is left there for the caller's loop to make.</summary>
    public CallTemplate(Template template, WithParameters? arguments, WithParameters? tunnel, int pendingSlot)
    {
        (_template, _tunnel, _pendingSlot) = (template, tunnel, pendingSlot);
        int[] sources = Array.ConvertAll(template.Component.Parameters, parameter =>
            parameter.IsTunnel ? -1 : Array.IndexOf(arguments?.Names ?? [], parameter.Name));
        _supplied = Array.ConvertAll(sources, source => source >= 0);
        _arguments =
        [
            .. sources.Index().Where(pair => pair.Item >= 0).OrderBy(pair => pair.Item)
                .Select(pair => (pair.Index, new Inlined(arguments!.Values[pair.Item]))),
        ];
    }

    public override void Push(in Context context, OutputBuilder output)
    {
        Sequence[] frame = _template.NewFrame();
        foreach (ref readonly (int Slot, Inlined Value) argument in _arguments.AsSpan())
            frame[argument.Slot] = argument.Value.Evaluate(context);
        DynamicScope scope = _tunnel is null ? context.Scope : _tunnel.Tunnel(context);
        if (_pendingSlot >= 0)
            context.Slots[_pendingSlot] = new TemplateCall(_template, frame, _supplied, scope);
        else
            _template.Call(
                new Context(context.Value, context.Position, context.Size, frame, scope, context.Depth + 1),
                _supplied,
                output);
    }
}
