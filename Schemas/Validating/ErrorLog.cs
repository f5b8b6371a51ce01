using XPath.Core.Reading.Validating;

namespace Xslt.Schemas.Validating;

/// <summary>The errors of one validation.</summary>
internal sealed class ErrorLog(Validation validation)
{
    private readonly List<ProcessingException> _errors = [];

    public bool IsEmpty => _errors.Count == 0;

    public void Add(string message, Location? location, ErrorCode? code = null)
    {
        ProcessingException error = validation.Error(message, location, code);
        _errors.Add(validation.StopsAtFirstError ? throw error : error);
    }

    public void ThrowIfAny()
    {
        if (!IsEmpty)
            throw new ValidationException([.. _errors]);
    }
}
