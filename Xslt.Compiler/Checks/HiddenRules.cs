using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Checks;

/// <summary>
/// Finds the template rules that never fire, because in each of their modes others win for all that they match. A rule
/// that one of higher import precedence overrides is not among them, as that is what importing is for.
/// </summary>
internal static class HiddenRules
{
    public static IEnumerable<Finding> In(PackageBuilder package, List<Declaration> declarations)
    {
        Dictionary<Location, Element> sources = [];
        foreach (Element template in declarations.Select(it => it.Element).Where(it => it.Location is not null))
            sources[template.Location!] = template;
        IEnumerable<(RuleDefinition Rule, RuleDefinition? Winner)> all = package.Modes.Values
            .Where(mode => !package.Origins.ContainsKey(mode) && mode.Properties.DeclaredNames == ValidationMode.None)
            .SelectMany(mode => mode.Rules.Select(rule => (rule, mode.Rules.Find(other => Hides(other, rule)))));
        foreach (IEnumerable<(RuleDefinition Rule, RuleDefinition? Winner)> template in all.GroupBy(TemplateOf))
        {
            if (template.Any(pair => pair.Winner is null) || template.First() is not (var rule, { } winner))
                continue;
            string reason = winner.Priority > rule.Priority ? "has a higher priority" : "comes later";
            yield return new(
                Warning.HiddenRule,
                $"This rule never fires. The one at {winner.Template.Location} matches the same items and {reason}",
                rule.Template.Location);
        }

        static TemplateComponent TemplateOf((RuleDefinition Rule, RuleDefinition? Winner) pair) => pair.Rule.Template;

        bool Hides(RuleDefinition winner, RuleDefinition rule) => winner.Precedence == rule.Precedence
            && winner.Reach.Overlaps(rule.Reach) && winner.Standing.CompareTo(rule.Standing) > 0
            && winner.Template != rule.Template && !MayPassOn(winner.Template, package)
            && (Covers(winner.Reach, rule.Reach) || IsTwin(winner, rule));

        // The alternatives of two equal unions pair off only if their priorities do.
        bool IsTwin(RuleDefinition winner, RuleDefinition rule) => winner.Reach == rule.Reach
            && winner.Template.Location is { } first && sources.GetValueOrDefault(first) is { } one
            && rule.Template.Location is { } second && sources.GetValueOrDefault(second) is { } other
            && one.Token("match") == other.Token("match")
            && (one.Token("priority") == other.Token("priority") || !one["match"]!.Contains('|'))
            && one.Static.DefaultElementNamespace == other.Static.DefaultElementNamespace
            && one.Static.Namespaces.Bindings.ToArray()
                .All(it => (other.Static.Namespaces.Lookup(it.Prefix) ?? it.Uri) == it.Uri);
    }

    private static bool MayPassOn(TemplateComponent template, PackageBuilder package) => template.UsesCurrentRule
        || ((package.CalleesUseCurrentRule || !package.StandsAlone) && template.Body.Parts.Any(
            part => part.Contains(expr => expr is Instruction { Parts: CallTemplateParts })));

    /// <summary>Whether each item that is within the second reach matches the pattern that has the first.</summary>
    private static bool Covers(PatternReach wide, PatternReach narrow) => wide.IsExact
        && (narrow.Families & ~wide.Families) == 0
        && ((narrow.Families & ItemFamilies.Node) == 0
            || ((narrow.NodeKinds & ~wide.NodeKinds) == 0 && (wide.Name is null || wide.Name == narrow.Name)));
}
