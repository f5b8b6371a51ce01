using System.CommandLine;
using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Model;
using Xslt.Cli.Batches;
using Xslt.Cli.Running;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Options;

/// <summary>The three ways to give a parameter its value.</summary>
internal sealed class ParameterOptions(Command command)
{
    private readonly Option<string[]> _texts = command.Values(
        "--param NAME=TEXT", "Set a parameter. The text is never evaluated; it is cast to the declared type", "-p");

    private readonly Option<string[]> _expressions =
        command.Values("--param-expr NAME=XPATH", "Set a parameter to the value of an expression");

    private readonly Option<string[]> _documents =
        command.Values("--param-doc NAME=FILE", "Set a parameter to a document, read as its extension says");

    /// <summary>xsltproc's <c>--param NAME XPATH</c>, which has the input as its context.</summary>
    private readonly Option<string[]> _ofInput = command.Values("--param-of-input NAME=XPATH", "").Hide();

    /// <summary>Gives each parameter its value. For one that needs the input, that is the query for the value.</summary>
    public void AddTo(
        IDictionary<string, object?> values, CsvInputOptions csv, Session session, CancellationToken cancellation)
    {
        // An untyped item is coerced to any declared atomic type.
        foreach ((string name, string text) in session.Parsed.Settings(_texts))
            values[name] = new XdmValue(Item.Untyped(XdmValue.From(text).Items.Only.StringValue));
        foreach ((string name, string text) in session.Parsed.Settings(_expressions))
            values[name] = Evaluate(name, text, session, cancellation);
        foreach ((string name, string text) in session.Parsed.Settings(_ofInput))
            values[name] = Evaluate(name, text, session, cancellation, mayWait: true);
        foreach ((string name, string path) in session.Parsed.Settings(_documents))
            values[name] = csv.Apply(session.File(path), session.Parsed)
                .ParseWithWarnings(session.Policy, session.Log, cancellation);
    }

    /// <summary>Copies the parameters for one input. If any is a query of it, the input is read here, once.</summary>
    public static void Complete(
        Dictionary<string, object?> given, IDictionary<string, object?> values, ref Source? input, Session session, Job job)
    {
        if (input is not null && given.Values.Any(value => value is XPathQuery))
            input = Source.FromValue(input.ParseWithWarnings(session.Policy, job.Log, job.Cancellation));
        var options = new QueryOptions { Resources = session.Policy, Logger = job.Log };
        foreach ((string name, object? value) in given)
            values[name] = value is XPathQuery query ? query.Evaluate(input, options, job.Cancellation) : value;
    }

    private static object Evaluate(
        string name, string text, Session session, CancellationToken cancellation, bool mayWait = false)
    {
        try
        {
            var options = new QueryOptions { Resources = session.Policy, Logger = session.Log };
            return Expressions.Compile(text, session).Evaluate(null, options, cancellation);
        }
        catch (ProcessingException error) when (mayWait && error.Is(ErrorCode.XPDY0002))
        {
            return Expressions.Compile(text, session);
        }
        catch (ProcessingException error)
        {
            throw new UsageException($"The expression for the parameter {name} fails: {error.Explanation}.");
        }
    }
}
