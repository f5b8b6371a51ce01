using System.Runtime.InteropServices;
using Xslt.Runtime.Results;

namespace Xslt.Cli.Running;

/// <summary>Makes the process end as other Unix tools do, and leave no temporary file behind.</summary>
internal static partial class Signals
{
    private const int BrokenPipe = 13;

    /// <summary>Kept, since a registration ends when it is collected.</summary>
    private static readonly Lazy<PosixSignalRegistration[]> Registrations = new(() => Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
        (PosixSignal signal) => PosixSignalRegistration.Create(signal, _ => OutputFile.DeleteUnfinished())));

    public static void Install()
    {
        // .NET ignores SIGPIPE, so the tool would work on after the reader of its output has gone.
        if (!OperatingSystem.IsWindows())
            SetHandler(BrokenPipe, handler: 0);

        // Handling signals takes a thread, which a run that writes no file need not start.
        OutputFile.Starting = () => _ = Registrations.Value;
    }

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint SetHandler(int signal, nint handler);
}
