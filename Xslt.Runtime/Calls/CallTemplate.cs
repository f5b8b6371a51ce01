using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Variables;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Calls;

/// <summary>
/// <c>xsl:call-template</c> (XSLT 4.0 §10.1). A tail call is left in the frame, for the caller's loop to make.
/// </summary>
internal sealed class CallTemplate : PushingEvaluator
{
    private readonly Template _template;
    private readonly (int Slot, Binding Value)[] _bindings;
    private readonly bool[] _supplied;
    private readonly WithParameters? _tunnel;
    private readonly bool _isTail;

    /// <summary>Made at the first call, as what the template reads is known only once it has been rewritten.</summary>
    private Callee? _callee;

    public CallTemplate(Template template, WithParameters? arguments, WithParameters? tunnel, bool isTail)
    {
        (_template, _tunnel, _isTail) = (template, tunnel, isTail);
        QName[] names = arguments?.Names ?? [];

        // For each parameter of the template: which argument gives it, or -1.
        int[] sources = Array.ConvertAll(
            template.Component.Parameters, parameter => parameter.IsTunnel ? -1 : Array.IndexOf(names, parameter.Name));
        _supplied = template.Supplying(Array.ConvertAll(sources, source => source >= 0));
        _bindings =
        [
            .. sources.Index().Where(pair => pair.Item >= 0).OrderBy(pair => pair.Item)
                .Select(pair => (pair.Index, arguments!.Values[pair.Item])),
        ];
    }

    public override void Push(in Context context, OutputBuilder output)
    {
        Callee callee = _callee ??= Link();
        bool isDeep = context.Depth > Code.ShallowDepth;
        if (_isTail && _tunnel is null && (isDeep || !callee.Arguments.AreDeferred)
            && callee.Arguments.TryReplace(context, callee.Code))
        {
            Code.Defer(context, callee.InSameFrame);
        }
        else if (_isTail && isDeep)
        {
            DeferInNewFrame(context, callee);
        }
        else
        {
            Call(context, callee, output);
        }
    }

    private Callee Link() => new(
        _template.Code,
        new Arguments(_bindings.Select(each => (each.Slot, each.Value.For(
            _template.DemandOn(each.Slot), each.Value.HasAtomizedForm && _template.OnlyAtomizes(each.Slot, []))))),
        new PendingTemplateCall(_template, _supplied, null, null)
        {
            PlainCode = _template.IsPlain(_supplied) ? _template.Code : null,
        });

    /// <summary>It runs a plain template itself, as every frame of a deep recursion costs time.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Call(in Context context, Callee callee, OutputBuilder output)
    {
        Frames frames = Frames.OfThread;
        Sequence[] frame = callee.Arguments.Into(frames.Enter(callee.Code, out int level), context);
        Context inner = context.Calling(frame, _tunnel?.Tunnel(context) ?? context.Scope);
        if (callee.IsPlain && frames.HasRoom(inner))
        {
            try
            {
                callee.Code.Main.Push(inner, output);
            }
            catch (ProcessingException error) when (_template.Leave(error, inner.Depth))
            {
                throw;
            }

            if (callee.Code.TakeDeferred(inner) is { } next)
                Template.Loop(inner, next, output);
        }
        else
        {
            _template.Call(inner, _supplied, output);
        }

        frames.Leave(level, frame, callee.Code);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DeferInNewFrame(in Context context, Callee callee)
    {
        Sequence[] frame = callee.Arguments.InNextFrame(context, callee.Code);
        DynamicScope scope = _tunnel?.Tunnel(context, isTail: true) ?? context.Scope;
        Code.Defer(context, new PendingTemplateCall(_template, _supplied, frame, scope));
    }

    private sealed class Callee(Code code, Arguments arguments, PendingTemplateCall inSameFrame)
    {
        public readonly Code Code = code;
        public readonly Arguments Arguments = arguments;

        public readonly PendingTemplateCall InSameFrame = inSameFrame;
        public readonly bool IsPlain = inSameFrame.PlainCode is not null;
    }
}
