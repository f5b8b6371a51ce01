using Microsoft.Extensions.Logging;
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
        library.Add(
            "fn:error($code as xs:QName? := (), $description as xs:string? := (), $value as item()* := ()) as xs:error",
            call => throw Error(call));

        library.Add(
            "fn:trace($input as item()*, $label as xs:string? := ()) as item()*", Trace, Dependencies.SideEffects)
            .Transmits();
        library.Add(
            "fn:message($input as item()*, $label as xs:string? := ()) as empty-sequence()",
            call => Trace(call).Slice(0, 0),
            Dependencies.SideEffects).Transmits();
    }

    private static ProcessingException Error(Call call)
    {
        QName code = call.Item(0) is { IsPresent: true } given ? given.AsQName : ErrorCode.FOER0000.ToName();
        string? description = call.OptionalString(1);
        return new(code, description ?? "fn:error was called")
        {
            Value = call.Value(2),
            LacksDescription = description is null,
        };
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
}
