using System.Runtime.CompilerServices;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Instructions.Calls;

/// <summary>
/// <c>xsl:call-template</c> (XSLT 4.0 §10.1). A tail call is left in the frame, for the caller's loop to make.
/// </summary>
internal sealed class CallTemplate : PushingEvaluator
{
    private readonly Template _template;
    private readonly Arguments _arguments;
    private readonly bool[] _supplied;
    private readonly WithParameters? _tunnel;
    private readonly PendingTemplateCall? _inSameFrame;

    public CallTemplate(Template template, WithParameters? arguments, WithParameters? tunnel, bool isTail)
    {
        (_template, _tunnel) = (template, tunnel);
        QName[] names = arguments?.Names ?? [];

        // For each parameter of the template: which argument gives it, or -1.
        int[] sources = Array.ConvertAll(
            template.Component.Parameters, parameter => parameter.IsTunnel ? -1 : Array.IndexOf(names, parameter.Name));
        _supplied = template.Supplying(Array.ConvertAll(sources, source => source >= 0));
        _arguments = new(sources.Index().Where(pair => pair.Item >= 0).OrderBy(pair => pair.Item)
            .Select(pair => (pair.Index, arguments!.Values[pair.Item])));
        _inSameFrame = isTail ? new PendingTemplateCall(template, _supplied, null, null) : null;
    }

    public override void Push(in Context context, OutputBuilder output)
    {
        Code code = _template.Code;
        if (_inSameFrame is not null && _tunnel is null && _arguments.TryReplace(context, code))
            Code.Defer(context, _inSameFrame);
        else
            CallInNewFrame(context, code, output);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CallInNewFrame(in Context context, Code code, OutputBuilder output)
    {
        Sequence[] frame = _arguments.InNewFrame(context, code);
        DynamicScope scope = _tunnel is null ? context.Scope : _tunnel.Tunnel(context);
        if (_inSameFrame is not null)
            Code.Defer(context, new PendingTemplateCall(_template, _supplied, frame, scope));
        else
            _template.Call(context.Calling(frame, scope), _supplied, output);
    }
}
