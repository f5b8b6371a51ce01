using XPath.Core.Reading.Validating;

namespace Xslt.Schemas.Validating;

/// <summary>The errors of one validation.</summary>
internal sealed class ErrorLog(Validation validation)
{
    private readonly List<ProcessingException> _errors = [];

    public long Count { get; private set; }

    public void Add(string message, in Place place, ErrorCode? code = null)
    {
        Count++;
        ProcessingException error = validation.Error(message, place.ToLocation(), code);
        if (validation.Report is { } report)
            report(error);
        else
            _errors.Add(validation.StopsAtFirstError ? throw error : error);
    }

    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
            throw new ValidationException([.. _errors]);
    }
}
