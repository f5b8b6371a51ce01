using System.CommandLine;
using XPath.Core.Resources;

namespace Xslt.Cli.Options;

/// <summary>Build tools name files by <c>file:</c> URIs. This puts paths in their place.</summary>
internal static class FileArguments
{
    public static string[] AsPaths(string[] arguments, Command command)
    {
        string[] paths = [.. arguments];
        for (int i = 0; i < paths.Length; i++)
        {
            string? value = i + 1 < paths.Length ? command.TakingValue(paths[i])?.HelpName : null;
            i += value is null ? 0 : 1;
            if (value is null or "FILE" or "FILE|DIR" or "STYLESHEET")
                paths[i] = PathOf(paths[i]);
            else if (value is "NAME=FILE" && Declare.EqualsSignIn(paths[i]) + 1 is var start)
                paths[i] = paths[i][..start] + PathOf(paths[i][start..]);
        }
        return paths;
    }

    private static string PathOf(string argument) =>
        argument.StartsWith("file:/", StringComparison.Ordinal) && !Path.Exists(argument)
            ? FileUris.ToPath(argument) ?? argument
            : argument;
}
