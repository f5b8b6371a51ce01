using Microsoft.Extensions.Logging;
using XPath.Core.Diagnostics;
using XPath.Core.Interop;
using XPath.Core.Model.Naming;
using XPath.Core.Syntax;
using Xslt.Cli.Shell;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;

namespace Xslt.Cli.Commands;

/// <summary>Holds the parameters of the command line against those that the stylesheets declare.</summary>
internal sealed class ParameterNames(StylesheetOutline stylesheet, Dictionary<string, object?> supplied)
{
    private readonly HashSet<QName> _declared = [];

    /// <summary>The arguments for the function of a name that takes the most of the supplied parameters.</summary>
    public List<object?> ArgumentsOf(string function)
    {
        Dictionary<QName, object?> values = [];
        foreach ((string name, object? value) in supplied)
            values[NameOf(name)] = value;
        Parameter[]? best = null;
        List<FunctionComponent> namesakes = stylesheet.Components.Functions.GetValueOrDefault(NameOf(function)) ?? [];
        foreach (FunctionDefinition candidate in namesakes.Select(namesake => namesake.Definition))
        {
            Parameter[] given = [.. candidate.Parameters.TakeWhile(parameter => values.ContainsKey(parameter.Name))];
            if (candidate.Takes(given.Length) && given.Length >= (best?.Length ?? 0))
                best = given;
        }
        if (best is null && namesakes is [{ Definition.Parameters: var needed }, ..])
        {
            QName missing = needed.First(parameter => !values.ContainsKey(parameter.Name)).Name;
            throw new UsageException($"The function {function} needs an argument: add -p {missing}=TEXT.");
        }
        _declared.UnionWith(best?.Select(parameter => parameter.Name) ?? []);
        return [.. best?.Select(parameter => values[parameter.Name]) ?? []];
    }

    public void WarnOfUndeclared(ILogger logger)
    {
        if (supplied.Count == 0)
            return;
        _declared.UnionWith(stylesheet.AllParameters());
        foreach (QName name in supplied.Keys.Select(NameOf).Where(name => !_declared.Contains(name)))
        {
            string? hint = Spelling.Hint(name, _declared);
            string warning = $"The stylesheet has no parameter {name}{(hint is null ? "" : $". {hint}")}";
            Log.Warn(logger, Warning.UnknownParameter, warning, null);
        }
    }

    private QName NameOf(string name) => HostValues.ToName(name, stylesheet.Namespaces);
}
