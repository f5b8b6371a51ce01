using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Instructions;

/// <summary>Evaluates its content in temporary output state (§25.2).</summary>
internal sealed class TemporaryOutput(Evaluator content) : Evaluator
{
    public override Evaluator ForAtomizing => new TemporaryOutput(content.ForAtomizing) { Location = Location };

    public override Sequence Evaluate(in Context context) =>
        content.Evaluate(
            context.Xslt.IsTemporary ? context : context.WithScope(context.Xslt with { IsTemporary = true }));
}
