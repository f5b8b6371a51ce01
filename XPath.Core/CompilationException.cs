namespace XPath.Core;

/// <summary>A stylesheet or query did not compile. The inherited members describe the error found first.</summary>
public sealed class CompilationException : ProcessingException
{
    internal CompilationException(IReadOnlyList<ProcessingException> errors)
        : base(errors[0].Name, errors[0].Description, errors[0].Location, errors[0].InnerException)
    {
        Errors =
        [
            .. errors.GroupBy(error => error.Module)
                .SelectMany(module => module.OrderBy(error => (error.Line, error.Column))),
        ];
        Hint = errors[0].Hint;
        Stage = ProcessingStage.Compilation;
        foreach (ProcessingException error in errors)
            error.Stage = ProcessingStage.Compilation;
    }

    /// <summary>Every error that was found, module by module and in the order of the text.</summary>
    public IReadOnlyList<ProcessingException> Errors { get; }

    /// <summary>Every error, one to a line.</summary>
    public override string Message => string.Join('\n', Errors.Select(error => error.Message)) switch
    {
        var lines when Advice is null => lines,
        var lines => $"{lines}{(lines.EndsWith('?') ? "" : ".")} {Advice}",
    };

    /// <summary>What is said once, after all the errors, if a setting would make warnings of some.</summary>
    internal string? Advice => Errors.Count(error => error.IsLiftedByLenient) switch
    {
        0 => null,
        int lifted => $"To make {(Errors.Count == 1 ? "this a warning" : $"warnings of {lifted} of these errors")}, "
            + $"use {ToleranceTable.LenientOption}",
    };
}
