namespace Xslt.Runtime.Results;

/// <summary>
/// One result on its way out. Where the target takes a document, the events go to it as they are made; otherwise the
/// items are collected first. Disposing of it without <see cref="Complete"/> abandons the result.
/// </summary>
internal sealed class ResultWriter : IDisposable
{
    private readonly ResultTarget _target;
    private readonly ItemList? _items;
    private readonly DeferredDocument? _deferred;

    /// <param name="format">How the result is delivered.</param>
    /// <param name="target">Where it goes.</param>
    /// <param name="mayBeDropped">Whether the target must be left alone for as long as the result is empty.</param>
    public ResultWriter(OutputDefinition format, ResultTarget target, bool mayBeDropped = false)
    {
        _target = target;
        if (!target.TakesDocument || format.Parameters.ItemSeparator is not null)
        {
            Output = OutputBuilder.ForItems(_items = new ItemList());
            return;
        }
        try
        {
            Receiver receiver = mayBeDropped ? _deferred = new DeferredDocument(target) : target.OpenDocument();
            Output = new OutputBuilder(receiver, ContentRules.Serialization);
            Output.StartDocument(null);
        }
        catch
        {
            target.Dispose();
            throw;
        }
    }

    /// <summary>What the instructions push to.</summary>
    public OutputBuilder Output { get; }

    /// <summary>Whether nothing has been pushed to a result that may be dropped.</summary>
    public bool IsEmpty => _items?.Count == 0 || _deferred?.IsOpen == false;

    public void Complete()
    {
        if (_items is null)
        {
            Output.EndDocument();
        }
        else
        {
            Output.Finish();
            _target.Write(_items.Finish());
        }
        _target.Commit();
    }

    public void Dispose() => _target.Dispose();
}
