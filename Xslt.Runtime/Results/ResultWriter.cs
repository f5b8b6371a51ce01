using XPath.Core.Serialization;

namespace Xslt.Runtime.Results;

/// <summary>One result on its way out. Disposing it without <see cref="Complete"/> abandons it.</summary>
internal abstract class ResultWriter : IDisposable
{
    /// <summary>What the instructions push to.</summary>
    public abstract OutputBuilder Output { get; }

    public abstract void Complete();

    public abstract void Dispose();
}

/// <summary>A result that is collected as a sequence.</summary>
internal sealed class RawResult : ResultWriter
{
    private readonly ItemList _items = new();
    private readonly Action<Sequence> _deliver;

    public RawResult(Action<Sequence> deliver)
    {
        _deliver = deliver;
        Output = OutputBuilder.ForItems(_items);
    }

    public override OutputBuilder Output { get; }

    public override void Complete()
    {
        if (!Output.TakesItems)
            Output.EndDocument();
        Output.Finish();
        _deliver(_items.Finish());
    }

    public override void Dispose()
    {
    }
}

/// <summary>A result that is serialized. Where the format allows, its events go to the serializer as they are made.</summary>
internal sealed class SerializedResult : ResultWriter
{
    private readonly Serializer _serializer;
    private readonly RawResult? _raw;
    private readonly OutputFile? _file;

    public SerializedResult(OutputDefinition format, Serializer serializer, OutputFile? file = null)
    {
        (_serializer, _file) = (serializer, file);
        if (serializer.Receiver is null || format.Parameters.ItemSeparator is not null)
        {
            _raw = new RawResult(serializer.Write);
            Output = _raw.Output;
        }
        else
        {
            Output = new OutputBuilder(serializer.Receiver, format.BuildsTree ? ContentRules.Xslt : ContentRules.Serialization);
        }
        if (_raw is null || (format.BuildsTree && format.Parameters.ItemSeparator is null))
            Output.StartDocument(null);
    }

    public override OutputBuilder Output { get; }

    public override void Complete()
    {
        if (!Output.TakesItems)
            Output.EndDocument();
        _raw?.Complete();
        _serializer.Flush();
        _file?.Commit();
    }

    public override void Dispose() => _file?.Dispose();
}
