using XPath.Core.Serialization;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Results;

/// <summary>Gives a result to a receiver of the host's, as one document, whatever the output method.</summary>
internal sealed class ReceiverTarget(OutputDefinition format, Receiver receiver, Action? commit = null) : ResultTarget
{
    public override bool TakesDocument => true;

    public override Receiver OpenDocument() => receiver;

    public override void Write(Sequence items) =>
        SequenceNormalizer.Send(items, format.Parameters.ItemSeparator, receiver);

    public override void Commit() => commit?.Invoke();
}
