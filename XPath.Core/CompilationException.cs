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
    public override string Message => string.Join('\n', Errors.Select(error => error.Message));
}
