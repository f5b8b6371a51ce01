using Microsoft.Extensions.Logging;
using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Functions;

/// <summary>The functions that raise errors and write traces (F&amp;O 4.0 §21).</summary>
internal static class DiagnosticFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        // The draft gives $value the default ".", yet calls the function focus-independent, which it has always been.
        library.AddEvaluator(
            "fn:error($code as xs:QName? := (), $description as xs:string? := (), $value as item()* := ()) as xs:error",
            site => new Raising(site.Arguments[0], site.Arguments[1], site.Arguments[2]));

        library.Add(
            "fn:trace($input as item()*, $label as xs:string? := ()) as item()*", Trace, Dependencies.SideEffects)
            .Transmits();
        library.Add(
            "fn:message($input as item()*, $label as xs:string? := ()) as empty-sequence()",
            call => Trace(call).Slice(0, 0),
            Dependencies.SideEffects).Transmits();
    }

    private static Sequence Trace(Call call)
    {
        Sequence input = call.Value(0);
        string? label = call.OptionalString(1);
        call.Run.Effects++;
        if (call.Run is { EnablesTraces: true, Logger: { } logger } && logger.IsEnabled(LogLevel.Information))
            Log.Trace(logger, (label is null ? "" : $"{label}: ") + new XdmValue(input), call.Site.Location);
        return input;
    }

    private sealed class Raising(Evaluator code, Evaluator description, Evaluator value) : Evaluator, IFallible
    {
        public override Sequence Evaluate(in Context context) => throw Error(context);

        public Sequence Attempt(in Context context, out ProcessingException? failure)
        {
            failure = Error(context);
            return default;
        }

        private ProcessingException Error(in Context context)
        {
            QName name = code.First(context) is { IsPresent: true } given ? given.AsQName : ErrorCode.FOER0000.ToName();
            Item text = description.First(context);
            return new(name, text.IsPresent ? text.StringValue : "fn:error was called", Location)
            {
                Value = value.Evaluate(context),
                LacksDescription = text.IsAbsent,
            };
        }
    }
}
