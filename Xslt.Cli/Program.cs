using Xslt.Cli.Running;
using Xslt.Runtime.Results;

namespace Xslt.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        Signals.Install();
        using Stream input = Console.OpenStandardInput();
        using Stream output = Console.OpenStandardOutput();

        // Console.Error would set up the terminal, which costs time and writes escape sequences.
        using var error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
        bool canRedraw = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        var terminal = new Terminal(input, output, error, IsInteractive: !Console.IsOutputRedirected)
        {
            CanRedraw = canRedraw,
            UsesColor = canRedraw && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
        int code = Tool.Run(arguments, terminal);
        OutputFile.DeleteUnfinished();
        return code;
    }
}
