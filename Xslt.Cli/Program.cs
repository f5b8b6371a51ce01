using System.Globalization;
using System.Runtime.CompilerServices;
using Xslt.Cli.Running;
using Xslt.Runtime.Results;

namespace Xslt.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        // The first use of any culture, even the invariant one, loads ICU. Another core can do that meanwhile.
        if (!RuntimeFeature.IsDynamicCodeSupported && Environment.ProcessorCount > 1)
            new Thread(static () => _ = CultureInfo.InvariantCulture) { IsBackground = true }.UnsafeStart();
        Signals.Install();
        using Stream input = Console.OpenStandardInput();
        using Stream output = StandardStream.OpenOutput();
        using TextWriter error = StandardStream.OpenError();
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
