using System.CommandLine;
using System.CommandLine.Help;
using XPath.Core;

namespace Xslt.Cli;

/// <summary><c>xslt40 xpath EXPRESSION [INPUT]</c></summary>
internal static class XPathCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new SharedOptions();
        var expression = new Argument<string>("EXPRESSION") { Description = "XPath 4.0. The input is its context value" };
        var command = new Command("xpath", "Evaluates an expression, and prints each item of the result on a line.")
        {
            expression,
            new HelpOption(),
        };
        shared.AddTo(command);
        command.SetAction(parsed =>
        {
            var options = new QueryOptions { Resources = shared.PolicyIn(parsed), Logger = terminal };
            shared.AddParameters(parsed, options.Variables);
            XPathQuery query = XPathQuery.Compile(parsed.GetRequiredValue(expression), WorkingFolder.Uri);
            XdmValue result = query.Evaluate(shared.SourceIn(parsed, terminal), options);
            using var writer = new StreamWriter(terminal.Output, leaveOpen: true) { NewLine = "\n" };
            foreach (XdmValue item in result)
                writer.WriteLine(item.ToString());
        });
        return command;
    }
}
