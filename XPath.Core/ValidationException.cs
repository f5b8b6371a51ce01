namespace XPath.Core;

/// <summary>A document is not valid against its schema. The inherited members describe the error found first.</summary>
public sealed class ValidationException : ProcessingException
{
    internal ValidationException(IReadOnlyList<ProcessingException> errors)
        : base(errors[0].Name, errors[0].Description, errors[0].Location) => Errors = errors;

    /// <summary>Every error, in the order in which they were found.</summary>
    public IReadOnlyList<ProcessingException> Errors { get; }

    /// <summary>Every error, one to a line.</summary>
    public override string Message => string.Join('\n', Errors.Select(error => error.Message));
}
