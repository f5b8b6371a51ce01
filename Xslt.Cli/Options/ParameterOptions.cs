using System.CommandLine;
using XPath.Core;
using XPath.Core.Model;
using Xslt.Cli.Running;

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

    public void AddTo(
        IDictionary<string, object?> values, CsvInputOptions csv, Session session, CancellationToken cancellation)
    {
        // An untyped item is coerced to any declared atomic type.
        foreach ((string name, string text) in session.Parsed.Settings(_texts))
            values[name] = new XdmValue(Item.Untyped(XdmValue.From(text).Items.Only.StringValue));
        foreach ((string name, string text) in session.Parsed.Settings(_expressions))
            values[name] = Evaluate(name, text, session, cancellation);
        foreach ((string name, string path) in session.Parsed.Settings(_documents))
            values[name] = csv.Apply(session.File(path), session.Parsed).Parse(session.Policy, cancellation);
    }

    private static XdmValue Evaluate(string name, string text, Session session, CancellationToken cancellation)
    {
        try
        {
            var options = new QueryOptions { Resources = session.Policy, Logger = session.Log };
            return session.CompileQuery(text).Evaluate(null, options, cancellation);
        }
        catch (ProcessingException error)
        {
            throw new UsageException($"The expression for the parameter {name} fails: {error.Explanation}.");
        }
    }
}
