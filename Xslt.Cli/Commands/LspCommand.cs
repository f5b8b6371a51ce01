using System.CommandLine;
using Xslt.Cli.Options;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;
using Xslt.LanguageServer;
using Xslt.LanguageServer.Checking;

namespace Xslt.Cli.Commands;

/// <summary><c>xslt40 lsp</c></summary>
internal sealed class LspCommand : ToolCommand
{
    private const string Epilogue = """
        An editor starts this command and speaks to it on standard input and output. It compiles as check does, but
        reads only in the workspace and through catalogs, writes nothing and has no network. One compilation may take
        10 seconds (--timeout) and 1024 MB (--limit memory-megabytes=N).
        """;

    /// <summary>The shared options that would lift the sandbox, or that mean nothing to a server.</summary>
    private static readonly string[] Withheld =
        ["--allow-network", "--trust-input", "--sandbox", "--xinclude", "--watch", "--quiet", "--verbose", "--explain"];

    private readonly Option<string[]> _readable;
    private readonly ParameterOptions _parameters;
    private readonly CsvInputOptions _csv;
    private readonly CompilerOptions _compiler;

    public LspCommand()
        : this(new Command("lsp", "Serves an editor, by the Language Server Protocol."))
    {
    }

    private LspCommand(Command command)
        : base(command, Epilogue)
    {
        _readable = command.Values("--allow-read FOLDER", "A folder outside the workspace that may be read too");
        _parameters = new ParameterOptions(command);
        _csv = new CsvInputOptions(command);
        _compiler = new CompilerOptions(command, runsChecks: true);

        // Some editors add this to the command of every server.
        command.Flag("--stdio", "").Hide();
        foreach (Option option in command.Options.Where(option => Withheld.Contains(option.Name)).ToArray())
            command.Options.Remove(option);
    }

    protected override ExitCode Run(Session session)
    {
        string[] folders = session.Parsed.GetValue(_readable)!;
        if (Array.Find(folders, folder => !Directory.Exists(folder)) is { } missing)
            throw new UsageException($"There is no folder {missing}.");
        Dictionary<string, object?> parameters = [];
        session.Allowance.Run(cancellation => _parameters.AddTo(parameters, _csv, session, cancellation));
        var settings = new CheckSettings(_compiler.OptionsFor(parameters, session))
        {
            ReadableFolders = Array.ConvertAll(folders, Path.GetFullPath),
            Timeout = session.Allowance.Time ?? CheckSettings.UsualTimeout,
        };
        Terminal terminal = session.Reporter.Terminal;
        try
        {
            bool isOrderly = Server.RunAsync(terminal.Input, terminal.Output, settings).GetAwaiter().GetResult();
            return isOrderly ? ExitCode.Success : ExitCode.TransformationFailed;
        }
        catch (InvalidDataException error)
        {
            session.Reporter.Write($"xslt40: standard input is not the Language Server Protocol: {error.Message}");
            return ExitCode.InputError;
        }
    }
}
