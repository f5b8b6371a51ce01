using Microsoft.Extensions.Logging;
using XPath.Core.Model.Collections;
using Xslt.Runtime.Components;
using Xslt.Runtime.Patterns;

namespace Xslt.Runtime.Modes;

/// <summary>Finds the keys in the patterns of a mode that a JSON input does not have, but nearly has.</summary>
internal sealed class MisspelledKeys
{
    /// <summary>Of an input with more values than this, nothing is said, so that a run has no time to lose.</summary>
    private const int MostValues = 2000;

    /// <summary>Shorter keys are too often one letter apart by design, as <c>min</c> and <c>mid</c> are.</summary>
    private const int Shortest = 5;

    private readonly Dictionary<string, Location?> _keys = [];

    public MisspelledKeys(ModeComponent mode)
    {
        foreach (RuleDefinition rule in mode.Rules)
        {
            if (rule.Pattern.Parts.First() is not PatternExpr { Pattern: MapPattern pattern })
                continue;
            foreach ((Item key, _) in pattern.Entries)
                _keys.TryAdd(key.StringValue, rule.Template.Location);
        }
    }

    public void Warn(Item input, ILogger logger)
    {
        if (_keys.Count == 0 || OtherKeysIn(input, out HashSet<string> missing) is not { } others)
            return;
        foreach (string key in missing)
        {
            if (others.FirstOrDefault(other => IsSlipFor(key, other)) is { } meant)
            {
                string warning = $"No map of the input has the key '{key}'. Did you mean '{meant}'?";
                Log.Warn(logger, Warning.MisspelledName, warning, _keys[key]);
            }
        }
    }

    private static bool IsSlipFor(string key, string other) => key.Equals(other, StringComparison.OrdinalIgnoreCase)
        || (key.Length >= Shortest && !key.Any(char.IsDigit) && Spelling.AreOneSlipApart(key, other));

    /// <summary>The keys that no pattern has. Null if none of the patterns' is missing, or that is not known.</summary>
    private HashSet<string>? OtherKeysIn(Item input, out HashSet<string> missing)
    {
        HashSet<string> others = [];
        missing = [.. _keys.Keys];
        List<Item> values = [input];
        for (int next = 0; next < values.Count && missing.Count > 0; next++)
        {
            Item value = values[next];
            if (value.Kind is not (ItemKind.Map or ItemKind.Array))
                continue;
            if (values.Count + (value.Kind == ItemKind.Map ? value.AsMap.Count : value.AsArray.Count) > MostValues)
                return null;
            if (value.Kind == ItemKind.Array)
            {
                foreach (Sequence member in value.AsArray)
                    values.Add(member.First);
                continue;
            }
            foreach (MapEntry entry in value.AsMap)
            {
                string key = entry.Key.StringValue;
                if (!missing.Remove(key) && !_keys.ContainsKey(key))
                    others.Add(key);
                values.Add(entry.Value.First);
            }
        }
        return missing.Count > 0 ? others : null;
    }
}
