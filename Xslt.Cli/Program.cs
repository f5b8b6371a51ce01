using Xslt.Cli;

using Stream input = Console.OpenStandardInput();
using Stream output = Console.OpenStandardOutput();
return Tool.Run(args, new Terminal(input, output, Console.Error, !Console.IsOutputRedirected));
