using System.Diagnostics;
using System.Text.RegularExpressions;
using XPath.Core;
using XPath.Core.Diagnostics;

namespace Tests.Fuzzing;

/// <summary>What became of an input.</summary>
/// <param name="Shape">The same for outcomes that differ only in the names and values that they mention.</param>
/// <param name="Fault">What shows that the product is at fault, or null.</param>
internal sealed partial record Outcome(string Shape, Exception Fault = null)
{
    public static Outcome Accepted { get; } = new("accepted");

    /// <summary>The input asked for much work, and the product stopped when it was told to.</summary>
    public static Outcome Cancelled { get; } = new("cancelled");

    public static Outcome Of(Exception failure) => failure switch
    {
        Disagreement => new(failure.Message.Split('\n')[0], failure),
        CompilationException { Errors: var all } => all.Select(Of).MaxBy(outcome => outcome.Fault is not null),
        ProcessingException error when IsBug(error.InnerException) => Of(error.InnerException),
        ProcessingException error when IsUnlocated(error) => new($"no location: {ShapeOf(error)}", error),
        ProcessingException error => new($"{ShapeOf(error)} {CallersOf(error)}"),
        _ => new($"{failure.GetType().Name} in {Origin(failure)}", failure),
    };

    public static Outcome Hang(Exception abort) =>
        new($"hang in {ProductFrame.Match(abort.StackTrace).Groups[1]}", abort);

    /// <summary>The first few plain words of a message.</summary>
    public static string WordsOf(string message) => string.Concat(Particulars.Replace(message, "").Take(20));

    [GeneratedRegex(@"at ((?:XPath|Xslt)\.[\w.]+)")]
    private static partial Regex ProductFrame { get; }

    /// <summary>Quotations, and all words but those in plain letters.</summary>
    [GeneratedRegex("""(?s)".*?"(?=[ :,.]|$)|'.*?'(?=[ :,.]|$)|\S*[^A-Za-z\s]\S*|\s""")]
    private static partial Regex Particulars { get; }

    private static bool IsBug(Exception cause) => cause
        is NullReferenceException or IndexOutOfRangeException or InvalidCastException or UnreachableException;

    private static string Origin(Exception failure) => ProductFrame.Match(failure.StackTrace).Groups[1].Value;

    private static string ShapeOf(ProcessingException error) =>
        error.Name.DisplayCode != error.Code.Name || error.Code.Name is "FOER0000" or "XTMM9000"
            ? "raised by the input"
            : $"{error.Code.Name} {WordsOf(error.Description)}";

    /// <summary>The innermost calls tell apart errors that one routine, such as "expected", words alike.</summary>
    private static string CallersOf(ProcessingException error) =>
        string.Join(' ', new StackTrace(error).GetFrames().Take(3).Select(frame => frame.GetMethod()?.Name));

    /// <summary>All errors have a place, but those of the serializer and those of what the caller supplies.</summary>
    private static bool IsUnlocated(ProcessingException error) =>
        error.Line < 1 && (error.Stage == ProcessingStage.Compilation
            || error.Code.Name is not (['S', 'E', ..] or "XTDE0040" or "XPST0008"));
}
