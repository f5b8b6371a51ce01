using System.CommandLine;
using System.CommandLine.Invocation;
using Xslt.Cli.Commands;
using Xslt.Cli.Foreign;
using Xslt.Cli.Options;
using Xslt.Cli.Reports;
using Xslt.Cli.Shell;

namespace Xslt.Cli;

/// <summary>The <c>xslt40</c> command: picks the subcommand, and parses its arguments.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        // The main form has no keyword, so it is a command of its own and not the parent of the others.
        ToolCommand chosen = arguments switch
        {
            ["xpath", ..] => new XPathCommand(),
            ["check", ..] => new CheckCommand(),
            ["validate", ..] when !File.Exists("validate") => new ValidateCommand(),
            ["lsp", ..] when !File.Exists("lsp") => new LspCommand(),
            _ => new TransformCommand(),
        };
        Command command = chosen.Create(terminal);

        try
        {
            if (arguments is [])
                throw new UsageException("Give a stylesheet and an input, as in: xslt40 invoice.xsl invoice.xml");
            if (chosen is TransformCommand)
                arguments = ForeignSpellings.Translate(arguments, command);
            arguments = FileArguments.AsPaths(arguments, command);

            // These options load their texts and the host's cultures, which a run has no time for.
            if (Array.Exists(arguments, argument => argument is "--help" or "-h" or "-?" or "--version"))
                chosen.AddHelp();
            if (chosen is not TransformCommand)
                command = new Command("xslt40") { command };

            // An XPath expression may well start with '@'.
            ParseResult parsed = command.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
                throw new UsageException(string.Join(' ', parsed.Errors.Select(error => error.Message)));
            using var help = new StreamWriter(terminal.Output, leaveOpen: true);
            return parsed.Invoke(
                new() { Output = help, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is UsageException or ArgumentException)
        {
            Report report = $"xslt40: {error.Message}";
            terminal.Error.WriteLine(report.Text);
            terminal.Error.WriteLine("See xslt40 --help.");
            return (int)ExitCode.Usage;
        }
        catch (Exception fault)
        {
            return ReportInternalError(fault, terminal);
        }
    }

    /// <summary>Reports a fault of the tool itself, with enough to find it, and gives the exit code.</summary>
    public static int ReportInternalError(Exception fault, Terminal terminal)
    {
        fault = fault.GetBaseException();
        string[] frames = fault.StackTrace?.Split('\n', StringSplitOptions.TrimEntries) ?? [];
        Report report = $"xslt40: internal error: {fault.GetType().Name}: {fault.Message}";
        terminal.Error.WriteLine(report.Text);
        foreach (string frame in frames.Take(3))
            terminal.Error.WriteLine($"  {frame}");
        terminal.Error.WriteLine("This is a fault in xslt40. Please report it with the command and its files.");
        return (int)ExitCode.TransformationFailed;
    }
}
