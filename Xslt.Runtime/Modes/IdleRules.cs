using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Patterns;

namespace Xslt.Runtime.Modes;

/// <summary>
/// Finds the rules of an initial mode that cannot fire when the input is JSON. Such a rule is no error, so a redaction
/// that is written with it would copy the secret without a word. Where any code may give the mode something other than
/// a part of the input, nothing is said.
/// </summary>
internal static class IdleRules
{
    private const ItemFamilies Nodes = ItemFamilies.Node | ItemFamilies.JNode;

    public static (string Warning, Location? Location)[] ForJson(Package package, ModeComponent mode)
    {
        RuleDefinition[] idle = [.. mode.Rules.Where(rule => WhyIdle(rule) is not null)];
        if (idle.Length == 0 || !package.StandsAlone)
            return [];

        // A template with a name, or with another rule, runs all the same.
        HashSet<TemplateComponent> running =
        [
            .. package.Modes.Values.SelectMany(other => other == mode ? mode.Rules.Except(idle) : other.Rules)
                .Select(rule => rule.Template),
            .. package.Templates.Values,
        ];
        IEnumerable<Body?> bodies = running.Select(template => template.Body)
            .Concat(package.Functions.Values.SelectMany(all => all).Select(function => function.Body))
            .Concat(package.Variables.Values.Select(variable => variable.Body));
        if (bodies.SelectMany(body => body?.Parts ?? []).Any(part => part.Contains(expr => MayGiveOthers(expr, mode))))
            return [];
        IEnumerable<RuleDefinition> unused = idle.Where(rule => !running.Contains(rule.Template));
        return [.. unused.Select(rule => (WhyIdle(rule)!, rule.Template.Location)).Distinct()];
    }

    /// <summary>The built-in rule is about to copy the input with all that it holds.</summary>
    public static void WarnOfWholeCopy(ModeComponent mode, Run run)
    {
        if (mode.Rules.Count == 0)
            return;
        string warning = $"No rule matches the input, so {mode.Description} copies it whole. For the rules to reach "
            + "its entries and members, use on-no-match=\"shallow-copy-all\"";
        run.Resources.Warn(Warning.IdleRule, warning, mode.Location);
    }

    private static string? WhyIdle(RuleDefinition rule) => rule.Reach switch
    {
        { Families: ItemFamilies.JNode } => "This rule matches only JNodes, which JSON input does not have unless "
            + "jtree() or a path makes them. Match an entry by its key, as in { 'id' }",
        { Families: var families, Name: { } name } when (families & ~Nodes) == 0 =>
            $"This rule matches only XML nodes, but the input is JSON. For an entry of a map, write {{ '{name.Local}' }}",
        { Families: var families } when (families & ~Nodes) == 0 =>
            "This rule matches only nodes, but the input is JSON. For the whole input, write match=\".\"",
        _ => rule.Pattern.Parts.Any(part => part is PatternExpr { Pattern: TypePattern { Type: RecordType record } }
            && record.Fields is [{ Name: not "value" }, ..])
            ? "This rule matches only records, which the maps of JSON input are not. Match by keys, as in { 'id' }"
            : null,
    };

    private static bool MayGiveOthers(Expr expr, ModeComponent mode) => expr switch
    {
        Instruction { Parts: ApplyTemplatesParts parts } apply => (parts.Mode == mode || parts.UsesCurrentMode)
            && !(parts.Select is { } select && IsInFocus(apply[select])),
        _ => (expr is CallExpr call && call.Is("apply-templates")) || Instruction.RunsUnknownCode(expr),
    };

    /// <summary>Whether it is lookups and filters of the context item, with at least one lookup.</summary>
    private static bool IsInFocus(Expr expr)
    {
        bool looksUp = false;
        for (; expr is LookupExpr or FilterExpr; expr = expr.Operands[0])
            looksUp |= expr is LookupExpr;
        return looksUp && expr is ContextValueExpr;
    }
}
