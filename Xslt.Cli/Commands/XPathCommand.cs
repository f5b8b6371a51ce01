using System.CommandLine;
using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Model;
using XPath.Core.Model.Naming;
using XPath.Core.Serialization;
using Xslt.Cli.Batches;
using Xslt.Cli.Options;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;
using Xslt.Runtime.Results;

namespace Xslt.Cli.Commands;

/// <summary><c>xslt40 xpath EXPRESSION [INPUT...]</c></summary>
internal sealed class XPathCommand(Command command, Argument<string> expression) : ToolCommand(command, Examples)
{
    private const string Examples = """
        Examples:
          xslt40 xpath 'sum(//line/@quantity)' invoice.xml
          xslt40 xpath '?orders?*[?id = $id]' orders.json --param-expr id=3 --set method=json
          xslt40 xpath '/invoice[not(line)] ! base-uri()' invoices/
        """;

    private readonly InputOptions _inputs = new(command);
    private readonly ParameterOptions _parameters = new(command);

    private readonly Option<bool> _strict =
        command.Flag("--strict", "Hold the stylesheets and schemas that the expression loads to the specifications");

    public XPathCommand()
        : this(new Argument<string>("EXPRESSION") { Description = "XPath 4.0, with each input as its context value" })
    {
    }

    private XPathCommand(Argument<string> expression)
        : this(new("xpath", "Evaluates an expression, and prints each item on a line.") { expression }, expression)
    {
    }

    protected override ExitCode Run(Session session)
    {
        InputList inputs = _inputs.Find(session);
        SerializationParameters? format = null;
        foreach ((string name, string value) in _inputs.SerializationIn(session.Parsed))
            format = Serialization.Set(format, name, value, NamespaceScope.Empty);
        Dictionary<string, object?> variables = [];
        session.Allowance.Run(cancellation => _parameters.AddTo(variables, _inputs.Csv, session, cancellation));
        string text = session.Reporter.Expression = session.Parsed.GetRequiredValue(expression);
        XPathQuery? shared = Compile(text, session, mayWait: !inputs.IsAbsent);

        using OutputFile? file = _inputs.OutputIn(session.Parsed) is { } path ? new(Path.GetFullPath(path)) : null;
        var batch = new Batch(session, inputs, file?.Open() ?? session.Reporter.Terminal.Output, Evaluate);
        ExitCode code = batch.Run(_inputs.JobsIn(session.Parsed));
        if (code == ExitCode.Success)
            file?.Commit();
        return code;

        void Evaluate(Job job)
        {
            var options = new QueryOptions { Resources = session.Policy, Logger = job.Log };
            foreach (KeyValuePair<string, object?> variable in variables)
                options.Variables.Add(variable);
            (XPathQuery query, Source? source) =
                shared is null ? CompileFor(job, text, session) : (shared, job.Input.Source);
            Write(query.Evaluate(source, options, job.Cancellation), format, job);
        }
    }

    /// <summary>Null if the expression has a prefix that it does not declare, and that an input may.</summary>
    private XPathQuery? Compile(string text, Session session, bool mayWait)
    {
        try
        {
            return Expressions.Compile(text, session, ToleranceIn(session));
        }
        catch (CompilationException error) when (mayWait && error.Is(ErrorCode.XPST0081))
        {
            return null;
        }
    }

    /// <summary>Reads the input, and compiles the expression with the prefixes of its outermost element.</summary>
    private (XPathQuery Query, Source? Source) CompileFor(Job job, string text, Session session)
    {
        XdmValue input = job.Input.Source!.ParseWithWarnings(session.Policy, job.Log, job.Cancellation);
        NamespaceScope? declared =
            input.Items.Only is { IsNode: true, AsNode.FirstElement: { Exists: true } root } ? root.Scope : null;
        return (Expressions.Compile(text, session, ToleranceIn(session), declared), Source.FromValue(input));
    }

    private Tolerance ToleranceIn(Session session) =>
        session.Parsed.GetValue(_strict) ? Tolerance.Strict : Tolerance.Default;

    private static void Write(XdmValue result, SerializationParameters? format, Job job)
    {
        if (format is not null)
        {
            Serializer serializer = Serializer.Create(format, new StreamBufferWriter(job.Output));
            serializer.Write(result.Items);
            serializer.Flush();
            return;
        }
        using var writer = new StreamWriter(job.Output, leaveOpen: true) { NewLine = "\n" };
        foreach (XdmValue item in result)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            writer.WriteLine(item.ToString());
        }
    }
}
