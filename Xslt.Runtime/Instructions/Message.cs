using Microsoft.Extensions.Logging;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Instructions;

/// <summary><c>xsl:message</c> (XSLT 4.0 §23.1), and what a failed <c>xsl:assert</c> does.</summary>
internal sealed class Message(
    Evaluator content, Evaluator? terminate, Evaluator? errorCode, NamespaceScope namespaces, ErrorCode defaultCode)
    : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        context.Run.Effects++;
        bool terminates = terminate is not null && AttributeValues.Boolean(terminate, "terminate", context);
        Invocation invocation = context.Transformation.Invocation;
        LogLevel level = terminates ? LogLevel.Error : LogLevel.Information;
        bool isLogged = invocation.EnablesMessages && context.Run.Logger?.IsEnabled(level) == true;
        ILogger? logger = isLogged ? context.Run.Logger : null;
        if (!terminates && logger is null && invocation.MessageListener is null)
            return Sequence.Empty;

        Node document = MessageDocument.Of(Content(context));
        string text = MessageDocument.TextOf(document);
        QName? code = terminates || errorCode is not null ? CodeIn(context) : null;
        invocation.MessageListener?.Invoke(
            new(new XdmValue(document), code ?? defaultCode.ToName(), terminates, Location));
        if (logger is not null)
            Log.Message(logger, level, new LogEntry(text, Location, code));
        if (!terminates)
            return Sequence.Empty;
        string usual = defaultCode == ErrorCode.XTMM9001
            ? "An assertion failed"
            : "xsl:message terminated the transformation";
        string description = XmlCharacters.IsWhitespace(text) ? usual : text;
        throw new ProcessingException(code!, description, Location) { Value = document };
    }

    /// <summary>An error in making a message becomes the message, and does not stop the transformation.</summary>
    private Sequence Content(in Context context)
    {
        try
        {
            return content.Evaluate(context);
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            error.Locate(Location);
            return $"The message cannot be made: {error.Message}";
        }
    }

    private QName CodeIn(in Context context) =>
        (errorCode is null ? null : EQName.Parse(errorCode.First(context).StringValue)?.Resolve(namespaces))
        ?? defaultCode.ToName();
}

/// <summary><c>xsl:assert</c> (§23.2).</summary>
internal sealed class Assertion(Evaluator test, Evaluator failure) : Evaluator
{
    public override Sequence Evaluate(in Context context) =>
        !context.Transformation.Invocation.EnablesAssertions || Holds(context)
            ? Sequence.Empty
            : failure.Evaluate(context);

    private bool Holds(in Context context)
    {
        try
        {
            return test.Test(context);
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            return false;
        }
    }
}
