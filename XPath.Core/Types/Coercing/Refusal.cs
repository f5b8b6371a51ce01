using XPath.Core.Types.Casting;

namespace XPath.Core.Types.Coercing;

/// <summary>
/// Why a value cannot be converted. It is returned, not thrown, since a choice of types and <c>castable as</c> expect
/// some attempts to fail.
/// </summary>
/// <param name="Found">The value, or the part of it, that is unfit.</param>
/// <param name="Code">The error, if the role of the value has none of its own.</param>
internal sealed record Refusal(Sequence Found, ErrorCode Code = ErrorCode.XPTY0004)
{
    /// <summary>The type that the item could not be cast to, where that was the failure.</summary>
    public AtomicType? CastTarget { get; init; }

    public NamespaceScope? Namespaces { get; init; }

    /// <summary>Words to follow the description of what was found.</summary>
    public string Detail { get; init; } = "";

    /// <summary>The same refusal, seen from the map or array that holds the value.</summary>
    public Refusal In(string part) => Detail.Length > 200 ? this : this with { Detail = $"{Detail} in {part}" };

    public ProcessingException ToError(Role role, SequenceType required)
    {
        string message = $"Expected {required} for {role.Description}, but found {Found}{Detail}";
        return role.Code != ErrorCode.XPTY0004 ? role.Code.Error(message) : new(CastError() ?? Code.ToName(), message);
    }

    /// <summary>Repeats the cast that failed, which alone knows the error for that.</summary>
    private QName? CastError()
    {
        try
        {
            if (CastTarget is not null)
                AtomicCast.Cast(Found.Only, CastTarget, Namespaces);
            return null;
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            return error.Name;
        }
    }
}
