using XPath.Core.Serialization;

namespace Xslt.Runtime.Results;

/// <summary>Serializes a result. The serializer is made only when there is something for it.</summary>
internal class SerializingTarget(SerializationParameters parameters, Func<Serializer> open, Action? commit = null)
    : ResultTarget
{
    public override bool TakesDocument => parameters.IsForDocument;

    public override Action<Sequence>? WritePart =>
        Serializer.TakesParts(parameters) ? items => Opened.WritePart(items) : null;

    private Serializer Opened => field ??= open();

    public override Receiver OpenDocument() => Opened.Receiver!;

    public override void Write(Sequence items) => Opened.Write(items);

    public override void Commit()
    {
        Opened.Flush();
        try
        {
            commit?.Invoke();
        }
        catch (IOException cause)
        {
            throw OutputFailure.Of(cause);
        }
    }
}

/// <summary>Serializes a result to a file.</summary>
internal sealed class FileTarget(SerializationParameters parameters, OutputFile file, Action? written = null)
    : SerializingTarget(
        parameters, () => Serializer.Create(parameters, new StreamBufferWriter(file.Open())), file.Commit + written)
{
    public override void Dispose()
    {
        file.Dispose();
        base.Dispose();
    }
}
