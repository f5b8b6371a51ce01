namespace Xslt.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        using Stream input = Console.OpenStandardInput();
        using Stream output = Console.OpenStandardOutput();
        return Tool.Run(arguments, new Terminal(input, output, Console.Error, !Console.IsOutputRedirected));
    }
}
