using System.CommandLine;
using XPath.Core;
using XPath.Core.Resources;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Xslt.Cli;

/// <summary><c>xslt40 STYLESHEET [INPUT]</c></summary>
internal sealed class TransformCommand(Terminal terminal)
{
    private const string Description = """
        Transforms XML or JSON with an XSLT 4.0 stylesheet. With no input, xsl:initial-template runs.
        To evaluate an expression instead: xslt40 xpath EXPRESSION [INPUT]

        Exit codes: 0 success, 1 the transformation failed, 2 usage, 3 stylesheet error,
        4 input unreadable or ill-formed, 5 output not writable.
        """;

    private readonly SharedOptions _shared = new();
    private readonly Argument<string> _stylesheet = SharedOptions.FileArgument("STYLESHEET", "The principal module, or a document that names it in xml-stylesheet");

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Write the result to a file, and not to standard output",
        HelpName = "FILE",
    };

    private readonly Option<string> _template =
        new("--template") { Description = "Start with a named template", HelpName = "NAME" };

    private readonly Option<string> _mode =
        new("--mode") { Description = "Apply this mode to the input", HelpName = "NAME" };


    private readonly Option<string> _version = new Option<string>("--xslt-version")
    {
        Description = "Apply the rules of 4.0 also to code that declares an earlier version",
    }.AcceptOnlyFromAmong("4.0");

    private readonly Option<string[]> _packages = new("--package")
    {
        Description = "A library package that xsl:use-package can choose. Give it once for each",
        HelpName = "FILE",
    };

    public static Command Create(Terminal terminal)
    {
        var self = new TransformCommand(terminal);
        var command = new RootCommand(Description)
        {
            self._stylesheet, self._output, self._template, self._mode, self._packages, self._version,
        };
        self._shared.AddTo(command);
        command.SetAction(self.Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var compiling = new CompileOptions
        {
            Resources = _shared.PolicyIn(parsed),
            ForceVersion4 = parsed.GetValue(_version) is not null,
            PackageSources = [.. parsed.GetValue(_packages)!.Select(path => Source.FromFile(path, SourceFormat.Xml))],
            Logger = terminal,
        };
        var running = new TransformOptions
        {
            Resources = compiling.Resources,
            InitialTemplate = parsed.GetValue(_template),
            InitialMode = parsed.GetValue(_mode),
            Logger = terminal,
        };
        if (running is { InitialTemplate: not null, InitialMode: not null })
            throw new UsageException("--template and --mode are two ways to start; give only one.");
        _shared.AddParameters(parsed, compiling.StaticParameters);
        _shared.AddParameters(parsed, running.Parameters);

        Stylesheet stylesheet = XsltCompiler.CompileFile(parsed.GetRequiredValue(_stylesheet), compiling);
        string? path = parsed.GetValue(_output) is { } given and not "-" ? given : null;
        Destination destination = path is null
            ? Destination.ToStream(terminal.Output, WorkingFolder.Uri)
            : Destination.ToFile(path);
        Source? source = _shared.SourceIn(parsed, terminal);
        if (stylesheet.Linkage.Package.IsAssociated)
            source ??= Source.FromFile(parsed.GetRequiredValue(_stylesheet), SourceFormat.Xml);
        stylesheet.Transform(source, destination, running);
        if (path is null && terminal.IsInteractive)
            terminal.Output.WriteByte((byte)'\n');
    }
}

/// <summary>The current directory, which is the base of what has no file of its own.</summary>
internal static class WorkingFolder
{
    public static Uri Uri =>
        new(FileUris.FromPath(Path.TrimEndingDirectorySeparator(Environment.CurrentDirectory)).TrimEnd('/') + "/");
}
