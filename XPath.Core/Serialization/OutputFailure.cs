namespace XPath.Core.Serialization;

/// <summary>The error for a destination that refuses what is written to it.</summary>
internal static class OutputFailure
{
    public static ProcessingException Of(Exception cause, Location? file = null)
    {
        ProcessingException error =
            ErrorCode.OutputFailed.Error($"Cannot write the result: {cause.Message}", cause, file);
        error.Stage = ProcessingStage.Output;
        return error;
    }
}
