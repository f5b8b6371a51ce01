using XPath.Core;

namespace Tests.Fuzzing.Targets;

internal static class Ignoring
{
    /// <summary>Makes one of several uses of an input. A proper error gives null, and does not end the trial.</summary>
    public static T Errors<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (ProcessingException error) when (Outcome.Of(error).Fault is null)
        {
            return default;
        }
    }
}
