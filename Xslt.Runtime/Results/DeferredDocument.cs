namespace Xslt.Runtime.Results;

/// <summary>Opens a target only when its document turns out to have content, or ends.</summary>
internal sealed class DeferredDocument(ResultTarget target) : ReceiverFilter(null)
{
    public override void StartDocument()
    {
    }

    protected override Receiver Open()
    {
        Receiver document = target.OpenDocument();
        document.StartDocument();
        return document;
    }
}
