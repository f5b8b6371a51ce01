using System.CommandLine;
using Xslt.Cli.Options;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Commands;

/// <summary><c>xslt40 check STYLESHEET...</c></summary>
internal sealed class CheckCommand(Command command) : ToolCommand(command, Examples)
{
    private const string Examples = """
        Examples:
          xslt40 check invoice.xsl
          xslt40 check xslt/*.xsl --warn-as-error all --no-warn unused-template
          xslt40 check invoice.xsl --explain
        """;

    private readonly Argument<string[]> _stylesheets =
        command.Files<string[]>("STYLESHEET", "Principal modules", ArgumentArity.OneOrMore);

    private readonly ParameterOptions _parameters = new(command);
    private readonly CsvInputOptions _csv = new(command);
    private readonly CompilerOptions _compiler = new(command, runsChecks: true);

    public CheckCommand()
        : this(new Command("check", "Reports the errors, warnings and unused code of stylesheets, and runs nothing."))
    {
    }

    protected override ExitCode Run(Session session)
    {
        Dictionary<string, object?> parameters = [];
        session.Allowance.Run(cancellation => _parameters.AddTo(parameters, _csv, session, cancellation));
        return session.Parsed.GetRequiredValue(_stylesheets)
            .Max(path => session.Attempt(_ => _compiler.Compile(path, parameters, session), session.Log));
    }
}
