using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using XPath.Core;
using Xslt.Cli.Options;
using Xslt.Cli.Reports;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Commands;

/// <summary>
/// What the commands have in common: access, limits, verbosity, and running again for <c>--watch</c>.
/// </summary>
/// <param name="command">Has the options that a subclass declares, which the help lists first.</param>
/// <param name="epilogue">What the help says after the options.</param>
internal abstract class ToolCommand(Command command, string epilogue)
{
    private readonly AccessOptions _access = new(command);
    private readonly WarningOptions _warnings = new(command);
    private readonly Option<bool> _watch = command.Flag("--watch", "Run again whenever a file that was read changes");
    private readonly Option<bool> _quiet = command.Flag("--quiet", "Report nothing but errors", "-q");
    private readonly Option<bool> _verbose = command.Flag("--verbose", "Also report each file that is read", "-v");

    public Command Create(Terminal terminal)
    {
        command.SetAction(parsed => (int)Start(parsed, terminal));
        return command;
    }

    public void AddHelp()
    {
        var help = new HelpOption();
        help.Action = new HelpWithEpilogue((SynchronousCommandLineAction)help.Action!, epilogue);
        command.Add(help);
        command.Add(new VersionOption());
    }

    protected abstract ExitCode Run(Session session);

    /// <summary>The policy that the common options give, with what the command's own options add.</summary>
    protected virtual ResourcePolicy Complete(ResourcePolicy policy, ParseResult parsed) => policy;

    private ExitCode Start(ParseResult parsed, Terminal terminal)
    {
        var allowance = new Allowance(_access.TimeoutIn(parsed), _access.MemoryIn(parsed));
        allowance.LimitMemory();
        while (true)
        {
            var reporter = new Reporter(terminal, parsed.GetValue(_quiet), parsed.GetValue(_verbose))
            {
                WarningLevels = _warnings.LevelsIn(parsed),
            };
            Watcher? watcher = parsed.GetValue(_watch) ? new Watcher() : null;
            var session = new Session(parsed, reporter, allowance, watcher, Complete(_access.PolicyIn(parsed), parsed));
            Array.ForEach(_access.CatalogsIn(parsed), session.NoteRead);
            ExitCode code = session.Attempt(() => Run(session), session.Log);
            if (watcher is null)
                return code;
            reporter.Note($"{(code == ExitCode.Success ? "Done" : "Failed")}. Watching for changes; Ctrl+C ends.");
            if (!watcher.WaitForChange(terminal.Closing))
                return code;
        }
    }

    private sealed class HelpWithEpilogue(SynchronousCommandLineAction usual, string epilogue)
        : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = usual.Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine(epilogue);
            return code;
        }
    }
}
