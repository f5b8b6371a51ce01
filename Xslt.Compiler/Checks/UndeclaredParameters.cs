using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Checks;

/// <summary>
/// Finds each <c>xsl:with-param</c> whose value no template can receive. Built-in rules pass parameters on, but only
/// within their mode, so the rules of that mode are all that can.
/// </summary>
internal sealed class UndeclaredParameters(PackageBuilder package)
{
    private readonly Dictionary<ModeComponent, HashSet<(QName Name, bool IsTunnel)>> _ofModes = [];

    private HashSet<(QName Name, bool IsTunnel)> OfAllRules =>
        field ??= [.. package.Modes.Values.SelectMany(DeclaredIn)];

    private HashSet<(QName Name, bool IsTunnel)> OfAll =>
        field ??= [.. OfAllRules, .. DeclaredBy(package.Templates.Values)];

    /// <summary>Another package may add templates that declare anything.</summary>
    public List<Finding> In(List<Declaration> declarations)
    {
        List<Finding> findings = [];
        Stack<Element> waiting = new(package.StandsAlone ? declarations.Select(it => it.Element) : []);
        while (waiting.TryPop(out Element? element))
        {
            if (element.Is("with-param") && Check(element) is { } warning)
                findings.Add(new(Warning.UndeclaredParameter, warning, element.Location));

            // What is within an instruction of another processor has not been checked, and is never compiled.
            if (element.IsXslt || !element.Settings.ExtensionNamespaces.Contains(element.Name.Namespace))
                element.Children.OfType<Element>().Where(it => !it.IsBroken).ToList().ForEach(waiting.Push);
        }
        return findings;
    }

    private static HashSet<(QName Name, bool IsTunnel)> DeclaredBy(IEnumerable<TemplateComponent> templates) =>
        [.. templates.SelectMany(template => template.Parameters).Select(it => (it.Name, it.IsTunnel))];

    private static QName? NameIn(Element element, string attribute) =>
        EQName.Parse(element[attribute] ?? "")?.Resolve(element.Static.Namespaces);

    private HashSet<(QName Name, bool IsTunnel)> DeclaredIn(ModeComponent mode) =>
        _ofModes.GetValueOrDefault(mode) ?? (_ofModes[mode] = DeclaredBy(mode.Rules.Select(rule => rule.Template)));

    private string? Check(Element parameter)
    {
        bool tunnels = parameter.Flag("tunnel") == true;
        if (NameIn(parameter, "name") is not { } name
            || Receivers(parameter.Parent!, tunnels) is not var (who, declared) || declared.Contains((name, tunnels)))
        {
            return null;
        }
        string? hint = declared.Contains((name, !tunnels))
            ? "Give tunnel=\"yes\" to both xsl:with-param and xsl:param, or to neither"
            : Spelling.Hint(name, declared.Select(it => it.Name), "$");
        return $"{who} {(tunnels ? "tunnel " : "")}parameter ${name}{(hint is null ? "" : $". {hint}")}";
    }

    /// <summary>How to say that none declares a parameter, and what they do declare, if that is known.</summary>
    private (string Who, HashSet<(QName Name, bool IsTunnel)> Declared)? Receivers(Element call, bool tunnels)
    {
        string mode = call.Token("mode") ?? "#default";
        switch (call.Name.Local)
        {
            case "call-template" or "apply-templates" or "apply-imports" or "next-match" when tunnels:
                return ("No template has a", OfAll);

            // In later versions this is an error.
            case "call-template" when call.Static.IsCompatible:
                return NameIn(call, "name") is { } name && package.Templates.GetValueOrDefault(name) is { } callee
                    ? ($"The template {name} has no", DeclaredBy([callee]))
                    : null;
            case "apply-templates" when mode != "#current":
                return package.Modes.GetValueOrDefault(ModeNames.Of(mode, call)) is { } applied
                    ? ($"No rule of {applied.Description} has a", DeclaredIn(applied))
                    : null;
            case "apply-templates" or "apply-imports" or "next-match":
                return ("No template rule has a", OfAllRules);
            default:
                return null;
        }
    }
}
