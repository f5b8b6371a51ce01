using XPath.Core.Reading.Validating;
using XPath.Core.Types.Schemas;
using Xslt.Runtime.Catching;

namespace Xslt.Runtime.Nodes;

/// <summary>Validates the nodes that an instruction makes, on their way to the output (XSLT 4.0 §25.4).</summary>
internal sealed class Validated(Evaluator instruction, Validation validation) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        Run run = context.Run;
        var recording = new OutputRecording(output, capacity: 1);
        try
        {
            instruction.Push(
                context, recording.Start(validation.Before(recording), next => new Attributes(validation, run, next)));
            recording.Replay();
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    private sealed class Attributes(Validation validation, Run run, ItemSink next) : ItemSink
    {
        public override bool Accept(Item item) => next.Accept(
            item is { IsNode: true, AsNode.Kind: NodeKind.Attribute }
                ? validation.Apply(item.AsNode, run.Resources)
                : item);

        public override bool AcceptText(ReadOnlySpan<char> text) => next.AcceptText(text);
    }
}

/// <summary>
/// The content of a new node with <c>validation="preserve"</c>, which keeps its annotations (§25.4.1.1).
/// </summary>
/// <param name="content">The content.</param>
/// <param name="annotation">That of the new node, if it is an element.</param>
internal sealed class Preserved(Evaluator content, Annotation? annotation) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        output.Preserve(annotation);
        content.Push(context, output);
    }
}
