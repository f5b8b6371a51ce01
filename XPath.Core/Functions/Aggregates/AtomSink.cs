using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Values;
using XPath.Core.Trees;

namespace XPath.Core.Functions.Aggregates;

/// <summary>
/// Takes a first argument of type <c>xs:anyAtomicType*</c> and atomizes it itself, so that the sequence is never built
/// and the text of a node is read where it lies.
/// </summary>
internal abstract class AtomSink(Run run) : ItemSink
{
    protected Run Run => run;

    /// <summary>False if the sink stopped before the end.</summary>
    public bool Read(Call call) =>
        (call.Site.Arguments[0] is Coercer coercer ? coercer.Operand : call.Site.Arguments[0]).Feed(call.Context, this);

    public sealed override bool Accept(Item item) =>
        item.IsUntypedNode && item.AsNode.Kind < NodeKind.Comment ? AcceptUntyped(item.Text)
        : item.Kind == ItemKind.Untyped ? AcceptUntyped(item.AsText)
        : item.IsAtomic ? AcceptTyped(item)
        : Atomization.Feed(item, this);

    /// <summary>A range can be far longer than anything in memory, so this loop can be cancelled.</summary>
    public override bool AcceptAll(Sequence items)
    {
        foreach (Item item in items)
        {
            RunGuard.Check();
            if (!Accept(item))
                return false;
        }
        return true;
    }

    /// <summary>Takes the characters of an <c>xs:untypedAtomic</c>.</summary>
    protected abstract bool AcceptUntyped(ReadOnlySpan<char> text);

    /// <summary>Takes any other atomic item.</summary>
    protected abstract bool AcceptTyped(Item atom);
}
