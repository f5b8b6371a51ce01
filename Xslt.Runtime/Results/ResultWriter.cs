using XPath.Core.Reading.Validating;
using XPath.Core.Serialization;
using XPath.Core.Serialization.Markup;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Results;

/// <summary>
/// One result on its way out. Where the target takes a document, the events go to it as they are made; otherwise the
/// items are collected, a batch at a time if it can take them so. Disposing of it without <see cref="Complete"/>
/// abandons the result.
/// </summary>
internal sealed class ResultWriter : IDisposable
{
    private readonly ResultTarget _target;
    private readonly ItemList? _items;
    private readonly DeferredDocument? _deferred;
    private readonly Validation? _validation;
    private readonly string? _separator;

    /// <param name="format">How the result is delivered.</param>
    /// <param name="target">Where it goes.</param>
    /// <param name="mayBeDropped">Whether the target must be left alone for as long as the result is empty.</param>
    /// <param name="validation">That of its document. A result that is no document is not validated (§25.1).</param>
    public ResultWriter(
        OutputDefinition format, ResultTarget target, bool mayBeDropped = false, Validation? validation = null)
    {
        (_target, _separator) = (target, format.Parameters.ItemSeparator);
        _validation = target.TakesDocument ? validation : null;
        if (!target.TakesDocument || _separator is not null)
        {
            _items = new ItemList();
            Output = OutputBuilder.ForItems(
                _validation is null && target.WritePart is { } write ? new Parts(_items, write) : _items);
            return;
        }
        try
        {
            Receiver receiver = mayBeDropped ? _deferred = new DeferredDocument(target) : target.OpenDocument();
            Output = new OutputBuilder(_validation?.Before(receiver) ?? receiver, ContentRules.Serialization);
            if (_validation is null && receiver is MethodChooser chooser)
                chooser.Sender = Output;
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
            if (_validation is null)
                _target.Write(_items.Finish());
            else
                SequenceNormalizer.Send(_items.Finish(), _separator, _validation.Before(_target.OpenDocument()));
        }
        _target.Commit();
    }

    public void Dispose() => _target.Dispose();

    /// <summary>Writes a long sequence in parts, and always keeps several items for the last.</summary>
    private sealed class Parts(ItemList held, Action<Sequence> write) : ItemSink
    {
        private const int Batch = 64;

        public override bool Accept(Item item)
        {
            if (held.Count == Batch)
            {
                RunGuard.Check();
                write(Sequence.Of(held.Items[..^1]));
                held[0] = held[Batch - 1];
                held.Truncate(1);
            }

            return held.Accept(item);
        }

        public override bool AcceptAll(Sequence items)
        {
            Capacity.CheckItems(items.Count);
            return base.AcceptAll(items);
        }
    }
}
