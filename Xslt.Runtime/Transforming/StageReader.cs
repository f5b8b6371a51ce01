using System.Runtime.ExceptionServices;
using XPath.Core.Reading;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Results;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Transforming;

/// <summary>
/// Reads the result of the stage before in a chain, a window at a time. That stage runs while a window is filled, and
/// waits while it is used.
/// </summary>
internal sealed class StageReader : WindowReader
{
    private readonly Coroutine _stage;
    private readonly Pausing _receiver;

    public StageReader(EarlierStage earlier, ReadOptions options)
        : base(options, earlier.BaseUri, null)
    {
        _receiver = new Pausing(this);
        _stage = new Coroutine(_ => earlier.Run(format => new ReceiverTarget(format, _receiver)));
    }

    protected override bool MayEndAtTop => _receiver.HasElement;

    /// <summary>Runs a stage with one of these, and raises the error of the stage before as that raised it.</summary>
    public static void Unwrapping(Action run)
    {
        try
        {
            run();
        }
        catch (EarlierFailure failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerException!);
        }
    }

    /// <summary>Runs the stage before to its end for its messages and errors, when no more is wanted.</summary>
    public void Drain()
    {
        _receiver.Discard();
        Fill();
    }

    public override void Dispose()
    {
        _stage.Dispose();
        base.Dispose();
    }

    protected override bool Fill()
    {
        try
        {
            if (!_stage.HasEnded)
                _stage.Resume();
            return !_stage.HasEnded;
        }
        catch (ProcessingException error)
        {
            throw new EarlierFailure(error);
        }
    }

    /// <summary>Carries an error past the later stage, which may neither catch it nor add its calls to it.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1064", Justification = "It never leaves the run")]
    private sealed class EarlierFailure(ProcessingException error) : Exception(null, error);

    private sealed class Pausing(StageReader reader) : ReceiverFilter(reader.Builder)
    {
        private int _depth;
        private bool _discards;

        public bool HasElement { get; private set; }

        public void Discard() => (_discards, Next) = (true, new Discarding());

        public override void StartElement(QName name, NamespaceScope scope)
        {
            if (_depth++ == 0 && HasElement)
                reader.Series.AddMoreAtTop();
            HasElement = true;
            Next.StartElement(name, scope);
        }

        public override void EndElement()
        {
            _depth--;
            Next.EndElement();
            PauseIfFull();
        }

        public override void Text(ReadOnlySpan<char> text)
        {
            if (_depth == 0)
                reader.Series.AddMoreAtTop();
            Next.Text(text);
        }

        public override void UnescapedText(ReadOnlySpan<char> text) => Text(text);

        public override void CDataText(ReadOnlySpan<char> text) => Text(text);

        public override void LastingUnescapedText(ReadOnlySpan<char> text)
        {
            if (_depth == 0)
                reader.Series.AddMoreAtTop();
            Next.LastingUnescapedText(text);
        }

        public override void Comment(ReadOnlySpan<char> text)
        {
            Next.Comment(text);
            PauseIfFull();
        }

        public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data)
        {
            Next.ProcessingInstruction(target, data);
            PauseIfFull();
        }

        private void PauseIfFull()
        {
            if (!_discards && reader.IsFull())
                reader._stage.Pause();
        }
    }
}
