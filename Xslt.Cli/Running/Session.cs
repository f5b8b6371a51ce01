using System.CommandLine;
using XPath.Core;
using XPath.Core.Serialization;
using Xslt.Cli.Reports;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Running;

/// <summary>One run of a command, of which <c>--watch</c> makes many.</summary>
internal sealed class Session
{
    public Session(ParseResult parsed, Reporter reporter, Allowance allowance, Watcher? watcher, ResourcePolicy policy)
    {
        (Parsed, Reporter, Allowance, Watcher) = (parsed, reporter, allowance, watcher);
        Log = new RunLog(reporter);
        Policy = policy.WithObserver(NoteRead);
    }

    public ParseResult Parsed { get; }

    public Reporter Reporter { get; }

    public Allowance Allowance { get; }

    public Watcher? Watcher { get; }

    public ResourcePolicy Policy { get; }

    /// <summary>For what belongs to no one input.</summary>
    public RunLog Log { get; }

    /// <summary>A file that the command line names.</summary>
    public Source File(string path, SourceFormat? format = null, bool isInput = false)
    {
        NoteRead(path, isInput);
        bool hasTabs = path.EndsWith(".tsv", StringComparison.OrdinalIgnoreCase);
        return Source.FromFile(path, format ?? (hasTabs ? SourceFormat.Csv : null));
    }

    public void NoteRead(string path) => NoteRead(path, isInput: false);

    private void NoteRead(string path, bool isInput)
    {
        EarlyHeap.NoteRead(path, isInput);
        Watcher?.AddFile(path);
        Reporter.NoteRead(Path.GetFullPath(path));
    }

    /// <summary>Does some work within the time allowed, and reports its failure.</summary>
    public ExitCode Attempt(Action<CancellationToken> work, RunLog log) => Attempt(
        () =>
        {
            Allowance.Run(work);
            return ExitCode.Success;
        },
        log);

    /// <summary>Does some work, and reports its failure.</summary>
    public ExitCode Attempt(Func<ExitCode> work, RunLog log)
    {
        try
        {
            ExitCode code = work();
            log.Flush();
            return code;
        }
        catch (Exception thrown) when (thrown is ProcessingException or IOException || IsOutOfMemory(thrown))
        {
            ProcessingException failure = thrown as ProcessingException
                ?? (thrown is IOException ? OutputFailure.Of(thrown) : Allowance.OutOfMemory());
            log.Fail(failure);
            return failure.Stage switch
            {
                ProcessingStage.Compilation => ExitCode.StylesheetError,
                ProcessingStage.Input => ExitCode.InputError,
                ProcessingStage.Output => ExitCode.OutputError,
                _ => ExitCode.TransformationFailed,
            };
        }
    }

    /// <summary>A static constructor or a sort wraps what it throws.</summary>
    private static bool IsOutOfMemory(Exception thrown) => thrown.GetBaseException() is OutOfMemoryException;
}
