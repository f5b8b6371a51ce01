using System.CommandLine;
using System.CommandLine.Invocation;
using XPath.Core;

namespace Xslt.Cli;

/// <summary>The <c>xslt40</c> command: picks the subcommand, and turns each way of ending into its exit code.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        // The main form has no keyword, so it is a command of its own and not the parent of the others.
        (Command command, string[] rest) = arguments switch
        {
            ["xpath", .. var others] => (XPathCommand.Create(terminal), others),
            _ => (TransformCommand.Create(terminal), arguments),
        };

        // An XPath expression may well start with '@'.
        ParseResult parsed = command.Parse(rest, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
            return (int)Misused(string.Join(' ', parsed.Errors.Select(error => error.Message)), terminal);
        try
        {
            using var help = new StreamWriter(terminal.Output, leaveOpen: true);
            return parsed.Invoke(new() { Output = help, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is UsageException or ArgumentException)
        {
            return (int)Misused(error.Message, terminal);
        }
        catch (ProcessingException error)
        {
            ErrorReport.Write(error, terminal.Error);
            return (int)CodeOf(error.Stage);
        }
        catch (IOException error)
        {
            terminal.Error.WriteLine($"xslt40: the output cannot be written: {error.Message}");
            return (int)ExitCode.OutputError;
        }
    }

    private static ExitCode CodeOf(ProcessingStage stage) => stage switch
    {
        ProcessingStage.Compilation => ExitCode.StylesheetError,
        ProcessingStage.Input => ExitCode.InputError,
        ProcessingStage.Output => ExitCode.OutputError,
        _ => ExitCode.TransformationFailed,
    };

    private static ExitCode Misused(string message, Terminal terminal)
    {
        terminal.Error.WriteLine($"xslt40: {message}");
        terminal.Error.WriteLine("See xslt40 --help.");
        return ExitCode.Usage;
    }
}
