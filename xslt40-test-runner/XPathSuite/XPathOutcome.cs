using TestRunner.Assertions;
using XPath.Core.Evaluation;
using XPath.Core.Functions.Library;

namespace TestRunner.XPathSuite;

/// <summary>The value or the error of an expression in its environment.</summary>
internal sealed class XPathOutcome : Outcome
{
    private static readonly QName Result = QName.Of("result");

    private readonly XPathEnvironment _environment;
    private readonly StandardContext _assertionContext;

    public XPathOutcome(XPathEnvironment environment, string expression)
    {
        _environment = environment;
        _assertionContext = environment.Static with { IsCompatible = false };
        try
        {
            QName[] variables = [.. environment.Variables.Keys];
            Value = CompiledExpression
                .Compile(expression, environment.Static, variables, rewrites: Switches.Rewrites)
                .Evaluate(environment.Run, environment.ContextValue, [.. environment.Variables.Values]);
        }
        catch (ProcessingException error)
        {
            Error = error;
        }
    }

    public override Sequence Evaluate(string expression, XElement assertion) => CompiledExpression
        .Compile(expression, _assertionContext, [.. _environment.Variables.Keys, Result])
        .Evaluate(_environment.Run, Value, [.. _environment.Variables.Values, Value]);

    /// <summary>XPath has no way to declare serialization parameters.</summary>
    public override string Serialize() => Excerpt.Xml(Value);
}
