using XPath.Core.Diagnostics;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;
using Xslt.Runtime.Results;

namespace Xslt.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        Pages.MapCode();
        EarlyHeap.Watch();
        Icu.DoWithoutIfMissing();
        Signals.Install();
        using Stream input = Console.OpenStandardInput();
        using Stream output = StandardStream.OpenOutput();
        using TextWriter error = StandardStream.OpenError();
        bool canRedraw = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
            && (!OperatingSystem.IsWindows() || WindowsConsole.EnableEscapes());
        var terminal = new Terminal(input, output, error, IsInteractive: !Console.IsOutputRedirected)
        {
            CanRedraw = canRedraw,
            UsesColor = canRedraw && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
        // What escapes from another thread would end the process with a page of frames.
        AppDomain.CurrentDomain.UnhandledException += (_, crash) =>
        {
            OutputFile.DeleteUnfinished();
            Environment.Exit(Tool.ReportInternalError((Exception)crash.ExceptionObject, terminal));
        };
        // Compiling needs a large stack anyway, and one of a known size need not be tried page by page.
        int code = DeepStack.Continue(() => Tool.Run(arguments, terminal));
        OutputFile.DeleteUnfinished();
        return code;
    }
}
