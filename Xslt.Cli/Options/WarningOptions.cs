using System.CommandLine;
using XPath.Core;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Options;

/// <summary>Which warnings are given, dropped or made errors.</summary>
internal sealed class WarningOptions(Command command)
{
    private readonly Option<string[]> _ignored =
        command.Values("--no-warn NAMES", "Drop the warnings with these names, separated by commas, or all");

    private readonly Option<string[]> _errors =
        command.Values("--warn-as-error NAMES", "Make errors of the warnings with these names, or of all");

    private readonly Option<string[]> _kept =
        command.Values("--warn NAMES", "Give these as warnings, whatever is said of all");

    /// <summary>The level for each name that is given, or null if none is.</summary>
    public Dictionary<string, WarningLevel>? LevelsIn(ParseResult parsed)
    {
        Dictionary<string, WarningLevel>? levels = null;
        Add(_ignored, WarningLevel.Ignore);
        Add(_errors, WarningLevel.Error);
        Add(_kept, WarningLevel.Warn);
        return levels;

        void Add(Option<string[]> option, WarningLevel level)
        {
            foreach (string list in parsed.GetValue(option)!)
            {
                foreach (string name in list.Split(',', StringSplitOptions.TrimEntries))
                {
                    if (!(levels ??= []).TryAdd(name, level) && levels[name] != level)
                        throw new UsageException($"Give {name} to only one of --warn, --no-warn and --warn-as-error.");
                }
            }
        }
    }
}
