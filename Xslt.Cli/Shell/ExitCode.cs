namespace Xslt.Cli.Shell;

internal enum ExitCode
{
    Success,
    TransformationFailed,
    Usage,
    StylesheetError,
    InputError,
    OutputError,
}

/// <summary>The command line asks for something that makes no sense.</summary>
internal sealed class UsageException(string message) : Exception(message);
